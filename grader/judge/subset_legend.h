// In the subset construction, a letter often stands for a set: A = {1,3}.
#ifndef KLEENE_JUDGE_SUBSET_LEGEND_H
#define KLEENE_JUDGE_SUBSET_LEGEND_H

#include "core/automata/automaton.h"

// The answer with each such letter replaced by its set, and with lines that only define letters left blank.
// NULL, with a fault, if a letter that is used alone stands for two sets.
const char *subset_without_legend(Work *work, const Automaton *given, const char *text, Fault *fault);

#endif
