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
    bool is_doubtful;   // numbered lines leave open where it starts or ends
} SheetPart;

typedef LIST_OF(SheetPart) SheetParts;

typedef struct {
    SheetParts parts;
    const char *stray; // the first line above them that looks like no title or name, or NULL
    size_t stray_line;
} SplitSheet;

SplitSheet sheet_split(Work *work, const char *text, const TextList *ids);

// The one problem whose id ends in this number, as p2 does in "2". Else INDEX_NONE.
uint32_t sheet_problem_numbered(const TextList *ids, const char *number);

// The size of a leading "problem", "question", "exercise" or the like, or 0.
size_t sheet_problem_word(const char *text);

#endif
