// The states of a typed automaton. What "q0,q1" or "X" means as a target depends on which states have moves
// of their own, so a reader lists those first.
#ifndef KLEENE_ANSWER_KNOWN_STATES_H
#define KLEENE_ANSWER_KNOWN_STATES_H

#include "grader/answer/format.h"

typedef struct {
    size_t line; // of the first
    bool is_target;
    bool is_listed; // under "states:"
} Mentions;

// Set `work` and `automaton`, and zero the rest.
typedef struct {
    Work *work;
    Automaton *automaton;
    Interner sources;    // the names that have a row, or stand first in a move
    Interner set_keys;   // the same, each spelled as a set
    TextList set_owners; // the source for each of those
    Interner targets;    // the words that stand where targets do
    bool all_accept;     // as "F = Q" says
    bool has_sets;
    bool has_tuples;
    LIST_OF(Mentions) mentions; // one for each state
} KnownStates;

void known_add_source(KnownStates *states, const char *name);

// Notes the words of a cell, or of a move's right end.
void known_add_targets(KnownStates *states, const char *text);

// Whether that name is among those words, or is declared.
bool known_is_mentioned(const KnownStates *states, const char *name);

// Whether that name is a source.
bool known_has(const KnownStates *states, const char *name);

// The state of that name, which is added if new. All states must be added this way.
uint32_t known_declare(KnownStates *states, const char *name, size_t line, bool is_listed);

// The names after a heading such as "accept:". They may still bear marks.
TextList known_heading_names(const KnownStates *states, const char *text);

// Adds the moves to the targets of a cell such as "q0, q1", "{q0,q1}" or "-".
bool known_add_moves(Reading *reading, KnownStates *states, uint32_t from, const char *label,
                     const char *targets, size_t line);

// Refuses an automaton with a state that is plainly a slip, a remark or an unknown mark.
bool known_check(Reading *reading, const KnownStates *states);

#endif
