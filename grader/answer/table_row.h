// One line of a transition table, cut into cells. The separator ' ' stands for any white space.
#ifndef KLEENE_ANSWER_TABLE_ROW_H
#define KLEENE_ANSWER_TABLE_ROW_H

#include "core/automata/automaton.h"

typedef struct {
    State state;
    TextList cells;
    size_t line;
    bool is_bold;
} Row;

// Whether a line is blank, or only draws a border.
bool row_is_rule(const char *line);

// Empty cells at the front are dropped, as they may be mere indentation.
TextList row_cells(Work *work, const char *line, char separator);

// Takes - (start), + (accepting) and ± off a name, and notes them in `state`.
const char *row_strip_signs(Work *work, const char *name, State *state);

// The state, with its marks read, and the cells after it. The caller sets `line`.
Row row_split(Work *work, const char *line, char separator, bool uses_signs);

// Sets the cells of a row that is laid out with spaces: for each label the one below it, or "". False, with
// `row` unchanged, unless the state stands left of the labels and each cell is below just one.
bool row_align(Work *work, const char *heading, const TextList *labels, const char *line, Row *row);

#endif
