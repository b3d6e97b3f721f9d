// The one file that uses isl. Its calls consume their arguments, so each gets a copy.
#include "core/pumping/presburger.h"

#include <isl/aff.h>
#include <isl/ctx.h>
#include <isl/local_space.h>
#include <isl/map.h>
#include <isl/options.h>
#include <isl/point.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val.h>

enum {
    MOST_OPERATIONS = 4000000,
    STEPS_PER_CALL = 2000,
};

struct Solver {
    Work *work;
    isl_ctx *context;
    unsigned coordinates;
};

static void free_context(void *context)
{
    isl_ctx_free(context);
}

static void free_formula(void *formula)
{
    isl_set_free(formula);
}

static void free_linear(void *linear)
{
    isl_pw_aff_free(linear);
}

static void *keep(Solver *solver, void *object, void (*release)(void *))
{
    if (object == NULL) {
        work_give_up(solver->work, STATUS_OUT_OF_STEPS);
    }
    work_defer(solver->work, release, object);
    work_spend(solver->work, STEPS_PER_CALL);
    return object;
}

static Formula *keep_formula(Solver *solver, isl_set *set)
{
    return keep(solver, set, free_formula);
}

static Linear *keep_linear(Solver *solver, isl_pw_aff *linear)
{
    return keep(solver, linear, free_linear);
}

static bool decided(Solver *solver, isl_bool answer)
{
    if (answer == isl_bool_error) {
        work_give_up(solver->work, STATUS_OUT_OF_STEPS);
    }
    return answer == isl_bool_true;
}

Solver *solver_new(Work *work, unsigned coordinates)
{
    Solver *solver = WORK_NEW(work, Solver);
    *solver = (Solver){work, isl_ctx_alloc(), coordinates};
    keep(solver, solver->context, free_context);
    isl_options_set_on_error(solver->context, ISL_ON_ERROR_CONTINUE);
    isl_ctx_set_max_operations(solver->context, MOST_OPERATIONS);
    return solver;
}

static isl_space *space_of(const Solver *solver)
{
    return isl_space_set_alloc(solver->context, 0, solver->coordinates);
}

Linear *linear_number(Solver *solver, Number number)
{
    const char *digits = number_text(solver->work, number);
    isl_val *value = isl_val_read_from_str(solver->context, digits);
    return keep_linear(solver, isl_pw_aff_val_on_domain(isl_set_universe(space_of(solver)), value));
}

Linear *linear_coordinate(Solver *solver, unsigned coordinate)
{
    return keep_linear(solver, isl_pw_aff_var_on_domain(isl_local_space_from_space(space_of(solver)),
                                                        isl_dim_set, coordinate));
}

static bool is_constant(Solver *solver, Linear *linear)
{
    return decided(solver, isl_pw_aff_is_cst(linear)) && decided(solver, isl_pw_aff_isa_aff(linear));
}

// The value of a constant that is a positive whole number below 2^31, or else 0.
static long positive_constant(Solver *solver, Linear *linear)
{
    if (!is_constant(solver, linear)) {
        return 0;
    }
    isl_aff *affine = isl_pw_aff_as_aff(isl_pw_aff_copy(linear));
    isl_val *value = isl_aff_get_constant_val(affine);
    bool fits = isl_val_is_int(value) == isl_bool_true && isl_val_cmp_si(value, 0) > 0 &&
                isl_val_cmp_si(value, INT32_MAX) < 0;
    long number = fits ? isl_val_get_num_si(value) : 0;
    isl_val_free(value);
    isl_aff_free(affine);
    return number;
}

static Linear *apply_with_constant(Solver *solver, ExprKind kind, Linear *left, long right)
{
    if (right == 0) {
        return NULL;
    }
    if (kind == EXPR_POWER) {
        Number power = number_power(positive_constant(solver, left), right);
        return power == 0 || power == NUMBER_HUGE ? NULL : linear_number(solver, power);
    }
    isl_val *value = isl_val_int_from_si(solver->context, right);
    return keep_linear(solver, kind == EXPR_DIVIDE ? isl_pw_aff_scale_down_val(isl_pw_aff_copy(left), value)
                                                   : isl_pw_aff_mod_val(isl_pw_aff_copy(left), value));
}

