// The subset construction as it is done by hand, with each state named for its set.
#ifndef KLEENE_CONVERT_POWERSET_H
#define KLEENE_CONVERT_POWERSET_H

#include "core/automata/automaton.h"

// The reachable, ε-closed subsets, ∅ among them if it is reached. The automaton has no long labels.
const Automaton *powerset_build(Work *work, const Automaton *automaton);

// "{q0,q1}", or "∅".
const char *powerset_name(Work *work, const Automaton *automaton, const IndexList *states);

#endif
