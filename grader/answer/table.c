// A transition table: a heading row of symbols, then a row for each state. Cells are parted by spaces,
// tabs, commas, semicolons, | or &.
#include "grader/answer/table.h"

#include "core/base/phrase.h"
#include "grader/answer/move_line.h"
#include "grader/answer/state_names.h"
#include "grader/answer/table_layout.h"
#include "grader/answer/table_row.h"

#include <ctype.h>
#include <string.h>

typedef LIST_OF(Row) RowList;

static bool recognize(const Reading *reading)
{
    Table table;
    return table_find(reading, &table);
}

// Whether the F after the name in "q1 F q0 q1" is an accepting mark, and no cell.
static bool has_loose_mark(const Table *table, const Row *row, const char *text)
{
    return table->separator == ' ' && !table->has_state_f && row->cells.count > 0 &&
           text_equal(row->cells.items[0], "F") &&
           (row->cells.count == table->labels.count + 1 || strstr(text, " F\t") != NULL);
}

// Whether every row keeps to the heading's columns. Markup would have shifted them.
static bool is_aligned(const Reading *reading, const Table *table)
{
    bool is_so = table->separator == ' ' && strpbrk(reading->text, "\t_\\$&`<") == NULL;
    for (size_t at = 1; is_so && at < table->lines.count; at++) {
        is_so = row_align(reading->work, table->lines.items[0].text, &table->labels,
                          table->lines.items[at].text, &(Row){0});
    }
    return is_so;
}

