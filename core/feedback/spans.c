// Matrices are upper triangular, so a star is closed in one pass from the last row up.
#include "core/feedback/spans.h"

#include <string.h>

static uint64_t follow(uint64_t positions, const uint64_t *matrix)
{
    uint64_t reached = 0;
    for (; positions != 0; positions &= positions - 1) {
        reached |= matrix[bits_lowest(positions)];
    }
    return reached;
}

// After as many turns as there are rows, further turns change nothing.
static uint64_t power_row(const RegexNode *node, const uint64_t *operand, size_t row, size_t rows)
{
    uint64_t positions = bits_mask(row);
    uint64_t reached = node->least == 0 ? positions : 0;
    for (size_t turn = 1; turn <= node->most && turn <= rows; turn++) {
        positions = follow(positions, operand);
        reached |= turn >= node->least || turn == rows ? positions : 0;
    }
    return reached;
}

static inline uint64_t row_of(Word word, const RegexNode *node, const uint64_t *right, const uint64_t *result,
                              size_t row)
{
    uint64_t here = bits_mask(row);
    switch (node->kind) {
    case REGEX_EPSILON:
        return here;
    case REGEX_SYMBOL:
        return row < word.length && word.symbols[row] == node->symbol ? here << 1 : 0;
    case REGEX_ANY:
        return row < word.length ? here << 1 : 0;
    case REGEX_STAR:
        return here | follow(right[row] & ~here, result);
    case REGEX_PLUS:
        return right[row] | follow(right[row] & ~here, result);
    case REGEX_OPTIONAL:
        return here | right[row];
    case REGEX_POWER:
        return power_row(node, right, row, word.length + 1);
    default:
        return 0;
    }
}

void spans_apply(Word word, const RegexNode *node, const uint64_t *left, const uint64_t *right,
                 uint64_t *result)
{
    const RegexNode unaliased = *node; // so that the compiler need not reload it after each row
    if (unaliased.kind == REGEX_UNION) {
        for (size_t row = 0; row <= word.length; row++) {
            result[row] = left[row] | right[row];
        }
    } else if (unaliased.kind == REGEX_CONCAT) {
        for (size_t row = 0; row <= word.length; row++) {
            result[row] = follow(left[row], right);
        }
    } else {
        for (size_t row = word.length + 1; row-- > 0;) {
            result[row] = row_of(word, &unaliased, right, result, row);
        }
    }
}

Spans spans_of(Work *work, const Regex *regex, Word word)
{
    Spans spans = {word, word.length + 1, NULL};
    work_spend(work, regex->nodes.count * spans.rows * spans.rows);
    spans.matrices = WORK_ARRAY(work, uint64_t, regex->nodes.count * spans.rows);
    for (uint32_t at = 0; at < regex->nodes.count; at++) {
        const RegexNode *node = &regex->nodes.items[at];
        uint32_t right = regex_arity(node->kind) > 0 ? at - 1 : at;
        uint32_t left = regex_arity(node->kind) == 2 ? regex_left(regex, at) : right;
        spans_apply(word, node, spans_matrix(&spans, left), spans_matrix(&spans, right),
                    &spans.matrices[at * spans.rows]);
    }
    return spans;
}

static size_t highest(uint64_t positions)
{
    return (size_t)(BITS_PER_WORD - 1 - __builtin_clzll(positions));
}

static WordList split_turns(Work *work, const Regex *regex, const Spans *spans, uint32_t node, size_t start,
                            size_t end)
{
    WordList pieces = {0};
    RegexKind kind = regex->nodes.items[node].kind;
    bool repeats = kind == REGEX_STAR || kind == REGEX_PLUS;
    while (start < end) {
        size_t cut = repeats ? start + 1 : end;
        while (cut < end &&
               !(spans_match(spans, node - 1, start, cut) && spans_match(spans, node, cut, end))) {
            cut++;
        }
        LIST_PUSH(work, &pieces, (Word){spans->word.symbols + start, cut - start});
        start = cut;
    }
    return pieces;
}

Contributions spans_explain(Work *work, const Regex *regex, Word word)
{
    Contributions contributions = {0};
    Spans spans = spans_of(work, regex, word);
    uint32_t branch = regex_root(regex);
    if (!spans_match(&spans, branch, 0, word.length)) {
        return contributions;
    }
    while (regex->nodes.items[branch].kind == REGEX_UNION) {
        branch = spans_match(&spans, regex_left(regex, branch), 0, word.length) ? regex_left(regex, branch)
                                                                                : branch - 1;
    }
    IndexList factors = regex_operands(work, regex, branch, REGEX_CONCAT);
    uint64_t *can_finish =
        WORK_ARRAY(work, uint64_t, factors.count + 1); // from which positions, with these factors left
    can_finish[factors.count] = bits_mask(word.length);
    for (size_t at = factors.count; at-- > 0;) {
        for (size_t row = 0; row < spans.rows; row++) {
            can_finish[at] |=
                (spans_matrix(&spans, factors.items[at])[row] & can_finish[at + 1]) != 0 ? bits_mask(row) : 0;
        }
    }
    size_t start = 0;
    for (size_t at = 0; at < factors.count; at++) {
        size_t end = highest(spans_matrix(&spans, factors.items[at])[start] & can_finish[at + 1]);
        LIST_PUSH(work, &contributions,
                  (Contribution){factors.items[at],
                                 split_turns(work, regex, &spans, factors.items[at], start, end)});
        start = end;
    }
    return contributions;
}
