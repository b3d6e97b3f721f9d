// From a download to attempts: who handed in which files, and when. Files are passed on for safe keeping as
// they are read, and sorted out afterwards, when all their names are known.
#ifndef KLEENE_INTAKE_INTAKE_H
#define KLEENE_INTAKE_INTAKE_H

#include "grader/intake/directory.h"
#include "grader/intake/walk.h"
#include "grader/spec/assignment.h"

typedef struct {
    IndexList people;  // several, for group work; none, if it is for another assignment
    const char *label; // tells one person's attempts apart; may be ""
    Instant time;      // or INSTANT_NONE
    bool is_marked_late;
    IndexList files;
    const char *title; // of the assignment, if the download gives it; else NULL
} Attempt;

typedef struct {
    const char *path;
    const char *name;    // within its attempt
    const char *problem; // if it is known to be one problem's answer
    const char *reason;  // why it is not used, or NULL
    const char *table;   // its text, if it has the headings of a table of people
    bool is_stray;       // not used, but it could be somebody's work
} IntakeFile;

typedef struct {
    Work *work;
    const Assignment *assignment;
    const Directory *directory;
    DateOrder date_order;

    // Keeps a file under its index in `files`. False stops the intake.
    bool (*keep)(void *context, uint32_t number, const WalkedFile *file);
    void *context;

    LIST_OF(IntakeFile) files;
    People people; // as the download names them
    LIST_OF(Attempt) attempts;
    TextList warnings;
    Interner person_keys;
    Interner attempt_keys;
} Intake;

// Adds one folder, archive or table. False, with a fault unless `keep` stopped it, if it cannot be read.
bool intake_read(Intake *intake, const char *path, Fault *fault);

// For the readers of layouts:

// The index of that person, who is added if new.
uint32_t intake_person(Intake *intake, Work *scratch, const Person *person);

// The attempt with that person and label, which is added if new.
Attempt *intake_attempt(Intake *intake, const Person *person, const char *label, Work *scratch);

// Lists a file and passes it on. INDEX_NONE if the intake is to stop.
uint32_t intake_add_file(Intake *intake, const WalkedFile *file);

void intake_assign(Intake *intake, uint32_t file, Attempt *attempt, const char *name);

// A time without a zone is taken to be in the due time's. INSTANT_NONE, with a warning, if it cannot be read.
Instant intake_time(Intake *intake, Work *scratch, const char *text, DateOrder order);

// Adds a warning, unless it is there already.
void intake_warn(Intake *intake, const char *warning);

#endif
