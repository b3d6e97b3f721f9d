// The grammar, read with an explicit stack of open groups:
//
//   union   = product (("∪" | "+") product)*
//   product = factor ("·"? factor)*
//   factor  = (leaf | "(" union ")") postfix*
#include "core/regex/parse.h"

#include "core/regex/lexer.h"

#include <string.h>

// Trees wait on the regex's own stack; a group counts them and knows whether they match ε.
typedef struct {
    const Token *opening; // NULL for the whole regex
    bool has_branch;
    bool has_product;
    bool has_factor;
    bool branches_match_epsilon;
    bool product_matches_epsilon;
    bool factor_matches_epsilon;
} Group;

typedef struct {
    Work *work;
    const char *source;
    const Alphabet *alphabet;
    Notation notation;
    bool is_guessing; // one of the readings of NOTATION_AUTO
    bool has_power;
    Regex *regex;
    Group group;
    LIST_OF(Group) outer;
    Fault *fault;
} Parser;

static bool fail(const Parser *parser, const Token *token, const char *message)
{
    int sign = (unsigned char)parser->source[token->offset];
    if (token->kind != TOKEN_LEAF && sign < ASCII_COUNT &&
        alphabet_find(parser->alphabet, (uint32_t)sign) != INDEX_NONE) {
        message = text_format(parser->work, "%s For the symbol %c, write '%c' with its quotes.", message,
                              sign, sign);
    }
    return fault_at(parser->work, parser->fault, parser->source, token->offset, "%s", message);
}

static void finish_factor(Parser *parser)
{
    Group *group = &parser->group;
    if (!group->has_factor) {
        return;
    }
    if (group->has_product) {
        regex_push(parser->work, parser->regex, REGEX_CONCAT);
    }
    group->product_matches_epsilon =
        group->factor_matches_epsilon && (!group->has_product || group->product_matches_epsilon);
    group->has_product = true;
    group->has_factor = false;
}

// Only beside | does an empty branch suggest posix. Beside ∪ or a comma, it is a slip.
static bool may_be_empty(const Parser *parser, const Token *token)
{
    if (parser->notation != NOTATION_POSIX) {
        return false;
    }
    return !parser->is_guessing || (token->kind == TOKEN_UNION && token->value == '|') ||
           (parser->group.has_branch && token[-1].value == '|');
}

static bool finish_branch(Parser *parser, const Token *token)
{
    Group *group = &parser->group;
    finish_factor(parser);
    if (!group->has_product) {
        bool in_union = group->has_branch || token->kind == TOKEN_UNION;
        if (!in_union || !may_be_empty(parser, token)) {
            return fail(parser, token,
                        in_union ? "A union needs something on both sides. For the empty word, write ε."
                                 : "A regex is missing here. For the empty word, write ε.");
        }
        regex_push(parser->work, parser->regex, REGEX_EPSILON);
        group->product_matches_epsilon = true;
    }
    if (group->has_branch) {
        regex_push(parser->work, parser->regex, REGEX_UNION);
    }
    group->branches_match_epsilon = group->branches_match_epsilon || group->product_matches_epsilon;
    group->has_branch = true;
    group->has_product = false;
    return true;
}

static void read_leaf(Parser *parser, const Token *token)
{
    finish_factor(parser);
    if (token->node == REGEX_SYMBOL) {
        regex_push_symbol(parser->work, parser->regex, token->value);
    } else {
        regex_push(parser->work, parser->regex, token->node);
    }
    parser->group.has_factor = true;
    parser->group.factor_matches_epsilon = token->node == REGEX_EPSILON;
}

// Saving as ANSI turns ε and ∪ into question marks, which stand where no "optional" would.
static bool is_lost_sign(const Parser *parser, const Token *token)
{
    bool is_spaced = token->value != 0;
    if (!parser->group.has_factor) {
        return true;
    }
    if (token[-1].kind != TOKEN_PLUS) {
        return is_spaced && parser->is_guessing;
    }
    bool ends_branch = token[1].kind != TOKEN_LEAF && token[1].kind != TOKEN_OPEN;
    return is_spaced || (ends_branch && (parser->is_guessing || parser->notation == NOTATION_HOPCROFT));
}

static bool read_postfix(Parser *parser, const Token *token)
{
    if (token->node == REGEX_OPTIONAL && is_lost_sign(parser, token)) {
        return fail(parser, token,
                    "This ? does not directly follow a symbol or a group. An ε or ∪ may have been lost on "
                    "saving: save the file as UTF-8, or write eps and |.");
    }
    if (!parser->group.has_factor) {
        return fail(parser, token, "This operator has nothing before it. Put it after a symbol or a group.");
    }
    if (token->node == REGEX_POWER) {
        regex_push_power(parser->work, parser->regex, token->value, token->most);
        parser->has_power = true;
    } else {
        regex_push(parser->work, parser->regex, token->node);
    }
    bool may_skip = token->node == REGEX_POWER ? token->value == 0 : token->node != REGEX_PLUS;
    parser->group.factor_matches_epsilon = parser->group.factor_matches_epsilon || may_skip;
    return true;
}

