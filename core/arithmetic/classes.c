// Sorts each part of an expression by how it depends on the unbounded variables. Sums and products of
// naturals respect both "at least t" and "equal modulo m", so comparing one with something finite raises
// thresholds, and taking any polynomial's remainder lengthens periods.
#include "core/arithmetic/classes.h"

typedef enum {
    SHAPE_FINITE,     // depends only on the classes
    SHAPE_GROWING,    // unless a factor is 0, no less than each of its variables minus `slack`
    SHAPE_POLYNOMIAL, // with whole coefficients
    SHAPE_OTHER,
} Shape;

typedef struct {
    Shape shape;
    uint32_t variables; // a bit for each unbounded one
    bool is_whole;
    bool is_linear;
    Number slack;
    Range range;
} Part;

static bool is_factor(Part part)
{
    return part.shape <= SHAPE_GROWING && part.slack == 0 && part.range.low >= 0;
}

static Part combine_terms(ExprKind kind, Part left, Part right)
{
    Part part = {SHAPE_POLYNOMIAL,
                 left.variables | right.variables,
                 left.is_whole && right.is_whole,
                 false,
                 0,
                 {0, 0}};
    bool both_grow = left.shape <= SHAPE_GROWING && right.shape <= SHAPE_GROWING;
    if (!part.is_whole || left.shape == SHAPE_OTHER || right.shape == SHAPE_OTHER) {
        part.shape = SHAPE_OTHER;
        return part;
    }
    if (kind == EXPR_ADD && both_grow) {
        part.shape = SHAPE_GROWING;
        part.slack =
            number_add(number_max(left.slack, -left.range.low), number_max(right.slack, -right.range.low));
        part.is_linear = left.is_linear && right.is_linear;
    } else if (kind == EXPR_SUBTRACT && both_grow && right.shape == SHAPE_FINITE) {
        part.shape = SHAPE_GROWING;
        part.slack = number_add(left.slack, number_max(right.range.high, 0));
        part.is_linear = left.is_linear && right.is_linear;
    } else if (kind == EXPR_MULTIPLY && is_factor(left) && is_factor(right)) {
        part.shape = SHAPE_GROWING;
        part.is_linear = left.is_linear && right.is_linear && (left.variables == 0 || right.variables == 0);
    } else if (kind == EXPR_POWER) {
        bool has_plain_exponent = right.shape == SHAPE_FINITE && right.range.low >= 0;
        part.shape = has_plain_exponent && is_factor(left) ? SHAPE_GROWING : SHAPE_OTHER;
    } else if (kind != EXPR_ADD && kind != EXPR_SUBTRACT && kind != EXPR_MULTIPLY && kind != EXPR_NEGATE) {
        part.shape = SHAPE_OTHER;
    }
    return part;
}

static void demand(Classes *classes, uint32_t variables, Number threshold, Number period)
{
    for (unsigned variable = 0; variable < EXPR_MOST_VARIABLES; variable++) {
        if ((variables >> variable & 1U) != 0) {
            classes[variable].threshold = number_max(classes[variable].threshold, threshold);
            classes[variable].period = number_lcm(classes[variable].period, period);
        }
    }
}

static Number common_multiple(Range moduli)
{
    Number multiple = 1;
    for (Number modulus = number_max(moduli.low, 1); modulus <= moduli.high && multiple < NUMBER_HUGE;
         modulus++) {
        multiple = number_lcm(multiple, modulus);
    }
    return multiple;
}

static Part combine(ExprKind kind, Part left, Part right, Classes *classes)
{
    Part finite = {.variables = left.variables | right.variables,
                   .is_whole = left.is_whole && right.is_whole};
    finite.is_linear = finite.variables == 0;
    if (left.shape == SHAPE_FINITE && right.shape == SHAPE_FINITE) {
        bool makes_fraction = kind == EXPR_DIVIDE || (kind == EXPR_POWER && right.range.low < 0);
        finite.is_whole = (finite.is_whole && !makes_fraction) || kind == EXPR_FLOOR || kind == EXPR_CEILING;
        return finite;
    }
    if (kind == EXPR_MODULO && finite.is_whole && left.shape <= SHAPE_POLYNOMIAL &&
        right.shape == SHAPE_FINITE) {
        demand(classes, left.variables, 0, common_multiple(right.range));
        return finite;
    }
    Part growing = left.shape == SHAPE_GROWING ? left : right;
    Part limit = left.shape == SHAPE_GROWING ? right : left;
    if (expr_is_comparison(kind) && growing.shape == SHAPE_GROWING && limit.shape == SHAPE_FINITE) {
        demand(classes, growing.variables,
               number_add(number_max(limit.range.high, 0), number_add(growing.slack, 1)), 1);
        return finite;
    }
    return combine_terms(kind, left, right);
}

static Part analyse(Work *work, const Expr *expr, const Range *variables, Classes *classes)
{
    const Range *ranges = range_of_nodes(work, expr, variables);
    Part *parts = WORK_ARRAY(work, Part, expr->nodes.count);
    for (uint32_t at = 0; at < expr->nodes.count; at++) {
        const ExprNode *node = &expr->nodes.items[at];
        parts[at] = (Part){.is_whole = true, .is_linear = true};
        if (expr_arity(node->kind) > 0) {
            parts[at] = combine(node->kind, parts[expr_left(expr, at)], parts[at - 1], classes);
        } else if (node->kind == EXPR_VARIABLE && ranges[at].high == NUMBER_HUGE) {
            parts[at].shape = SHAPE_GROWING;
            parts[at].variables = 1U << (unsigned)node->value;
        }
        parts[at].range = ranges[at];
    }
    return parts[expr_root(expr)];
}

bool classes_find(Work *work, const Expr *condition, const Range *variables, size_t count, Classes *classes)
{
    for (size_t variable = 0; variable < count; variable++) {
        bool is_bounded = variables[variable].high < NUMBER_HUGE;
        classes[variable] = is_bounded ? (Classes){variables[variable].high + 1, 0} : (Classes){0, 1};
    }
    return condition == NULL || analyse(work, condition, variables, classes).shape == SHAPE_FINITE;
}

bool classes_is_linear(Work *work, const Expr *expr, const Range *variables)
{
    Classes unused[EXPR_MOST_VARIABLES] = {0};
    return analyse(work, expr, variables, unused).is_linear;
}

Number classes_reduce(Classes classes, Number value)
{
    if (value < classes.threshold) {
        return value;
    }
    return classes.threshold + (classes.period == 0 ? 0 : (value - classes.threshold) % classes.period);
}
