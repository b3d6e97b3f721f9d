// Dijkstra's shunting yard. From loosest to tightest:
//
//   or;  and;  not;  == != < <= > >= (which chain), "is prime";  + -;  * / // % and 2n;  -x;  ^;  !
#include "core/arithmetic/expr.h"

#include <ctype.h>
#include <string.h>

typedef enum {
    LEVEL_BRACKET,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_NOT,
    LEVEL_COMPARISON,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_SIGN,
    LEVEL_POWER,
} Level;

typedef struct {
    const char *spelling;
    ExprKind kind;
    Level level;
} Operator;

// Longer spellings come before their prefixes.
static const Operator INFIX[] = {
    {"or", EXPR_OR, LEVEL_OR},
    {"||", EXPR_OR, LEVEL_OR},
    {"and", EXPR_AND, LEVEL_AND},
    {"&&", EXPR_AND, LEVEL_AND},
    {",", EXPR_AND, LEVEL_AND},
    {"==", EXPR_EQUAL, LEVEL_COMPARISON},
    {"=", EXPR_EQUAL, LEVEL_COMPARISON},
    {"≡", EXPR_EQUAL, LEVEL_COMPARISON},
    {"!=", EXPR_UNEQUAL, LEVEL_COMPARISON},
    {"≠", EXPR_UNEQUAL, LEVEL_COMPARISON},
    {"<=", EXPR_AT_MOST, LEVEL_COMPARISON},
    {"≤", EXPR_AT_MOST, LEVEL_COMPARISON},
    {">=", EXPR_AT_LEAST, LEVEL_COMPARISON},
    {"≥", EXPR_AT_LEAST, LEVEL_COMPARISON},
    {"<", EXPR_LESS, LEVEL_COMPARISON},
    {">", EXPR_GREATER, LEVEL_COMPARISON},
    {"+", EXPR_ADD, LEVEL_SUM},
    {"-", EXPR_SUBTRACT, LEVEL_SUM},
    {"**", EXPR_POWER, LEVEL_POWER},
    {"*", EXPR_MULTIPLY, LEVEL_PRODUCT},
    {"·", EXPR_MULTIPLY, LEVEL_PRODUCT},
    {"×", EXPR_MULTIPLY, LEVEL_PRODUCT},
    {"//", EXPR_DIVIDE, LEVEL_PRODUCT},
    {"/", EXPR_DIVIDE, LEVEL_PRODUCT},
    {"%", EXPR_MODULO, LEVEL_PRODUCT},
    {"mod", EXPR_MODULO, LEVEL_PRODUCT},
    {"^", EXPR_POWER, LEVEL_POWER},
};

// A bracket applies its kind when it closes; EXPR_NUMBER stands for none, and a comparison is of the
// remainder modulo 2 with 0.
static const Operator PREFIX[] = {
    {"not", EXPR_NOT, LEVEL_NOT},          {"-", EXPR_NEGATE, LEVEL_SIGN},
    {"(", EXPR_NUMBER, LEVEL_BRACKET},     {"{", EXPR_NUMBER, LEVEL_BRACKET},
    {"prime(", EXPR_PRIME, LEVEL_BRACKET}, {"floor(", EXPR_FLOOR, LEVEL_BRACKET},
    {"⌊", EXPR_FLOOR, LEVEL_BRACKET},      {"ceil(", EXPR_CEILING, LEVEL_BRACKET},
    {"⌈", EXPR_CEILING, LEVEL_BRACKET},    {"even(", EXPR_EQUAL, LEVEL_BRACKET},
    {"odd(", EXPR_UNEQUAL, LEVEL_BRACKET},
};

typedef struct {
    Work *work;
    const char *text;
    const char *cursor;
    TextList *variables;
    Expr *expr;
    LIST_OF(Operator) waiting;
    Fault *fault;
    size_t open_congruences; // each ≡ needs its modulus
} Parser;

static bool fail(const Parser *parser, const char *message)
{
    return fault_at(parser->work, parser->fault, parser->text, (size_t)(parser->cursor - parser->text), "%s",
                    message);
}

