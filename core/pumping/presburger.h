// Linear arithmetic over the integers, decided by isl. A Formula is a set of points with a fixed number
// of coordinates, and a Linear is a function on them. Everything lives until the Work is released.
// If isl runs out of operations, which it counts, the attempt ends as out of steps.
#ifndef KLEENE_PUMPING_PRESBURGER_H
#define KLEENE_PUMPING_PRESBURGER_H

#include "core/arithmetic/expr.h"

typedef struct Solver Solver;
typedef struct isl_set Formula;
typedef struct isl_pw_aff Linear;

Solver *solver_new(Work *work, unsigned coordinates);

Linear *linear_number(Solver *solver, Number number);
Linear *linear_coordinate(Solver *solver, unsigned coordinate);

// An arithmetic operator; `right` is ignored if it has one operand. NULL if the result is not linear, or
// if an operand is NULL.
Linear *linear_apply(Solver *solver, ExprKind kind, Linear *left, Linear *right);

Formula *formula_constant(Solver *solver, bool truth);
Formula *formula_compare(Solver *solver, Linear *left, ExprKind comparison, Linear *right);
Formula *formula_and(Solver *solver, Formula *first, Formula *second);
Formula *formula_and_compare(Solver *solver, Formula *formula, Linear *left, ExprKind comparison,
                             Linear *right);
Formula *formula_or(Solver *solver, Formula *first, Formula *second);
Formula *formula_and_not(Solver *solver, Formula *first, Formula *second);

// True where some values of the coordinates from `first` on make the formula true.
Formula *formula_exists(Solver *solver, Formula *formula, unsigned first);

bool formula_is_empty(Solver *solver, Formula *formula);

// Whether coordinate 0 takes arbitrarily large values. It must be bounded below.
bool formula_is_unbounded(Solver *solver, Formula *formula);

// The first `count` coordinates of the least point, or of the greatest. It must exist.
void formula_extreme(Solver *solver, Formula *formula, bool greatest, unsigned count, Number *point);

#endif
