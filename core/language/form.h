// Set-builder forms such as a^n (ab)^(2m+1) c: a row of blocks, each a word with an exponent.
#ifndef KLEENE_LANGUAGE_FORM_H
#define KLEENE_LANGUAGE_FORM_H

#include "core/arithmetic/expr.h"
#include "core/language/long_word.h"

typedef struct {
    LongWord base; // may be ε
    const Expr *exponent;
} FormBlock;

typedef struct {
    LIST_OF(FormBlock) blocks;
    TextList variables;
    const Expr *condition; // or NULL
    bool is_nested;        // set when parsing fails on (a^n b)^m, which is well formed but not a row
} Form;

// Reads the blocks into a zeroed Form. The text has no markup.
bool form_parse(Work *work, const char *text, const Alphabet *alphabet, Form *form, Fault *fault);

// The blocks, with brackets around every longer exponent: "a^(p+1) bb (ab)^p".
const char *form_print(Work *work, const Form *form, const Alphabet *alphabet);

// The largest number in its exponents and condition, or the length of all its bases if that is more.
Number form_largest_constant(Work *work, const Form *form);

// Whether some naturals that meet the condition turn the form into the word.
bool form_contains(Work *work, const Form *form, const LongWord *word);

// An NFA, or NULL and a clause that says why there is none.
const Nfa *form_compile(Work *work, const Form *form, uint32_t symbol_count, const char **obstacle);

#endif