static bool accept(Parser *parser, const char *spelling)
{
    size_t size = strlen(spelling);
    parser->cursor = text_skip_space(parser->cursor);
    if (!text_starts_with_fold(parser->cursor, spelling) ||
        (isalpha((unsigned char)spelling[size - 1]) && isalpha((unsigned char)parser->cursor[size]))) {
        return false;
    }
    parser->cursor += size;
    return true;
}

static const Operator *accept_one_of(Parser *parser, const Operator *table, size_t count)
{
    for (size_t at = 0; at < count; at++) {
        if (accept(parser, table[at].spelling)) {
            return &table[at];
        }
    }
    return NULL;
}

static void apply_down_to(Parser *parser, Level level)
{
    while (parser->waiting.count > 0 && parser->waiting.items[parser->waiting.count - 1].level >= level) {
        Operator applied = parser->waiting.items[--parser->waiting.count];
        expr_push(parser->work, parser->expr, applied.kind, 0);
        if (text_equal(applied.spelling, "//")) {
            expr_push(parser->work, parser->expr, EXPR_FLOOR, 0);
        }
    }
}

static void push_infix(Parser *parser, Operator infix)
{
    apply_down_to(parser, infix.level >= LEVEL_POWER || infix.level == LEVEL_COMPARISON ? infix.level + 1
                                                                                        : infix.level);
    bool chains = infix.level == LEVEL_COMPARISON && parser->waiting.count > 0 &&
                  parser->waiting.items[parser->waiting.count - 1].level == LEVEL_COMPARISON;
    if (chains) {
        // a < b < c is a < b and b < c.
        uint32_t middle = expr_root(parser->expr);
        expr_push(parser->work, parser->expr, parser->waiting.items[--parser->waiting.count].kind, 0);
        LIST_PUSH(parser->work, &parser->waiting, (Operator){"", EXPR_AND, LEVEL_COMPARISON});
        expr_push_copy(parser->work, parser->expr, parser->expr, middle);
    }
    parser->open_congruences += text_equal(infix.spelling, "≡");
    LIST_PUSH(parser->work, &parser->waiting, infix);
}

static bool push_variable(Parser *parser, const char *name)
{
    uint32_t variable = expr_variable(parser->work, parser->variables, name);
    expr_push(parser->work, parser->expr, EXPR_VARIABLE, variable);
    return variable != INDEX_NONE || fail(parser, "There are too many variables; the limit is 24.");
}

// count(w) and value(b). The argument may be a quoted bracket, as in count('(').
static bool read_measure(Parser *parser, const char *name)
{
    const char *start = text_skip_space(parser->cursor);
    bool is_quoted = *start == '\'' || *start == '"';
    const char *end = *start == '\0' ? NULL : strchr(start + 1, is_quoted ? *start : ')');
    if (end == NULL || *text_skip_space(end + is_quoted) != ')') {
        return fail(parser, "This needs an argument and a closing bracket, as in count(ab).");
    }
    parser->cursor = text_skip_space(end + is_quoted) + 1;
    start += is_quoted;
    const char *argument = text_trim(parser->work, text_slice(parser->work, start, (size_t)(end - start)));
    return push_variable(parser, text_format(parser->work, "%s(%s)", name, argument));
}

static bool read_letter(Parser *parser)
{
    const char *start = parser->cursor;
    if (isalpha((unsigned char)start[1]) && isalpha((unsigned char)start[2])) {
        return fail(parser,
                    "This name is not known. A variable is one letter; the other names are len, count(w), "
                    "value(base), prime(n), floor(x) and ceil(x).");
    }
    const char *digits = start + 1 + (start[1] == '_');
    bool is_braced = start[1] == '_' && *digits == '{';
    digits += is_braced;
    int size = (int)strspn(digits, "0123456789");
    parser->cursor = size == 0 ? start + 1 : digits + size + (is_braced && digits[size] == '}');
    return push_variable(parser, text_format(parser->work, "%c%.*s", *start, size, digits));
}

// "|y|", with or without spaces.
static bool accept_length(Parser *parser, const char *name)
{
    const char *before = parser->cursor;
    bool is_there = accept(parser, "|") && accept(parser, name) && accept(parser, "|");
    parser->cursor = is_there ? parser->cursor : before;
    return is_there;
}

