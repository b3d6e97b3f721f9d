// The score of a chain of steps, as in a derivation or a proof.
#ifndef KLEENE_JUDGE_CHAIN_H
#define KLEENE_JUDGE_CHAIN_H

#include "grader/judge/result.h"

typedef struct {
    size_t right;
    size_t faults; // steps that are wrong or missing
} Chain;

// Counts a fault, and says it if it is among the first few.
void chain_fault(Work *work, Result *result, Chain *chain, size_t weight, const char *finding);

// Full marks with no fault; half with one fault and two right steps; else nothing.
void chain_award(Work *work, Result *result, Chain chain);

#endif
