//   form     = item*
//   item     = (symbol | "ε" | "(" form ")") ("^" exponent | "*")*
//   exponent = "(" arithmetic ")" | "{" arithmetic "}" | digits? letter? "!"?, with + and - if unspaced
//
// Stacked exponents associate to the right: a^p^2 is a^(p^2). Over {0,1}, 0^p+11^p is 0^(p+1) 1^p; other
// runs of digits that could be cut in two ways need brackets.
#include "core/language/form.h"

#include "core/regex/spelling.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_BLOCKS = 2000
};

typedef struct {
    Work *work;
    const char *text;
    const char *cursor;
    const Alphabet *alphabet;
    Form *form;
    IndexList groups; // the first block of each open bracket
    uint32_t item;    // the first block of the last item, or INDEX_NONE
    Fault *fault;
    const char *unclear; // digits that may or may not all belong to an exponent, or NULL
} Parser;

static bool fail(const Parser *parser, const char *at, const char *message)
{
    return fault_at(parser->work, parser->fault, parser->text, (size_t)(at - parser->text), "%s", message);
}

static bool is_symbol(const Parser *parser, int character)
{
    return alphabet_find(parser->alphabet, (uint32_t)character) != INDEX_NONE;
}

static bool is_variable_letter(const Parser *parser, const char *at)
{
    return isalpha((unsigned char)*at) && !is_symbol(parser, *at);
}

// The end of 2, p, 2p or p! at `start`. As in a regex, 0^21 is 001 over {0,1}.
static const char *skip_term(const Parser *parser, const char *start)
{
    const char *end = start;
    size_t digits = strspn(start, "0123456789");
    if (digits > 0 && (is_variable_letter(parser, start + digits) || start[digits] == ' ')) {
        end += digits;
    }
    for (unsigned value = 0; isdigit((unsigned char)*end) && (value < 2 || !is_symbol(parser, *end)); end++) {
        value = value < 2 ? value * 10 + (unsigned)(*end - '0') : value;
    }
    end += is_variable_letter(parser, end) || (end == start && isalpha((unsigned char)*end));
    return end + (end > start && *end == '!');
}

// Whether skip_term() would take a second digit that may as well be the word's next symbol.
static bool takes_symbol(const Parser *parser, const char *start)
{
    const char *after = start + strspn(start, "0123456789");
    return after > start + 1 && start[0] < '2' && is_symbol(parser, start[1]) && *after != ' ' &&
           !is_variable_letter(parser, after);
}

static const char *skip_sum(Parser *parser, const char *start)
{
    const char *end = skip_term(parser, start);
    if (takes_symbol(parser, start) && start[2] == '^') {
        parser->unclear = start;
    }
    while (end > start && *end != '\0' && strchr("+-/", *end) != NULL && !is_symbol(parser, *end) &&
           skip_term(parser, end + 1) > end + 1) {
        const char *term = end + 1;
        if (takes_symbol(parser, term) && term[2] == '^') {
            return term + 1;
        }
        // Nobody raises 0 or 1 to a power, so in 0^p+1^p something is missing.
        bool is_raised_symbol = strchr("01", *term) != NULL && is_symbol(parser, *term) && term[1] == '^';
        if (is_raised_symbol || takes_symbol(parser, term)) {
            parser->unclear = term;
        }
        end = skip_term(parser, term);
    }
    return end;
}

// One storey of a stack of exponents.
static const char *skip_storey(Parser *parser, const char *start)
{
    const char *end = start;
    if (*start != '(' && *start != '{') {
        return skip_sum(parser, start);
    }
    for (size_t depth = 0; *end != '\0';) {
        depth += *end == '(' || *end == '{';
        depth -= *end == ')' || *end == '}';
        end++;
        if (depth == 0) {
            break;
        }
    }
    return end + (*end == '!' && !is_symbol(parser, '!'));
}

static const char *skip_exponent(Parser *parser, const char *start)
{
    const char *end = skip_storey(parser, start);
    while (end > start && *text_skip_space(end) == '^' && !is_symbol(parser, '^')) {
        const char *next = text_skip_space(text_skip_space(end) + 1);
        if (skip_storey(parser, next) == next || text_starts_with(next, "{*}")) {
            break;
        }
        end = skip_storey(parser, next);
    }
    return end;
}

static bool constant_of(Work *work, const Expr *expr, Number *number)
{
    const Number no_values[EXPR_MOST_VARIABLES] = {0};
    Value value = expr_evaluate(work, expr, no_values);
    *number = value.numerator;
    return expr_variables(expr) == 0 && value_is_natural(value);
}

static bool repeat_blocks(Parser *parser, Number times, const char *at)
{
    Form *form = parser->form;
    size_t count = form->blocks.count - parser->item;
    if (number_multiply(times, (Number)count) + parser->item > MOST_BLOCKS) {
        return fail(parser, at, "Written out, this is past the limit of 2,000 blocks.");
    }
    size_t end = parser->item + count * (size_t)times;
    for (size_t next = form->blocks.count; next < end; next++) {
        LIST_PUSH(parser->work, &form->blocks, form->blocks.items[next - count]);
    }
    form->blocks.count = end;
    return true;
}

