// Turns an automaton into a regex, and writes the working as a student would hand it in.
#ifndef KLEENE_CONVERT_WORKING_H
#define KLEENE_CONVERT_WORKING_H

#include "core/convert/gnfa.h"

typedef struct {
    const Regex *regex;
    TextList steps; // a line each, ending with "answer: R"
} Working;

// The name of a state of the automaton's GNFA: its own, or s and f, primed on a clash.
const char *working_state_name(Work *work, const Automaton *automaton, uint32_t state);

// Rips the states of `order` first, and then the cheapest each time.
Working working_eliminate(Work *work, const Automaton *automaton, const IndexList *order);

// Only the entries that the answer depends on.
Working working_recurrence(Work *work, const Automaton *automaton);

// For k from 0 to n, then i and j from 0 to n - 1: whether the answer depends on R(i+1,j+1,k).
const bool *working_needed_entries(Work *work, const Automaton *automaton);

static inline size_t working_entry(size_t state_count, size_t from, size_t to, size_t level)
{
    return (level * state_count + from) * state_count + to;
}

#endif