static Number read_number(Parser *parser)
{
    Number number = 0;
    for (; isdigit((unsigned char)*parser->cursor); parser->cursor++) {
        number = number_add(number_multiply(number, 10), *parser->cursor - '0');
    }
    return number;
}

static bool read_operand(Parser *parser)
{
    for (const Operator *prefix = NULL; (prefix = accept_one_of(parser, PREFIX, COUNT_OF(PREFIX))) != NULL;) {
        LIST_PUSH(parser->work, &parser->waiting, *prefix);
    }
    if (isdigit((unsigned char)*parser->cursor)) {
        Number number = read_number(parser);
        expr_push(parser->work, parser->expr, EXPR_NUMBER, number);
        return number < NUMBER_HUGE || fail(parser, "This number is too large; the limit is 37 digits.");
    }
    if (accept_length(parser, "y") || accept(parser, "len(y)")) {
        return push_variable(parser, "|y|");
    }
    if (accept(parser, "len") || accept_length(parser, "w")) {
        return push_variable(parser, "len");
    }
    if (accept(parser, "count(")) {
        return read_measure(parser, "count");
    }
    if (accept(parser, "value(")) {
        return read_measure(parser, "value");
    }
    return isalpha((unsigned char)*parser->cursor) ? read_letter(parser)
                                                   : fail(parser, "A number or a variable is missing here.");
}

// Compares the last operand's remainder with 0.
static void push_divisibility(Parser *parser, Number modulus, ExprKind comparison)
{
    expr_push(parser->work, parser->expr, EXPR_NUMBER, modulus);
    expr_push(parser->work, parser->expr, EXPR_MODULO, 0);
    expr_push(parser->work, parser->expr, EXPR_NUMBER, 0);
    expr_push(parser->work, parser->expr, comparison, 0);
}

// The end of "p ≡ 1 (mod 2)". In "p = 1 mod 2" too, nobody means the remainder of 1.
static bool read_congruence(Parser *parser)
{
    const char *before = parser->cursor;
    size_t place = parser->waiting.count;
    while (place > 0 && parser->waiting.items[place - 1].level > LEVEL_COMPARISON) {
        place--;
    }
    Operator comparison =
        place == 0 ? (Operator){"", EXPR_NUMBER, LEVEL_BRACKET} : parser->waiting.items[place - 1];
    bool is_congruence = text_equal(comparison.spelling, "≡");
    bool follows_number = place == parser->waiting.count &&
                          parser->expr->nodes.items[expr_root(parser->expr)].kind == EXPR_NUMBER;
    bool is_bracketed = accept(parser, "(");
    bool has_modulus = comparison.level == LEVEL_COMPARISON &&
                       (comparison.kind == EXPR_EQUAL || comparison.kind == EXPR_UNEQUAL) &&
                       (is_bracketed || is_congruence || follows_number) && accept(parser, "mod");
    parser->cursor = text_skip_space(parser->cursor);
    Number modulus = has_modulus ? read_number(parser) : 0;
    if (modulus == 0 || (is_bracketed && !accept(parser, ")"))) {
        parser->cursor = before;
        return false;
    }
    apply_down_to(parser, LEVEL_SUM);
    parser->waiting.count--;
    parser->open_congruences -= is_congruence;
    expr_push(parser->work, parser->expr, EXPR_SUBTRACT, 0);
    push_divisibility(parser, modulus, comparison.kind);
    return true;
}

// "p is prime", "p odd", "p is an even number".
static bool read_property(Parser *parser)
{
    const char *before = parser->cursor;
    if (accept(parser, "is") && !accept(parser, "a")) {
        accept(parser, "an");
    }
    bool is_prime = accept(parser, "prime");
    bool is_odd = !is_prime && accept(parser, "odd");
    if (!is_prime && !is_odd && !accept(parser, "even")) {
        parser->cursor = before;
        return false;
    }
    if (!accept(parser, "number")) {
        accept(parser, "integer");
    }
    apply_down_to(parser, LEVEL_SUM);
    if (is_prime) {
        expr_push(parser->work, parser->expr, EXPR_PRIME, 0);
        return true;
    }
    expr_push(parser->work, parser->expr, EXPR_NUMBER, 2);
    expr_push(parser->work, parser->expr, EXPR_MODULO, 0);
    expr_push(parser->work, parser->expr, EXPR_NUMBER, is_odd);
    expr_push(parser->work, parser->expr, EXPR_EQUAL, 0);
    return true;
}

