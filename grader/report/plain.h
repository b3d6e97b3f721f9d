// Results as plain text. A problem's result is its JSON object.
#ifndef KLEENE_REPORT_PLAIN_H
#define KLEENE_REPORT_PLAIN_H

#include "grader/gradebook/records.h"

// "2.41/5", or "–/5" where there is no score.
const char *plain_score(Work *work, const json_t *result);

// How the answer was read, and the messages: a line each.
const char *plain_feedback(Work *work, const json_t *result);

// Prints the heading line and the feedback below it.
void plain_print(Work *work, const json_t *result);

// What bears on a student's total: lateness, open reviews, and what was not graded. A sentence each.
TextList plain_remarks(Work *work, const Record *record);

#endif
