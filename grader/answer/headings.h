// The lines of a typed automaton that are no moves or rows: "start: q0", "F = {q1}", a five-tuple, a caption.
#ifndef KLEENE_ANSWER_HEADINGS_H
#define KLEENE_ANSWER_HEADINGS_H

#include "grader/answer/known_states.h"

typedef enum {
    HEADING_NONE, // moves, or a row
    HEADING_START,
    HEADING_ACCEPT,
    HEADING_STATES,
    HEADING_ALPHABET,
    HEADING_MOVES, // never in a Clause: what follows "transitions:" stands for itself
    HEADING_TUPLE, // each member gets its own Clause; this is left for the A that names the accepting states
    HEADING_TUPLE_START, // the start, unless another line says what it stands for
} Heading;

typedef struct {
    Heading heading;
    const char *text; // without the heading
    size_t line;
    bool is_terse; // "s = a" and "F: b" could as well be a regex or a grammar
} Clause;

typedef LIST_OF(Clause) Clauses;

// Adds the clauses of a line. A line without a heading is one clause, as it stands; a caption is none.
void headings_split(const Reading *reading, const char *text, size_t line, Clauses *clauses);

// Whether some clause has that heading, and that text unless it is NULL.
bool headings_have(const Clauses *clauses, Heading heading, const char *text);

// Marks or adds the states that the headings name. Clauses without a heading are passed over.
bool headings_apply(Reading *reading, KnownStates *states, const Clauses *clauses);

#endif