static bool open_group(Parser *parser, const Token *token)
{
    if (parser->outer.count == LIMIT_NESTING) {
        return fail(parser, token,
                    "Brackets are nested past the limit of 1,000 levels. Write it more simply.");
    }
    finish_factor(parser);
    LIST_PUSH(parser->work, &parser->outer, parser->group);
    parser->group = (Group){.opening = token};
    return true;
}

static int closing_of(const Token *opening)
{
    return opening->value == '(' ? ')' : strchr("[]{}", (int)opening->value)[1];
}

static bool close_group(Parser *parser, const Token *token)
{
    const Token *opening = parser->group.opening;
    if (opening == NULL || parser->outer.count == 0) {
        return fail(parser, token,
                    text_format(parser->work, "This %c closes nothing. Remove it, or open a bracket earlier.",
                                (int)token->value));
    }
    if (closing_of(opening) != (int)token->value) {
        fault_at(parser->work, parser->fault, parser->source, opening->offset, "unclosed");
        return fail(
            parser, token,
            text_format(parser->work, "This %c does not match the %c in column %zu. Close that with %c.",
                        (int)token->value, (int)opening->value, parser->fault->column, closing_of(opening)));
    }
    if (!finish_branch(parser, token)) {
        return false;
    }
    bool matches_epsilon = parser->group.branches_match_epsilon;
    parser->group = parser->outer.items[--parser->outer.count];
    parser->group.has_factor = true;
    parser->group.factor_matches_epsilon = matches_epsilon;
    return true;
}

static bool starts_operand(const Token *token)
{
    return token->kind == TOKEN_LEAF || token->kind == TOKEN_OPEN;
}

static bool plus_is_union(const Parser *parser, const Token *token)
{
    if (!starts_operand(token + 1)) {
        return false;
    }
    bool is_spaced = token->value != 0;
    return parser->notation == NOTATION_HOPCROFT ||
           (parser->is_guessing && (is_spaced || parser->group.factor_matches_epsilon));
}

static bool read_token(Parser *parser, const Token *token)
{
    const Token *opening = parser->group.opening;
    switch (token->kind) {
    case TOKEN_LEAF:
        read_leaf(parser, token);
        return true;
    case TOKEN_OPEN:
        return open_group(parser, token);
    case TOKEN_CLOSE:
        return close_group(parser, token);
    case TOKEN_POSTFIX:
        return read_postfix(parser, token);
    case TOKEN_PLUS:
        if (!parser->group.has_factor) {
            return fail(parser, token, "This + has nothing before it. For the empty word, write ε.");
        }
        return plus_is_union(parser, token) ? finish_branch(parser, token) : read_postfix(parser, token);
    case TOKEN_CONCAT:
        return (parser->group.has_factor && starts_operand(token + 1)) ||
               fail(parser, token, "A concatenation sign needs something on both sides.");
    case TOKEN_END:
        if (opening != NULL) {
            return fail(parser, opening,
                        text_format(parser->work, "This %c is never closed. Add a %c.", (int)opening->value,
                                    closing_of(opening)));
        }
        return finish_branch(parser, token);
    default:
        return finish_branch(parser, token);
    }
}

static bool expands_too_far(Work *work, const Regex *regex)
{
    uint32_t *leaves = WORK_ARRAY(work, uint32_t, regex->nodes.count);
    for (uint32_t at = 0; at < regex->nodes.count; at++) {
        const RegexNode *node = &regex->nodes.items[at];
        uint64_t count = regex_arity(node->kind) == 0 ? 1 : leaves[at - 1];
        if (regex_arity(node->kind) == 2) {
            count += leaves[regex_left(regex, at)];
        } else if (node->kind == REGEX_POWER && node->most > 0) {
            count *= node->most == REGEX_UNBOUNDED ? node->least + 1 : node->most;
        }
        if (count > LIMIT_EXPANDED_SYMBOLS) {
            return true;
        }
        leaves[at] = (uint32_t)count;
    }
    return false;
}

static const Regex *parse_tokens(Parser parser, const TokenList *tokens)
{
    parser.regex = WORK_NEW(parser.work, Regex);
    LIST_RESERVE(parser.work, &parser.regex->nodes, 2 * tokens->count);
    for (size_t at = 0; at < tokens->count; at++) {
        if (!read_token(&parser, &tokens->items[at])) {
            return NULL;
        }
    }
    bool may_be_large = parser.has_power || tokens->count > LIMIT_EXPANDED_SYMBOLS;
    if (may_be_large && expands_too_far(parser.work, parser.regex)) {
        fault_set(parser.work, parser.fault,
                  "With its powers written out, this regex is past the limit of 1,000,000 symbols. Use "
                  "smaller exponents.");
        return NULL;
    }
    return parser.regex;
}

static void add_reading(Readings *readings, const Regex *regex, Notation notation)
{
    for (size_t at = 0; regex != NULL && at < readings->count; at++) {
        if (regex_identical(regex, readings->regexes[at])) {
            return;
        }
    }
    if (regex != NULL) {
        readings->regexes[readings->count] = regex;
        readings->notations[readings->count++] = notation;
    }
}

