// Generalised NFAs, whose arrows carry regexes: the ground of state elimination and of R(i,j,k).
#ifndef KLEENE_CONVERT_GNFA_H
#define KLEENE_CONVERT_GNFA_H

#include "core/automata/automaton.h"

// The automaton's states keep their numbers; a new start and a new accepting state follow them.
typedef struct {
    uint32_t state_count;
    uint32_t symbol_count;
    const Regex **labels; // a row for each state; NULL for no arrow
} Gnfa;

Gnfa gnfa_from_automaton(Work *work, const Automaton *automaton);

// The entries R(i,j,0): the same, with ε on every loop.
Gnfa gnfa_with_loops(Work *work, const Gnfa *gnfa);

Gnfa gnfa_copy(Work *work, const Gnfa *gnfa);

static inline const Regex **gnfa_label(const Gnfa *gnfa, uint32_t from, uint32_t to)
{
    return &gnfa->labels[(size_t)from * gnfa->state_count + to];
}

static inline uint32_t gnfa_start(const Gnfa *gnfa)
{
    return gnfa->state_count - 2;
}

static inline uint32_t gnfa_accept(const Gnfa *gnfa)
{
    return gnfa->state_count - 1;
}

// The label from `from` to `to` once paths may pass through `via`: direct ∪ in loop* out.
const Regex *gnfa_through(Work *work, const Gnfa *gnfa, uint32_t from, uint32_t via, uint32_t to);

// Without the state's arrows, and with the paths through it added to the other labels.
Gnfa gnfa_rip(Work *work, const Gnfa *gnfa, uint32_t state);

// The words along paths of one or more arrows whose inner states are all marked in `may_pass`.
const Nfa *gnfa_paths(Work *work, const Gnfa *gnfa, uint32_t from, uint32_t to, const bool *may_pass);

// Of the states not yet ripped, the one whose ripping adds least to the labels.
uint32_t gnfa_cheapest(const Gnfa *gnfa, const bool *is_ripped);

// The label as a regex: ∅ for NULL.
const Regex *gnfa_regex(Work *work, const Regex *label);

// The union of two labels.
const Regex *gnfa_union(Work *work, const Regex *first, const Regex *second);

#endif
