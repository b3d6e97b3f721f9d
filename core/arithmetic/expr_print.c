// Writes an expression back, to show how it was read. Each part is copied into the next, which suits the
// 1,000 parts that a parsed one may have.
#include "core/arithmetic/expr.h"

#include <ctype.h>

typedef enum {
    BINDS_AS_OR,
    BINDS_AS_AND,
    BINDS_AS_COMPARISON,
    BINDS_AS_SUM,
    BINDS_AS_PRODUCT,
    BINDS_AS_POWER,
    BINDS_AS_FACTORIAL,
    BINDS_AS_ATOM,
} Binding;

// An operator's signs stand before and after its first operand. Operands that bind more loosely than `first`
// and `second` get brackets.
typedef struct {
    const char *before;
    const char *after;
    Binding own;
    Binding first;
    Binding second;
} Style;

static const Style STYLES[] = {
    [EXPR_NEGATE] = {"-", "", BINDS_AS_SUM, BINDS_AS_POWER, BINDS_AS_OR},
    [EXPR_FACTORIAL] = {"", "!", BINDS_AS_FACTORIAL, BINDS_AS_ATOM, BINDS_AS_OR},
    [EXPR_FLOOR] = {"floor(", ")", BINDS_AS_ATOM, BINDS_AS_OR, BINDS_AS_OR},
    [EXPR_CEILING] = {"ceil(", ")", BINDS_AS_ATOM, BINDS_AS_OR, BINDS_AS_OR},
    [EXPR_PRIME] = {"prime(", ")", BINDS_AS_ATOM, BINDS_AS_OR, BINDS_AS_OR},
    [EXPR_NOT] = {"not ", "", BINDS_AS_COMPARISON, BINDS_AS_ATOM, BINDS_AS_OR},
    [EXPR_ADD] = {"", "+", BINDS_AS_SUM, BINDS_AS_SUM, BINDS_AS_PRODUCT},
    [EXPR_SUBTRACT] = {"", "-", BINDS_AS_SUM, BINDS_AS_SUM, BINDS_AS_PRODUCT},
    [EXPR_MULTIPLY] = {"", "*", BINDS_AS_PRODUCT, BINDS_AS_PRODUCT, BINDS_AS_POWER},
    [EXPR_DIVIDE] = {"", "/", BINDS_AS_PRODUCT, BINDS_AS_PRODUCT, BINDS_AS_POWER},
    [EXPR_MODULO] = {"", " % ", BINDS_AS_PRODUCT, BINDS_AS_PRODUCT, BINDS_AS_POWER},
    [EXPR_POWER] = {"", "^", BINDS_AS_POWER, BINDS_AS_ATOM, BINDS_AS_ATOM},
    [EXPR_EQUAL] = {"", " == ", BINDS_AS_COMPARISON, BINDS_AS_SUM, BINDS_AS_SUM},
    [EXPR_UNEQUAL] = {"", " != ", BINDS_AS_COMPARISON, BINDS_AS_SUM, BINDS_AS_SUM},
    [EXPR_LESS] = {"", " < ", BINDS_AS_COMPARISON, BINDS_AS_SUM, BINDS_AS_SUM},
    [EXPR_AT_MOST] = {"", " <= ", BINDS_AS_COMPARISON, BINDS_AS_SUM, BINDS_AS_SUM},
    [EXPR_GREATER] = {"", " > ", BINDS_AS_COMPARISON, BINDS_AS_SUM, BINDS_AS_SUM},
    [EXPR_AT_LEAST] = {"", " >= ", BINDS_AS_COMPARISON, BINDS_AS_SUM, BINDS_AS_SUM},
    [EXPR_AND] = {"", " and ", BINDS_AS_AND, BINDS_AS_AND, BINDS_AS_AND},
    [EXPR_OR] = {"", " or ", BINDS_AS_OR, BINDS_AS_OR, BINDS_AS_OR},
};

typedef struct {
    const char *text;
    Binding binding;
} Part;

static const char *operand_text(Work *work, Part part, Binding needed)
{
    return part.binding < needed ? text_format(work, "(%s)", part.text) : part.text;
}

static Part print_operator(Work *work, const Expr *expr, uint32_t node, const Part *parts)
{
    ExprKind kind = expr->nodes.items[node].kind;
    Style style = STYLES[kind];
    uint32_t left = expr_left(expr, node);
    const char *first = operand_text(work, parts[left], style.first);
    const char *second = expr_arity(kind) == 2 ? operand_text(work, parts[node - 1], style.second) : "";
    bool is_coefficient = kind == EXPR_MULTIPLY && expr->nodes.items[left].kind == EXPR_NUMBER &&
                          isalpha((unsigned char)second[0]);
    return (Part){
        text_format(work, "%s%s%s%s", style.before, first, is_coefficient ? "" : style.after, second),
        style.own};
}

const char *expr_print(Work *work, const Expr *expr, const TextList *variables)
{
    Part *parts = WORK_ARRAY(work, Part, expr->nodes.count);
    for (uint32_t at = 0; at < expr->nodes.count; at++) {
        ExprNode node = expr->nodes.items[at];
        if (node.kind == EXPR_NUMBER) {
            parts[at] = (Part){number_text(work, node.value), BINDS_AS_ATOM};
        } else if (node.kind == EXPR_VARIABLE) {
            parts[at] = (Part){variables->items[(size_t)node.value], BINDS_AS_ATOM};
        } else {
            parts[at] = print_operator(work, expr, at, parts);
        }
    }
    return parts[expr_root(expr)].text;
}
