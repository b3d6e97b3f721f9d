// An automaton as a list of moves, a line each, under "start:" and "accept:". All of these are one move:
//
//   q0 a q1     q0 a -> q1     δ(q0, a) = q1     (q0, a, q1)     q0 -a-> q1     q0 -> q1: a
#include "grader/answer/state_names.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Heading heading; // HEADING_NONE for a move
    const char *from;
    const char *label;
    const char *to; // or the heading's value
    size_t line;
} Statement;

typedef LIST_OF(Statement) Statements;

static const char *between(Work *work, const char *start, const char *end)
{
    return text_trim(work, text_slice(work, start, (size_t)(end - start)));
}

static const char *without_brackets(Work *work, const char *text)
{
    const char *opening = strchr(text, '(');
    bool is_call = opening != NULL && text_ends_with(text, ")") && opening[1] != '\0' &&
                   (opening == text || text_among(text_lower(work, between(work, text, opening)),
                                                  "δ Δ d delta t f move δ' δd δn"));
    return is_call ? between(work, opening + 1, text + strlen(text) - 1) : text;
}

// Takes the first state's name off the front of a text.
static const char *take_name(Work *work, const char **text)
{
    TextList parts = names_split(work, *text, ", \t:");
    if (parts.count == 0 || !text_starts_with(*text, parts.items[0])) {
        return NULL;
    }
    *text = text_skip_space(*text + strlen(parts.items[0]));
    if ((**text == ',' || **text == ':') && (*text)[1] != '\0') {
        *text = text_skip_space(*text + 1);
    }
    return parts.items[0];
}

static const char *find_arrow(const char *text, size_t *size)
{
    static const char *const arrows[] = {"->", "→", "=>", "⇒", "="};
    for (size_t at = 0; at < COUNT_OF(arrows); at++) {
        const char *found = strstr(text, arrows[at]);
        if (found != NULL) {
            *size = strlen(arrows[at]);
            return found;
        }
    }
    return NULL;
}

// Turns the "q0 --a-" of q0 --a--> q1 into "q0 a".
static const char *without_shaft(Work *work, const char *left, const Alphabet *alphabet)
{
    if (alphabet_find(alphabet, '-') != INDEX_NONE) {
        return left;
    }
    const char *end = left + strlen(left);
    while (end > left && end[-1] == '-') {
        end--;
    }
    const char *shaft = memchr(left, '-', (size_t)(end - left));
    bool is_in_name_or_range =
        shaft != NULL && shaft > left && shaft[-1] != ' ' && strpbrk(left, " [") != NULL;
    if (shaft == NULL || is_in_name_or_range) {
        return between(work, left, end);
    }
    return text_format(work, "%.*s %s", (int)(shaft - left), left,
                       between(work, shaft + strspn(shaft, "-"), end));
}

static bool read_arrow_move(const Reading *reading, const char *text, const char *arrow, size_t size,
                            Statement *move)
{
    Work *work = reading->work;
    const char *left =
        without_shaft(work, without_brackets(work, between(work, text, arrow)), reading->options->alphabet);
    const char *right = text_skip_space(arrow + size);
    move->from = take_name(work, &left);
    move->label = text_starts_with(left, "on ") ? left + strlen("on ") : left;
    move->to = right;
    if (left[0] == '\0') {
        move->to = take_name(work, &right);
        right += text_starts_with(right, "on ") ? strlen("on ") : 0;
        move->label = without_brackets(work, right);
    }
    return move->from != NULL && move->to != NULL && move->to[0] != '\0' && move->label[0] != '\0';
}

static bool read_move(const Reading *reading, const char *text, Statement *move)
{
    Work *work = reading->work;
    size_t size = 0;
    TextList words = names_split(work, text, " \t");
    const char *arrow = find_arrow(text, &size);
    bool is_plain = words.count == 3 && !text_ends_with(words.items[0], ",") &&
                    strchr(words.items[0], '(') == NULL &&
                    (arrow == NULL || text_equal(words.items[1], "=")) &&
                    (!text_ends_with(words.items[1], ",") || words.items[1][1] == '\0');
    if (is_plain) {
        *move = (Statement){HEADING_NONE, words.items[0], words.items[1], words.items[2], 0};
        return true;
    }
    if (arrow != NULL) {
        return read_arrow_move(reading, text, arrow, size, move);
    }
    text = without_brackets(work, text);
    move->from = take_name(work, &text);
    words = names_split_words(work, text);
    bool has_commas_only = words.count == 1;
    words = has_commas_only ? names_split(work, text, ",") : words;
    if (move->from == NULL || words.count < 2) {
        return false;
    }
    move->to = words.items[--words.count];
    move->label = text_join(work, &words, has_commas_only ? "," : " ");
    return true;
}

