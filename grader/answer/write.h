// Writes automata in the formats that the readers take back.
#ifndef KLEENE_ANSWER_WRITE_H
#define KLEENE_ANSWER_WRITE_H

#include "core/automata/automaton.h"

// One arrow for each pair of states, with all their labels.
typedef struct {
    uint32_t from;
    uint32_t to;
    TextList labels;
} Bundle;

typedef LIST_OF(Bundle) Bundles;

Bundles write_bundles(Work *work, const Automaton *automaton);

const char *write_moves(Work *work, const Automaton *automaton);
const char *write_jflap(Work *work, const Automaton *automaton);
const char *write_tikz(Work *work, const Automaton *automaton);

// For reading by eye, where there is no picture.
const char *write_table(Work *work, const Automaton *automaton);

#endif
