// Grammars as typed: "S -> aA | ε", a line or a semicolon each. The variables are the left sides, so a
// name may be long, as in q0 or <start>.
#include "core/regex/spelling.h"
#include "grader/answer/format.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    uint32_t left;
    const char *right;
    size_t line;
} Production;

// The size of the name before a rule's arrow, and where its right side starts. 0 if it is no rule.
static size_t split_rule(const char *text, const char **right)
{
    static const char *const arrows[] = {"-->", "->", "→", "::=", ":=", "=>", "⇒"};
    size_t size = text[0] == '<' ? strcspn(text, ">\n") + 1 : 0;
    if (size > 0 && text[size - 1] != '>') {
        return 0;
    }
    while (text[0] != '<' &&
           (isalnum((unsigned char)text[size]) || text[size] == '\'' || text[size] == '_')) {
        size++;
    }
    const char *arrow = text_skip_space(text + size);
    for (size_t at = 0; size > 0 && at < COUNT_OF(arrows); at++) {
        if (text_starts_with(arrow, arrows[at])) {
            *right = arrow + strlen(arrows[at]);
            return size;
        }
    }
    return 0;
}

static bool recognize(const Reading *reading)
{
    for (size_t at = 0; at < reading->lines.count; at++) {
        const char *right = NULL;
        if (split_rule(text_skip_space(reading->lines.items[at]), &right) > 0) {
            return true;
        }
    }
    return false;
}

static size_t match_variable(Work *work, const Grammar *grammar, const char *text, uint32_t *variable)
{
    size_t longest = 0;
    work_spend(work, grammar->variables.count);
    for (uint32_t at = 0; at < grammar->variables.count; at++) {
        const char *name = grammar->variables.items[at];
        if (name[0] == text[0] && strlen(name) > longest && text_starts_with(text, name)) {
            longest = strlen(name);
            *variable = at;
        }
    }
    return longest;
}

// The size of a name that looks like a variable: <name>, or a capital with digits and primes.
static size_t variable_shape(const char *text, const Alphabet *alphabet)
{
    if (alphabet_find(alphabet, (uint8_t)text[0]) != INDEX_NONE) {
        return 0;
    }
    size_t size = strcspn(text, "> ");
    if (text[0] == '<' && text[size] == '>') {
        return size + 1;
    }
    size = isupper((unsigned char)text[0]) != 0;
    while (size > 0 && (text[size] == '\'' || isdigit((unsigned char)text[size])) &&
           alphabet->learner == NULL && alphabet_find(alphabet, (uint8_t)text[size]) == INDEX_NONE) {
        size++;
    }
    return size;
}

bool grammar_read_form(Work *work, Grammar *grammar, const char *text, SententialForm *form, Fault *fault)
{
    const Alphabet *alphabet = grammar->alphabet;
    *form = (SententialForm){0};
    for (const char *at = text_skip_space(text); *at != '\0'; at = text_skip_space(at)) {
        GrammarItem item = {.is_variable = true};
        size_t known = match_variable(work, grammar, at, &item.index);
        size_t shaped = variable_shape(at, alphabet);
        uint32_t code = 0;
        size_t named = spelling_name(at, alphabet, &code);
        const char *start = at;
        if (named > known && code == U'ε') {
            at += named;
            continue;
        }
        if (known > 0 || (shaped > 0 && !text_equal(text_trim(work, text), "E"))) {
            item.index =
                shaped > known ? grammar_variable(work, grammar, text_slice(work, at, shaped)) : item.index;
            at += shaped > known ? shaped : known;
            LIST_PUSH(work, form, item);
            continue;
        }
        code = text_next(&at);
        const char *after_quoted = at;
        uint32_t quoted = text_next(&after_quoted);
        if ((code == '\'' || code == '"') && (uint32_t)*after_quoted == code) {
            code = quoted;
            at = after_quoted + 1;
        } else if (alphabet_find(alphabet, code) == INDEX_NONE &&
                   (spelling_constant(code, alphabet) == U'ε' || code == U'·')) {
            continue;
        }
        item = (GrammarItem){false, alphabet_resolve(alphabet, code)};
        if (item.index == INDEX_NONE) {
            return fault_at(work, fault, text, (size_t)(start - text),
                            "'%s' is not in the alphabet %s, and is no variable.", text_of_code(work, code),
                            alphabet_describe(work, alphabet));
        }
        LIST_PUSH(work, form, item);
    }
    return true;
}