Linear *linear_apply(Solver *solver, ExprKind kind, Linear *left, Linear *right)
{
    if (left == NULL || (expr_arity(kind) == 2 && right == NULL)) {
        return NULL;
    }
    switch (kind) {
    case EXPR_NEGATE:
        return keep_linear(solver, isl_pw_aff_neg(isl_pw_aff_copy(left)));
    case EXPR_FLOOR:
        return keep_linear(solver, isl_pw_aff_floor(isl_pw_aff_copy(left)));
    case EXPR_CEILING:
        return keep_linear(solver, isl_pw_aff_ceil(isl_pw_aff_copy(left)));
    case EXPR_ADD:
        return keep_linear(solver, isl_pw_aff_add(isl_pw_aff_copy(left), isl_pw_aff_copy(right)));
    case EXPR_SUBTRACT:
        return keep_linear(solver, isl_pw_aff_sub(isl_pw_aff_copy(left), isl_pw_aff_copy(right)));
    case EXPR_MULTIPLY:
        if (!is_constant(solver, left) && !is_constant(solver, right)) {
            return NULL;
        }
        return keep_linear(solver, isl_pw_aff_mul(isl_pw_aff_copy(left), isl_pw_aff_copy(right)));
    case EXPR_DIVIDE:
    case EXPR_MODULO:
    case EXPR_POWER:
        return apply_with_constant(solver, kind, left, positive_constant(solver, right));
    default:
        return NULL;
    }
}

Formula *formula_constant(Solver *solver, bool truth)
{
    return keep_formula(solver, truth ? isl_set_universe(space_of(solver)) : isl_set_empty(space_of(solver)));
}

Formula *formula_compare(Solver *solver, Linear *left, ExprKind comparison, Linear *right)
{
    static isl_set *(*const comparisons[])(isl_pw_aff *, isl_pw_aff *) = {
        [EXPR_EQUAL] = isl_pw_aff_eq_set,   [EXPR_UNEQUAL] = isl_pw_aff_ne_set,
        [EXPR_LESS] = isl_pw_aff_lt_set,    [EXPR_AT_MOST] = isl_pw_aff_le_set,
        [EXPR_GREATER] = isl_pw_aff_gt_set, [EXPR_AT_LEAST] = isl_pw_aff_ge_set};
    return keep_formula(solver, comparisons[comparison](isl_pw_aff_copy(left), isl_pw_aff_copy(right)));
}

Formula *formula_and(Solver *solver, Formula *first, Formula *second)
{
    return keep_formula(solver, isl_set_intersect(isl_set_copy(first), isl_set_copy(second)));
}

Formula *formula_and_compare(Solver *solver, Formula *formula, Linear *left, ExprKind comparison,
                             Linear *right)
{
    return formula_and(solver, formula, formula_compare(solver, left, comparison, right));
}

Formula *formula_or(Solver *solver, Formula *first, Formula *second)
{
    return keep_formula(solver, isl_set_coalesce(isl_set_union(isl_set_copy(first), isl_set_copy(second))));
}

Formula *formula_and_not(Solver *solver, Formula *first, Formula *second)
{
    return keep_formula(solver,
                        isl_set_coalesce(isl_set_subtract(isl_set_copy(first), isl_set_copy(second))));
}

static isl_set *keep_coordinates(const Solver *solver, Formula *formula, unsigned count)
{
    return isl_set_project_out(isl_set_copy(formula), isl_dim_set, count, solver->coordinates - count);
}

Formula *formula_exists(Solver *solver, Formula *formula, unsigned first)
{
    return keep_formula(solver, isl_set_add_dims(keep_coordinates(solver, formula, first), isl_dim_set,
                                                 solver->coordinates - first));
}

bool formula_is_empty(Solver *solver, Formula *formula)
{
    return decided(solver, isl_set_is_empty(formula));
}

// It is unbounded if every integer lies at or below one of its values.
bool formula_is_unbounded(Solver *solver, Formula *formula)
{
    Formula *line = keep_formula(solver, keep_coordinates(solver, formula, 1));
    isl_map *below = isl_map_lex_le(isl_set_get_space(line));
    Formula *reached =
        keep_formula(solver, isl_map_domain(isl_map_intersect_range(below, isl_set_copy(line))));
    return decided(solver, isl_set_is_empty(keep_formula(solver, isl_set_complement(isl_set_copy(reached)))));
}

void formula_extreme(Solver *solver, Formula *formula, bool greatest, unsigned count, Number *point)
{
    isl_set *points = keep_coordinates(solver, formula, count);
    isl_point *sample = isl_set_sample_point(greatest ? isl_set_lexmax(points) : isl_set_lexmin(points));
    bool fits = true;
    for (unsigned coordinate = 0; coordinate < count; coordinate++) {
        isl_val *value = isl_point_get_coordinate_val(sample, isl_dim_set, (int)coordinate);
        fits = fits && isl_val_is_int(value) == isl_bool_true && isl_val_cmp_si(value, INT64_MAX) < 0;
        point[coordinate] = fits ? isl_val_get_num_si(value) : 0;
        isl_val_free(value);
    }
    isl_point_free(sample);
    if (!fits) {
        work_give_up(solver->work, STATUS_OUT_OF_STEPS);
    }
}
