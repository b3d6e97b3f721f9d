// Cuts an answer sheet into its answers.
#ifndef KLEENE_ANSWER_SHEET_H
#define KLEENE_ANSWER_SHEET_H

#include "core/base/text.h"

typedef struct {
    uint32_t problem;  // INDEX_NONE for what looks like an answer to a problem that is not there
    const char *label; // as written
    size_t line;
    const char *text;   // cleaned; may be blank
    const char *footer; // a signature that was taken off its end, or NULL
} SheetPart;

typedef LIST_OF(SheetPart) SheetParts;

// A title or a name above the first answer is passed over.
SheetParts sheet_split(Work *work, const char *text, const TextList *ids);

// One answer without comment lines, code fences, a YAML | or a lone pair of quotes. Its lines keep their
// places, counted from the first that has text.
const char *sheet_clean(Work *work, const char *text);

// The one problem whose id ends in this number, as p2 does in "2". Else INDEX_NONE.
uint32_t sheet_problem_numbered(const TextList *ids, const char *number);

// The size of a leading "problem", "question", "exercise" or the like, or 0.
size_t sheet_problem_word(const char *text);

#endif