static bool read_row(Reading *reading, const Table *table, Clause line, bool is_in_columns, Row *row)
{
    Work *work = reading->work;
    const char *text = line.text;
    bool may_have_gaps = table->separator != ' ';
    *row = row_split(work, text, table->separator, table->uses_signs);
    if (has_loose_mark(table, row, text)) {
        row->state.accepting = true;
        row->cells.items++;
        row->cells.count--;
    }
    if (!may_have_gaps && row->cells.count != table->labels.count &&
        strchr(text_skip_space(text), '\t') != NULL) {
        *row = row_split(work, text, '\t', table->uses_signs);
        may_have_gaps = true;
    } else if (is_in_columns && row->cells.count < table->labels.count) {
        row_align(work, table->lines.items[0].text, &table->labels, text, row);
    }
    row->line = line.line;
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

static bool read_flags(Reading *reading, const Table *table, Row *row)
{
    Work *work = reading->work;
    for (size_t column = 0; column < row->cells.count; column++) {
        Heading heading = table_column_heading(work, table->labels.items[column]);
        const char *word = text_lower(work, row->cells.items[column]);
        if (heading == HEADING_NONE || word[0] == '\0' || text_among(word, "no n false 0 - ✗")) {
            continue;
        }
        if (!text_among(word, "yes y true 1 * ✓ ✔")) {
            return fault_on_line(work, reading->fault, row->line,
                                 "The column \"%s\" holds \"%s\" here. Write yes or no.",
                                 table->labels.items[column], row->cells.items[column]);
        }
        row->state.start = row->state.start || heading == HEADING_START;
        row->state.accepting = row->state.accepting || heading == HEADING_ACCEPT;
    }
    return true;
}

// Whether a name ends in a capital that follows no letter, as q1F and 0T do.
static bool has_capital_suffix(const char *name)
{
    size_t size = strlen(name);
    return size > 1 && isupper((unsigned char)name[size - 1]) && !isalpha((unsigned char)name[size - 2]);
}

// Kozen writes q1F for an accepting q1. In a name that is used as it stands, such as qF, the F is no mark.
static void strip_final_marks(const KnownStates *states, const Table *table, RowList *rows)
{
    Work *work = states->work;
    Interner names = {0};
    bool uses_suffixes = false;
    if (headings_have(&table->headings, HEADING_ACCEPT, NULL)) {
        return;
    }
    for (size_t at = 0; at < rows->count; at++) {
        const char *name = rows->items[at].state.name;
        intern_add_text(work, &names, name);
        uses_suffixes = uses_suffixes || (has_capital_suffix(name) && known_is_mentioned(states, name));
    }
    for (size_t at = 0; at < rows->count && !uses_suffixes; at++) {
        State *state = &rows->items[at].state;
        if (strlen(state->name) < 2 || !text_ends_with(state->name, "F") ||
            known_is_mentioned(states, state->name) ||
            headings_have(&table->headings, HEADING_START, state->name)) {
            continue;
        }
        const char *stem =
            names_canonical(work, text_trim(work, text_slice(work, state->name, strlen(state->name) - 1)));
        if (intern_find_text(&names, stem) == INDEX_NONE &&
            (has_capital_suffix(state->name) || known_is_mentioned(states, stem))) {
            state->name = stem;
            state->accepting = true;
        }
    }
}

static bool read_rows(Reading *reading, const Table *table, KnownStates *states, RowList *rows)
{
    bool is_in_columns = is_aligned(reading, table);
    for (size_t at = 1; at < table->lines.count; at++) {
        Row row;
        if (!read_row(reading, table, table->lines.items[at], is_in_columns, &row) ||
            !read_flags(reading, table, &row)) {
            return false;
        }
        for (size_t column = 0; column < row.cells.count; column++) {
            known_add_targets(states, row.cells.items[column]);
        }
        LIST_PUSH(reading->work, rows, row);
    }
    strip_final_marks(states, table, rows);
    return true;
}

static bool declare_rows(Reading *reading, KnownStates *states, const RowList *rows)
{
    for (size_t at = 0; at < rows->count; at++) {
        const Row *row = &rows->items[at];
        known_add_source(states, row->state.name);
        if (known_declare(states, row->state.name, row->line, true) < at) {
            return fault_on_line(reading->work, reading->fault, row->line,
                                 "The state %s has a second row here. Give each state one row.",
                                 row->state.name);
        }
        states->automaton->states.items[at].start = row->state.start;
        states->automaton->states.items[at].accepting = row->state.accepting;
    }
    return true;
}

static void note_missing_rows(Reading *reading, const KnownStates *states, size_t row_count)
{
    for (size_t at = row_count; at < states->mentions.count; at++) {
        const State *state = &states->automaton->states.items[at];
        if (states->mentions.items[at].is_target && !state->accepting && !text_equal(state->name, "∅")) {
            reading_note(reading, text_format(reading->work, "The state %s has no row, so no move leaves it.",
                                              state->name));
        }
    }
}

// If nothing accepts and only some states are bold, the bold type may be meant as the mark. So may the F of
// q1F.
static bool check_unmarked(Reading *reading, const Automaton *automaton, const RowList *rows)
{
    const Row *bold = NULL;
    bool has_plain = false;
    for (size_t at = 0; at < automaton->states.count; at++) {
        if (automaton->states.items[at].accepting) {
            return true;
        }
    }
    for (size_t at = 0; at < rows->count; at++) {
        const char *name = rows->items[at].state.name;
        if (has_capital_suffix(name) && text_ends_with(name, "F")) {
            return fault_on_line(reading->work, reading->fault, rows->items[at].line,
                                 "It is unclear whether the F of %s is a mark, and no state is marked as "
                                 "accepting. Put * before each accepting state.",
                                 name);
        }
        bold = rows->items[at].is_bold ? &rows->items[at] : bold;
        has_plain = has_plain || !rows->items[at].is_bold;
    }
    return bold == NULL || !has_plain ||
           fault_on_line(reading->work, reading->fault, bold->line,
                         "The state %s is in bold type, and no state is marked as accepting. Put * before "
                         "each accepting state, or take the bold type off.",
                         bold->state.name);
}

static bool read(Reading *reading)
{
    KnownStates states = {.work = reading->work, .automaton = reading_start_automaton(reading)};
    RowList rows = {0};
    Table table;
    table_find(reading, &table);
    if (!read_rows(reading, &table, &states, &rows) || !declare_rows(reading, &states, &rows) ||
        !headings_apply(reading, &states, &table.headings)) {
        return false;
    }
    for (uint32_t state = 0; state < rows.count; state++) {
        const Row *row = &rows.items[state];
        for (size_t column = 0; column < row->cells.count; column++) {
            const char *label = table.labels.items[column];
            if (table_column_heading(reading->work, label) == HEADING_NONE &&
                !known_add_moves(reading, &states, state, label, row->cells.items[column], row->line)) {
                return false;
            }
        }
    }
    note_missing_rows(reading, &states, rows.count);
    return known_check(reading, &states) && check_unmarked(reading, states.automaton, &rows);
}

// A line such as "0 1" among moves over 0 and 1 is no row of symbols, so a move above it is not blamed.
static void blame_line_above(Reading *reading, Clause top, size_t symbols_line)
{
    Work *work = reading->work;
    const char *text = text_trim(work, top.text);
    WrittenMove move;
    if (move_line_read(reading, text, &move) &&
        label_symbol(move.label, reading->options->alphabet) != INDEX_NONE) {
        return;
    }
    fault_on_line(work, reading->fault, top.line,
                  "This line cannot be read. Above the row of symbols on line %zu, write only lines "
                  "such as \"start: q0\" and \"accept: q1, q2\".",
                  symbols_line);
    reading->fault->excerpt = fault_underline(work, text, 0, strlen(text));
}

void table_explain_fault(Reading *reading)
{
    Table table;
    if (table_find(reading, &table) || table.lines.count == 0) {
        return;
    }
    Clause top = table.lines.items[0];
    if (!table_find_symbol_row(reading, &table)) {
        return;
    }
    if (top.line < table.lines.items[0].line) {
        blame_line_above(reading, top, table.lines.items[0].line);
        return;
    }
    for (size_t at = 1; at < table.lines.count; at++) {
        if (!read_row(reading, &table, table.lines.items[at], false, &(Row){0})) {
            return;
        }
    }
}

const Format FORMAT_TABLE = {recognize, read};
