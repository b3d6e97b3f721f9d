// Grammars as typed: "S -> aA | ε", a line or a semicolon each. The variables are the left sides, so a
// name may be long, as in q0 or <start>.
#include "core/regex/spelling.h"
#include "grader/answer/grammar_lines.h"
#include "grader/answer/plain.h"

#include <ctype.h>
#include <string.h>

enum {
    TUPLE_SIZE = 4
};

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

// The spellings of ε that count only as a whole choice. BNF's <empty> is one, unless it has rules.
static bool is_empty_choice(const Grammar *grammar, const char *choice)
{
    if (text_among(choice, "<empty> <epsilon> <eps> <lambda> <ε> <λ>")) {
        return text_list_find(&grammar->variables, choice) == INDEX_NONE;
    }
    return text_among(choice, "() \"\" ''") && spelling_is_epsilon(choice, grammar->alphabet);
}

static bool add_rules(Reading *reading, Grammar *grammar, const Production *production)
{
    Work *work = reading->work;
    TextList choices = grammar_choices(work, production->right, grammar->alphabet);
    for (size_t at = 0; at < choices.count; at++) {
        const char *choice = text_trim(work, choices.items[at]);
        Rule rule = {.left = grammar_variable(work, grammar, production->left)};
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
        if (!is_empty_choice(grammar, choice) &&
            !grammar_read_form(work, grammar, choice, &rule.right, reading->fault)) {
            reading->fault->line = production->line;
            reading->fault->column = 0;
            return false;
        }
        LIST_PUSH(work, &grammar->rules, rule);
    }
    return true;
}

static bool is_terminal(const Grammar *grammar, char sign)
{
    return alphabet_find(grammar->alphabet, (uint8_t)sign) != INDEX_NONE;
}

// The size of the longest variable, other than `name` itself, that `text` starts with.
static size_t match_other(Work *work, const Grammar *grammar, const char *text, const char *name)
{
    size_t longest = 0;
    work_spend(work, grammar->variables.count);
    for (size_t at = 0; at < grammar->variables.count; at++) {
        const char *other = grammar->variables.items[at];
        if (text_starts_with(text, other) && strlen(other) > longest && !text_equal(other, name)) {
            longest = strlen(other);
        }
    }
    return longest;
}

// Whether a left side, as typed, is made of terminals and other variables, as in a, Ab or SB.
static bool is_compound(Work *work, const Grammar *grammar, const char *name)
{
    bool is_numbered = isalpha((unsigned char)name[0]) && !is_terminal(grammar, name[0]) &&
                       name[1 + strspn(name + 1, "0123456789'")] == '\0';
    if (is_numbered) {
        return false;
    }
    for (const char *at = name; *at != '\0';) {
        size_t size = match_other(work, grammar, at, name);
        // A left side swallows its own spelling on the right, so the B of SB may be known nowhere else.
        size = size == 0 && at > name && isupper((unsigned char)*at) && at[1] == '\0' ? 1 : size;
        if (size == 0 && !is_terminal(grammar, *at)) {
            return false;
        }
        at += size == 0 ? 1 : size;
    }
    return true;
}

// Once the right sides are read, the grammar also holds the variables that have no rules.
static bool check_left_sides(Reading *reading, const Grammar *grammar, const GrammarLines *typed)
{
    Work *work = reading->work;
    Interner checked = {0};
    for (size_t at = 0; at < typed->productions.count; at++) {
        const Production *production = &typed->productions.items[at];
        size_t known = checked.keys.count;
        if (intern_add_text(work, &checked, production->left) == known &&
            is_compound(work, grammar, production->left)) {
            return grammar_refuse_left(reading, production,
                                       text_format(work,
                                                   "If %s is the name of one variable, write it as <%s>.",
                                                   production->left, production->left));
        }
    }
    return true;
}

static bool is_used(Work *work, const GrammarLines *lines, const char *text)
{
    for (size_t at = 0; at < lines->productions.count; at++) {
        work_spend(work, strlen(lines->productions.items[at].right));
        if (strstr(lines->productions.items[at].right, text) != NULL) {
            return true;
        }
    }
    return false;
}

static bool has_rules(const GrammarLines *lines, const char *name)
{
    for (size_t at = 0; at < lines->productions.count; at++) {
        if (text_equal(lines->productions.items[at].left, name)) {
            return true;
        }
    }
    return false;
}

// S₁ and S1 are one name, unless right sides have both and S1 can be S and then the symbol 1.
static bool needs_subscripts(Reading *reading, const Grammar *grammar, const GrammarLines *typed)
{
    Work *work = reading->work;
    for (size_t at = 0; at < typed->productions.count; at++) {
        const char *name = typed->productions.items[at].left;
        const char *mark = strchr(name, '_');
        if (mark == NULL || !is_terminal(grammar, mark[1])) {
            continue;
        }
        const char *base = text_slice(work, name, (size_t)(mark - name));
        const char *run_in = text_format(work, "%s%s", base, mark + 1);
        if (is_used(work, typed, run_in) && is_used(work, typed, name) && has_rules(typed, base) &&
            !has_rules(typed, run_in)) {
            reading_note(reading, text_format(work, "%s was read as %s and then %s, not as the variable %s.",
                                              run_in, base, mark + 1, name));
            return true;
        }
    }
    return false;
}

