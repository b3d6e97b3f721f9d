// Arithmetic and conditions, stored in postfix order like a regex. Truth is 1 and falsehood is 0.
#ifndef KLEENE_ARITHMETIC_EXPR_H
#define KLEENE_ARITHMETIC_EXPR_H

#include "core/arithmetic/number.h"
#include "core/base/fault.h"

typedef enum {
    EXPR_NUMBER,
    EXPR_VARIABLE,
    EXPR_NEGATE, // one operand from here
    EXPR_FACTORIAL,
    EXPR_FLOOR,
    EXPR_CEILING,
    EXPR_PRIME,
    EXPR_NOT,
    EXPR_ADD, // two from here
    EXPR_SUBTRACT,
    EXPR_MULTIPLY,
    EXPR_DIVIDE,
    EXPR_MODULO,
    EXPR_POWER,
    EXPR_EQUAL,
    EXPR_UNEQUAL,
    EXPR_LESS,
    EXPR_AT_MOST,
    EXPR_GREATER,
    EXPR_AT_LEAST,
    EXPR_AND,
    EXPR_OR,
} ExprKind;

typedef struct {
    ExprKind kind;
    uint32_t first; // the first node of this subtree
    Number value;   // a number, or a variable's index
} ExprNode;

typedef struct {
    LIST_OF(ExprNode) nodes;
} Expr;

enum {
    EXPR_MOST_VARIABLES = 24,
    EXPR_MOST_NODES = 1000,
    EXPR_MOST_DEPTH = 128, // operands that wait for their operator
};

// Variables are single letters with optional digits (n, k2), or "len", "count(w)", "value(b)" and "|y|".
// New ones are added to `variables`. `is_condition` says whether a condition or a number is wanted.
const Expr *expr_parse(Work *work, const char *text, bool is_condition, TextList *variables, Fault *fault);

// With the brackets that it needs, and `variables` for the names.
const char *expr_print(Work *work, const Expr *expr, const TextList *variables);

// The variable's index, which is added if new. INDEX_NONE if there are too many.
uint32_t expr_variable(Work *work, TextList *variables, const char *name);

void expr_push(Work *work, Expr *expr, ExprKind kind, Number value);
void expr_push_copy(Work *work, Expr *expr, const Expr *source, uint32_t node);
const Expr *expr_of(Work *work, ExprKind leaf, Number value);

// A bit for each variable that occurs.
uint32_t expr_variables(const Expr *expr);

// The largest absolute value of any part without variables.
Number expr_largest_constant(Work *work, const Expr *expr);

// Exact, over fractions, with `values` for the variables.
Value expr_evaluate(Work *work, const Expr *expr, const Number *values);

static inline unsigned expr_arity(ExprKind kind)
{
    return (unsigned)(kind >= EXPR_NEGATE) + (unsigned)(kind >= EXPR_ADD);
}

static inline bool expr_is_comparison(ExprKind kind)
{
    return kind >= EXPR_EQUAL && kind <= EXPR_AT_LEAST;
}

static inline uint32_t expr_root(const Expr *expr)
{
    return (uint32_t)expr->nodes.count - 1;
}

// The first operand of an operator. Its last one is node - 1.
static inline uint32_t expr_left(const Expr *expr, uint32_t node)
{
    return expr_arity(expr->nodes.items[node].kind) == 2 ? expr->nodes.items[node - 1].first - 1 : node - 1;
}

#endif
