// Reads the name of a state in the subset construction as a set of the given automaton's states.
#ifndef KLEENE_JUDGE_SUBSET_NAMES_H
#define KLEENE_JUDGE_SUBSET_NAMES_H

#include "core/automata/automaton.h"

typedef enum {
    SUBSET_EXACT, // members as the problem spells them: {q0,q1} or q0q1
    SUBSET_LOOSE, // also in another case, with a q more or less, or joined by _: {0,1}, q01 or Q0_Q1
} SubsetSpelling;

// Fills `set`, in order. False unless the name has exactly one reading.
bool subset_read_name(Work *work, const Automaton *given, const char *name, SubsetSpelling spelling,
                      IndexList *set);

#endif