static bool read_statement(const Reading *reading, const char *text, Statement *statement)
{
    Work *work = reading->work;
    *statement = (Statement){0};
    text += text_starts_with(text, "- ") || text_starts_with(text, "* ") ? 2 : 0;
    text += text_starts_with(text, "· ") ? strlen("· ") : 0;
    if (strlen(text) > 1 && strchr(",.", text[strlen(text) - 1]) != NULL) {
        text = between(work, text, text + strlen(text) - 1);
    }
    statement->heading = names_heading(work, text, &statement->to);
    return statement->heading != HEADING_NONE || read_move(reading, text, statement);
}

// Statements end at a semicolon, and at a comma before the next δ(.
static TextList split_line(Work *work, const char *line, const Alphabet *alphabet)
{
    char *copy = work_copy(work, line, strlen(line) + 1, 1);
    for (char *at = copy; *at != '\0'; at++) {
        bool ends = *at == ';' ? alphabet_find(alphabet, ';') == INDEX_NONE
                               : *at == ',' && text_starts_with(text_skip_space(at + 1), "δ(");
        *at = (char)(ends ? '\n' : *at);
    }
    return names_split(work, copy, "\n");
}

static bool recognize(const Reading *reading)
{
    size_t triples = 0;
    size_t others = 0;
    for (size_t at = 0; at < reading->lines.count; at++) {
        const char *line = text_skip_space(reading->lines.items[at]);
        const char *value = NULL;
        Heading heading = names_heading(reading->work, line, &value);
        if (heading == HEADING_START || heading == HEADING_ACCEPT || text_starts_with(line, "δ(")) {
            return true;
        }
        size_t words = names_split(reading->work, line, " \t").count;
        triples += words == 3;
        others += words != 3 && words != 0;
    }
    return reading->options->expected == ANSWER_AUTOMATON && triples > 1 && others == 0 &&
           strpbrk(reading->text, "*+|>=\xE2") == NULL;
}

static bool read_statements(Reading *reading, Statements *statements)
{
    Work *work = reading->work;
    for (size_t line = 0; line < reading->lines.count; line++) {
        TextList parts = split_line(work, reading->lines.items[line], reading->options->alphabet);
        for (size_t at = 0; at < parts.count; at++) {
            Statement statement;
            if (!read_statement(reading, parts.items[at], &statement) ||
                (statement.heading != HEADING_NONE && strchr(statement.to, ':') != NULL)) {
                fault_on_line(work, reading->fault, line + 1,
                              "This line is not a move. Write \"start: q0\" and \"accept: q1, q2\", each on "
                              "its own line, and then one move a line, as in \"q0 a q1\".");
                reading->fault->excerpt = fault_underline(work, parts.items[at], 0, strlen(parts.items[at]));
                return false;
            }
            statement.line = line + 1;
            LIST_PUSH(work, statements, statement);
        }
    }
    return true;
}

static bool add_move(Reading *reading, Automaton *automaton, const Statement *move, bool has_set_names)
{
    Work *work = reading->work;
    uint32_t from = automaton_state(work, automaton, names_canonical(work, move->from));
    TextList targets = names_list(work, move->to, has_set_names);
    bool is_marked = strchr("*@>-", move->from[0]) != NULL || text_starts_with(move->from, "→") ||
                     strchr(move->to, '*') != NULL;
    if (is_marked || strpbrk(move->to, "=>:") != NULL ||
        (names_split_words(work, move->to).count > 1 && !names_is_set(move->to))) {
        return fault_on_line(work, reading->fault, move->line,
                             is_marked
                                 ? "In a list of moves, name the start and the accepting states on lines "
                                   "of their own, as in \"start: q0\" and \"accept: q1\". Marks such as * "
                                   "belong in a table with a heading row."
                                 : "This line seems to hold more than one move. Write one a line, with "
                                   "commas between several targets.");
    }
    for (size_t at = 0; at < targets.count; at++) {
        if (!label_add_arrows(reading, automaton, from, move->label,
                              automaton_state(work, automaton, targets.items[at]), false)) {
            reading->fault->line = move->line;
            return false;
        }
    }
    return true;
}

static bool read(Reading *reading)
{
    Statements statements = {0};
    if (!read_statements(reading, &statements)) {
        return false;
    }
    bool has_set_names = false;
    for (size_t at = 0; at < statements.count; at++) {
        has_set_names = has_set_names || (statements.items[at].heading == HEADING_NONE &&
                                          names_is_set(statements.items[at].from));
    }
    Automaton *automaton = reading_start_automaton(reading);
    for (size_t at = 0; at < statements.count; at++) {
        const Statement *statement = &statements.items[at];
        if (statement->heading != HEADING_NONE) {
            names_apply_heading(reading->work, automaton, statement->heading, statement->to, has_set_names);
        } else if (!add_move(reading, automaton, statement, has_set_names)) {
            return false;
        }
    }
    return names_check_case(reading, automaton);
}

const Format FORMAT_MOVES = {recognize, read};
