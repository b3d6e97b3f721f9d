// A transition table: a heading row of symbols, then a row for each state. Cells are parted by spaces,
// tabs, commas, semicolons, | or &.
#include "core/base/phrase.h"
#include "grader/answer/state_names.h"
#include "grader/support/decode.h"
#include "grader/support/rows.h"

#include <string.h>

typedef struct {
    size_t heading_line;
    char separator; // ' ' for any white space
    TextList labels;
} Table;

typedef struct {
    State state;
    TextList cells;
    size_t line;
} Row;

static bool is_rule(const char *line)
{
    while (*line != '\0') {
        uint32_t code = text_next(&line);
        bool is_box_drawing = code >= U'─' && code <= U'╿';
        if (!is_box_drawing && (code >= ASCII_COUNT || strchr("-=+|:_,; \t", (int)code) == NULL)) {
            return false;
        }
    }
    return true;
}

static bool is_row(Work *work, const char *line)
{
    const char *value = NULL;
    return !is_rule(line) && names_heading(work, line, &value) == HEADING_NONE;
}

// Empty cells at the front are dropped, as they may be mere indentation.
static TextList split_cells(Work *work, const char *line, char separator)
{
    Rows rows = {0};
    if (separator == ' ') {
        // In "δ | a  b", the bar only sets off the states.
        TextList halves = text_split(work, line, '|');
        bool has_bar = halves.count == 2 && !text_is_blank(halves.items[1]);
        return names_split_words(work, has_bar ? text_join(work, &halves, " ") : line);
    }
    bool is_csv =
        (separator == ',' || separator == ';') && rows_parse(work, line, separator, &rows) && rows.count == 1;
    TextList pieces = is_csv ? rows.items[0] : text_split(work, line, separator);
    TextList cells = {0};
    Buffer cell = {0};
    for (size_t at = 0; at < pieces.count; at++) {
        buffer_add(work, &cell, pieces.items[at]);
        // In CSV, a set that lacks its quotes has been cut at its commas.
        if (separator == ',' && cell.size > 0 && cell.data[0] == '{' && cell.data[cell.size - 1] != '}' &&
            at + 1 < pieces.count) {
            buffer_add(work, &cell, ",");
            continue;
        }
        if (cells.count > 0 || !text_is_blank(buffer_text(&cell))) {
            LIST_PUSH(work, &cells, text_trim(work, buffer_text(&cell)));
        }
        cell.size = 0;
    }
    while (cells.count > 0 && cells.items[cells.count - 1][0] == '\0') {
        cells.count--;
    }
    return cells;
}

static const char *without_bold(Work *work, const char *cell)
{
    size_t size = strlen(cell);
    return size > 4 && text_starts_with(cell, "**") && text_ends_with(cell, "**")
               ? text_slice(work, cell + 2, size - 4)
               : cell;
}

// Takes the marks off a name, and notes them in `state`.
static const char *strip_marks(Work *work, const char *name, State *state)
{
    static const struct {
        const char *mark;
        bool start;
        bool accepting;
    } marks[] = {{"<->", true, true}, {"↔", true, true},     {"-->", true, false}, {"->", true, false},
                 {"=>", true, false}, {"→", true, false},    {"⇒", true, false},   {">", true, false},
                 {"▶", true, false},  {"^{*}", false, true}, {"^*", false, true},  {"*", false, true},
                 {"@", false, true},  {"←", false, true},    {"<-", false, true}};
    name = without_bold(work, name);
    for (size_t at = 0; at < COUNT_OF(marks);) {
        const char *mark = marks[at].mark;
        bool leads = text_starts_with(name, mark);
        if (!leads && (marks[at].start || !text_ends_with(name, mark))) {
            at++;
            continue;
        }
        work_spend(work, strlen(name));
        name = leads ? text_skip_space(name + strlen(mark))
                     : text_trim(work, text_slice(work, name, strlen(name) - strlen(mark)));
        state->start = state->start || marks[at].start;
        state->accepting = state->accepting || marks[at].accepting;
        at = 0;
    }
    return name;
}

static Row split_row(Work *work, const char *line, char separator)
{
    Row row = {.state.name = "", .cells = split_cells(work, line, separator)};
    while (row.cells.count > 0 && row.state.name[0] == '\0') {
        row.state.name = names_canonical(work, strip_marks(work, row.cells.items[0], &row.state));
        row.cells.items++;
        row.cells.count--;
    }
    return row;
}

static bool is_label(Work *work, const char *cell, const Alphabet *alphabet)
{
    TextList parts = text_split(work, cell, alphabet_find(alphabet, ',') == INDEX_NONE ? ',' : '\n');
    for (size_t at = 0; at < parts.count; at++) {
        // A foreign symbol still makes a heading, so that the error can name it.
        const char *part = text_trim(work, parts.items[at]);
        if (text_length(part) != 1 && label_symbol(part, alphabet) == INDEX_NONE) {
            return false;
        }
    }
    return true;
}

typedef struct {
    size_t widest; // cells after a state's name
    bool has_start_mark;
} Body;

static Body survey_body(const Reading *reading, const Table *table)
{
    Body body = {0};
    for (size_t at = table->heading_line + 1; at < reading->lines.count; at++) {
        const char *line = reading->lines.items[at];
        Row row = split_row(reading->work, is_row(reading->work, line) ? line : "", table->separator);
        body.widest = row.cells.count > body.widest ? row.cells.count : body.widest;
        body.has_start_mark = body.has_start_mark || row.state.start;
    }
    return body;
}

