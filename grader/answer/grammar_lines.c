#include "grader/answer/grammar_lines.h"

#include "grader/answer/state_names.h"

#include <ctype.h>
#include <string.h>

static const char DIGITS[] = "0123456789";
static const char START_KEYS[] = "start startsymbol startvariable";

// What follows the arrow that a text starts with, or NULL.
static const char *after_arrow(const char *text)
{
    static const char *const arrows[] = {"-->", "->", "→", "::=", ":=", "=>", "⇒"};
    for (size_t at = 0; at < COUNT_OF(arrows); at++) {
        if (text_starts_with(text, arrows[at])) {
            return text + strlen(arrows[at]);
        }
    }
    return NULL;
}

// The size of the name before a rule's arrow, and where its right side starts. 0 if it is no rule.
static size_t split_rule(const char *text, const char **right)
{
    size_t size = text[0] == '<' ? strcspn(text, ">\n") + 1 : 0;
    if (size > 0 && text[size - 1] != '>') {
        return 0;
    }
    while (text[0] != '<' &&
           (isalnum((unsigned char)text[size]) || text[size] == '\'' || text[size] == '_')) {
        size++;
    }
    *right = after_arrow(text_skip_space(text + size));
    return *right == NULL ? 0 : size;
}

// A rule without its "1.", "(1)" or bullet. Any other line is left as it is.
static const char *without_bullet(const char *line)
{
    line = text_skip_space(line);
    const char *number = line + (line[0] == '(');
    const char *after = number + strspn(number, DIGITS);
    bool is_numbered = after > number;
    after = is_numbered ? after : line;
    uint32_t mark = text_next(&after);
    bool is_bullet = is_numbered ? mark == '.' || mark == ')' : mark == '-' || mark == '*' || mark == U'·';
    const char *rule = text_skip_space(after);
    const char *right = NULL;
    return is_bullet && (is_numbered || rule > after) && split_rule(rule, &right) > 0 ? rule : line;
}

static bool is_rule(const char *line)
{
    const char *right = NULL;
    return split_rule(without_bullet(line), &right) > 0;
}

// Word's arrow is an à in a font of signs.
static const char *with_plain_arrows(Work *work, const char *line, const Alphabet *alphabet)
{
    if (strstr(line, " à") == NULL || alphabet_find(alphabet, U'à') != INDEX_NONE) {
        return line;
    }
    return text_replace(work, line, "à", "→");
}

// The brace that opens a set of rules, or NULL.
static const char *find_rule_set(const char *text, const Alphabet *alphabet)
{
    if (alphabet_find(alphabet, '{') != INDEX_NONE || alphabet_find(alphabet, '}') != INDEX_NONE) {
        return NULL;
    }
    const char *brace = strchr(text, '{');
    while (brace != NULL && !is_rule(brace + 1)) {
        brace = strchr(brace + 1, '{');
    }
    return brace;
}

typedef struct {
    TextList lines;
    const char *frame; // what stood around a set of rules, with {} in its place; or NULL
    size_t frame_line;
} Unwrapped;

// Takes the rules out of "P = {…}" or "G = (V, Σ, {…}, S)". Each stays on its line.
static Unwrapped unwrap(Work *work, const TextList *lines, const Alphabet *alphabet)
{
    bool is_bare = true;
    for (size_t at = 0; is_bare && at < lines->count; at++) {
        is_bare = strchr(lines->items[at], '{') == NULL && strstr(lines->items[at], "à") == NULL;
    }
    if (is_bare) {
        return (Unwrapped){.lines = *lines};
    }
    const char *text = with_plain_arrows(work, text_join(work, lines, "\n"), alphabet);
    const char *opening = find_rule_set(text, alphabet);
    const char *closing = opening;
    for (size_t depth = 1; closing != NULL && depth > 0;) {
        closing = strpbrk(closing + 1, "{}");
        depth = closing != NULL && *closing == '{' ? depth + 1 : depth - 1;
    }
    if (closing == NULL) {
        return (Unwrapped){.lines = text_split(work, text, '\n')};
    }
    TextList above = text_split(work, text_slice(work, text, (size_t)(opening - text)), '\n');
    const char *before = above.items[above.count - 1];
    int after_size = (int)strcspn(closing + 1, "\n");
    above.items[above.count - 1] = text_slice(work, opening + 1, (size_t)(closing - opening - 1));
    const char *bare = text_format(work, "%s%s", text_join(work, &above, "\n"), closing + 1 + after_size);
    const char *frame = text_format(work, "%s{}%.*s", before, after_size, closing + 1);
    return (Unwrapped){text_split(work, bare, '\n'), text_trim(work, frame), above.count};
}

