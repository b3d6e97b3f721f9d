// Writes a regex with ∪ and ⁺, so that it reads back as the same language in every textbook notation.
#ifndef KLEENE_REGEX_PRINT_H
#define KLEENE_REGEX_PRINT_H

#include "core/regex/regex.h"

// Where a node's subtree stands in the printed text, in bytes.
typedef struct {
    size_t start;
    size_t end;
} RegexSpan;

const char *regex_print(Work *work, const Regex *regex, const Alphabet *alphabet);

// Also fills `spans`, which has an item for each node.
const char *regex_print_spans(Work *work, const Regex *regex, const Alphabet *alphabet, RegexSpan *spans);

#endif
