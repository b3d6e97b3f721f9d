// What stands in and under an answer without being part of it.
#ifndef KLEENE_ANSWER_CLEANING_H
#define KLEENE_ANSWER_CLEANING_H

#include "grader/answer/sheet.h"

// One answer without comment lines, code fences, a YAML | or a lone pair of quotes. Its lines keep their
// places, counted from the first that has text.
const char *cleaning_apply(Work *work, const char *text);

// Takes a signature, below a blank line, off the end of a sheet's last answer.
void cleaning_cut_footer(Work *work, SheetPart *part);

// A comment, a code fence or a rule. Rules of * and + are left to the readers, which know the alphabet.
bool cleaning_is_decoration(const char *line);

bool cleaning_has_hash(const char *line);

// Whether the first word is one with which a line of an answer may start.
bool cleaning_starts_like_answer(Work *work, const char *text);

#endif
