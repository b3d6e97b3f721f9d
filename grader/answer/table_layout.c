#include "grader/answer/table_layout.h"

#include "grader/answer/state_names.h"
#include "grader/answer/table_row.h"
#include "grader/support/decode.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_LINES_ABOVE = 8 // that are searched for the row of symbols
};

static const char SEPARATORS[] = "|&;, \t";

Heading table_column_heading(Work *work, const char *cell)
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
    bool has_state_f;
    bool has_states_only; // where a list of moves would have its labels
    bool is_unparted;     // some row is cells with spaces between them, and not one long name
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
        body.is_unparted =
            body.is_unparted || (row.cells.count == 0 && strpbrk(row.state.name, " \t") != NULL);
        intern_add_text(work, &names, row.state.name);
        LIST_PUSH(work, &firsts, row.cells.count > 0 ? row.cells.items[0] : "");
    }
    body.has_state_f = intern_find_text(&names, "F") != INDEX_NONE;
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

// Whether a word stands in the rows or is the start. Else the top line is no move from that state.
static bool names_state(Work *work, const Table *table, const char *word)
{
    KnownStates states = {.work = work};
    for (size_t at = 0; at < table->headings.count; at++) {
        Clause clause = table->headings.items[at];
        bool is_row = clause.heading == HEADING_NONE && clause.line != table->lines.items[0].line;
        if (is_row || clause.heading == HEADING_START || clause.heading == HEADING_TUPLE_START) {
            known_add_targets(&states, clause.text);
        }
    }
    return intern_find_text(&states.targets, word) != INDEX_NONE;
}

// Whether the Q of "Q a b" heads the states, and is neither a symbol nor the source of a move.
static bool is_corner_letter(const Reading *reading, const Table *table, const TextList *cells, Body body)
{
    const char *first = cells->items[0];
    if (!text_among(first, "Q q d \\ /") || body.widest >= cells->count) {
        return false;
    }
    if (body.has_start_mark || body.has_states_only) {
        return true;
    }
    return text_among(first, "Q q") && body.widest + 1 == cells->count &&
           label_symbol(first, reading->options->alphabet) == INDEX_NONE &&
           !names_state(reading->work, table, first);
}

// The heading's cells before its first symbol, such as "δ" or "present state".
static size_t count_corner(const Reading *reading, const Table *table, const TextList *cells, Body body)
{
    Work *work = reading->work;
    if (cells->count < 2) {
        return 0;
    }
    const char *first_word = text_split(work, decode_fold(work, cells->items[0]), ' ').items[0];
    bool is_named = text_among(first_word, "δ delta state states present current from") ||
                    text_equal(decode_fold(work, cells->items[0]), "q σ");
    bool is_letter = is_corner_letter(reading, table, cells, body);
    size_t count = is_letter || (is_named && is_label(work, cells->items[0], reading->options->alphabet));
    while ((is_named || body.has_start_mark) && count < cells->count &&
           (count == 0 || table_column_heading(work, cells->items[count]) == HEADING_NONE) &&
           !is_label(work, cells->items[count], reading->options->alphabet) &&
           !label_is_class(work, cells->items[count], reading->options->alphabet)) {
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
    // The comma of a column "a,b" parts no cells.
    if (body.widest == 0 && body.is_unparted && table->separator != ' ') {
        return false;
    }
    table->has_state_f = body.has_state_f;
    table->uses_signs = body.has_start_sign && !body.has_start_mark && !table->names_start;
    body.has_start_mark = body.has_start_mark || table->uses_signs;
    for (size_t at = 0; at < cells.count; at++) {
        cells.items[at] = column_label(work, cells.items[at]);
    }
    size_t corner = count_corner(reading, table, &cells, body);
    for (size_t at = corner; at < cells.count; at++) {
        bool is_flag =
            table_column_heading(work, cells.items[at]) != HEADING_NONE && at > 0 && cells.count > corner + 1;
        bool is_class = label_is_class(work, cells.items[at], reading->options->alphabet);
        if ((!is_flag && !is_class && !is_label(work, cells.items[at], reading->options->alphabet)) ||
            table->labels.count > LIMIT_ALPHABET ||
            text_list_find(&table->labels, cells.items[at]) != INDEX_NONE) {
            table->labels.count = 0;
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

bool table_find(const Reading *reading, Table *table)
{
    *table = (Table){0};
    if (reading->lines.count < 2) {
        return false;
    }
    sort_lines(reading, table);
    for (const char *separator = SEPARATORS; table->lines.count > 1 && *separator != '\0'; separator++) {
        table->separator = *separator;
        bool is_used = strchr(table->lines.items[0].text, *separator) != NULL &&
                       alphabet_find(reading->options->alphabet, (uint8_t)*separator) == INDEX_NONE;
        if ((is_used || *separator == ' ') && find_labels(reading, table)) {
            return true;
        }
    }
    return false;
}

static bool lists_alphabet(const Reading *reading, const TextList *labels)
{
    const Alphabet *alphabet = reading->options->alphabet;
    size_t symbols = 0;
    for (size_t at = 0; at < labels->count; at++) {
        uint32_t symbol = label_symbol(labels->items[at], alphabet);
        if (symbol == INDEX_NONE) {
            return false;
        }
        symbols += symbol != SYMBOL_EPSILON;
    }
    return symbols == alphabet->size && alphabet->learner == NULL;
}

bool table_find_symbol_row(const Reading *reading, Table *table)
{
    for (size_t above = 0; above <= MOST_LINES_ABOVE && table->lines.count > 1; above++) {
        for (const char *separator = SEPARATORS; *separator != '\0'; separator++) {
            table->separator = *separator;
            find_labels(reading, table);
            if (table->labels.count > 0 && lists_alphabet(reading, &table->labels)) {
                return true;
            }
        }
        table->lines.items++;
        table->lines.count--;
    }
    return false;
}