// The start is third or last. A variable may be named like another member, so a letter for the rules is the
// start only if the rules stand at the other of those places.
static const char *find_tuple_start(Work *work, const GrammarLines *lines)
{
    const TextList *tuple = &lines->tuple;
    for (size_t at = tuple->count; at > 0; at--) {
        work_spend(work, lines->productions.count);
        const char *member = tuple->items[at - 1];
        bool is_late = tuple->count == TUPLE_SIZE && at + 1 >= TUPLE_SIZE;
        const char *other = is_late ? tuple->items[at == TUPLE_SIZE ? at - 2 : at] : "";
        bool is_beside_rules = text_among(other, "P R") || other[0] == '{';
        if (has_rules(lines, member) && (is_beside_rules || !text_among(member, "P R V N T"))) {
            return member;
        }
    }
    return NULL;
}

static bool add_variables(Reading *reading, Grammar *grammar, const GrammarLines *lines)
{
    Work *work = reading->work;
    const char *start = lines->start != NULL ? lines->start : find_tuple_start(work, lines);
    if (start != NULL && !has_rules(lines, start)) {
        return fault_on_line(work, reading->fault, lines->start_line,
                             "The start \"%s\" has no rules. Name one variable that stands on a left side.",
                             start);
    }
    if (start != NULL) {
        grammar_variable(work, grammar, start);
    } else if (has_rules(lines, "S") && !text_equal(lines->productions.items[0].left, "S")) {
        reading_note(reading,
                     text_format(work,
                                 "The start is %s, as its rule comes first. To start at S, put a rule "
                                 "for S first, or write \"start: S\".",
                                 lines->productions.items[0].left));
    }
    for (size_t at = 0; at < lines->productions.count; at++) {
        grammar_variable(work, grammar, lines->productions.items[at].left);
    }
    return true;
}

static void note_unreached(Reading *reading, const Grammar *grammar, size_t defined)
{
    Work *work = reading->work;
    IndexList *uses = WORK_ARRAY(work, IndexList, grammar->variables.count + 1);
    for (size_t at = 0; at < grammar->rules.count; at++) {
        const Rule *rule = &grammar->rules.items[at];
        for (size_t item = 0; item < rule->right.count; item++) {
            if (rule->right.items[item].is_variable) {
                LIST_PUSH(work, &uses[rule->left], rule->right.items[item].index);
            }
        }
    }
    bool *is_reached = WORK_ARRAY(work, bool, grammar->variables.count + 1);
    IndexList pending = {0};
    LIST_PUSH(work, &pending, 0);
    while (pending.count > 0) {
        uint32_t variable = pending.items[--pending.count];
        for (size_t at = 0; !is_reached[variable] && at < uses[variable].count; at++) {
            LIST_PUSH(work, &pending, uses[variable].items[at]);
        }
        is_reached[variable] = true;
    }
    for (size_t at = 0; at < defined; at++) {
        if (!is_reached[at]) {
            reading_note(reading, text_format(work, "The variable %s is never reached from the start, %s.",
                                              grammar->variables.items[at], grammar->variables.items[0]));
        }
    }
}

static bool read(Reading *reading)
{
    Work *work = reading->work;
    Grammar *grammar = grammar_new(work, reading->options->alphabet);
    TextList marked = plain_lines(reading, SUBSCRIPTS_MARKED);
    GrammarLines typed;
    if (!grammar_lines_read(work, &marked, grammar->alphabet, &typed, reading->fault)) {
        return false;
    }
    GrammarLines lines = typed;
    if (!needs_subscripts(reading, grammar, &typed) &&
        !grammar_lines_read(work, &reading->lines, grammar->alphabet, &lines, reading->fault)) {
        return false;
    }
    if (!add_variables(reading, grammar, &lines)) {
        return false;
    }
    size_t defined = grammar->variables.count;
    for (size_t at = 0; at < lines.productions.count; at++) {
        if (!add_rules(reading, grammar, &lines.productions.items[at])) {
            return false;
        }
    }
    if (!check_left_sides(reading, grammar, &typed)) {
        return false;
    }
    for (size_t at = defined; at < grammar->variables.count; at++) {
        reading_note(reading, text_format(work, "The variable %s has no rules, so it produces no word.",
                                          grammar->variables.items[at]));
    }
    note_unreached(reading, grammar, defined);
    reading->answer->kind = ANSWER_GRAMMAR;
    reading->answer->grammar = grammar;
    return defined > 0 ||
           fault_set(work, reading->fault, "There is no rule here. Write one a line, as in \"S -> aS | b\".");
}

const Format FORMAT_GRAMMAR = {grammar_lines_have_rule, read};
