// Finds out whether a condition needs only a finite memory of each variable: its exact value below a
// threshold, and from there on its remainder modulo a period. That is what makes a definition regular.
#ifndef KLEENE_ARITHMETIC_CLASSES_H
#define KLEENE_ARITHMETIC_CLASSES_H

#include "core/arithmetic/range.h"

// A period of 0 marks a bounded variable: from its threshold on, the condition is false.
typedef struct {
    Number threshold;
    Number period;
} Classes;

// Fills an item for each variable. False if some comparison needs more memory than that.
// The condition may be NULL.
bool classes_find(Work *work, const Expr *condition, const Range *variables, size_t count, Classes *classes);

// Whether the expression is a constant plus whole multiples, not negative, of the unbounded variables.
bool classes_is_linear(Work *work, const Expr *expr, const Range *variables);

// The least value that the condition cannot tell from `value`.
Number classes_reduce(Classes classes, Number value);

#endif
