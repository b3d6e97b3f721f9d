// Reads assignments and students' records from the gradebook, and records an instructor's decisions.
#ifndef KLEENE_GRADEBOOK_RECORDS_H
#define KLEENE_GRADEBOOK_RECORDS_H

#include "grader/answer/collect.h"
#include "grader/gradebook/gradebook.h"
#include "grader/intake/person.h"
#include "grader/judge/result.h"

#define SCORE_NONE INT64_MIN

typedef struct {
    const char *id;
    const char *type;
    const char *prompt;
    Points points;
} ProblemRecord;

// An assignment as it was last graded.
typedef struct {
    Gradebook *book;
    const char *id;
    const char *title;
    Points points;
    Deadline deadline;
    bool has_roster;
    TextList roster_headings;
    TextList roster_maxima; // one for each heading, "" if unknown
    LIST_OF(ProblemRecord) problems;
    SpecSource spec;
} Ledger;

typedef struct {
    int64_t answer; // 0 if it is not graded yet
    Verdict verdict;
    Points judged; // or SCORE_NONE
    Points score;  // the one that counts, or SCORE_NONE
    const char *group;
    const char *layout;
    const char *override_reason; // NULL if there is no override
    bool is_override_stale;      // the answer has changed since it was given
    bool is_override_outgrown;   // regrading has since raised the score past it
    bool is_override_own;        // it was not given through a group
} Mark;

typedef struct {
    Person person;
    bool is_off_roster;
    int64_t attempt; // 0 if nothing was handed in
    size_t attempt_count;
    Instant handed_in;
    Instant extension;
    const char *notes; // one a line
    Mark *marks;       // in the problems' order
    size_t open_reviews;
    Lateness lateness;
    Points total; // after the penalty
} Record;

TextList records_assignments(Work *work, Gradebook *book);
bool records_ledger(Work *work, Gradebook *book, const char *id, Ledger *ledger);
size_t records_count(const Ledger *ledger);

// Everyone in the gradebook, or only those on one assignment's roster.
People records_people(Work *work, Gradebook *book, const char *assignment, bool only_roster);

// The first student after `after` by id; pass "" to begin. False at the end.
bool records_next(Work *work, const Ledger *ledger, const char *after, Record *record);
bool records_find(Work *work, const Ledger *ledger, const char *student, Record *record);

// Calls `visit` for each student in order, with a Work that lasts for the call.
void records_each(Work *work, const Ledger *ledger,
                  void (*visit)(Work *scratch, const Record *record, void *context), void *context);

HandedFiles records_files(Work *work, Gradebook *book, int64_t attempt);

// The answer's text, or NULL, and its result as it was judged.
json_t *records_answer(Work *work, Gradebook *book, int64_t answer, const char **text);

// The same with the override, if any, in force.
json_t *records_result(Work *work, Gradebook *book, const Mark *mark, const char **text);

// The number, or "review" for SCORE_NONE.
const char *records_score_text(Work *work, Points score);

// These are lines for people to read.
TextList records_history(Work *work, const Ledger *ledger, const char *student, const char *problem);
TextList records_attempts(Work *work, const Ledger *ledger, const Record *record);
TextList records_strays(Work *work, const Ledger *ledger);

// The ids of the students whose counted attempt Canvas marks as late.
TextList records_marked_late(Work *work, const Ledger *ledger);

// Whether any score has been regraded or overridden.
bool records_are_revised(const Ledger *ledger);

// A score of SCORE_NONE takes an override back. `group` is NULL for one student's own.
void records_override(const Ledger *ledger, const Record *record, size_t problem, Points score,
                      const char *reason, const char *group);
void records_extend(const Ledger *ledger, const char *student, Instant until);

#endif
