// Judges every student's counted attempt, and writes the results that changed.
#ifndef KLEENE_GRADEBOOK_REGRADE_H
#define KLEENE_GRADEBOOK_REGRADE_H

#include "core/base/intern.h"
#include "grader/gradebook/records.h"

typedef struct {
    TextList lines; // one for each student whose scores moved
    size_t student_count;
    size_t judged_count; // distinct answers
} Regrading;

typedef struct {
    Points total;
    Points penalty;
} Total;

// Zeroed, it holds nobody.
typedef struct {
    Work *work;
    bool has_roster;
    Interner students;
    LIST_OF(Total) totals;
} Totals;

// Everyone's total as it stands, to be compared after a run.
Totals regrade_totals(Work *work, const Ledger *ledger);

// The results do not depend on `jobs`. Memory does not grow with the class, but for a bit an answer.
Regrading regrade(Work *work, const Ledger *ledger, const Assignment *assignment, const Totals *before,
                  size_t jobs);

#endif
