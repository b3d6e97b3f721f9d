// A language as a textbook defines it. It always has a membership test, and each constructor also
// compiles it to a minimal DFA where it can.
#ifndef KLEENE_LANGUAGE_LANGUAGE_H
#define KLEENE_LANGUAGE_LANGUAGE_H

#include "core/language/counting.h"
#include "core/language/form.h"

enum {
    LANGUAGE_MOST_STATES = 100000
};

#define LANGUAGE_TOO_MANY_STATES "its DFA is past the budget of 100,000 states"
#define LANGUAGE_UNBOUNDED_CONDITION "its condition needs more than a finite memory of the counts"

typedef enum {
    LANGUAGE_AUTOMATON,
    LANGUAGE_COUNTING,
    LANGUAGE_FORM,
    LANGUAGE_PALINDROMES,
    LANGUAGE_WW,
    LANGUAGE_WW_REVERSED,
    LANGUAGE_BALANCED,
    LANGUAGE_NOT, // one operand from here
    LANGUAGE_STAR,
    LANGUAGE_REVERSE,
    LANGUAGE_IMAGE,
    LANGUAGE_PREIMAGE,
    LANGUAGE_ALL, // two from here
    LANGUAGE_ANY,
    LANGUAGE_CONCAT,
} LanguageKind;

// A word over the target alphabet for each symbol of the source alphabet.
typedef struct {
    WordList images;
    uint32_t target_size;
} Homomorphism;

typedef struct Language {
    LanguageKind kind;
    uint32_t symbol_count;
    const struct Language *operands[2];
    const Counting *counting;
    const Form *form;
    Homomorphism map;
    Number largest_constant; // in its conditions and exponents, or its automata's sizes

    Acceptor acceptor;    // the DFA is minimal; the NFA may be there without it, but not the reverse
    const char *obstacle; // if there is no DFA, a clause that says why
} Language;

const Language *language_of_nfa(Work *work, const Nfa *nfa);
const Language *language_of_counting(Work *work, const Counting *counting);
const Language *language_of_form(Work *work, const Form *form, uint32_t symbol_count);
const Language *language_of_family(Work *work, LanguageKind family, uint32_t symbol_count);

// `second` is NULL for an operation on one language.
const Language *language_combine(Work *work, LanguageKind operation, const Language *first,
                                 const Language *second);
const Language *language_image(Work *work, const Language *language, Homomorphism map);
const Language *language_preimage(Work *work, const Language *language, Homomorphism map);

LongWord language_apply_map(Work *work, Homomorphism map, const LongWord *word);

// A form and its condition, either of which may be NULL. NULL on a fault.
const Language *language_parse(Work *work, const char *form, const char *condition, const Alphabet *alphabet,
                               Fault *fault);

// Exact. Where it cannot be decided, the attempt ends as out of steps.
bool language_contains(Work *work, const Language *language, Word word);
bool language_contains_long(Work *work, const Language *language, const LongWord *word);

#endif
