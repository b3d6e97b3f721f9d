#include "grader/answer/move_line.h"

#include "grader/answer/state_names.h"
#include "grader/answer/table_row.h"

#include <ctype.h>
#include <string.h>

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
    is_call = is_call && !(parts.count > 1 && names_is_round(parts.items[0]));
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

// The = of "q0 a,= q1" or "δ(q0, =)" is a symbol.
static bool is_listed_sign(const char *text, const char *sign)
{
    const char *before = sign;
    while (before > text && before[-1] == ' ') {
        before--;
    }
    const char *after = text_skip_space(sign + 1);
    return (before > text && strchr(",|", before[-1]) != NULL) || *after == ',' ||
           (before > text && before[-1] == '\'' && sign[1] == '\'');
}

static const char *find_arrow(const char *text, size_t *size)
{
    static const char *const arrows[] = {"->", "→", "=>", "⇒", "="};
    for (size_t at = 0; at < COUNT_OF(arrows); at++) {
        const char *found = strstr(text, arrows[at]);
        while (found != NULL && text_equal(arrows[at], "=") && is_listed_sign(text, found)) {
            found = strchr(found + 1, '=');
        }
        if (found != NULL) {
            *size = strlen(arrows[at]);
            return found;
        }
    }
    return NULL;
}

// Turns the "q0 --a-" of q0 --a--> q1 into "q0 a". In "a-b -> q1: a", the dash is part of a name.
static const char *without_shaft(Work *work, const char *left, const char *right)
{
    const char *end = left + strlen(left);
    while (end > left && end[-1] == '-') {
        end--;
    }
    left = between(work, left, end);
    const char *shaft = strstr(left, " -");
    if (shaft == NULL && left[0] != '\0' && strpbrk(left, " [") == NULL && strchr(right, ':') == NULL) {
        shaft = strchr(left + 1, '-');
    }
    if (shaft == NULL) {
        return left;
    }
    return text_format(work, "%s %s", between(work, left, shaft), shaft + strspn(shaft, " -"));
}

// The label of q0 -a-> q1 where - is a symbol. Of the dashes at its ends, only a member of a list is kept.
static const char *label_in_shaft(Work *work, const char *label)
{
    const char *start = label + strspn(label, "- ");
    const char *end = start + strlen(start);
    while (end > start && strchr("- ", end[-1]) != NULL) {
        end--;
    }
    if (start == end) {
        return "-";
    }
    return text_format(work, "%s%s%s", *start == ',' ? "-" : "", between(work, start, end),
                       end[-1] == ',' ? "-" : "");
}

