// The subset construction, done lazily: a DFA whose states are numbered as they are first reached.
#ifndef KLEENE_AUTOMATA_SUBSETS_H
#define KLEENE_AUTOMATA_SUBSETS_H

#include "core/automata/dfa.h"

typedef struct Subsets Subsets;

// State 0 is the start. An acceptor's DFA, if it has one, is used as it stands.
Subsets *subsets_new(Work *work, Acceptor acceptor);

// The state's successor on each symbol. The row is valid until the next call.
const uint32_t *subsets_row(Subsets *subsets, uint32_t state);

uint32_t subsets_follow(Subsets *subsets, uint32_t state, Word word);
bool subsets_accepts(const Subsets *subsets, uint32_t state);

// The states reached so far.
uint32_t subsets_count(const Subsets *subsets);

#endif
