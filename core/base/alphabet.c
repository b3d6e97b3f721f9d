#include "core/base/alphabet.h"

#include "core/base/phrase.h"

#include <string.h>

enum {
    LONGEST_PLAIN_WORD = 60,
    LONGEST_SHOWN_WORD = 200,
    SHORTEST_POWER = 5,
};

uint32_t alphabet_add(Alphabet *alphabet, uint32_t code)
{
    uint32_t symbol = alphabet_find(alphabet, code);
    if (symbol != INDEX_NONE || alphabet->size == LIMIT_ALPHABET) {
        return symbol;
    }
    alphabet->codes[alphabet->size++] = code;
    if (code < ASCII_COUNT) {
        alphabet->ascii_symbols[code] = (uint16_t)alphabet->size;
    }
    return alphabet->size - 1;
}

Alphabet *alphabet_of(Work *work, const char *symbols)
{
    Alphabet *alphabet = WORK_NEW(work, Alphabet);
    while (*symbols != '\0') {
        alphabet_add(alphabet, text_next(&symbols));
    }
    return alphabet;
}

uint32_t alphabet_resolve(const Alphabet *alphabet, uint32_t code)
{
    bool learns = alphabet->learner != NULL && code > ' ' && !text_is_space(code);
    return learns ? alphabet_add(alphabet->learner, code) : alphabet_find(alphabet, code);
}

bool alphabet_is_sign(const Alphabet *alphabet, char character, const char *signs)
{
    return character != '\0' && strchr(signs, character) != NULL &&
           alphabet_find(alphabet, (uint8_t)character) == INDEX_NONE;
}

const char *alphabet_symbol_text(Work *work, const Alphabet *alphabet, uint32_t symbol)
{
    return text_of_code(work, alphabet->codes[symbol]);
}

const char *alphabet_describe(Work *work, const Alphabet *alphabet)
{
    TextList symbols = {0};
    for (uint32_t symbol = 0; symbol < alphabet->size; symbol++) {
        LIST_PUSH(work, &symbols, alphabet_symbol_text(work, alphabet, symbol));
    }
    return text_format(work, "{%s}", text_join(work, &symbols, ", "));
}

bool word_parse(Work *work, const Alphabet *alphabet, const char *text, Word *word, Fault *fault)
{
    uint8_t *symbols = work_alloc(work, strlen(text), 1);
    size_t length = 0;
    for (const char *cursor = text; *cursor != '\0';) {
        size_t offset = (size_t)(cursor - text);
        uint32_t code = text_next(&cursor);
        uint32_t symbol = alphabet_resolve(alphabet, code);
        if (symbol == INDEX_NONE) {
            return fault_at(work, fault, text, offset, "'%s' is not in the alphabet %s.",
                            text_of_code(work, code), alphabet_describe(work, alphabet));
        }
        symbols[length++] = (uint8_t)symbol;
    }
    *word = (Word){symbols, length};
    return true;
}

const char *word_text(Work *work, const Alphabet *alphabet, Word word)
{
    Buffer text = {0};
    for (size_t at = 0; at < word.length; at++) {
        buffer_add_code(work, &text, alphabet->codes[word.symbols[at]]);
    }
    return buffer_text(&text);
}

static const char *show_with_powers(Work *work, const Alphabet *alphabet, Word word)
{
    Buffer text = {0};
    for (size_t at = 0; at < word.length;) {
        size_t run = 1;
        while (at + run < word.length && word.symbols[at + run] == word.symbols[at]) {
            run++;
        }
        buffer_add_code(work, &text, alphabet->codes[word.symbols[at]]);
        if (run >= SHORTEST_POWER) {
            buffer_format(work, &text, "^{%zu}", run);
        }
        at += run >= SHORTEST_POWER ? run : 1;
    }
    return buffer_text(&text);
}

const char *word_show(Work *work, const Alphabet *alphabet, Word word)
{
    if (word.length == 0) {
        return "ε";
    }
    if (word.length <= LONGEST_PLAIN_WORD) {
        return word_text(work, alphabet, word);
    }
    const char *text = show_with_powers(work, alphabet, word);
    return text_format(work, "%s (%zu symbols)", phrase_shorten(work, text, LONGEST_SHOWN_WORD), word.length);
}

Word word_copy(Work *work, Word word)
{
    return (Word){work_copy(work, word.symbols, word.length, 1), word.length};
}

Word word_concat(Work *work, Word first, Word second)
{
    Buffer symbols = {0};
    buffer_add_bytes(work, &symbols, first.symbols, first.length);
    buffer_add_bytes(work, &symbols, second.symbols, second.length);
    return (Word){(const uint8_t *)symbols.data, symbols.size};
}

int word_compare(Word first, Word second)
{
    if (first.length != second.length) {
        return first.length < second.length ? -1 : 1;
    }
    return first.length == 0 ? 0 : memcmp(first.symbols, second.symbols, first.length);
}

bool word_advance(uint8_t *symbols, size_t length, uint32_t symbol_count)
{
    for (size_t at = length; at > 0; at--) {
        if (symbols[at - 1] + 1U < symbol_count) {
            symbols[at - 1]++;
            return true;
        }
        symbols[at - 1] = 0;
    }
    return false;
}
