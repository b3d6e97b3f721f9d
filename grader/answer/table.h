// What the reader of moves needs to know of tables.
#ifndef KLEENE_ANSWER_TABLE_H
#define KLEENE_ANSWER_TABLE_H

#include "grader/answer/format.h"

// If a text that was taken for no table has a row of the symbols, replaces the fault by the table's own.
void table_explain_fault(Reading *reading);

#endif
