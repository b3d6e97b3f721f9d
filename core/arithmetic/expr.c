// Building expressions and evaluating them exactly.
#include "core/arithmetic/expr.h"

enum {
    STEPS_PER_NODE = 4,
    STEPS_PER_PRIME = 200,
};

uint32_t expr_variable(Work *work, TextList *variables, const char *name)
{
    uint32_t known = text_list_find(variables, name);
    if (known != INDEX_NONE || variables->count == EXPR_MOST_VARIABLES) {
        return known;
    }
    LIST_PUSH(work, variables, name);
    return (uint32_t)variables->count - 1;
}

void expr_push(Work *work, Expr *expr, ExprKind kind, Number value)
{
    ExprNode node = {kind, (uint32_t)expr->nodes.count, value};
    for (unsigned operand = 0; operand < expr_arity(kind); operand++) {
        node.first = expr->nodes.items[node.first - 1].first;
    }
    LIST_PUSH(work, &expr->nodes, node);
}

void expr_push_copy(Work *work, Expr *expr, const Expr *source, uint32_t node)
{
    for (uint32_t at = source->nodes.items[node].first; at <= node; at++) {
        expr_push(work, expr, source->nodes.items[at].kind, source->nodes.items[at].value);
    }
}

const Expr *expr_of(Work *work, ExprKind leaf, Number value)
{
    Expr *expr = WORK_NEW(work, Expr);
    expr_push(work, expr, leaf, value);
    return expr;
}

uint32_t expr_variables(const Expr *expr)
{
    uint32_t variables = 0;
    for (size_t at = 0; at < expr->nodes.count; at++) {
        if (expr->nodes.items[at].kind == EXPR_VARIABLE) {
            variables |= 1U << (unsigned)expr->nodes.items[at].value;
        }
    }
    return variables;
}

static Value whole(Number number)
{
    return value_of(number, 1);
}

static Value apply_unary(ExprKind kind, Value operand)
{
    switch (kind) {
    case EXPR_NEGATE:
        return value_of(-operand.numerator, operand.denominator);
    case EXPR_FACTORIAL:
        return value_is_natural(operand) ? whole(number_factorial(operand.numerator)) : value_of(1, 0);
    case EXPR_FLOOR:
        return whole(number_floor(operand.numerator, operand.denominator));
    case EXPR_CEILING:
        return whole(-number_floor(-operand.numerator, operand.denominator));
    case EXPR_PRIME:
        return operand.denominator == 1 ? value_is_prime(operand.numerator) : whole(0);
    default:
        return whole(operand.numerator == 0);
    }
}

static Value apply_power(Value base, Value exponent)
{
    if (exponent.denominator != 1) {
        return value_of(1, 0);
    }
    Number times = exponent.numerator < 0 ? -exponent.numerator : exponent.numerator;
    Number above = number_power(base.numerator, times);
    Number below = number_power(base.denominator, times);
    return exponent.numerator < 0 ? value_of(below, above) : value_of(above, below);
}

// Over a common denominator, the operands are left / common and right / common.
static Value apply_aligned(ExprKind kind, Number left, Number right, Number common)
{
    switch (kind) {
    case EXPR_ADD:
        return value_of(number_add(left, right), common);
    case EXPR_SUBTRACT:
        return value_of(number_add(left, -right), common);
    case EXPR_DIVIDE:
        return value_of(left, right);
    case EXPR_MODULO:
        return right <= 0 ? value_of(1, 0) : value_of(left - right * number_floor(left, right), common);
    case EXPR_EQUAL:
    case EXPR_UNEQUAL:
        return whole((left == right) == (kind == EXPR_EQUAL));
    case EXPR_LESS:
    case EXPR_AT_LEAST:
        return whole((left < right) == (kind == EXPR_LESS));
    default:
        return whole((left > right) == (kind == EXPR_GREATER));
    }
}

static Value apply_binary(ExprKind kind, Value left, Value right)
{
    // One side can settle "and" and "or", so `m > 0 and n % m == 0` is never undefined.
    bool is_logic = kind == EXPR_AND || kind == EXPR_OR;
    if (is_logic && left.state == VALUE_EXACT) {
        return value_is_true(left) == (kind == EXPR_OR) ? left : right;
    }
    if (is_logic) {
        return right.state == VALUE_EXACT && value_is_true(right) == (kind == EXPR_OR) ? right : left;
    }
    if (left.state != VALUE_EXACT || right.state != VALUE_EXACT) {
        return left.state > right.state ? left : right;
    }
    Number common = number_multiply(left.denominator, right.denominator);
    if (kind == EXPR_MULTIPLY) {
        return value_of(number_multiply(left.numerator, right.numerator), common);
    }
    if (kind == EXPR_POWER) {
        return apply_power(left, right);
    }
    Value first = whole(number_multiply(left.numerator, right.denominator));
    Value second = whole(number_multiply(right.numerator, left.denominator));
    if (first.state != VALUE_EXACT || second.state != VALUE_EXACT) {
        return whole(NUMBER_HUGE);
    }
    return apply_aligned(kind, first.numerator, second.numerator, common);
}

// Evaluates the subtree at `root`.
static Value evaluate(Work *work, const Expr *expr, uint32_t root, const Number *values)
{
    Value stack[EXPR_MOST_DEPTH];
    size_t depth = 0;
    stack[0] = value_of(1, 0);
    for (uint32_t at = expr->nodes.items[root].first; at <= root; at++) {
        const ExprNode *node = &expr->nodes.items[at];
        unsigned arity = expr_arity(node->kind);
        work_spend(work, node->kind == EXPR_PRIME ? STEPS_PER_PRIME : STEPS_PER_NODE);
        if (depth == EXPR_MOST_DEPTH || depth < arity) {
            return whole(NUMBER_HUGE);
        }
        if (arity == 0) {
            stack[depth++] = whole(node->kind == EXPR_NUMBER ? node->value : values[(size_t)node->value]);
        } else if (arity == 2) {
            depth--;
            stack[depth - 1] = apply_binary(node->kind, stack[depth - 1], stack[depth]);
        } else if (stack[depth - 1].state == VALUE_EXACT) {
            stack[depth - 1] = apply_unary(node->kind, stack[depth - 1]);
        }
    }
    return stack[0];
}

Value expr_evaluate(Work *work, const Expr *expr, const Number *values)
{
    return evaluate(work, expr, expr_root(expr), values);
}

Number expr_largest_constant(Work *work, const Expr *expr)
{
    const Number no_values[EXPR_MOST_VARIABLES] = {0};
    Number largest = 0;
    uint32_t after_variable = 0;
    for (uint32_t at = 0; at < expr->nodes.count; at++) {
        after_variable = expr->nodes.items[at].kind == EXPR_VARIABLE ? at + 1 : after_variable;
        if (expr->nodes.items[at].first >= after_variable) {
            Value value = evaluate(work, expr, at, no_values);
            Number size = number_max(value.numerator, -value.numerator);
            largest = number_max(largest, value.state == VALUE_TOO_LARGE ? NUMBER_HUGE : size);
        }
    }
    return largest;
}
