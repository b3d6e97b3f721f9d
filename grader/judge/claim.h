// An equation between regexes in which every capital is a variable, as `law` and `proof` have it.
#ifndef KLEENE_JUDGE_CLAIM_H
#define KLEENE_JUDGE_CLAIM_H

#include "core/automata/compare.h"
#include "grader/spec/assignment.h"

// It holds for all languages just if it holds with the variables taken as symbols (Hopcroft and Ullman's
// test), so its alphabet is the problem's and its variables.
typedef struct {
    const Alphabet *alphabet;
    const Regex *sides[2];
    Difference difference;
} Claim;

// Makes the problem's details a Claim.
bool claim_prepare(SpecReader *reader, Problem *problem);

#endif
