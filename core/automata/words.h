// What a DFA's language holds: its first words, and whether it is empty or finite. Every state must be
// reachable, as it is in the result of any construction here.
#ifndef KLEENE_AUTOMATA_WORDS_H
#define KLEENE_AUTOMATA_WORDS_H

#include "core/automata/dfa.h"

// For each state, the length of the shortest word that it accepts, or INDEX_NONE for a dead state.
const uint32_t *dfa_distances(Work *work, const Dfa *dfa);

// For each state, whether it is live and lies on or after a cycle.
const bool *dfa_after_cycles(Work *work, const Dfa *dfa, const uint32_t *distances);

// The size of a minimal DFA when its dead state is left out.
uint32_t dfa_fewest_states(Work *work, const Dfa *minimal);

bool dfa_is_empty(const Dfa *dfa);
bool dfa_is_universal(const Dfa *dfa);
bool dfa_is_finite(Work *work, const Dfa *dfa);

// Up to `most_words` accepted words of at most `longest` symbols (SIZE_MAX for any), shortest first
// and then in alphabet order.
WordList dfa_words(Work *work, const Dfa *dfa, size_t longest, size_t most_words);

#endif
