// A problem's result as plain text, from its JSON object.
#ifndef KLEENE_REPORT_PLAIN_H
#define KLEENE_REPORT_PLAIN_H

#include "grader/support/json.h"

// "2.41/5", or "–/5" where there is no score.
const char *plain_score(Work *work, const json_t *result);

// How the answer was read, and the messages: a line each.
const char *plain_feedback(Work *work, const json_t *result);

// Prints the heading line and the feedback below it.
void plain_print(Work *work, const json_t *result);

#endif
