// The ways in which downloads name their files.
#ifndef KLEENE_INTAKE_LAYOUTS_H
#define KLEENE_INTAKE_LAYOUTS_H

#include "grader/intake/intake.h"

// What one path says.
typedef struct {
    Person person;
    const char *label;
    const char *time;    // as written, or NULL
    const char *name;    // of the file within the attempt
    const char *title;   // of the assignment, or NULL
    const char *warning; // a doubt about whose it is, or NULL
    bool is_marked_late;
} Origin;

// `part` is the path from one of its folders or its last name on.
typedef struct {
    const char *system;
    bool (*match)(Work *work, const Intake *intake, const char *part, Origin *origin);
} Layout;

extern const Layout LAYOUTS[];
extern const size_t LAYOUT_COUNT;

// Tries the path from each of its folders on.
bool layout_match(Work *work, const Intake *intake, const Layout *layout, const char *path, Origin *origin);

typedef struct {
    const char *typed;   // or NULL
    const char *comment; // or NULL
    bool has_files;
} Receipt;

// A Blackboard receipt also names the student.
Receipt layout_read_receipt(Work *work, const char *text, Person *person);

// Sets aside attempts whose title is another assignment's, and warns of mixed titles.
void layout_check_titles(Intake *intake, Work *scratch);

// Gives out the unused files from `first` on, by Gradescope's submission_metadata.yml.
bool layout_gradescope(Intake *intake, const char *metadata, size_t first, Fault *fault);

// Gives them out as <student>.txt, <student>/… or <student>_<problem>.jff.
void layout_plain(Intake *intake, size_t first);

// Reads the tables from `first` on that are the whole class's. A student's own stays a file like any other.
// False if the intake is to stop.
bool layout_tables(Intake *intake, size_t first);

typedef enum {
    RESPONSES_NONE, // no table of people
    RESPONSES_NO_ANSWERS,
    RESPONSES_READ,
    RESPONSES_STOPPED,
} Responses;

// Reads a table with a row for each student and a column for each problem.
Responses layout_responses(Intake *intake, Work *scratch, const char *path, const char *text);

#endif