static bool has_token(const TokenList *tokens, TokenKind kind)
{
    for (size_t at = 0; at < tokens->count; at++) {
        if (tokens->items[at].kind == kind) {
            return true;
        }
    }
    return false;
}

// In a+aa+... the dots mean "and so on", not any three symbols.
static bool trails_off(const char *text)
{
    const char *dots = strstr(text, "...");
    return dots != NULL && dots > text && strchr("+|, \n", dots[-1]) != NULL;
}

// Whether a text may be a textbook's regex that borrows only the {2} of posix, as in (0+1){2}.
static bool borrows_counts(const char *text, const TokenList *tokens)
{
    return strchr(text, '{') != NULL && strpbrk(text, ".[") == NULL && text_skip_space(text)[0] != '^' &&
           has_token(tokens, TOKEN_PLUS);
}

// A dot that is a symbol is itself, unless the text shows by a \. or [.] that it means any symbol by a bare
// one.
static Signs guess_posix_signs(const char *source, const Alphabet *alphabet)
{
    bool escapes_dots = strstr(source, "\\.") != NULL || strstr(source, "[.]") != NULL;
    return escapes_dots || alphabet_find(alphabet, '.') == INDEX_NONE ? SIGNS_POSIX : SIGNS_POSIX_BUT_DOT;
}

static void add_posix_readings(size_t most, Parser parser, PlainText plain, Readings *readings)
{
    TokenList tokens = {0};
    Signs signs = guess_posix_signs(parser.source, parser.alphabet);
    if (!regex_tokenize(parser.work, parser.source, plain, parser.alphabet, signs, &tokens, parser.fault)) {
        return;
    }
    bool borrows = borrows_counts(plain.text, &tokens);
    bool union_is_likelier = borrows && !has_token(&tokens, TOKEN_UNION);
    parser.notation = union_is_likelier ? NOTATION_HOPCROFT : NOTATION_POSIX;
    add_reading(readings, parse_tokens(parser, &tokens), parser.notation);
    if (borrows && readings->count < most) {
        parser.notation = union_is_likelier ? NOTATION_POSIX : NOTATION_HOPCROFT;
        add_reading(readings, parse_tokens(parser, &tokens), parser.notation);
    }
}

static bool read_up_to(size_t most, Parser parser, Readings *readings)
{
    Fault later_fault = {0};
    TokenList tokens = {0};
    Notation asked = parser.notation;
    PlainText plain = markup_strip(parser.work, parser.source, parser.alphabet);
    *readings = (Readings){0};
    parser.is_guessing = asked == NOTATION_AUTO;
    Signs signs = asked == NOTATION_POSIX ? SIGNS_POSIX : SIGNS_TEXTBOOK;
    if (regex_tokenize(parser.work, parser.source, plain, parser.alphabet, signs, &tokens, parser.fault)) {
        Notation usual = has_token(&tokens, TOKEN_UNION) ? NOTATION_SIPSER : NOTATION_HOPCROFT;
        parser.notation = parser.is_guessing ? usual : asked;
        add_reading(readings, parse_tokens(parser, &tokens), parser.notation);
    }
    readings->first_is_fallback = readings->count == 0;
    if (readings->count == most) {
        return true;
    }
    parser.fault = &later_fault;
    if (parser.is_guessing && parser.notation != NOTATION_AUTO && has_token(&tokens, TOKEN_PLUS)) {
        parser.notation = parser.notation == NOTATION_SIPSER ? NOTATION_HOPCROFT : NOTATION_SIPSER;
        add_reading(readings, parse_tokens(parser, &tokens), parser.notation);
    }
    bool posix_differs = readings->count == 0 || strpbrk(plain.text, ".[{") != NULL;
    if (parser.is_guessing && readings->count < most && posix_differs && !trails_off(plain.text)) {
        add_posix_readings(most, parser, plain, readings);
    }
    return readings->count > 0;
}

const Regex *regex_parse(Work *work, const char *text, const Alphabet *alphabet, Notation notation,
                         Fault *fault)
{
    Readings readings;
    Parser parser = {
        .work = work, .source = text, .alphabet = alphabet, .notation = notation, .fault = fault};
    return read_up_to(1, parser, &readings) ? readings.regexes[0] : NULL;
}

bool regex_parse_readings(Work *work, const char *text, const Alphabet *alphabet, Notation notation,
                          Readings *readings, Fault *fault)
{
    Parser parser = {
        .work = work, .source = text, .alphabet = alphabet, .notation = notation, .fault = fault};
    return read_up_to(REGEX_MOST_READINGS, parser, readings);
}

static const char *const NOTATION_NAMES[] = {"auto", "hopcroft", "sipser", "posix"};

bool notation_from_name(const char *name, Notation *notation)
{
    name = text_equal_fold(name, "jflap") ? "hopcroft" : name;
    for (unsigned at = 0; at < COUNT_OF(NOTATION_NAMES); at++) {
        if (text_equal_fold(name, NOTATION_NAMES[at])) {
            *notation = (Notation)at;
            return true;
        }
    }
    return false;
}

const char *notation_name(Notation notation)
{
    return NOTATION_NAMES[notation];
}
