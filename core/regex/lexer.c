#include "core/regex/lexer.h"

#include "core/base/phrase.h"
#include "core/regex/spelling.h"
#include "core/regex/wrapping.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_COMMAND = 24,
    LARGEST_EXPONENT = 100 * LIMIT_EXPANDED_SYMBOLS, // larger ones are held here; the parser refuses both
};

typedef struct {
    Work *work;
    const char *source;
    PlainText plain;
    const Alphabet *alphabet;
    Signs signs;
    const char *start; // of the token being read
    const char *cursor;
    const char *end;
    TokenList *tokens;
    Fault *fault;
} Lexer;

static size_t origin(const Lexer *lexer, const char *at)
{
    return markup_origin(lexer->plain, (size_t)(at - lexer->plain.text));
}

static bool fail(const Lexer *lexer, const char *at, const char *message)
{
    return fault_at(lexer->work, lexer->fault, lexer->source, origin(lexer, at), "%s", message);
}

static inline bool push(Lexer *lexer, Token token)
{
    token.offset = (uint32_t)origin(lexer, lexer->start);
    LIST_PUSH(lexer->work, lexer->tokens, token);
    return true;
}

static bool push_leaf(Lexer *lexer, RegexKind kind, uint32_t symbol)
{
    return push(lexer, (Token){.kind = TOKEN_LEAF, .node = kind, .value = symbol});
}

static bool push_postfix(Lexer *lexer, RegexKind kind, uint32_t least, uint32_t most)
{
    return push(lexer, (Token){.kind = TOKEN_POSTFIX, .node = kind, .value = least, .most = most});
}

static int peek(const Lexer *lexer)
{
    return lexer->cursor < lexer->end ? (unsigned char)*lexer->cursor : 0;
}

static void skip_space(Lexer *lexer)
{
    while (peek(lexer) <= ' ' && isspace(peek(lexer))) {
        lexer->cursor++;
    }
}

static bool accept(Lexer *lexer, int wanted)
{
    skip_space(lexer);
    bool found = peek(lexer) == wanted;
    lexer->cursor += found;
    return found;
}

static bool is_symbol(const Lexer *lexer, uint32_t code)
{
    return alphabet_find(lexer->alphabet, code) != INDEX_NONE;
}

static bool fail_on_stranger(const Lexer *lexer, const char *at, uint32_t code)
{
    Work *work = lexer->work;
    const char *advice = "Use only its symbols, and put nothing but the regex in the answer.";
    if (code == U'…') {
        advice = "A regex cannot use dots for \"and so on\"; use * to repeat.";
    } else if (code == U'∩' || code == '&' || code == '-' || code == U'∖' || code == U'¬' || code == '~') {
        advice = "A regex has no intersection, difference or complement: only union, concatenation and *.";
    } else if (code < ASCII_COUNT && isalpha((int)code) && is_symbol(lexer, code ^ ' ')) {
        advice = text_format(work, "Letter case matters: did you mean '%c'?", (int)(code ^ ' '));
    }
    const char *name = code < ' ' ? text_format(work, "U+%04X", code) : text_of_code(work, code);
    return fail(lexer, at,
                text_format(work, "'%s' is not in the alphabet %s. %s", name,
                            alphabet_describe(work, lexer->alphabet), advice));
}

static bool push_symbol(Lexer *lexer, uint32_t code)
{
    uint32_t symbol = alphabet_resolve(lexer->alphabet, code);
    return symbol == INDEX_NONE ? fail_on_stranger(lexer, lexer->start, code)
                                : push_leaf(lexer, REGEX_SYMBOL, symbol);
}

// Over {0,1}, 0^21 is 001: an unbraced exponent of 2 or more stops at a digit that is a symbol.
static uint32_t read_number(Lexer *lexer, bool is_braced)
{
    uint32_t number = 0;
    while (isdigit(peek(lexer)) && (is_braced || number < 2 || !is_symbol(lexer, (uint32_t)peek(lexer)))) {
        number = number * 10 + (uint32_t)(*lexer->cursor++ - '0');
        number = number > LARGEST_EXPONENT ? LARGEST_EXPONENT : number;
    }
    return number;
}

