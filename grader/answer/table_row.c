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
