// Whole numbers and fractions of up to 125 bits, which holds 32!, with every overflow reported.
#ifndef KLEENE_ARITHMETIC_NUMBER_H
#define KLEENE_ARITHMETIC_NUMBER_H

#include "core/base/work.h"

typedef __int128 Number;

// Every exact number lies strictly between -NUMBER_HUGE and NUMBER_HUGE.
#define NUMBER_HUGE ((Number)1 << 125)

typedef enum {
    VALUE_EXACT,
    VALUE_UNDEFINED, // as 1/0 is
    VALUE_TOO_LARGE,
} ValueState;

// In lowest terms, with a positive denominator.
typedef struct {
    ValueState state;
    Number numerator;
    Number denominator;
} Value;

// These stop at ±NUMBER_HUGE.
Number number_add(Number first, Number second);
Number number_multiply(Number first, Number second);
Number number_power(Number base, Number exponent);
Number number_factorial(Number number);

Number number_gcd(Number first, Number second);
Number number_lcm(Number first, Number second);
Number number_floor(Number numerator, Number denominator);
const char *number_text(Work *work, Number number);

static inline Number number_max(Number first, Number second)
{
    return first > second ? first : second;
}

static inline Number number_min(Number first, Number second)
{
    return first < second ? first : second;
}

Value value_of(Number numerator, Number denominator);

// 1 or 0. Too large if the number is over 64 bits and has no small factor.
Value value_is_prime(Number number);

// Whole and not negative.
static inline bool value_is_natural(Value value)
{
    return value.state == VALUE_EXACT && value.denominator == 1 && value.numerator >= 0;
}

static inline bool value_is_true(Value value)
{
    return value.state == VALUE_EXACT && value.numerator != 0;
}

#endif
