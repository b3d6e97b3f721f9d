// The closure properties of regular languages, on NFAs.
#ifndef KLEENE_AUTOMATA_CLOSURE_H
#define KLEENE_AUTOMATA_CLOSURE_H

#include "core/automata/dfa.h"

const Nfa *nfa_union(Work *work, const Nfa *first, const Nfa *second);
const Nfa *nfa_concat(Work *work, const Nfa *first, const Nfa *second);
const Nfa *nfa_star(Work *work, const Nfa *nfa);

// The reachable product. NULL if it has more than `most_states`.
const Nfa *nfa_intersect(Work *work, const Nfa *first, const Nfa *second, uint32_t most_states);

// `images` has a word for each source symbol.
const Nfa *nfa_image(Work *work, const Nfa *nfa, const WordList *images, uint32_t target_size);
const Dfa *dfa_preimage(Work *work, const Dfa *dfa, const WordList *images);

#endif