// Raises the last item to a power.
static bool raise_item(Parser *parser, const Expr *exponent, const char *at)
{
    Work *work = parser->work;
    Form *form = parser->form;
    FormBlock block = {.exponent = exponent};
    Number times = 0;
    size_t next = parser->item;
    for (; next < form->blocks.count && constant_of(work, form->blocks.items[next].exponent, &times);
         next++) {
        long_word_repeat(work, &block.base, &form->blocks.items[next].base, times);
    }
    if (next < form->blocks.count && constant_of(work, exponent, &times)) {
        return repeat_blocks(parser, times, at);
    }
    if (next < form->blocks.count && form->blocks.count - parser->item > 1) {
        form->is_nested = true;
        return fail(parser, at,
                    "A bracket that holds a variable exponent cannot have a variable exponent itself.");
    }
    if (next < form->blocks.count) {
        const FormBlock *inner = &form->blocks.items[next];
        Expr *product = WORK_NEW(work, Expr);
        expr_push_copy(work, product, inner->exponent, expr_root(inner->exponent));
        expr_push_copy(work, product, exponent, expr_root(exponent));
        expr_push(work, product, EXPR_MULTIPLY, 0);
        block = (FormBlock){inner->base, product};
    }
    form->blocks.count = parser->item;
    LIST_PUSH(work, &form->blocks, block);
    return true;
}

static bool read_exponent(Parser *parser, const char *sign)
{
    Work *work = parser->work;
    const char *start = *sign == '*' ? sign : text_skip_space(parser->cursor);
    parser->cursor = *start == '*' ? start + 1 : skip_exponent(parser, start);
    const char *text = text_slice(work, start, (size_t)(parser->cursor - start));
    if (parser->item == INDEX_NONE) {
        return fail(parser, sign, "This exponent has nothing before it.");
    }
    if (parser->unclear != NULL) {
        return fail(parser, parser->unclear,
                    "It is not clear where this exponent ends. Put brackets around it, as in 0^(p+1)10^p.");
    }
    if (text_among(text, "* {*}")) {
        const char *name = text_format(work, "*%zu", parser->form->variables.count);
        uint32_t variable = expr_variable(work, &parser->form->variables, name);
        return variable == INDEX_NONE ? fail(parser, sign, "There are too many variables; the limit is 24.")
                                      : raise_item(parser, expr_of(work, EXPR_VARIABLE, variable), sign);
    }
    const Expr *exponent = expr_parse(work, text, false, &parser->form->variables, parser->fault);
    if (exponent == NULL) {
        return fail(parser, start,
                    text_format(work, "This exponent cannot be read. %s", parser->fault->message));
    }
    return raise_item(parser, exponent, sign);
}

static bool read_symbol(Parser *parser, const char *start, uint32_t code)
{
    Work *work = parser->work;
    FormBlock block = {.exponent = expr_of(work, EXPR_NUMBER, 1)};
    uint32_t symbol = alphabet_find(parser->alphabet, code);
    if (symbol != INDEX_NONE) {
        long_word_add(work, &block.base, symbol, 1);
    } else if (code != U'ε' && code != U'λ') {
        return fail(
            parser, start,
            text_format(work,
                        "'%s' is not in the alphabet %s. Write a word such as a^p b^(2p+1), with brackets "
                        "around a longer exponent.",
                        text_of_code(work, code), alphabet_describe(work, parser->alphabet)));
    }
    parser->item = (uint32_t)parser->form->blocks.count;
    LIST_PUSH(work, &parser->form->blocks, block);
    return parser->item < MOST_BLOCKS ||
           fail(parser, start, "This is past the limit of 2,000 blocks. Use exponents.");
}

// Over an alphabet of brackets, (^p )^p is plain enough; other brackets group unless they are quoted.
static bool read_sign(Parser *parser)
{
    const char *start = parser->cursor;
    uint32_t code = text_next(&parser->cursor);
    const char *after_quoted = parser->cursor;
    uint32_t quoted = text_next(&after_quoted);
    if ((code == '\'' && *after_quoted == '\'') || (code == '\\' && quoted != 0)) {
        parser->cursor = after_quoted + (code == '\'');
        return read_symbol(parser, start, quoted);
    }
    bool is_bare_symbol = alphabet_find(parser->alphabet, code) != INDEX_NONE;
    if ((code == '(' || code == '{') && !(is_bare_symbol && quoted == '^')) {
        LIST_PUSH(parser->work, &parser->groups, (uint32_t)parser->form->blocks.count);
        parser->item = INDEX_NONE;
        return parser->groups.count <= LIMIT_NESTING ||
               fail(parser, start, "Brackets are nested past the limit of 1,000 levels.");
    }
    if ((code == ')' || code == '}') && parser->groups.count > 0) {
        parser->item = parser->groups.items[--parser->groups.count];
        return parser->item < parser->form->blocks.count ||
               fail(parser, start,
                    "These brackets are empty. Put quotes around a bracket that is a symbol: '('.");
    }
    if (code == '^' || (code == '*' && !is_bare_symbol)) {
        return read_exponent(parser, start);
    }
    return ((code == U'·' || code == '.') && !is_bare_symbol) || read_symbol(parser, start, code);
}

bool form_parse(Work *work, const char *text, const Alphabet *alphabet, Form *form, Fault *fault)
{
    Parser parser = {work, text, text_skip_space(text), alphabet, form, {0}, INDEX_NONE, fault, NULL};
    for (; *parser.cursor != '\0'; parser.cursor = text_skip_space(parser.cursor)) {
        if (!read_sign(&parser)) {
            return false;
        }
    }
    if (parser.groups.count > 0) {
        return fail(&parser, parser.cursor, "A bracket is never closed.");
    }
    return form->blocks.count > 0 || fail(&parser, text, "A word is missing here, such as a^n b^n.");
}

Number form_largest_constant(Work *work, const Form *form)
{
    Number largest = form->condition == NULL ? 0 : expr_largest_constant(work, form->condition);
    Number length = 0;
    for (size_t at = 0; at < form->blocks.count; at++) {
        largest = number_max(largest, expr_largest_constant(work, form->blocks.items[at].exponent));
        length = number_add(length, form->blocks.items[at].base.length);
    }
    return number_max(largest, length);
}
