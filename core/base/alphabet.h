// Alphabets and words. A symbol is its position in the alphabet, which is also its counterexample order.
#ifndef KLEENE_BASE_ALPHABET_H
#define KLEENE_BASE_ALPHABET_H

#include "core/base/fault.h"
#include "core/base/limits.h"

// A zeroed Alphabet is empty.
typedef struct Alphabet {
    uint32_t size;
    uint32_t codes[LIMIT_ALPHABET];
    uint16_t ascii_symbols[ASCII_COUNT]; // symbol + 1, or 0
    struct Alphabet *learner;            // itself while it is being inferred from a text, else NULL
} Alphabet;

typedef struct {
    const uint8_t *symbols;
    size_t length;
} Word;

typedef LIST_OF(Word) WordList;

// The symbol for a code point, which is added if new. INDEX_NONE if the alphabet is full.
uint32_t alphabet_add(Alphabet *alphabet, uint32_t code);

// One symbol for each distinct code point of `symbols`, as far as they fit.
Alphabet *alphabet_of(Work *work, const char *symbols);

// The symbol for a code point, or INDEX_NONE.
static inline uint32_t alphabet_find(const Alphabet *alphabet, uint32_t code)
{
    if (code < ASCII_COUNT) {
        return alphabet->ascii_symbols[code] == 0 ? INDEX_NONE : alphabet->ascii_symbols[code] - 1U;
    }
    for (uint32_t symbol = 0; symbol < alphabet->size; symbol++) {
        if (alphabet->codes[symbol] == code) {
            return symbol;
        }
    }
    return INDEX_NONE;
}

// As alphabet_find(), for a code point that has no other reading left: an alphabet that is being
// inferred learns it.
uint32_t alphabet_resolve(const Alphabet *alphabet, uint32_t code);

// Whether the character is one of `signs`, and is no symbol.
bool alphabet_is_sign(const Alphabet *alphabet, char character, const char *signs);

// "{a, b}".
const char *alphabet_describe(Work *work, const Alphabet *alphabet);
const char *alphabet_symbol_text(Work *work, const Alphabet *alphabet, uint32_t symbol);

// Reads symbols and nothing else; "" is the empty word.
bool word_parse(Work *work, const Alphabet *alphabet, const char *text, Word *word, Fault *fault);

// Every symbol, as data: "" for the empty word.
const char *word_text(Work *work, const Alphabet *alphabet, Word word);

// For messages: ε for the empty word, and a very long one with powers or an ellipsis.
const char *word_show(Work *work, const Alphabet *alphabet, Word word);

Word word_copy(Work *work, Word word);
Word word_concat(Work *work, Word first, Word second);

// Shorter words first, then alphabet order; the sign is as for strcmp().
int word_compare(Word first, Word second);

// Steps to the next word of that length in alphabet order. After the last it returns false.
bool word_advance(uint8_t *symbols, size_t length, uint32_t symbol_count);

#endif
