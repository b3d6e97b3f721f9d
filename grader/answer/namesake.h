// Tells a problem's label from a state that is named like one.
#ifndef KLEENE_ANSWER_NAMESAKE_H
#define KLEENE_ANSWER_NAMESAKE_H

#include "core/base/text.h"

// The first name in a text that has the label's letters and then a number, as p0 has for p2. Else NULL.
const char *namesake_find(const char *text, const char *label);

// What follows the arrow, if the rest of a line starts as "a,b -> p2" does. Else NULL.
const char *namesake_move_target(const char *rest);

// Whether a line that starts with `label` is a table's row, "p1⇥p2⇥p1", or a move, "p1: a -> p2".
// `above` holds the last few lines of the answer that is open, or is NULL.
bool namesake_is_state(const char *label, const char *rest, const char *above);

#endif
