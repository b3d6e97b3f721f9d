// Language inclusion for NFAs whose subset constructions are too large to walk.
#ifndef KLEENE_AUTOMATA_INCLUSION_H
#define KLEENE_AUTOMATA_INCLUSION_H

#include "core/automata/compare.h"

// Looks for a shortest word of each kind that `difference` does not have yet.
void inclusion_complete(Work *work, const Nfa *first, const Nfa *second, Difference *difference);

#endif
