// Cheap lower bounds on the size of any description of a minimal DFA's language. The true minima are
// PSPACE-hard to find.
#ifndef KLEENE_AUTOMATA_BOUNDS_H
#define KLEENE_AUTOMATA_BOUNDS_H

#include "core/automata/dfa.h"

// For an NFA whose moves read one symbol or none.
size_t bounds_nfa_states(Work *work, const Dfa *dfa);

// As regex_size() counts, with Σ and powers allowed.
size_t bounds_regex_size(Work *work, const Dfa *dfa);

#endif
