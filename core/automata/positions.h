// The fast path for answers of the size that students write: a regex against a DFA, with no NFA between.
#ifndef KLEENE_AUTOMATA_POSITIONS_H
#define KLEENE_AUTOMATA_POSITIONS_H

#include "core/automata/compare.h"

// False, with `difference` untouched, if the regex has powers or over 63 symbols, or the walk grows long.
bool positions_compare(Work *work, const Dfa *first, const Regex *second, Difference *difference);

#endif
