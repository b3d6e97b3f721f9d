#include "core/arithmetic/range.h"

enum {
    STEPS_PER_NODE = 4
};

static const Range ANYTHING = {-NUMBER_HUGE, NUMBER_HUGE};

Range range_add(Range first, Range second)
{
    bool has_low = first.low > -NUMBER_HUGE && second.low > -NUMBER_HUGE;
    bool has_high = first.high < NUMBER_HUGE && second.high < NUMBER_HUGE;
    return (Range){has_low ? number_add(first.low, second.low) : -NUMBER_HUGE,
                   has_high ? number_add(first.high, second.high) : NUMBER_HUGE};
}

Range range_multiply(Range first, Range second)
{
    Number corners[] = {number_multiply(first.low, second.low), number_multiply(first.low, second.high),
                        number_multiply(first.high, second.low), number_multiply(first.high, second.high)};
    Range product = {corners[0], corners[0]};
    for (size_t at = 1; at < COUNT_OF(corners); at++) {
        product = (Range){number_min(product.low, corners[at]), number_max(product.high, corners[at])};
    }
    return product;
}

static Range negate(Range range)
{
    return (Range){-range.high, -range.low};
}

static bool is_point(Range range)
{
    return range.low == range.high && range.high < NUMBER_HUGE && range.low > -NUMBER_HUGE;
}

static Range divide(Range left, Range right)
{
    if (left.low < 0 || right.low <= 0) {
        return ANYTHING;
    }
    return (Range){right.high == NUMBER_HUGE ? 0 : left.low / right.high,
                   left.high == NUMBER_HUGE ? NUMBER_HUGE : -number_floor(-left.high, right.low)};
}

static Range modulo(Range left, Range right)
{
    if (is_point(left) && is_point(right) && right.low > 0) {
        Number remainder = left.low - right.low * number_floor(left.low, right.low);
        return (Range){remainder, remainder};
    }
    return (Range){0, number_max(right.high, 0)};
}

static Range power(Range base, Range exponent)
{
    if (base.low < 0 || exponent.low < 0) {
        return ANYTHING;
    }
    return (Range){base.low == 0 ? 0 : number_power(base.low, exponent.low),
                   number_power(number_max(base.high, 1), exponent.high)};
}

static Range less(Range left, Range right)
{
    bool never = left.low >= right.high && right.high < NUMBER_HUGE && left.low > -NUMBER_HUGE;
    return (Range){left.high < right.low, !never};
}

static Range deny(Range truth)
{
    return (Range){truth.high == 0, truth.low == 0};
}

static Range equal(Range left, Range right)
{
    return (Range){is_point(left) && is_point(right) && left.low == right.low,
                   left.low <= right.high && right.low <= left.high};
}

static Range apply_condition(ExprKind kind, Range left, Range right)
{
    switch (kind) {
    case EXPR_NOT:
        return deny(left);
    case EXPR_EQUAL:
        return equal(left, right);
    case EXPR_UNEQUAL:
        return deny(equal(left, right));
    case EXPR_LESS:
        return less(left, right);
    case EXPR_AT_LEAST:
        return deny(less(left, right));
    case EXPR_GREATER:
        return less(right, left);
    case EXPR_AT_MOST:
        return deny(less(right, left));
    case EXPR_AND:
        return (Range){number_min(left.low, right.low), number_min(left.high, right.high)};
    case EXPR_OR:
        return (Range){number_max(left.low, right.low), number_max(left.high, right.high)};
    default:
        return (Range){0, 1};
    }
}

static Range apply(ExprKind kind, Range left, Range right)
{
    switch (kind) {
    case EXPR_NEGATE:
        return negate(left);
    case EXPR_FACTORIAL:
        return (Range){number_factorial(left.low), number_factorial(left.high)};
    case EXPR_FLOOR:
    case EXPR_CEILING:
        return left;
    case EXPR_ADD:
        return range_add(left, right);
    case EXPR_SUBTRACT:
        return range_add(left, negate(right));
    case EXPR_MULTIPLY:
        return range_multiply(left, right);
    case EXPR_DIVIDE:
        return divide(left, right);
    case EXPR_MODULO:
        return modulo(left, right);
    case EXPR_POWER:
        return power(left, right);
    default:
        return apply_condition(kind, left, right);
    }
}

// `nodes` may be NULL.
static Range evaluate(Work *work, const Expr *expr, const Range *variables, Range *nodes)
{
    Range stack[EXPR_MOST_DEPTH];
    size_t depth = 0;
    stack[0] = ANYTHING;
    work_spend(work, STEPS_PER_NODE * expr->nodes.count);
    for (size_t at = 0; at < expr->nodes.count; at++) {
        const ExprNode *node = &expr->nodes.items[at];
        unsigned arity = expr_arity(node->kind);
        if (depth == EXPR_MOST_DEPTH || depth < arity) {
            work_give_up(work, STATUS_OUT_OF_STEPS);
        }
        Range range = {node->value, node->value};
        if (arity > 0) {
            range = apply(node->kind, stack[depth - arity], stack[depth - 1]);
        } else if (node->kind == EXPR_VARIABLE) {
            range = variables[(size_t)node->value];
        }
        depth -= arity;
        stack[depth++] = range;
        if (nodes != NULL) {
            nodes[at] = range;
        }
    }
    return stack[0];
}

Range range_of(Work *work, const Expr *expr, const Range *variables)
{
    return evaluate(work, expr, variables, NULL);
}

const Range *range_of_nodes(Work *work, const Expr *expr, const Range *variables)
{
    Range *nodes = WORK_ARRAY(work, Range, expr->nodes.count);
    evaluate(work, expr, variables, nodes);
    return nodes;
}

// Bisects for the least bound above which the condition cannot hold.
static void narrow_one(Work *work, const Expr *condition, Range *variables, size_t variable)
{
    const Number largest_useful_bound = (Number)1 << 40;
    Range before = variables[variable];
    Range bounds = {before.low, number_min(before.high, largest_useful_bound)};
    Number best = before.high;
    while (bounds.low <= bounds.high) {
        Number middle = bounds.low + (bounds.high - bounds.low) / 2;
        variables[variable] = (Range){number_min(middle + 1, before.high), before.high};
        if (range_of(work, condition, variables).high == 0) {
            best = middle;
            bounds.high = middle - 1;
        } else {
            bounds.low = middle + 1;
        }
    }
    variables[variable] = (Range){before.low, best};
}

void range_narrow(Work *work, const Expr *condition, Range *variables, size_t count)
{
    for (size_t round = 0; round < count; round++) {
        for (size_t variable = 0; variable < count; variable++) {
            narrow_one(work, condition, variables, variable);
        }
    }
}
