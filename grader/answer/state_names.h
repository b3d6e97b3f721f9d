// How state names are spelled in typed automata: lists, sets, tuples and marks.
#ifndef KLEENE_ANSWER_STATE_NAMES_H
#define KLEENE_ANSWER_STATE_NAMES_H

#include "grader/answer/format.h"

// Splits at separators that are outside braces and square brackets. Parts are trimmed and not empty.
TextList names_split(Work *work, const char *text, const char *separators);

// The same, but a tuple such as (p, q) stays in one piece too.
TextList names_split_grouped(Work *work, const char *text, const char *separators);

// Splits at white space, but keeps "a, b", "{p, q}" and "(p, q)" in one piece.
TextList names_split_words(Work *work, const char *text);

// Whether a name is written as a set: {p,q}, [p,q] or ∅.
bool names_is_set(const char *name);

// A set's members in order, each once.
TextList names_members(Work *work, const char *name);

// One spelling for one state: {q, p} is {p,q}, and {} is ∅.
const char *names_canonical(Work *work, const char *name);

// Whether a name stands in round brackets: (p) or (p,q).
bool names_is_round(const char *name);

// Whether a name is written as a tuple: (p,q).
bool names_is_tuple(const char *name);

// What stands between the brackets of a set or a tuple.
const char *names_inside(Work *work, const char *name);

// Without bold type or quotes around the whole.
const char *names_without_wrapping(Work *work, const char *text);

// Without the bullet or number of a list item.
const char *names_without_bullet(const char *text);

// Takes marks such as -> and * off a name, and notes them in `state`.
const char *names_strip_marks(Work *work, const char *name, State *state);

#endif