static bool read_count(Lexer *lexer, bool is_braced)
{
    uint32_t least = read_number(lexer, is_braced);
    uint32_t most = least;
    if (is_braced && accept(lexer, ',')) {
        skip_space(lexer);
        most = isdigit(peek(lexer)) ? read_number(lexer, true) : REGEX_UNBOUNDED;
    }
    if (most < least) {
        return fail(lexer, lexer->start,
                    "This range of repeats runs backwards. Put the smaller number first.");
    }
    return push_postfix(lexer, REGEX_POWER, least, most);
}

static bool read_exponent_part(Lexer *lexer, bool is_braced)
{
    if (accept(lexer, '*')) {
        return push_postfix(lexer, REGEX_STAR, 0, 0);
    }
    if (accept(lexer, '+')) {
        return push_postfix(lexer, REGEX_PLUS, 0, 0);
    }
    if (accept(lexer, '?')) {
        return push_postfix(lexer, REGEX_OPTIONAL, 0, 0);
    }
    if (isdigit(peek(lexer))) {
        return read_count(lexer, is_braced);
    }
    return fail(lexer, lexer->cursor,
                isalpha(peek(lexer)) ? "A regex cannot have a variable as an exponent. Use *, + or a number."
                                     : "An exponent must be *, + or a number, as in a^* or a^{3}.");
}

static bool read_exponent(Lexer *lexer)
{
    int closing = accept(lexer, '{') ? '}' : 0;
    closing = closing == 0 && accept(lexer, '(') ? ')' : closing;
    if (closing == 0) {
        return read_exponent_part(lexer, false);
    }
    bool had_number = false;
    do {
        skip_space(lexer);
        if (had_number && isdigit(peek(lexer))) {
            return fail(lexer, lexer->cursor, "An exponent cannot hold a sum or product. Write one number.");
        }
        had_number = had_number || isdigit(peek(lexer));
        if (!read_exponent_part(lexer, true)) {
            return false;
        }
    } while (!accept(lexer, closing));
    return true;
}

static bool read_class_member(Lexer *lexer, bool *members)
{
    const char *start = lexer->cursor;
    lexer->cursor += peek(lexer) == '\\' && lexer->cursor + 1 < lexer->end;
    uint32_t low = text_next(&lexer->cursor);
    uint32_t high = low;
    if (peek(lexer) == '-' && lexer->cursor + 1 < lexer->end && lexer->cursor[1] != ']') {
        lexer->cursor++;
        high = text_next(&lexer->cursor);
    }
    for (uint32_t code = low; code <= high && code - low < LIMIT_ALPHABET; code++) {
        alphabet_resolve(lexer->alphabet, code);
    }
    bool any = false;
    for (uint32_t symbol = 0; symbol < lexer->alphabet->size; symbol++) {
        bool inside = lexer->alphabet->codes[symbol] >= low && lexer->alphabet->codes[symbol] <= high;
        members[symbol] = members[symbol] || inside;
        any = any || inside;
    }
    return any || fail_on_stranger(lexer, start, low);
}

// [a-c] and [^a] become unions.
static bool read_class(Lexer *lexer)
{
    bool members[LIMIT_ALPHABET] = {0};
    bool negated = accept(lexer, '^');
    while (!accept(lexer, ']')) {
        if (peek(lexer) == 0) {
            return fail(lexer, lexer->start, "This [ is never closed. Add a ].");
        }
        if (!read_class_member(lexer, members)) {
            return false;
        }
    }
    push(lexer, (Token){.kind = TOKEN_OPEN, .value = '('});
    size_t count = 0;
    for (uint32_t symbol = 0; symbol < lexer->alphabet->size; symbol++) {
        if (members[symbol] != negated) {
            if (count++ > 0) {
                push(lexer, (Token){.kind = TOKEN_UNION});
            }
            push_leaf(lexer, REGEX_SYMBOL, symbol);
        }
    }
    if (count == 0) {
        push_leaf(lexer, REGEX_EMPTY_SET, 0);
    }
    return push(lexer, (Token){.kind = TOKEN_CLOSE, .value = ')'});
}