static bool read_suffixes(Parser *parser)
{
    for (;;) {
        const char *next = text_skip_space(parser->cursor);
        bool is_unequal = text_starts_with(next, "!=") && next[2] != '=';
        if (!is_unequal && accept(parser, "!")) {
            expr_push(parser->work, parser->expr, EXPR_FACTORIAL, 0);
        } else if (accept(parser, ")") || accept(parser, "}") || accept(parser, "⌋") || accept(parser, "⌉")) {
            apply_down_to(parser, LEVEL_OR);
            if (parser->waiting.count == 0) {
                parser->cursor = next;
                return fail(parser, "This bracket closes nothing.");
            }
            ExprKind kind = parser->waiting.items[--parser->waiting.count].kind;
            if (expr_is_comparison(kind)) {
                push_divisibility(parser, 2, kind);
            } else if (kind != EXPR_NUMBER) {
                expr_push(parser->work, parser->expr, kind, 0);
            }
        } else if (!read_property(parser) && !read_congruence(parser)) {
            return true;
        }
    }
}

static bool yields_truth(ExprKind kind)
{
    return kind >= EXPR_EQUAL || kind == EXPR_PRIME || kind == EXPR_NOT;
}

static bool check_types(Parser *parser, bool is_condition)
{
    const Expr *expr = parser->expr;
    parser->cursor = parser->text;
    for (uint32_t at = 0; at < expr->nodes.count; at++) {
        ExprKind kind = expr->nodes.items[at].kind;
        bool needs_truth = kind >= EXPR_AND || kind == EXPR_NOT;
        if (expr_arity(kind) > 0 &&
            (yields_truth(expr->nodes.items[at - 1].kind) != needs_truth ||
             yields_truth(expr->nodes.items[expr_left(expr, at)].kind) != needs_truth)) {
            return fail(
                parser,
                "This mixes numbers and conditions. Each side of \"and\", \"or\" or a comma needs its "
                "own comparison, as in n >= 1 and m >= 1.");
        }
    }
    return yields_truth(expr->nodes.items[expr_root(expr)].kind) == is_condition ||
           fail(parser, is_condition ? "This is a number, but a condition is needed, such as n > 0."
                                     : "This is a condition, but a number is needed.");
}

static bool read_all(Parser *parser)
{
    static const Operator juxtaposition = {"", EXPR_MULTIPLY, LEVEL_PRODUCT};
    while (read_operand(parser) && read_suffixes(parser)) {
        if (parser->expr->nodes.count + parser->waiting.count > EXPR_MOST_NODES) {
            return fail(parser, "This expression is past the limit of 1,000 parts.");
        }
        const Operator *infix = accept_one_of(parser, INFIX, COUNT_OF(INFIX));
        if (infix == NULL && *parser->cursor == '\0') {
            apply_down_to(parser, LEVEL_OR);
            if (parser->open_congruences > 0) {
                return fail(parser, "A congruence needs a number as its modulus, as in p ≡ 1 (mod 2).");
            }
            return parser->waiting.count == 0 || fail(parser, "A bracket is never closed.");
        }
        if (infix == NULL && !isalpha((unsigned char)*parser->cursor) &&
            strchr("({|", *parser->cursor) == NULL) {
            return fail(parser, "An operator such as +, * or <= is missing here.");
        }
        push_infix(parser, infix == NULL ? juxtaposition : *infix);
    }
    return false;
}

const Expr *expr_parse(Work *work, const char *text, bool is_condition, TextList *variables, Fault *fault)
{
    Parser parser = {work, text, text, variables, WORK_NEW(work, Expr), {0}, fault, 0};
    return read_all(&parser) && check_types(&parser, is_condition) ? parser.expr : NULL;
}
