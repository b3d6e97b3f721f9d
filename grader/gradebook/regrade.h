// Judges every student's counted attempt, and writes the results that changed.
#ifndef KLEENE_GRADEBOOK_REGRADE_H
#define KLEENE_GRADEBOOK_REGRADE_H

#include "grader/gradebook/records.h"

typedef struct {
    TextList lines; // one for each student whose scores moved
    size_t student_count;
    size_t judged_count; // distinct answers
} Regrading;

// The results do not depend on `jobs`. Memory does not grow with the class, but for a bit an answer.
Regrading regrade(Work *work, const Ledger *ledger, const Assignment *assignment, size_t jobs);

#endif