static bool follows_operand(const Lexer *lexer)
{
    TokenKind last =
        lexer->tokens->count == 0 ? TOKEN_OPEN : lexer->tokens->items[lexer->tokens->count - 1].kind;
    return last != TOKEN_OPEN && last != TOKEN_UNION;
}

// In a{}^*, the braces just read are LaTeX's empty group, and the exponent is the operand's.
static bool carries_exponent(Lexer *lexer)
{
    skip_space(lexer);
    if (peek(lexer) != '^' || !follows_operand(lexer)) {
        return false;
    }
    TokenKind last = lexer->tokens->items[lexer->tokens->count - 1].kind;
    return last != TOKEN_PLUS && last != TOKEN_CONCAT;
}

static bool follows_space(const Lexer *lexer)
{
    return lexer->start > lexer->plain.text && isspace((unsigned char)lexer->start[-1]);
}

static bool read_bracket(Lexer *lexer, uint32_t bracket)
{
    if (lexer->signs != SIGNS_TEXTBOOK && bracket == '[') {
        return read_class(lexer);
    }
    const char *after_count = lexer->cursor + strspn(lexer->cursor, "0123456789, ");
    bool is_count = bracket == '{' && *after_count == '}' && after_count > lexer->cursor;
    if (lexer->signs != SIGNS_TEXTBOOK && is_count && follows_operand(lexer)) {
        skip_space(lexer);
        return read_count(lexer, true) &&
               (accept(lexer, '}') ||
                fail(lexer, lexer->cursor, "A } should end the count here, as in a{2,5}."));
    }
    if (bracket == '(' && text_starts_with(lexer->cursor, "?:") && lexer->cursor + 2 <= lexer->end) {
        lexer->cursor += 2;
    }
    if (bracket == '(' && accept(lexer, ')')) {
        return push_leaf(lexer, REGEX_EPSILON, 0);
    }
    if (bracket == '{' && accept(lexer, '}')) {
        return carries_exponent(lexer) || push_leaf(lexer, REGEX_EMPTY_SET, 0);
    }
    return push(lexer, (Token){.kind = TOKEN_OPEN, .value = bracket});
}

