// Complete DFAs without names. State 0 is the start.
#ifndef KLEENE_AUTOMATA_DFA_H
#define KLEENE_AUTOMATA_DFA_H

#include "core/automata/nfa.h"

typedef struct {
    uint32_t state_count;
    uint32_t symbol_count;
    uint32_t *next; // a row for each state, a column for each symbol
    bool *accepting;
} Dfa;

// A language in either form or both. The DFA is faster; the NFA serves where subsets blow up.
typedef struct {
    const Dfa *dfa;
    const Nfa *nfa;
} Acceptor;

typedef enum {
    DFA_UNION,
    DFA_INTERSECTION,
    DFA_DIFFERENCE,
    DFA_AGREEMENT, // in both or in neither
} DfaOperation;

// Every move leads to state 0, and no state accepts.
Dfa *dfa_new(Work *work, uint32_t state_count, uint32_t symbol_count);

static inline uint32_t dfa_next(const Dfa *dfa, uint32_t state, uint32_t symbol)
{
    return dfa->next[(size_t)state * dfa->symbol_count + symbol];
}

static inline uint32_t acceptor_symbol_count(Acceptor acceptor)
{
    return acceptor.dfa != NULL ? acceptor.dfa->symbol_count : acceptor.nfa->symbol_count;
}

// The subset construction. NULL if it needs more than `most_states`.
const Dfa *dfa_from_nfa(Work *work, const Nfa *nfa, uint32_t most_states);

// A DFA that is right on all words up to that length, so it need not have all the subsets.
const Dfa *dfa_up_to_length(Work *work, const Nfa *nfa, size_t longest);

// The minimal DFA, numbered breadth-first in alphabet order: equal languages give identical tables.
const Dfa *dfa_minimize(Work *work, const Dfa *dfa);

// Both of those. NULL if the subset construction needs more than `most_states`.
const Dfa *dfa_minimal_from_nfa(Work *work, const Nfa *nfa, uint32_t most_states);

const Nfa *dfa_to_nfa(Work *work, const Dfa *dfa);
const Dfa *dfa_complement(Work *work, const Dfa *dfa);

// The reachable part of the product. NULL if it has more than `most_states`.
const Dfa *dfa_product(Work *work, const Dfa *first, const Dfa *second, DfaOperation operation,
                       uint32_t most_states);

uint32_t dfa_follow(const Dfa *dfa, uint32_t state, Word word);
bool dfa_accepts(const Dfa *dfa, Word word);
bool acceptor_accepts(Work *work, Acceptor acceptor, Word word);

// The table as bytes that are the same on every machine. Of a minimal DFA, they name its language.
Bytes dfa_serialize(Work *work, const Dfa *dfa);

#endif
