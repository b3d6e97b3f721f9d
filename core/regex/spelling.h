// The many spellings of one sign: look-alike characters, LaTeX commands, HTML entities and names.
#ifndef KLEENE_REGEX_SPELLING_H
#define KLEENE_REGEX_SPELLING_H

#include "core/base/alphabet.h"

// The usual character for a look-alike, such as * for ∗ and a for 𝑎. Others are themselves.
uint32_t spelling_fold(uint32_t code);

// The plain character for a raised or lowered one, or 0.
uint32_t spelling_superscript(uint32_t code);
uint32_t spelling_subscript(uint32_t code);

// What a LaTeX command stands for: "" if it only sets style or space, NULL if it is unknown.
const char *spelling_command(const char *name, size_t size);

// The size of the HTML entity that `text` starts with, or 0.
size_t spelling_entity(const char *text, uint32_t *code);

// The size of the name (eps, lambda, Sigma, …) that `text` starts with, or 0. A name whose letters are
// all symbols is a word instead. `code` is ε, ∅ or Σ.
size_t spelling_name(const char *text, const Alphabet *alphabet, uint32_t *code);

// ε or ∅ for a folded character that stands for one and is no symbol. Others are themselves.
uint32_t spelling_constant(uint32_t code, const Alphabet *alphabet);

// Whether a whole text without markup spells the empty word, or the empty set.
bool spelling_is_epsilon(const char *text, const Alphabet *alphabet);
bool spelling_is_empty_set(const char *text, const Alphabet *alphabet);

// Whether a symbol must be quoted in a regex.
static inline bool spelling_is_operator(uint32_t code)
{
    static const bool is_operator[ASCII_COUNT] = {
        ['('] = true, [')'] = true, ['['] = true, [']'] = true, ['{'] = true,  ['}'] = true, ['|'] = true,
        ['*'] = true, ['+'] = true, ['?'] = true, ['^'] = true, ['\\'] = true, [' '] = true};
    return code < ASCII_COUNT && is_operator[code];
}

// Spares the lexer a call of spelling_name() for most symbols.
static inline bool spelling_may_start_name(int character)
{
    int lower = character | ' ';
    return lower == 'e' || lower == 'l' || lower == 'p' || lower == 's' || lower == 'v';
}

#endif
