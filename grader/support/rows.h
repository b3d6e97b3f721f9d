// Rows of cells in CSV and its relatives, through libcsv.
#ifndef KLEENE_SUPPORT_ROWS_H
#define KLEENE_SUPPORT_ROWS_H

#include "core/base/text.h"

typedef LIST_OF(TextList) Rows;

// Cells are trimmed, and rows with no text are dropped. False if a quote is never closed.
bool rows_parse(Work *work, const char *text, char separator, Rows *rows);

// A cell, or "" where the row is short or the column is INDEX_NONE.
const char *rows_cell(const TextList *row, size_t column);

// Text that a spreadsheet would take for a formula gets a leading apostrophe.
const char *rows_defuse(Work *work, const char *text);

// Appends a row and its CRLF. Cells are quoted where they need it, or all of them.
void rows_write(Work *work, Buffer *buffer, const TextList *row, char separator, bool quotes_all);

#endif
