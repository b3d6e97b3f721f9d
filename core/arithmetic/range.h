// Interval arithmetic: bounds on an expression from bounds on its variables.
#ifndef KLEENE_ARITHMETIC_RANGE_H
#define KLEENE_ARITHMETIC_RANGE_H

#include "core/arithmetic/expr.h"

// A `low` of -NUMBER_HUGE, or a `high` of NUMBER_HUGE, is no bound. A condition that cannot hold has a
// `high` of 0.
typedef struct {
    Number low;
    Number high;
} Range;

#define RANGE_NATURAL ((Range){0, NUMBER_HUGE})

Range range_add(Range first, Range second);
Range range_multiply(Range first, Range second);
Range range_of(Work *work, const Expr *expr, const Range *variables);

// The range of every node.
const Range *range_of_nodes(Work *work, const Expr *expr, const Range *variables);

// Lowers the upper bounds of the variables as far as the condition plainly forces.
void range_narrow(Work *work, const Expr *condition, Range *variables, size_t count);

#endif
