// What students are told about a problem. None of it is secret.
#ifndef KLEENE_SPEC_STATEMENT_H
#define KLEENE_SPEC_STATEMENT_H

#include "grader/spec/assignment.h"

// What is given or claimed, as lines of plain text. May be empty.
const char *statement_given(Work *work, const Problem *problem);

// How to answer, and the rules of form, in whole sentences.
const char *statement_rules(Work *work, const Problem *problem);

// An answer sheet with the statements as comments.
const char *statement_blank_sheet(Work *work, const Assignment *assignment);

#endif
