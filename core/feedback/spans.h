// Which pieces of one short word each part of a regex matches. A part's matrix has a row for each
// position i, with bit j set if it matches the symbols from i up to j.
#ifndef KLEENE_FEEDBACK_SPANS_H
#define KLEENE_FEEDBACK_SPANS_H

#include "core/base/bits.h"
#include "core/regex/regex.h"

enum {
    SPANS_LONGEST_WORD = BITS_PER_WORD - 1
};

typedef struct {
    Word word;
    size_t rows;
    uint64_t *matrices; // one for each node
} Spans;

Spans spans_of(Work *work, const Regex *regex, Word word);

// The matrix of a node from those of its operands; a postfix operator's is `right`. `result` is neither.
void spans_apply(Word word, const RegexNode *node, const uint64_t *left, const uint64_t *right,
                 uint64_t *result);

static inline const uint64_t *spans_matrix(const Spans *spans, uint32_t node)
{
    return &spans->matrices[node * spans->rows];
}

static inline bool spans_match(const Spans *spans, uint32_t node, size_t start, size_t end)
{
    return bits_has(&spans_matrix(spans, node)[start], end);
}

// What one factor of a regex contributes to a word: one piece, or one for each turn of its repetition.
typedef struct {
    uint32_t node;
    WordList pieces;
} Contribution;

typedef LIST_OF(Contribution) Contributions;

// How the regex produces the word, factor by factor, in the first branch that does. Empty if none does.
Contributions spans_explain(Work *work, const Regex *regex, Word word);

#endif
