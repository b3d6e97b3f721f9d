// Pieces of English for messages.
#ifndef KLEENE_BASE_PHRASE_H
#define KLEENE_BASE_PHRASE_H

#include "core/base/text.h"

enum {
    PHRASE_FEW = 10 // as many names as a message can list
};

// "a, b and c", with `conjunction` for "and".
const char *phrase_enumerate(Work *work, const TextList *parts, const char *conjunction);

// The same with "and", but past `most` parts it ends "and 4 more".
const char *phrase_list_some(Work *work, const TextList *parts, size_t most);

// "1 state", "2 states".
const char *phrase_count(Work *work, size_t count, const char *noun);

// At most `most` code points of the text, and "…" if there was more.
const char *phrase_shorten(Work *work, const char *text, size_t most);

// The candidate with the least edit distance from `word`, or NULL if there are no candidates.
const char *phrase_nearest(Work *work, const char *word, const TextList *candidates);

#endif
