// Reads the lists of a `words` answer.
#ifndef KLEENE_JUDGE_WORDS_READ_H
#define KLEENE_JUDGE_WORDS_READ_H

#include "core/base/intern.h"
#include "grader/judge/result.h"

enum {
    OUT,
    IN,
    SIDES,
};

typedef struct {
    WordList words[SIDES]; // each word once
    Interner seen[SIDES];
    bool has_empty_set[SIDES]; // ∅ is listed as though it were a word, as in {∅}
} Lists;

// `asked` has the number of words wanted on each side. False, with the verdict given, if it cannot be read.
bool words_read(Work *work, const char *text, const size_t *asked, Lists *lists, Result *result);

#endif