// Turns each separator that is neither a symbol nor quoted into a line break.
static TextList split_at(Work *work, const char *text, const char *separators, const Alphabet *alphabet)
{
    char *copy = work_copy(work, text, strlen(text) + 1, 1);
    for (char *at = copy; *at != '\0'; at++) {
        const char *right = NULL;
        bool is_quoted = at > copy && at[-1] == '\'' && at[1] == '\'';
        bool separates = strchr(separators, *at) != NULL && !is_quoted &&
                         (*at == '|' || alphabet_find(alphabet, (uint8_t)*at) == INDEX_NONE);
        if (separates && (*at != ',' || at[1] == '\0' || split_rule(text_skip_space(at + 1), &right) > 0)) {
            *at = '\n';
        }
    }
    return text_split(work, copy, '\n');
}

static bool add_rules(Reading *reading, Grammar *grammar, const Production *production)
{
    Work *work = reading->work;
    TextList choices = split_at(work, production->right, "|/", grammar->alphabet);
    for (size_t at = 0; at < choices.count; at++) {
        const char *choice = text_trim(work, choices.items[at]);
        Rule rule = {.left = production->left};
        if (text_ends_with(choice, ".") && at + 1 == choices.count &&
            alphabet_find(grammar->alphabet, '.') == INDEX_NONE) {
            choice = text_slice(work, choice, strlen(choice) - 1);
        }
        if (choice[0] == '\0') {
            return fault_on_line(work, reading->fault, production->line,
                                 "A rule for %s has an empty right side. For the empty word, write ε.",
                                 grammar->variables.items[rule.left]);
        }
        if (spelling_is_empty_set(choice, grammar->alphabet)) {
            continue;
        }
        if (!grammar_read_form(
                work, grammar,
                text_among(choice, "() \"\" ''") && spelling_is_epsilon(choice, grammar->alphabet) ? ""
                                                                                                   : choice,
                &rule.right, reading->fault)) {
            reading->fault->line = production->line;
            reading->fault->column = 0;
            return false;
        }
        LIST_PUSH(work, &grammar->rules, rule);
    }
    return true;
}

typedef LIST_OF(Production) Productions;

static bool read_production(Reading *reading, Grammar *grammar, const char *text, size_t line,
                            Productions *productions)
{
    Work *work = reading->work;
    Production production = {.line = line};
    Production *last = productions->count == 0 ? NULL : &productions->items[productions->count - 1];
    size_t size = split_rule(text, &production.right);
    if (size > 0) {
        production.left = grammar_variable(work, grammar, text_slice(work, text, size));
        LIST_PUSH(work, productions, production);
    } else if (last != NULL && (text[0] == '|' || text_ends_with(last->right, "|"))) {
        last->right = text_format(work, "%s%s", last->right, text);
        work_spend(work, strlen(last->right));
    } else if (text[0] != '\0') {
        fault_on_line(
            work, reading->fault, line,
            "This line is not a rule. Write one variable, an arrow and its choices, as in \"S -> aS | b\". "
            "The first rule's variable is the start.");
        reading->fault->excerpt = fault_underline(work, text, 0, strlen(text));
        return false;
    }
    return true;
}

static bool read(Reading *reading)
{
    Work *work = reading->work;
    Grammar *grammar = grammar_new(work, reading->options->alphabet);
    Productions productions = {0};
    for (size_t line = 0; line < reading->lines.count; line++) {
        TextList parts = split_at(work, text_trim(work, reading->lines.items[line]), ";,", grammar->alphabet);
        for (size_t at = 0; at < parts.count; at++) {
            if (!read_production(reading, grammar, text_trim(work, parts.items[at]), line + 1,
                                 &productions)) {
                return false;
            }
        }
    }
    size_t defined = grammar->variables.count;
    for (size_t at = 0; at < productions.count; at++) {
        if (!add_rules(reading, grammar, &productions.items[at])) {
            return false;
        }
    }
    for (size_t at = defined; at < grammar->variables.count; at++) {
        reading_note(reading, text_format(work, "The variable %s has no rules, so it produces no word.",
                                          grammar->variables.items[at]));
    }
    reading->answer->kind = ANSWER_GRAMMAR;
    reading->answer->grammar = grammar;
    return defined > 0 ||
           fault_set(work, reading->fault, "There is no rule here. Write one a line, as in \"S -> aS | b\".");
}

const Format FORMAT_GRAMMAR = {recognize, read};
