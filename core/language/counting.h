// Languages given by a condition on a word's length, its counts of parts, and its value as a numeral.
#ifndef KLEENE_LANGUAGE_COUNTING_H
#define KLEENE_LANGUAGE_COUNTING_H

#include "core/arithmetic/expr.h"
#include "core/language/long_word.h"

typedef enum {
    MEASURE_LENGTH,
    MEASURE_COUNT,
    MEASURE_VALUE,
} MeasureKind;

typedef struct {
    MeasureKind kind;
    Word part;             // what is counted
    const uint32_t *steps; // a count's matcher: for each matched length and symbol, the next matched length
    Number base;           // of a value
    const uint8_t *digits; // for each symbol
} Measure;

// Measure i gives the value of variable i.
typedef struct {
    const Expr *condition;
    Measure measures[EXPR_MOST_VARIABLES];
    size_t measure_count;
    uint32_t symbol_count;
} Counting;

// Whether a variable's name is "len", "count(…)" or "value(…)".
bool counting_is_measure(const char *name);

bool counting_read_measure(Work *work, const char *name, const Alphabet *alphabet, Measure *measure,
                           Fault *fault);
const Counting *counting_parse(Work *work, const char *text, const Alphabet *alphabet, Fault *fault);
bool counting_contains(Work *work, const Counting *counting, const LongWord *word);

// A DFA, or NULL and a clause that says why there is none.
const Dfa *counting_compile(Work *work, const Counting *counting, const char **obstacle);

#endif
