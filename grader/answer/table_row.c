#include "grader/answer/table_row.h"

#include "grader/answer/state_names.h"
#include "grader/support/rows.h"

#include <ctype.h>
#include <string.h>

bool row_is_rule(const char *line)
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

// Whether a set or a tuple is still open at the end of a cell.
static bool is_cut_short(const char *cell)
{
    const char *opening = strpbrk(cell, "{(");
    return opening != NULL && isalnum((unsigned char)opening[1]) &&
           strchr(opening, *opening == '{' ? '}' : ')') == NULL;
}

TextList row_cells(Work *work, const char *line, char separator)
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
        if (separator == ',' && is_cut_short(buffer_text(&cell)) && at + 1 < pieces.count) {
            work_spend(work, cell.size);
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

const char *row_strip_signs(Work *work, const char *name, State *state)
{
    size_t size = strlen(name);
    size_t before = text_starts_with(name, "±") ? strlen("±") : strspn(name, "-+");
    size_t end = size;
    while (end > before && strchr("-+", name[end - 1]) != NULL) {
        end--;
    }
    const char *signs = text_format(work, "%.*s%s", (int)before, name, name + end);
    bool is_both = strstr(signs, "±") != NULL;
    state->start = state->start || is_both || strchr(signs, '-') != NULL;
    state->accepting = state->accepting || is_both || strchr(signs, '+') != NULL;
    return text_trim(work, text_slice(work, name + before, end - before));
}

static const char *take_cell(Row *row)
{
    row->cells.count--;
    return *row->cells.items++;
}

Row row_split(Work *work, const char *line, char separator, bool uses_signs)
{
    Row row = {.state.name = "", .cells = row_cells(work, line, separator)};
    while (row.cells.count > 0 && row.state.name[0] == '\0') {
        const char *cell = take_cell(&row);
        const char *name = names_strip_marks(work, cell, &row.state);
        row.state.name = names_canonical(work, uses_signs ? row_strip_signs(work, name, &row.state) : name);
        row.is_bold = strstr(cell, "**") != NULL;
    }
    // In "q0 (start)", the space parts no cells.
    while (row.cells.count > 0 && row.cells.items[0][0] == '(' &&
           names_strip_marks(work, row.cells.items[0], &(State){0})[0] == '\0') {
        names_strip_marks(work, take_cell(&row), &row.state);
    }
    return row;
}

typedef struct {
    size_t start; // in code points
    size_t end;
} Span;

// Where the line's last words stand. NULL if it does not end with those words.
static const Span *find_spans(Work *work, const char *line, const TextList *words)
{
    Span *spans = WORK_ARRAY(work, Span, words->count + 1);
    const char *end = line + strlen(line);
    for (size_t at = words->count; at > 0; at--) {
        // Words have lost their spaces after commas.
        const char *word = words->items[at - 1];
        while (end > line && end[-1] == ' ') {
            end--;
        }
        spans[at - 1].end = text_length(text_slice(work, line, (size_t)(end - line)));
        for (size_t left = strlen(word); left > 0; end--) {
            if (end == line || (end[-1] != word[left - 1] && end[-1] != ' ')) {
                return NULL;
            }
            left -= end[-1] == word[left - 1];
        }
        spans[at - 1].start = text_length(text_slice(work, line, (size_t)(end - line)));
    }
    return spans;
}

// The one column that a cell is below, or INDEX_NONE.
static uint32_t find_column(const Span *columns, size_t count, Span cell)
{
    uint32_t found = INDEX_NONE;
    for (uint32_t at = 0; at < count; at++) {
        if (cell.start < columns[at].end && columns[at].start < cell.end) {
            if (found != INDEX_NONE) {
                return INDEX_NONE;
            }
            found = at;
        }
    }
    return found;
}

bool row_align(Work *work, const char *heading, const TextList *labels, const char *line, Row *row)
{
    Row aligned = row_split(work, line, ' ', false);
    TextList words = names_split_words(work, line);
    const Span *columns = find_spans(work, heading, labels);
    const Span *spans = find_spans(work, line, &words);
    if (columns == NULL || spans == NULL || words.count <= aligned.cells.count) {
        return false;
    }
    size_t first = words.count - aligned.cells.count;
    if (spans[first - 1].end > columns[0].start) {
        return false;
    }
    TextList cells = {0};
    for (size_t at = first; at < words.count; at++) {
        uint32_t column = find_column(columns, labels->count, spans[at]);
        if (column == INDEX_NONE || column < cells.count) {
            return false;
        }
        while (cells.count < column) {
            LIST_PUSH(work, &cells, "");
        }
        LIST_PUSH(work, &cells, words.items[at]);
    }
    while (cells.count < labels->count) {
        LIST_PUSH(work, &cells, "");
    }
    row->cells = cells;
    return true;
}
