// State names in typed automata. {q0,q1} is two states, unless the automaton has states named as sets.
#ifndef KLEENE_ANSWER_STATE_NAMES_H
#define KLEENE_ANSWER_STATE_NAMES_H

#include "grader/answer/format.h"

// Splits at separators that are outside braces and square brackets. Parts are trimmed and not empty.
TextList names_split(Work *work, const char *text, const char *separators);

// Splits at white space, but keeps "a, b" and "{p, q}" in one piece.
TextList names_split_words(Work *work, const char *text);

// Whether a name is written as a set: {p,q}, [p,q] or ∅.
bool names_is_set(const char *name);

// A set's members in order, each once.
TextList names_members(Work *work, const char *name);

// One spelling for one state: {q, p} is {p,q}, and {} is ∅.
const char *names_canonical(Work *work, const char *name);

// The states of a list such as "q0, q1", "{q0,q1}" or "-".
TextList names_list(Work *work, const char *text, bool has_set_names);

typedef enum {
    HEADING_NONE,
    HEADING_START,
    HEADING_ACCEPT,
    HEADING_STATES,
    HEADING_OTHER, // the alphabet, or a line that only says "transitions:"
} Heading;

// Tells lines such as "start: q0" and "F = {q1}", and gives what follows the colon.
Heading names_heading(Work *work, const char *line, const char **value);

// Marks or adds the states of such a line.
void names_apply_heading(Work *work, Automaton *automaton, Heading heading, const char *value,
                         bool has_set_names);

// Refuses an automaton in which Q1 is plainly a slip for q1.
bool names_check_case(Reading *reading, const Automaton *automaton);

#endif
