// An answer of several lines, as the types with working read it.
#ifndef KLEENE_JUDGE_LINES_H
#define KLEENE_JUDGE_LINES_H

#include "grader/judge/result.h"

typedef struct {
    const char *text; // trimmed, without markup
    size_t number;
} Line;

typedef LIST_OF(Line) Lines;

typedef enum {
    LINES_PLAIN,       // x_{1} is x1
    LINES_SUBSCRIPTED, // x_{1} stays as it is
    LINES_ARITHMETIC,  // plain, and % and // within a line are no comments
} LinesStyle;

// The lines that have text, without comments, bullets and bold keys.
Lines lines_split(Work *work, const char *text, const Alphabet *alphabet, LinesStyle style);

// What follows "1." or "Step 1:", or else the line.
const char *lines_without_number(const char *line, const Alphabet *alphabet);

// Trimmed, and without the stops, commas and semicolons at its end.
const char *lines_without_stop(Work *work, const char *text, const Alphabet *alphabet);

// Without one pair of quotes around it all.
const char *lines_unquoted(Work *work, const char *text, const Alphabet *alphabet);

// Whether the text has one of the space-separated lower-case `words` as a word, in any case.
bool lines_mention(Work *work, const char *text, const char *words);

// Whether the text has some of those words, and besides them only spaces and the punctuation of a sentence.
bool lines_say_only(Work *work, const char *text, const char *words);

// Where the bracket opens that the text's last character closes, or NULL.
const char *lines_last_bracket(const char *text);

// What follows "key:" or "key =", where the key is one of the space-separated `keys` in any case. Else NULL.
const char *lines_value(Work *work, const char *line, const char *keys);

// Gives the verdict unreadable, pointing at the whole line. Returns false.
bool lines_refuse(Work *work, Result *result, Line line, const char *message);

// The same, for a fault in a part of the line.
bool lines_refuse_part(Work *work, Result *result, Line line, Fault fault);

// A word as a student writes one: symbols, perhaps with spaces, powers or quotes, or a spelling of ε.
bool lines_word(Work *work, const char *text, const Alphabet *alphabet, Word *word, Fault *fault);

#endif