bool grammar_lines_have_rule(const Reading *reading)
{
    TextList lines = unwrap(reading->work, &reading->lines, reading->options->alphabet).lines;
    for (size_t at = 0; at < lines.count; at++) {
        if (is_rule(lines.items[at])) {
            return true;
        }
    }
    return false;
}

// Whether a wide gap ends here, and another rule follows it.
static bool is_gap_before_rule(const char *text, const char *at)
{
    const char *right = NULL;
    return (*at == '\t' || (*at == ' ' && at > text && at[-1] == ' ')) && split_rule(at + 1, &right) > 0;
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

TextList grammar_choices(Work *work, const char *right, const Alphabet *alphabet)
{
    char *copy = work_copy(work, right, strlen(right) + 1, 1);
    // Without its spaces, a + could as well mean one-or-more.
    char *plus =
        alphabet_find(alphabet, '+') == INDEX_NONE && alphabet->learner == NULL ? strstr(copy, " + ") : NULL;
    for (; plus != NULL; plus = strstr(plus, " + ")) {
        plus[1] = '|';
    }
    return split_at(work, copy, "|/", alphabet);
}

static TextList split_rules(Work *work, const char *line, const Alphabet *alphabet)
{
    char *copy = work_copy(work, line, strlen(line) + 1, 1);
    for (size_t at = 0; line[at] != '\0'; at++) {
        if (is_gap_before_rule(line, line + at)) {
            copy[at] = '\n';
        }
    }
    return split_at(work, copy, ";,", alphabet);
}

// The members of "({S}, {a, b}, P, S)". Brackets in a set may be symbols.
static TextList read_tuple(Work *work, const char *tuple)
{
    TextList members = names_split(work, tuple + 1, ",");
    for (size_t at = 0; at < members.count; at++) {
        const char *member = members.items[at];
        const char *closing = strchr(member[0] == '{' ? member + strcspn(member, "}") : member, ')');
        if (closing != NULL) {
            members.items[at] = text_trim(work, text_slice(work, member, (size_t)(closing - member)));
            members.count = at + 1;
        }
    }
    return members;
}

// What stands before a heading's colon or equals sign, in lower case and without spaces.
static const char *key_of(Work *work, const char *text)
{
    const char *key = text_lower(work, text_slice(work, text, strcspn(text, ":=")));
    return text_trim(work, text_replace(work, key, " ", ""));
}

// The start may come last on a line such as "V = {S, A}, T = {a, b}, S = A".
static void find_later_start(Work *work, const char *text, size_t line, GrammarLines *read)
{
    TextList parts = names_split(work, text, ",;.");
    for (size_t at = 0; at < parts.count && read->start == NULL; at++) {
        const char *sign = strpbrk(parts.items[at], ":=");
        const char *key = key_of(work, parts.items[at]);
        if (sign != NULL && (text_among(key, START_KEYS) || text_equal(key, "s"))) {
            const char *value = text_skip_space(sign + 1);
            read->start = names_is_set(value) ? names_inside(work, value) : value;
            read->start_line = line;
        }
    }
}

// A line that names the start, or lists what the rules show anyway.
static bool read_heading(Work *work, const char *text, size_t line, GrammarLines *read)
{
    size_t size = strcspn(text, ":=");
    if (text[size] == '\0' || is_rule(text) || strstr(text, "->") != NULL || strstr(text, "→") != NULL) {
        return false;
    }
    const char *name = key_of(work, text);
    const char *value = text_trim(work, text + size + 1);
    if (text_among(name, START_KEYS) && read->start == NULL) {
        read->start = value;
        read->start_line = line;
        return true;
    }
    if (text_among(name, "g grammar") && value[0] == '(') {
        read->tuple = read_tuple(work, value);
        return true;
    }
    if (value[0] == '\0') {
        return text_among(name, "g grammar p r rules productions");
    }
    bool is_listing = text_among(name, "variables nonterminals terminals") ||
                      (value[0] == '{' && read->productions.count == 0 && text_among(name, "v n t Σ"));
    if (is_listing) {
        find_later_start(work, value, line, read);
    }
    return is_listing;
}

static bool read_production(Work *work, const char *text, size_t line, GrammarLines *read)
{
    Production production = {.line = line};
    size_t count = read->productions.count;
    Production *last = count == 0 ? NULL : &read->productions.items[count - 1];
    size_t size = split_rule(text, &production.right);
    if (size > 0) {
        production.left = text_slice(work, text, size);
        LIST_PUSH(work, &read->productions, production);
    } else if (last != NULL && after_arrow(text) != NULL) {
        production = (Production){last->left, after_arrow(text), line};
        LIST_PUSH(work, &read->productions, production);
    } else if (last != NULL && (text_starts_with(text, "|") || text_ends_with(last->right, "|"))) {
        last->right = text_format(work, "%s%s", last->right, text);
        work_spend(work, strlen(last->right));
    } else {
        return text_is_blank(text);
    }
    return true;
}

static bool refuse_line(Work *work, const char *text, size_t line, Fault *fault)
{
    fault_on_line(work, fault, line,
                  "This line is not a rule. Write one variable, an arrow and its choices, as in "
                  "\"S -> aS | b\". The first rule's variable is the start.");
    fault->excerpt = fault_underline(work, text, 0, strlen(text));
    return false;
}

static bool read_frame(Work *work, const Unwrapped *unwrapped, GrammarLines *read)
{
    const char *joined = text_replace(work, text_lower(work, unwrapped->frame), " ", "");
    joined = text_slice(work, joined, strlen(joined) - text_ends_with(joined, "."));
    // Only a tuple is read whole: on any other line, a start might be passed over.
    bool may_hide_start =
        joined[0] != 'g' && (strstr(joined, "start") != NULL || strstr(joined, "s=") != NULL);
    return text_among(joined, "{} p={} r={} p:{} r:{} rules:{} rules={} productions:{} productions={}") ||
           (!may_hide_start && read_heading(work, unwrapped->frame, unwrapped->frame_line, read));
}

bool grammar_lines_read(Work *work, const TextList *lines, const Alphabet *alphabet, GrammarLines *read,
                        Fault *fault)
{
    *read = (GrammarLines){0};
    Unwrapped unwrapped = unwrap(work, lines, alphabet);
    if (unwrapped.frame != NULL && !read_frame(work, &unwrapped, read)) {
        return refuse_line(work, lines->items[unwrapped.frame_line - 1], unwrapped.frame_line, fault);
    }
    for (size_t line = 1; line <= unwrapped.lines.count; line++) {
        const char *text = text_trim(work, without_bullet(unwrapped.lines.items[line - 1]));
        TextList parts =
            read_heading(work, text, line, read) ? (TextList){0} : split_rules(work, text, alphabet);
        for (size_t at = 0; at < parts.count; at++) {
            const char *part = text_trim(work, parts.items[at]);
            if (!read_production(work, part, line, read)) {
                return refuse_line(work, part, line, fault);
            }
        }
    }
    return true;
}

bool grammar_lines_are_certain(const Reading *reading)
{
    const ReadOptions *options = reading->options;
    GrammarLines read;
    if (!grammar_lines_have_rule(reading) ||
        !grammar_lines_read(reading->work, &reading->lines, options->alphabet, &read, &(Fault){0})) {
        return false;
    }
    bool has_choices = false;
    for (size_t at = 0; at < read.productions.count; at++) {
        // "q0 -> q1: a" is a move.
        if (strchr(read.productions.items[at].right, ':') != NULL && options->expected != ANSWER_GRAMMAR) {
            return false;
        }
        has_choices = has_choices || strchr(read.productions.items[at].right, '|') != NULL;
    }
    return has_choices || options->expected != ANSWER_AUTOMATON;
}

bool grammar_refuse_left(Reading *reading, const Production *production, const char *advice)
{
    Work *work = reading->work;
    const char *right = text_is_blank(production->right) ? "ε" : text_trim(work, production->right);
    return fault_on_line(work, reading->fault, production->line,
                         "The rule %s → %s is not regular in form: its left side must be one variable and "
                         "nothing else. %s",
                         production->left, right, advice);
}
