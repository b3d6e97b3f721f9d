// A secret language as a handout holds it: a salted hash of its minimal DFA, which gives exact verdicts, and
// a table of short words with a few longer ones, which gives counterexamples.
#ifndef KLEENE_SPEC_SEALED_H
#define KLEENE_SPEC_SEALED_H

#include "core/automata/compare.h"
#include "grader/spec/assignment.h"

typedef enum {
    SEALED_NO,
    SEALED_YES,
    SEALED_UNKNOWN,
} SealedAnswer;

// A new reference. `dfa` is the language's minimal DFA, or NULL; then there is no hash, and `language` fills
// the table. `shows_longer` adds some words beyond the table, in plain text.
json_t *sealed_write(Work *work, const Dfa *dfa, const Language *language, const Alphabet *alphabet,
                     const char *salt, bool shows_longer);

// The length up to which a table over that many symbols has every word.
size_t sealed_table_length(uint32_t symbol_count);

const Sealed *sealed_read(SpecReader *reader, const YamlNode *node, const Alphabet *alphabet);

// Whether the NFA accepts just the sealed language, which is the first side of `difference`. A "no" may
// come without words.
SealedAnswer sealed_equals(Work *work, const Sealed *sealed, const Nfa *nfa, Difference *difference);

SealedAnswer sealed_contains(const Sealed *sealed, Word word);

// The table has every word up to this length.
size_t sealed_length(const Sealed *sealed);

#endif
