// A transition table: a heading row of symbols, then a row for each state. Cells are parted by spaces,
// tabs, commas, semicolons, | or &.
#include "core/base/phrase.h"
#include "grader/answer/headings.h"
#include "grader/answer/state_names.h"
#include "grader/answer/table_row.h"
#include "grader/support/decode.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Clauses headings;
    Clauses lines;    // the heading row, then the states' rows
    bool names_start; // on a line of its own
    bool uses_signs;  // - for the start and + for accepting
    char separator;   // ' ' for any white space
    TextList labels;
} Table;

typedef LIST_OF(Row) RowList;

// A column may say yes or no for each state, instead of listing moves.
static Heading column_heading(Work *work, const char *cell)
{
    const char *word = text_lower(work, text_slice(work, cell, strcspn(cell, "?")));
    if (text_among(word, "accept accepts accepting final")) {
        return HEADING_ACCEPT;
    }
    return text_among(word, "start initial") ? HEADING_START : HEADING_NONE;
}

// The a of "input a", "on a" and "δ(q, a)".
static const char *column_label(Work *work, const char *cell)
{
    static const char *const prefixes[] = {"input ", "on ", "symbol ", "read "};
    cell = text_starts_with(cell, "**") ? names_without_wrapping(work, cell) : cell;
    const char *comma = strchr(cell, ',');
    if (text_starts_with(cell, "δ(") && comma != NULL && strchr(cell, ')') == cell + strlen(cell) - 1) {
        return text_trim(work, text_slice(work, comma + 1, strlen(comma + 1) - 1));
    }
    for (size_t at = 0; at < COUNT_OF(prefixes); at++) {
        if (text_starts_with_fold(cell, prefixes[at])) {
            const char *rest = text_skip_space(cell + strlen(prefixes[at]));
            return rest[0] == '=' && rest[1] != '\0' ? text_skip_space(rest + 1) : rest;
        }
    }
    return cell;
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
    bool has_start_sign;
    bool has_states_only; // where a list of moves would have its labels
} Body;

