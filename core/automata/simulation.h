// The simulation preorder: q simulates p if it accepts whenever p does and can answer each move of p
// with a move to a state that simulates p's target. Then q accepts every word that p accepts.
#ifndef KLEENE_AUTOMATA_SIMULATION_H
#define KLEENE_AUTOMATA_SIMULATION_H

#include "core/automata/nfa.h"

// For an NFA without ε-moves: a bitset for each state, of the states that it simulates, one after
// another. NULL if the NFA is too large for that to pay.
const uint64_t *simulation_below(Work *work, const Nfa *nfa);

#endif
