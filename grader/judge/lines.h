// An answer of several lines, as the types with working read it.
#ifndef KLEENE_JUDGE_LINES_H
#define KLEENE_JUDGE_LINES_H

#include "grader/judge/result.h"

typedef struct {
    const char *text; // trimmed, without markup
    size_t number;
} Line;

typedef LIST_OF(Line) Lines;

// The lines that have text. `keeps_subscripts` leaves x_{1} as it is; otherwise it is x1.
Lines lines_split(Work *work, const char *text, const Alphabet *alphabet, bool keeps_subscripts);

// What follows "key:" or "key =", where the key is one of the space-separated `keys` in any case. Else NULL.
const char *lines_value(Work *work, const char *line, const char *keys);

// Gives the verdict unreadable, pointing at the whole line. Returns false.
bool lines_refuse(Work *work, Result *result, Line line, const char *message);

// The same, for a fault in a part of the line.
bool lines_refuse_part(Work *work, Result *result, Line line, Fault fault);

// A word as a student writes one: symbols, perhaps with spaces, powers or quotes, or a spelling of ε.
bool lines_word(Work *work, const char *text, const Alphabet *alphabet, Word *word, Fault *fault);

#endif