static bool read_escaped(Lexer *lexer)
{
    if (peek(lexer) == 0 || isalpha(peek(lexer))) {
        size_t size = strspn(lexer->cursor, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
        const char *name =
            phrase_shorten(lexer->work, text_slice(lexer->work, lexer->cursor, size), LONGEST_COMMAND);
        return fail(lexer, lexer->start,
                    text_format(lexer->work,
                                "\\%s is not a regex sign. Use \\cup, \\varepsilon, \\emptyset, "
                                "\\Sigma or ^*, with a space after each name.",
                                name));
    }
    return push_symbol(lexer, text_next(&lexer->cursor));
}

static bool read_operator(Lexer *lexer, uint32_t code)
{
    switch (code) {
    case '(':
    case '[':
    case '{':
        return read_bracket(lexer, code);
    case '|':
        return push(lexer, (Token){.kind = TOKEN_UNION, .value = code});
    case '*':
        return push_postfix(lexer, REGEX_STAR, 0, 0);
    case '?':
        return push_postfix(lexer, REGEX_OPTIONAL, follows_space(lexer), 0);
    case '+': {
        bool spaced = follows_space(lexer) && isspace(peek(lexer));
        return push(lexer, (Token){.kind = TOKEN_PLUS, .node = REGEX_PLUS, .value = spaced});
    }
    case '^':
        return (lexer->signs != SIGNS_TEXTBOOK && !follows_operand(lexer)) || read_exponent(lexer);
    case '\\':
        return read_escaped(lexer);
    default:
        return push(lexer, (Token){.kind = TOKEN_CLOSE, .value = code});
    }
}

// A character that is not a symbol.
static bool read_sign(Lexer *lexer, uint32_t code)
{
    switch (code) {
    case U'ε':
        return push_leaf(lexer, REGEX_EPSILON, 0);
    case U'∅':
        return push_leaf(lexer, REGEX_EMPTY_SET, 0);
    case U'Σ':
        return push_leaf(lexer, REGEX_ANY, 0);
    case U'∪':
    case 'U':
    case 'u':
    case ',':
        return push(lexer, (Token){.kind = TOKEN_UNION});
    case '.':
        if (peek(lexer) == '.') {
            return fail_on_stranger(lexer, lexer->start, U'…');
        }
        return push(lexer, (Token){.kind = TOKEN_CONCAT});
    case U'·':
        return push(lexer, (Token){.kind = TOKEN_CONCAT});
    case U'∖':
        return fail_on_stranger(lexer, lexer->start, code);
    default:
        return push_symbol(lexer, code);
    }
}

// '(' is the symbol (, and "" is ε.
static bool read_quoted(Lexer *lexer, uint32_t quote)
{
    const char *next = lexer->cursor;
    uint32_t inside = text_next(&next);
    if (next < lexer->end && (uint32_t)*next == quote &&
        alphabet_resolve(lexer->alphabet, inside) != INDEX_NONE) {
        lexer->cursor = next + 1;
        return push_symbol(lexer, inside);
    }
    if (inside == quote && next <= lexer->end && !is_symbol(lexer, quote)) {
        lexer->cursor = next;
        return push_leaf(lexer, REGEX_EPSILON, 0);
    }
    return push_symbol(lexer, quote);
}

static bool read_token(Lexer *lexer)
{
    uint32_t code = 0;
    lexer->start = lexer->cursor;
    size_t name_size =
        spelling_may_start_name(peek(lexer)) ? spelling_name(lexer->cursor, lexer->alphabet, &code) : 0;
    if (name_size > 0) {
        lexer->cursor += name_size;
        return read_sign(lexer, code);
    }
    code = text_next(&lexer->cursor);
    if (code == '\'' || code == '"') {
        return read_quoted(lexer, code);
    }
    if (code == '.' && lexer->signs == SIGNS_POSIX) {
        return push_leaf(lexer, REGEX_ANY, 0);
    }
    if (spelling_is_operator(code)) {
        return read_operator(lexer, code);
    }
    uint32_t symbol = alphabet_find(lexer->alphabet, code);
    if (symbol != INDEX_NONE) {
        return push_leaf(lexer, REGEX_SYMBOL, symbol);
    }
    return read_sign(lexer, spelling_constant(code, lexer->alphabet));
}

bool regex_tokenize(Work *work, const char *source, PlainText plain, const Alphabet *alphabet, Signs signs,
                    TokenList *tokens, Fault *fault)
{
    size_t size = strlen(plain.text);
    *tokens = (TokenList){0};
    LIST_RESERVE(work, tokens, size + 1);
    Span regex = wrapping_drop((Span){plain.text, plain.text + size}, alphabet, signs != SIGNS_TEXTBOOK);
    Lexer lexer = {work, source, plain, alphabet, signs, regex.start, regex.start, regex.end, tokens, fault};
    work_spend(work, size);
    for (; lexer.cursor < lexer.end; skip_space(&lexer)) {
        if (!read_token(&lexer)) {
            return false;
        }
    }
    lexer.start = lexer.end;
    return push(&lexer, (Token){.kind = TOKEN_END});
}