// The heading's cells before its first symbol, such as "δ" or "present state".
static size_t count_corner(const Reading *reading, const TextList *cells, Body body)
{
    Work *work = reading->work;
    if (cells->count < 2) {
        return 0;
    }
    const char *first_word = text_split(work, decode_fold(work, cells->items[0]), ' ').items[0];
    bool is_named = text_among(first_word, "δ delta state states present current from");
    bool is_letter =
        text_among(cells->items[0], "Q q d \\ /") && body.has_start_mark && body.widest < cells->count;
    size_t count = is_letter || (is_named && is_label(work, cells->items[0], reading->options->alphabet));
    while ((is_named || body.has_start_mark) && count < cells->count &&
           !is_label(work, cells->items[count], reading->options->alphabet)) {
        count++;
    }
    return count;
}

static bool find_labels(const Reading *reading, Table *table)
{
    Work *work = reading->work;
    TextList cells = split_cells(work, reading->lines.items[table->heading_line], table->separator);
    Body body = survey_body(reading, table);
    for (size_t at = 0; at < cells.count; at++) {
        cells.items[at] = without_bold(work, cells.items[at]);
    }
    size_t corner = count_corner(reading, &cells, body);
    for (size_t at = corner; at < cells.count; at++) {
        if (!is_label(work, cells.items[at], reading->options->alphabet) ||
            table->labels.count > LIMIT_ALPHABET ||
            text_list_find(&table->labels, cells.items[at]) != INDEX_NONE) {
            return false;
        }
        LIST_PUSH(work, &table->labels, cells.items[at]);
    }
    // A line such as "0 1 2" could be a move or a regex too, so something more must speak for a table.
    bool is_automaton = reading->options->expected == ANSWER_AUTOMATON || FORMAT_MOVES.recognize(reading);
    return table->labels.count > 0 &&
           (body.has_start_mark || corner > 0 || (is_automaton && body.widest == table->labels.count));
}

static bool find_table(const Reading *reading, Table *table)
{
    size_t line = 0;
    while (line < reading->lines.count && !is_row(reading->work, reading->lines.items[line])) {
        line++;
    }
    for (const char *separator = "|&;, "; line + 1 < reading->lines.count && *separator != '\0';
         separator++) {
        *table = (Table){.heading_line = line, .separator = *separator};
        bool is_used = strchr(reading->lines.items[line], *separator) != NULL &&
                       alphabet_find(reading->options->alphabet, (uint8_t)*separator) == INDEX_NONE;
        if ((is_used || *separator == ' ') && find_labels(reading, table)) {
            return true;
        }
    }
    return false;
}

static bool recognize(const Reading *reading)
{
    Table table;
    return find_table(reading, &table);
}

static bool read_row(Reading *reading, const Table *table, size_t line, Row *row)
{
    Work *work = reading->work;
    const char *text = reading->lines.items[line];
    bool may_have_gaps = table->separator != ' ';
    *row = split_row(work, text, table->separator);
    if (!may_have_gaps && row->cells.count != table->labels.count &&
        strchr(text_skip_space(text), '\t') != NULL) {
        *row = split_row(work, text, '\t');
        may_have_gaps = true;
    }
    row->line = line + 1;
    bool fits = row->cells.count == table->labels.count || row->cells.count == 0 ||
                (may_have_gaps && row->cells.count < table->labels.count);
    if (row->state.name[0] == '\0' || !fits) {
        fault_on_line(work, reading->fault, row->line,
                      "This row has %s after its state, but the heading has %s. Write - where there "
                      "is no move, and {q0,q1} for several states.",
                      phrase_count(work, row->cells.count, "cell"),
                      phrase_count(work, table->labels.count, "column"));
        reading->fault->excerpt = fault_underline(work, text, strspn(text, " \t"), strlen(text));
        return false;
    }
    return true;
}

static bool add_row_moves(Reading *reading, Automaton *automaton, const Table *table, const Row *row,
                          bool has_set_names)
{
    Work *work = reading->work;
    uint32_t from = automaton_find(automaton, row->state.name);
    for (size_t column = 0; column < row->cells.count; column++) {
        TextList targets = names_list(work, row->cells.items[column], has_set_names);
        for (size_t at = 0; at < targets.count; at++) {
            uint32_t to = automaton_state(
                work, automaton, names_canonical(work, strip_marks(work, targets.items[at], &(State){0})));
            if (!label_add_arrows(reading, automaton, from, table->labels.items[column], to, false)) {
                reading->fault->line = row->line;
                return false;
            }
        }
    }
    return true;
}

static bool read(Reading *reading)
{
    Work *work = reading->work;
    Automaton *automaton = reading_start_automaton(reading);
    LIST_OF(Row) rows = {0};
    Table table = {0};
    bool has_set_names = false;
    find_table(reading, &table);
    for (size_t line = table.heading_line + 1; line < reading->lines.count; line++) {
        Row row;
        if (!is_row(work, reading->lines.items[line])) {
            continue;
        }
        if (!read_row(reading, &table, line, &row)) {
            return false;
        }
        if (automaton_state(work, automaton, row.state.name) < rows.count) {
            return fault_on_line(work, reading->fault, row.line,
                                 "The state %s has a second row here. Give each state one row.",
                                 row.state.name);
        }
        automaton->states.items[rows.count] = row.state;
        has_set_names = has_set_names || names_is_set(row.state.name);
        LIST_PUSH(work, &rows, row);
    }
    for (size_t line = 0; line < reading->lines.count; line++) {
        const char *value = NULL;
        Heading heading = names_heading(work, reading->lines.items[line], &value);
        if (heading != HEADING_NONE) {
            names_apply_heading(work, automaton, heading, value, has_set_names);
        }
    }
    for (size_t at = 0; at < rows.count; at++) {
        if (!add_row_moves(reading, automaton, &table, &rows.items[at], has_set_names)) {
            return false;
        }
    }
    return names_check_case(reading, automaton);
}

const Format FORMAT_TABLE = {recognize, read};
