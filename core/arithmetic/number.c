#include "core/arithmetic/number.h"

#include "core/base/text.h"

static Number clamp(Number number)
{
    return number_max(-NUMBER_HUGE, number_min(number, NUMBER_HUGE));
}

static Number magnitude(Number number)
{
    return number < 0 ? -number : number;
}

Number number_add(Number first, Number second)
{
    return clamp(first + second);
}

Number number_multiply(Number first, Number second)
{
    bool are_small = magnitude(first) <= INT64_MAX && magnitude(second) <= INT64_MAX;
    if (are_small || second == 0 || magnitude(first) <= NUMBER_HUGE / magnitude(second)) {
        return clamp(first * second);
    }
    return (first < 0) == (second < 0) ? NUMBER_HUGE : -NUMBER_HUGE;
}

Number number_power(Number base, Number exponent)
{
    Number power = 1;
    for (; exponent > 0; exponent /= 2) {
        power = exponent % 2 == 1 ? number_multiply(power, base) : power;
        base = number_multiply(base, base);
    }
    return power;
}

Number number_factorial(Number number)
{
    Number product = 1;
    for (Number factor = 2; factor <= number && product < NUMBER_HUGE; factor++) {
        product = number_multiply(product, factor);
    }
    return product;
}

Number number_gcd(Number first, Number second)
{
    while (second != 0) {
        Number remainder = first % second;
        first = second;
        second = remainder;
    }
    return magnitude(first);
}

Number number_lcm(Number first, Number second)
{
    Number divisor = number_gcd(first, second);
    return divisor == 0 ? 0 : number_multiply(first / divisor, second);
}

Number number_floor(Number numerator, Number denominator)
{
    return numerator / denominator - (numerator % denominator != 0 && (numerator < 0) != (denominator < 0));
}

const char *number_text(Work *work, Number number)
{
    char digits[48] = {0};
    size_t at = sizeof digits - 1;
    Number rest = magnitude(number);
    do {
        digits[--at] = (char)('0' + (int)(rest % 10));
        rest /= 10;
    } while (rest > 0);
    return text_format(work, "%s%s", number < 0 ? "-" : "", digits + at);
}

Value value_of(Number numerator, Number denominator)
{
    if (magnitude(numerator) >= NUMBER_HUGE || magnitude(denominator) >= NUMBER_HUGE) {
        return (Value){VALUE_TOO_LARGE, 0, 1};
    }
    if (denominator == 1) {
        return (Value){VALUE_EXACT, numerator, 1};
    }
    Number divisor = number_gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    if (denominator == 0 || divisor == 0) {
        return (Value){VALUE_UNDEFINED, 0, 1};
    }
    return (Value){VALUE_EXACT, numerator / divisor, denominator / divisor};
}

static uint64_t multiply_modulo(uint64_t first, uint64_t second, uint64_t modulus)
{
    return (uint64_t)((unsigned __int128)first * second % modulus);
}

static bool is_strong_probable_prime(uint64_t number, uint64_t base)
{
    int twos = __builtin_ctzll(number - 1);
    uint64_t power = 1;
    for (uint64_t exponent = (number - 1) >> twos; exponent > 0; exponent /= 2) {
        power = exponent % 2 == 1 ? multiply_modulo(power, base, number) : power;
        base = multiply_modulo(base, base, number);
    }
    bool passes = power == 1;
    for (int round = 0; round < twos && !passes; round++) {
        passes = power == number - 1;
        power = multiply_modulo(power, power, number);
    }
    return passes;
}

// Miller and Rabin's test is exact below 2^64 with the first twelve primes as bases.
Value value_is_prime(Number number)
{
    static const uint64_t bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    for (size_t at = 0; at < COUNT_OF(bases); at++) {
        if (number < 2 || number % bases[at] == 0) {
            return value_of(number == bases[at], 1);
        }
    }
    if (number > UINT64_MAX) {
        return value_of(NUMBER_HUGE, 1);
    }
    bool is_prime = true;
    for (size_t at = 0; at < COUNT_OF(bases) && is_prime; at++) {
        is_prime = is_strong_probable_prime((uint64_t)number, bases[at]);
    }
    return value_of(is_prime, 1);
}
