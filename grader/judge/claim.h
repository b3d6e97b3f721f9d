// An equation between regexes in which every capital is a variable, as `law` and `proof` have it.
#ifndef KLEENE_JUDGE_CLAIM_H
#define KLEENE_JUDGE_CLAIM_H

#include "core/automata/compare.h"
#include "grader/judge/lint.h"

typedef enum {
    CLAIM_TRUE,
    CLAIM_FALSE,
    CLAIM_UNDECIDED,
} Truth;

// Whether two regexes are equal for all values of their variables.
typedef struct {
    Truth truth;
    const Regex *sides[2]; // as compared: a part that is Σ* holds the variables' symbols too
    Difference difference; // of those sides, with the variables taken as symbols
} Equation;

// The variables stand for languages over the problem's symbols, with which its alphabet starts.
typedef struct {
    const Alphabet *alphabet;
    uint32_t symbol_count; // without the variables
    const Regex *sides[2];
    Equation equation;
    bool has_spaced_u; // a variable U that stands where a union sign would
} Claim;

// The regex with each Σ spelled out as the problem's symbols, so that it takes in no variable.
const Regex *claim_spell_out(Work *work, const Claim *claim, const Regex *regex);

// Both regexes have been spelled out.
Equation claim_compare(Work *work, const Claim *claim, const Regex *left, const Regex *right);

// What lint says of any claim. That it is false is left to the caller.
void claim_lint(Work *work, const Claim *claim, Lint *remarks);

// Makes the problem's details a Claim.
bool claim_prepare(SpecReader *reader, Problem *problem);

#endif
