// Finds a transition table in a text: its heading row, and what parts its cells.
#ifndef KLEENE_ANSWER_TABLE_LAYOUT_H
#define KLEENE_ANSWER_TABLE_LAYOUT_H

#include "grader/answer/headings.h"

typedef struct {
    Clauses headings;
    Clauses lines;    // the heading row, then the states' rows
    bool names_start; // on a line of its own
    bool uses_signs;  // - for the start and + for accepting
    bool has_state_f; // a row for a state named F
    char separator;   // ' ' for any white space
    TextList labels;
} Table;

bool table_find(const Reading *reading, Table *table);

// After table_find() has failed: makes an early line that holds all the symbols the heading row, if there is
// one.
bool table_find_symbol_row(const Reading *reading, Table *table);

// HEADING_START or HEADING_ACCEPT for a column that says yes or no for each state, instead of listing moves.
Heading table_column_heading(Work *work, const char *cell);

#endif
