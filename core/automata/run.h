// Runs a word through an NFA.
#ifndef KLEENE_AUTOMATA_RUN_H
#define KLEENE_AUTOMATA_RUN_H

#include "core/automata/nfa.h"

typedef LIST_OF(Move) Run;

// The states that ε-moves lead to from `states`, those included, in rising order.
IndexList run_closure(Work *work, const Nfa *nfa, const IndexList *states);

// The closure of the states that `symbol` leads to from `states`.
IndexList run_step(Work *work, const Nfa *nfa, const IndexList *states, uint32_t symbol);

// The states after each prefix of the word, from the empty one to the whole: length + 1 lists.
const IndexList *run_trace(Work *work, const Nfa *nfa, Word word);

bool run_any_accepts(const Nfa *nfa, const IndexList *states);
bool run_accepts(Work *work, const Nfa *nfa, Word word);

// An accepting run with as few moves as can be, and the state where it ends. INDEX_NONE if there is none.
uint32_t run_find(Work *work, const Nfa *nfa, Word word, Run *run);

#endif
