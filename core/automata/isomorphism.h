// Whether two NFAs are the same but for the numbering of their states.
#ifndef KLEENE_AUTOMATA_ISOMORPHISM_H
#define KLEENE_AUTOMATA_ISOMORPHISM_H

#include "core/automata/nfa.h"

bool nfa_isomorphic(Work *work, const Nfa *first, const Nfa *second);

#endif