static bool read_arrow_move(const Reading *reading, const char *text, const char *arrow, size_t size,
                            WrittenMove *move)
{
    Work *work = reading->work;
    const char *left = between(work, text, arrow);
    const char *right = text_skip_space(arrow + size);
    bool is_between_tuples = names_is_tuple(left) && right[0] == '(' && !text_ends_with(right, ")");
    const char *arguments = is_between_tuples ? left : without_brackets(work, left);
    bool may_have_shaft = text_equal(arguments, left);
    bool dash_is_symbol = alphabet_find(reading->options->alphabet, '-') != INDEX_NONE;
    left = may_have_shaft && !dash_is_symbol ? without_shaft(work, left, right) : arguments;
    move->from = take_name(work, &left);
    if (may_have_shaft && dash_is_symbol && left[0] != '\0' && !isspace((unsigned char)arrow[-1])) {
        left = label_in_shaft(work, left);
    }
    move->label = text_starts_with(left, "on ") ? left + strlen("on ") : left;
    move->to = right;
    if (left[0] == '\0') {
        move->to = take_name(work, &right);
        right += text_starts_with(right, "on ") ? strlen("on ") : 0;
        move->label = without_brackets(work, right);
    }
    // The bar of "q0 | a -> q1" only sets the label off.
    if (move->label[0] == '|' && alphabet_find(reading->options->alphabet, '|') == INDEX_NONE) {
        move->label = text_skip_space(move->label + 1);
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

// q0 | a | q1. The bars of "q0 a|b|c q1" are unions.
static bool read_barred_move(const Reading *reading, const char *text, WrittenMove *move)
{
    Work *work = reading->work;
    if (strchr(text, '|') == NULL || alphabet_find(reading->options->alphabet, '|') != INDEX_NONE) {
        return false;
    }
    TextList cells = row_cells(work, text, '|');
    // The last cell of "| q0 | a | |" is blank.
    if (cells.count == MOVE_PARTS - 1 && text[0] == '|' &&
        text_split(work, text, '|').count == MOVE_PARTS + 2) {
        LIST_PUSH(work, &cells, "-");
    }
    if (cells.count != MOVE_PARTS || names_split_grouped(work, cells.items[0], ", \t").count != 1 ||
        find_arrow(text, &(size_t){0}) != NULL || cells.items[1][0] == '\0') {
        return false;
    }
    *move = (WrittenMove){.from = cells.items[0], .label = cells.items[1], .to = cells.items[2]};
    return true;
}

// Turns ((q0,a),q1) into (q0,a) -> q1. Any other text is left as it is.
static const char *pair_as_arrow(Work *work, const char *text)
{
    if (!text_starts_with(text, "((") || !names_is_tuple(text) ||
        names_split_grouped(work, text, ", \t").count != 1) {
        return text;
    }
    TextList members = names_split_grouped(work, names_inside(work, text), ",");
    return members.count == 2 && names_is_tuple(members.items[0]) ? text_join(work, &members, " -> ") : text;
}

// Turns q0 \stackrel{a}{→} q1 into q0 -a-> q1. Any other text is left as it is.
static const char *stack_as_arrow(Work *work, const char *text)
{
    const char *command = strstr(text, "\\stackrel{");
    command = command != NULL ? command : strstr(text, "\\overset{");
    const char *head = command == NULL ? NULL : strstr(command, "→");
    if (head == NULL) {
        return text;
    }
    const char *label = strchr(command, '{') + 1;
    const char *end = head;
    while (end > label && *end != '}') {
        end--;
    }
    const char *target = text_skip_space(head + strlen("→"));
    return text_format(work, "%s -%s-> %s", between(work, text, command), between(work, label, end),
                       target + (*target == '}'));
}

bool move_line_read(const Reading *reading, const char *text, WrittenMove *move)
{
    Work *work = reading->work;
    if (read_barred_move(reading, text, move)) {
        return true;
    }
    text = pair_as_arrow(work, stack_as_arrow(work, text));
    size_t size = 0;
    TextList words = names_split_grouped(work, text, " \t");
    const char *arrow = find_arrow(text, &size);
    bool is_plain =
        words.count == MOVE_PARTS && !text_ends_with(words.items[0], ",") &&
        (strchr(words.items[0], '(') == NULL || (arrow == NULL && names_is_round(words.items[0]))) &&
        (arrow == NULL || is_lone_symbol(words.items[1], reading->options->alphabet)) &&
        (!text_ends_with(words.items[1], ",") || words.items[1][1] == '\0');
    if (is_plain) {
        *move = (WrittenMove){.from = words.items[0], .label = words.items[1], .to = words.items[2]};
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

// The moves of "q0: a -> q0, b,c -> q1", each with its source. None for any other line.
static TextList share_source(const Reading *reading, const TextList *parts)
{
    Work *work = reading->work;
    const Alphabet *alphabet = reading->options->alphabet;
    const char *first = parts->items[0];
    const char *source = take_name(work, &first);
    TextList moves = {0};
    if (source == NULL || text_skip_space(parts->items[0] + strlen(source))[0] != ':') {
        return moves;
    }
    Buffer symbols = {0};
    const char *target = "";
    for (size_t at = 0; at < parts->count; at++) {
        const char *part = at == 0 ? first : parts->items[at];
        size_t size = 0;
        const char *arrow = find_arrow(part, &size);
        // If states are named like symbols, what follows a target may be one more target.
        if (arrow == NULL && label_symbol(part, alphabet) != INDEX_NONE &&
            label_symbol(target, alphabet) >= SYMBOL_EPSILON) {
            buffer_format(work, &symbols, "%s,", part);
            continue;
        }
        if (arrow == NULL || arrow == part || strchr(part, ':') != NULL) {
            return (TextList){0};
        }
        LIST_PUSH(work, &moves, text_format(work, "%s: %s%s", source, buffer_text(&symbols), part));
        target = text_skip_space(arrow + size);
        symbols = (Buffer){0};
    }
    return symbols.size == 0 ? moves : (TextList){0};
}

static bool is_whole_move(Work *work, const char *part)
{
    if (find_arrow(part, &(size_t){0}) != NULL) {
        return false;
    }
    bool is_triple =
        names_is_tuple(part) && names_split_grouped(work, names_inside(work, part), ",").count == MOVE_PARTS;
    return is_triple || !text_equal(pair_as_arrow(work, part), part) ||
           names_split_grouped(work, part, " \t").count == MOVE_PARTS;
}

// Commas part moves only if every part is a whole move.
TextList move_line_split(const Reading *reading, const char *text)
{
    Work *work = reading->work;
    text = without_set_braces(work, names_without_bullet(text));
    TextList parts = names_split_grouped(work, text, ",");
    if (parts.count < 2 || read_barred_move(reading, text, &(WrittenMove){0})) {
        return parts.count == 0 ? parts : split_equations(work, text);
    }
    TextList shared = share_source(reading, &parts);
    if (shared.count > 0) {
        return shared;
    }
    for (size_t at = 0; at < parts.count; at++) {
        if (!is_whole_move(work, parts.items[at])) {
            return split_equations(work, text);
        }
    }
    return parts;
}
