// What a whole class did on one assignment, gathered in one pass over its records.
#ifndef KLEENE_REPORT_OVERVIEW_H
#define KLEENE_REPORT_OVERVIEW_H

#include "grader/gradebook/records.h"

enum {
    OVERVIEW_BINS = 10,
    OVERVIEW_RARE = 3, // a wrong answer of more students than this is not rare
};

// Answers to one problem that have the same language.
typedef struct {
    const char *id;
    int64_t answer; // one of them
    uint32_t size;
    uint32_t members[OVERVIEW_RARE]; // the first few students
    Verdict verdict;
} Group;

typedef struct {
    size_t verdicts[VERDICT_COUNT]; // of students who handed something in
    Points sum;
    LIST_OF(Group) groups; // largest first
} ProblemOverview;

// A list that keeps only its first lines, but counts them all.
typedef struct {
    TextList lines;
    size_t count;
} Roll;

typedef struct {
    const Ledger *ledger;
    size_t student_count;
    size_t handed_in_count;
    size_t untimed_count;
    size_t open_reviews;
    size_t unreadable_count; // answers without an override
    Points mean;             // these three are of those who handed something in
    Points median;
    size_t bins[OVERVIEW_BINS];
    ProblemOverview *problems;
    Roll absent;
    Roll late;
    Roll too_late;
    Roll stale_overrides;
    Roll outgrown_overrides;
    Roll noted;      // "student: note"
    Roll look_alike; // pairs of students, and what they share
} Overview;

// Without `finds_groups`, there are no groups or look-alikes, and it is quicker.
Overview overview_gather(Work *work, const Ledger *ledger, bool finds_groups);

// What a group's answers get wrong, in a few words.
const char *overview_describe(Work *work, const Ledger *ledger, const Group *group);

// Whole sentences on what an instructor should look into before grades go out.
TextList overview_warnings(Work *work, const Overview *overview);

// "Ada, Bo and 3 more".
const char *roll_text(Work *work, const Roll *roll);

#endif
