// An automaton as a list of moves, a line each, under "start:" and "accept:". All of these are one move:
//
//   q0 a q1     q0 a -> q1     δ(q0, a) = q1     (q0, a, q1)     q0 -a-> q1     q0 -> q1: a
#include "grader/answer/headings.h"
#include "grader/answer/state_names.h"

#include <string.h>

enum {
    MOVE_PARTS = 3
};

typedef struct {
    const char *from;
    const char *label;
    const char *to;
    size_t line;
} WrittenMove;

typedef struct {
    Clauses headings;
    LIST_OF(WrittenMove) moves;
    Heading open_heading; // one whose states follow on lines of their own
} Listing;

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
    // The outer brackets of "(p,r) a (q,r)" are no pair.
    TextList parts = names_split_grouped(work, text, ", \t");
    is_call = is_call && !(parts.count > 1 && names_is_tuple(parts.items[0]));
    return is_call ? between(work, opening + 1, text + strlen(text) - 1) : text;
}

// Takes the first state's name off the front of a text.
static const char *take_name(Work *work, const char **text)
{
    TextList parts = names_split_grouped(work, *text, ", \t:");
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
                            WrittenMove *move)
{
    Work *work = reading->work;
    const char *left = between(work, text, arrow);
    const char *right = text_skip_space(arrow + size);
    bool is_between_tuples = names_is_tuple(left) && right[0] == '(' && !text_ends_with(right, ")");
    left = without_shaft(work, is_between_tuples ? left : without_brackets(work, left),
                         reading->options->alphabet);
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

// Whether the middle of three words is a label, though it may look like an arrow.
static bool is_lone_symbol(const char *word, const Alphabet *alphabet)
{
    if (word[0] == '\'') {
        return text_length(word) == strlen("'a'") && text_ends_with(word, "'");
    }
    return text_equal(word, "=") ||
           (text_length(word) == 1 && alphabet_find(alphabet, text_next(&word)) != INDEX_NONE);
}

static bool read_move(const Reading *reading, const char *text, WrittenMove *move)
{
    Work *work = reading->work;
    size_t size = 0;
    TextList words = names_split_grouped(work, text, " \t");
    const char *arrow = find_arrow(text, &size);
    bool is_plain =
        words.count == MOVE_PARTS && !text_ends_with(words.items[0], ",") &&
        (strchr(words.items[0], '(') == NULL || (arrow == NULL && names_is_tuple(words.items[0]))) &&
        (arrow == NULL || is_lone_symbol(words.items[1], reading->options->alphabet)) &&
        (!text_ends_with(words.items[1], ",") || words.items[1][1] == '\0');
    if (is_plain) {
        *move = (WrittenMove){words.items[0], words.items[1], words.items[2], 0};
        return true;
    }
    if (arrow != NULL) {
        return read_arrow_move(reading, text, arrow, size, move);
    }
    text = without_brackets(work, text);
    move->from = take_name(work, &text);
    words = names_split_words(work, text);
    bool has_commas_only = words.count == 1;
    words = has_commas_only ? names_split_grouped(work, text, ",") : words;
    if (move->from == NULL || words.count < 2) {
        return false;
    }
    move->to = words.items[--words.count];
    move->label = text_join(work, &words, has_commas_only ? "," : " ");
    return true;
}

// Splits before each further δ(. In δ(p,a) = δ(q,a) = r, both get the last value.
static TextList split_equations(Work *work, const char *text)
{
    TextList parts = {0};
    const char *start = text;
    for (const char *at = strstr(text, "δ("); at != NULL; at = strstr(at + 1, "δ(")) {
        if (at > start && strchr(" \t,=", at[-1]) != NULL) {
            LIST_PUSH(work, &parts, between(work, start, at));
            start = at;
        }
    }
    LIST_PUSH(work, &parts, start);
    for (size_t at = parts.count - 1; at > 0; at--) {
        const char *value = strchr(parts.items[at], '=');
        if (value != NULL && text_ends_with(parts.items[at - 1], "=")) {
            parts.items[at - 1] = text_format(work, "%s%s", parts.items[at - 1], value + 1);
        }
    }
    return parts;
}

// Drops the braces of a set of moves, which may open and close on different lines.
static const char *without_set_braces(Work *work, const char *text)
{
    const char *rest = text[0] == '{' ? text_skip_space(text + 1) : text;
    bool is_set_of_moves = rest[0] == '\0' || rest[0] == '(' || text_starts_with(rest, "δ(");
    // The braces of "{(p,q)} a r" are a state's.
    if (is_set_of_moves && (strchr(text, '}') == NULL || names_split(work, text, " \t,").count == 1)) {
        text = rest;
    }
    long depth = 0;
    for (const char *at = text; *at != '\0'; at++) {
        depth += (*at == '{') - (*at == '}');
    }
    return depth < 0 && text_ends_with(text, "}") ? between(work, text, text + strlen(text) - 1) : text;
}

// Commas part moves only if every part is a whole move.
static TextList split_moves(Work *work, const char *text)
{
    text = without_set_braces(work, names_without_bullet(text));
    TextList parts = names_split_grouped(work, text, ",");
    for (size_t at = 0; at < parts.count; at++) {
        const char *part = parts.items[at];
        bool is_triple = names_is_tuple(part) &&
                         names_split_grouped(work, names_inside(work, part), ",").count == MOVE_PARTS;
        if (parts.count == 1 || find_arrow(part, &(size_t){0}) != NULL ||
            (!is_triple && names_split_grouped(work, part, " \t").count != MOVE_PARTS)) {
            return split_equations(work, text);
        }
    }
    return parts;
}

static Clauses split_clauses(const Reading *reading)
{
    Clauses clauses = {0};
    const char *separators = alphabet_find(reading->options->alphabet, ';') == INDEX_NONE ? ";" : "";
    for (size_t line = 0; line < reading->lines.count; line++) {
        TextList parts = names_split(reading->work, reading->lines.items[line], separators);
        for (size_t at = 0; at < parts.count; at++) {
            headings_split(reading, parts.items[at], line + 1, &clauses);
        }
    }
    return clauses;
}

static bool recognize(const Reading *reading)
{
    size_t triples = 0;
    size_t others = 0;
    Clauses clauses = split_clauses(reading);
    for (size_t at = 0; at < clauses.count; at++) {
        const Clause *clause = &clauses.items[at];
        bool names_states = clause->heading == HEADING_START || clause->heading == HEADING_ACCEPT;
        if ((names_states && !clause->is_terse) || clause->heading == HEADING_TUPLE_START ||
            text_starts_with(clause->text, "δ(")) {
            return true;
        }
        size_t words = names_split(reading->work, clause->text, " \t").count;
        triples += words == MOVE_PARTS;
        others += words != MOVE_PARTS && words != 0;
    }
    return reading->options->expected == ANSWER_AUTOMATON && triples > 1 && others == 0 &&
           strpbrk(reading->text, "*+|>=\xE2") == NULL;
}

static bool read_item(Reading *reading, const char *text, size_t line, Listing *listing)
{
    Work *work = reading->work;
    if (strlen(text) > 1 && strchr(",.", text[strlen(text) - 1]) != NULL && !text_ends_with(text, " .")) {
        text = between(work, text, text + strlen(text) - 1);
    }
    WrittenMove move = {0};
    if (read_move(reading, text, &move)) {
        move.from = names_canonical(work, move.from);
        move.line = line;
        LIST_PUSH(work, &listing->moves, move);
        listing->open_heading = HEADING_NONE;
    } else if (listing->open_heading != HEADING_NONE && names_split_words(work, text).count == 1) {
        LIST_PUSH(work, &listing->headings, (Clause){listing->open_heading, text, line, false});
    } else if (text[0] != '\0') {
        fault_on_line(work, reading->fault, line,
                      "This line is not a move. Write \"start: q0\" and \"accept: q1, q2\", each on "
                      "its own line, and then one move a line, as in \"q0 a q1\". For a table, put a row of "
                      "the symbols alone on top.");
        reading->fault->excerpt = fault_underline(work, text, 0, strlen(text));
        return false;
    }
    return true;
}

static bool read_listing(Reading *reading, Listing *listing)
{
    Clauses clauses = split_clauses(reading);
    for (size_t at = 0; at < clauses.count; at++) {
        Clause clause = clauses.items[at];
        if (clause.heading != HEADING_NONE || clause.text[0] == '\0') {
            LIST_PUSH(reading->work, &listing->headings, clause);
            listing->open_heading = clause.text[0] == '\0' ? clause.heading : HEADING_NONE;
            continue;
        }
        TextList items = split_moves(reading->work, clause.text);
        for (size_t item = 0; item < items.count; item++) {
            if (!read_item(reading, items.items[item], clause.line, listing)) {
                return false;
            }
        }
    }
    return true;
}

// Whether a comma or a union sign stands between each target and the next.
static bool is_one_list(Work *work, const char *targets)
{
    TextList words = names_split_words(work, targets);
    for (size_t at = 1; at < words.count; at += 2) {
        if (!text_among(words.items[at], "∪ |") || at + 1 == words.count) {
            return false;
        }
    }
    return true;
}

static bool add_move(Reading *reading, KnownStates *states, const WrittenMove *move)
{
    Work *work = reading->work;
    const char *to = names_without_wrapping(work, move->to);
    State marks = {0};
    names_strip_marks(work, move->from, &marks);
    names_strip_marks(work, to, &marks);
    if (marks.start || marks.accepting || move->from[0] == '-' || strchr(to, '*') != NULL) {
        return fault_on_line(work, reading->fault, move->line,
                             "In a list of moves, name the start and the accepting states on lines of their "
                             "own, as in \"start: q0\" and \"accept: q1\". Marks such as * belong in a table "
                             "with a heading row.");
    }
    if (strpbrk(to, "=>:") != NULL || !is_one_list(work, to)) {
        return fault_on_line(work, reading->fault, move->line,
                             "This line seems to hold more than one move. Write one a line, with commas "
                             "between several targets.");
    }
    uint32_t from = known_declare(states, move->from, move->line, false);
    return known_add_moves(reading, states, from, move->label, to, move->line);
}

static bool read(Reading *reading)
{
    Listing listing = {0};
    if (!read_listing(reading, &listing)) {
        return false;
    }
    KnownStates states = {.work = reading->work, .automaton = reading_start_automaton(reading)};
    for (size_t at = 0; at < listing.moves.count; at++) {
        known_add_source(&states, listing.moves.items[at].from);
    }
    if (!headings_apply(reading, &states, &listing.headings)) {
        return false;
    }
    for (size_t at = 0; at < listing.moves.count; at++) {
        if (!add_move(reading, &states, &listing.moves.items[at])) {
            return false;
        }
    }
    return known_check(reading, &states);
}

const Format FORMAT_MOVES = {recognize, read};