static Body survey_body(const Reading *reading, const Table *table)
{
    Work *work = reading->work;
    Body body = {0};
    Interner names = {0};
    TextList firsts = {0};
    for (size_t at = 1; at < table->lines.count; at++) {
        Row row = row_split(work, table->lines.items[at].text, table->separator, false);
        State signs = {0};
        bool is_named = isalpha((unsigned char)row_strip_signs(work, row.state.name, &signs)[0]);
        body.widest = row.cells.count > body.widest ? row.cells.count : body.widest;
        body.has_start_mark = body.has_start_mark || row.state.start;
        body.has_start_sign = body.has_start_sign || (signs.start && is_named && row.cells.count > 0);
        intern_add_text(work, &names, row.state.name);
        LIST_PUSH(work, &firsts, row.cells.count > 0 ? row.cells.items[0] : "");
    }
    for (size_t at = 0; at < firsts.count; at++) {
        const char *first = firsts.items[at];
        if (text_length(first) == 1 &&
            alphabet_find(reading->options->alphabet, text_next(&first)) != INDEX_NONE) {
            body.has_states_only = false;
            break;
        }
        body.has_states_only = body.has_states_only || intern_find_text(&names, first) != INDEX_NONE;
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
    bool is_letter = text_among(cells->items[0], "Q q d \\ /") &&
                     (body.has_start_mark || body.has_states_only) && body.widest < cells->count;
    size_t count = is_letter || (is_named && is_label(work, cells->items[0], reading->options->alphabet));
    while ((is_named || body.has_start_mark) && count < cells->count &&
           (count == 0 || column_heading(work, cells->items[count]) == HEADING_NONE) &&
           !is_label(work, cells->items[count], reading->options->alphabet)) {
        count++;
    }
    return count;
}

static bool find_labels(const Reading *reading, Table *table)
{
    Work *work = reading->work;
    TextList cells = row_cells(work, table->lines.items[0].text, table->separator);
    Body body = survey_body(reading, table);
    table->labels = (TextList){0};
    table->uses_signs = body.has_start_sign && !body.has_start_mark && !table->names_start;
    body.has_start_mark = body.has_start_mark || table->uses_signs;
    for (size_t at = 0; at < cells.count; at++) {
        cells.items[at] = column_label(work, cells.items[at]);
    }
    size_t corner = count_corner(reading, &cells, body);
    for (size_t at = corner; at < cells.count; at++) {
        bool is_flag =
            column_heading(work, cells.items[at]) != HEADING_NONE && at > 0 && cells.count > corner + 1;
        if ((!is_flag && !is_label(work, cells.items[at], reading->options->alphabet)) ||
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

// Where the double bar of "δ || a | b" stands, or NULL.
static const char *find_double_bar(const char *line)
{
    const char *bar = strchr(line + strspn(line, "| \t"), '|');
    return bar != NULL && bar[1] == '|' ? bar : NULL;
}

// Whether a line under a bare "accept:" holds its states.
static bool continues_heading(const Reading *reading, const char *line)
{
    const char *text = text_trim(reading->work, names_without_bullet(text_skip_space(line)));
    const Alphabet *alphabet = reading->options->alphabet;
    bool is_heading_row = alphabet_find(alphabet, text_next(&(const char *){text})) != INDEX_NONE &&
                          is_label(reading->work, text, alphabet);
    return names_split_words(reading->work, text).count == 1 && strpbrk(text, "|&;") == NULL &&
           text[0] != ',' && !is_heading_row &&
           (names_is_set(text) || strchr(text, ',') == NULL || strchr(text, ' ') != NULL);
}

static void sort_lines(const Reading *reading, Table *table)
{
    Work *work = reading->work;
    for (size_t line = 0; line < reading->lines.count; line++) {
        headings_split(reading, reading->lines.items[line], line + 1, &table->headings);
    }
    bool has_double_bar = false;
    Heading open_heading = HEADING_NONE;
    for (size_t at = 0; at < table->headings.count; at++) {
        Clause clause = table->headings.items[at];
        if (clause.heading == HEADING_NONE && open_heading != HEADING_NONE && !row_is_rule(clause.text) &&
            continues_heading(reading, clause.text)) {
            table->headings.items[at].heading = open_heading;
            table->headings.items[at].text =
                text_trim(work, names_without_bullet(text_skip_space(clause.text)));
            continue;
        }
        open_heading = clause.text[0] == '\0' ? clause.heading : HEADING_NONE;
        table->names_start = table->names_start || clause.heading == HEADING_START;
        if (clause.heading != HEADING_NONE || row_is_rule(clause.text)) {
            continue;
        }
        const char *bar = find_double_bar(clause.text);
        if (table->lines.count == 0) {
            has_double_bar = bar != NULL && alphabet_find(reading->options->alphabet, '|') == INDEX_NONE;
        }
        if (has_double_bar && bar != NULL) {
            clause.text = text_format(work, "%.*s%s", (int)(bar - clause.text), clause.text, bar + 1);
        }
        LIST_PUSH(work, &table->lines, clause);
    }
}

static bool find_table(const Reading *reading, Table *table)
{
    *table = (Table){0};
    if (reading->lines.count < 2) {
        return false;
    }
    sort_lines(reading, table);
    for (const char *separator = "|&;, \t"; table->lines.count > 1 && *separator != '\0'; separator++) {
        table->separator = *separator;
        bool is_used = strchr(table->lines.items[0].text, *separator) != NULL &&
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

static bool read_row(Reading *reading, const Table *table, Clause line, Row *row)
{
    Work *work = reading->work;
    const char *text = line.text;
    bool may_have_gaps = table->separator != ' ';
    *row = row_split(work, text, table->separator, table->uses_signs);
    if (!may_have_gaps && row->cells.count != table->labels.count &&
        strchr(text_skip_space(text), '\t') != NULL) {
        *row = row_split(work, text, '\t', table->uses_signs);
        may_have_gaps = true;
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
        Heading heading = column_heading(work, table->labels.items[column]);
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

static bool read_rows(Reading *reading, const Table *table, KnownStates *states, RowList *rows)
{
    Work *work = reading->work;
    for (size_t at = 1; at < table->lines.count; at++) {
        Row row;
        if (!read_row(reading, table, table->lines.items[at], &row) || !read_flags(reading, table, &row)) {
            return false;
        }
        known_add_source(states, row.state.name);
        if (known_declare(states, row.state.name, row.line, true) < rows->count) {
            return fault_on_line(work, reading->fault, row.line,
                                 "The state %s has a second row here. Give each state one row.",
                                 row.state.name);
        }
        states->automaton->states.items[rows->count].start = row.state.start;
        states->automaton->states.items[rows->count].accepting = row.state.accepting;
        LIST_PUSH(work, rows, row);
    }
    return true;
}

// If nothing accepts and only some states are bold, the bold type may be meant as the mark.
static bool check_bold(Reading *reading, const Automaton *automaton, const RowList *rows)
{
    const Row *bold = NULL;
    bool has_plain = false;
    for (size_t at = 0; at < automaton->states.count; at++) {
        if (automaton->states.items[at].accepting) {
            return true;
        }
    }
    for (size_t at = 0; at < rows->count; at++) {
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
    find_table(reading, &table);
    if (!read_rows(reading, &table, &states, &rows) || !headings_apply(reading, &states, &table.headings)) {
        return false;
    }
    for (uint32_t state = 0; state < rows.count; state++) {
        const Row *row = &rows.items[state];
        for (size_t column = 0; column < row->cells.count; column++) {
            const char *label = table.labels.items[column];
            if (column_heading(reading->work, label) == HEADING_NONE &&
                !known_add_moves(reading, &states, state, label, row->cells.items[column], row->line)) {
                return false;
            }
        }
    }
    return known_check(reading, &states) && check_bold(reading, states.automaton, &rows);
}

const Format FORMAT_TABLE = {recognize, read};
