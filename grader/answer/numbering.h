// Tells the numbers and letters that label a sheet's answers from those that count the lines of one answer.
#ifndef KLEENE_ANSWER_NUMBERING_H
#define KLEENE_ANSWER_NUMBERING_H

#include "grader/answer/opening.h"
#include "grader/answer/sheet.h"

// These two take an opening for each line, and mend them.

// Makes a label of the "(b)" below "1(a)" or "1.", if there is a problem 1b with no label.
void numbering_find_parts(Work *work, const TextList *lines, const TextList *ids, Opening *openings);

// Takes the labels off a numbered list inside an answer. Where a line may be either, it marks the doubt.
void numbering_check_lists(Work *work, const TextList *lines, const TextList *ids, Opening *openings);

// Whether the answers of a sheet may as well be the numbered rules, moves or steps of one answer.
bool numbering_may_be_list(Work *work, const SheetParts *parts);

// The answers of a sheet that has "1." and "2." for the ids p1 and p2. None if it could mean anything else.
SplitSheet numbering_split(Work *work, const char *text, const TextList *ids);

#endif
