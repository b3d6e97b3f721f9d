// Pictures of automata: DOT, and SVG through Graphviz's dot where it is installed.
#ifndef KLEENE_REPORT_DIAGRAM_H
#define KLEENE_REPORT_DIAGRAM_H

#include "core/automata/automaton.h"

// `word`, if not NULL, has its path marked: an accepting run, or else every move that it can take.
// State i has the id "s<i>", and the arrow from i to j the id "e<i>-<j>".
const char *diagram_dot(Work *work, const Automaton *automaton, const Word *word);

// Whether a picture of it would be of use, and quick to lay out.
bool diagram_is_small(const Automaton *automaton);

// The <svg> element alone. NULL if dot is missing, fails or takes more than `seconds`.
const char *diagram_svg(Work *work, const char *dot, int seconds);

// What a word's runs do at each point: from before its first symbol to after its last.
typedef struct {
    IndexList states;
    TextList arrows; // the ids of those just taken
} DiagramStep;

const DiagramStep *diagram_steps(Work *work, const Automaton *automaton, Word word);

#endif
