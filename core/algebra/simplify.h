// Finds a smaller regex for the same language. It need not be the smallest, which is PSPACE-hard to find.
#ifndef KLEENE_ALGEBRA_SIMPLIFY_H
#define KLEENE_ALGEBRA_SIMPLIFY_H

#include "core/regex/regex.h"

// Shrinks it a step at a time, each checked for equivalence, until nothing helps or `steps` run out.
// The result is the same tree as the input unless its regex_size() is less.
const Regex *regex_simplify(Work *work, const Regex *regex, uint32_t symbol_count, uint64_t steps);

#endif
