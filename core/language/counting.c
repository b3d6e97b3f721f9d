// A DFA state remembers each measure's class, and for a count how much of the part has just been read.
#include "core/language/counting.h"

#include "core/arithmetic/classes.h"
#include "core/base/intern.h"
#include "core/language/language.h"

#include <ctype.h>
#include <string.h>

enum {
    LARGEST_BASE = 36
};

bool counting_is_measure(const char *name)
{
    return text_equal(name, "len") || strchr(name, '(') != NULL;
}

// Knuth, Morris and Pratt's automaton, which also finds overlapping matches.
static const uint32_t *build_matcher(Work *work, Word part, uint32_t symbol_count)
{
    uint32_t *steps = WORK_ARRAY(work, uint32_t, (part.length + 1) * symbol_count);
    size_t fallback = 0;
    for (size_t matched = 0; matched <= part.length; matched++) {
        memmove(&steps[matched * symbol_count], &steps[fallback * symbol_count],
                symbol_count * sizeof(uint32_t));
        if (matched < part.length) {
            fallback = steps[fallback * symbol_count + part.symbols[matched]];
            steps[matched * symbol_count + part.symbols[matched]] = (uint32_t)matched + 1;
        }
    }
    return steps;
}

static bool read_base(Work *work, const char *argument, const Alphabet *alphabet, Measure *measure,
                      Fault *fault)
{
    static const char all_digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    uint64_t base = 0;
    if (!text_to_number(argument, LARGEST_BASE, &base) || base < 2) {
        return fault_set(work, fault, "value(%s) needs a base from 2 to 36, as in value(2).", argument);
    }
    uint8_t *digits = work_alloc(work, alphabet->size, 1);
    for (uint32_t symbol = 0; symbol < alphabet->size; symbol++) {
        uint32_t code = alphabet->codes[symbol];
        const char *digit = code < ASCII_COUNT ? memchr(all_digits, tolower((int)code), base) : NULL;
        if (digit == NULL) {
            return fault_set(
                work, fault,
                "value(%s) reads a word as a numeral, but the symbol '%s' is not a digit in that base.",
                argument, text_of_code(work, code));
        }
        digits[symbol] = (uint8_t)(digit - all_digits);
    }
    *measure = (Measure){.kind = MEASURE_VALUE, .base = base, .digits = digits};
    return true;
}

bool counting_read_measure(Work *work, const char *name, const Alphabet *alphabet, Measure *measure,
                           Fault *fault)
{
    *measure = (Measure){.kind = MEASURE_LENGTH};
    if (!counting_is_measure(name)) {
        return fault_set(
            work, fault,
            "%s has no meaning here. Without a form, a condition speaks of len, count(w) and value(base).",
            name);
    }
    const char *opening = strchr(name, '(');
    if (opening == NULL) {
        return true;
    }
    const char *argument = text_slice(work, opening + 1, strlen(opening) - 2);
    if (name[0] == 'v') {
        return read_base(work, argument, alphabet, measure, fault);
    }
    if (!word_parse(work, alphabet, argument, &measure->part, fault)) {
        return false;
    }
    measure->kind = MEASURE_COUNT;
    measure->steps = build_matcher(work, measure->part, alphabet->size);
    return measure->part.length > 0 ||
           fault_set(work, fault, "count() needs a word to count, as in count(ab).");
}

const Counting *counting_parse(Work *work, const char *text, const Alphabet *alphabet, Fault *fault)
{
    TextList names = {0};
    Counting *counting = WORK_NEW(work, Counting);
    counting->condition = expr_parse(work, text, true, &names, fault);
    counting->measure_count = names.count;
    counting->symbol_count = alphabet->size;
    for (size_t at = 0; counting->condition != NULL && at < names.count; at++) {
        if (!counting_read_measure(work, names.items[at], alphabet, &counting->measures[at], fault)) {
            return NULL;
        }
    }
    return counting->condition == NULL ? NULL : counting;
}

static Number after_symbol(const Counting *counting, const Measure *measure, Number value, uint32_t *matched,
                           uint32_t symbol)
{
    if (measure->kind == MEASURE_VALUE) {
        return number_add(number_multiply(value, measure->base), measure->digits[symbol]);
    }
    if (measure->kind == MEASURE_COUNT) {
        *matched = measure->steps[(size_t)*matched * counting->symbol_count + symbol];
    }
    return value + (*matched == measure->part.length);
}

static Number measure_word(Work *work, const Counting *counting, const Measure *measure, const LongWord *word)
{
    Number value = 0;
    uint32_t matched = 0;
    for (size_t at = 0; at < word->stretches.count; at++) {
        Stretch stretch = word->stretches.items[at];
        for (Number left = stretch.count; left > 0; left--) {
            uint32_t matched_before = matched;
            Number before = value;
            work_spend(work, 2);
            value = after_symbol(counting, measure, value, &matched, stretch.symbol);
            // Once the matcher stands still, each further symbol adds the same.
            if (matched == matched_before && (measure->kind != MEASURE_VALUE || value == before)) {
                value += (value - before) * (left - 1);
                break;
            }
        }
    }
    return value;
}

static bool holds(Work *work, const Counting *counting, const Number *values)
{
    Value truth = expr_evaluate(work, counting->condition, values);
    if (truth.state == VALUE_TOO_LARGE) {
        work_give_up(work, STATUS_OUT_OF_STEPS);
    }
    return value_is_true(truth);
}

bool counting_contains(Work *work, const Counting *counting, const LongWord *word)
{
    Number values[EXPR_MOST_VARIABLES] = {0};
    for (size_t at = 0; at < counting->measure_count; at++) {
        values[at] = measure_word(work, counting, &counting->measures[at], word);
    }
    return holds(work, counting, values);
}

// A bound on the length is a bound on every measure.
static bool find_classes(Work *work, const Counting *counting, Classes *classes)
{
    Range ranges[EXPR_MOST_VARIABLES];
    for (size_t at = 0; at < EXPR_MOST_VARIABLES; at++) {
        ranges[at] = RANGE_NATURAL;
    }
    range_narrow(work, counting->condition, ranges, counting->measure_count);
    if (classes_find(work, counting->condition, ranges, counting->measure_count, classes)) {
        return true;
    }
    Number longest = NUMBER_HUGE;
    for (size_t at = 0; at < counting->measure_count; at++) {
        longest = counting->measures[at].kind == MEASURE_LENGTH ? ranges[at].high : longest;
    }
    for (size_t at = 0; at < counting->measure_count; at++) {
        const Measure *measure = &counting->measures[at];
        ranges[at].high = number_min(
            ranges[at].high, measure->kind == MEASURE_VALUE ? number_power(measure->base, longest) : longest);
    }
    return classes_find(work, counting->condition, ranges, counting->measure_count, classes);
}

typedef struct {
    Number value;
    Number matched;
} Memory;

// The dead state, where a bounded measure has gone past its bound, has the empty key.
static uint32_t successor(Work *work, const Counting *counting, const Classes *classes, Interner *states,
                          uint32_t state, uint32_t symbol)
{
    InternKey key = states->keys.items[state];
    const Memory *before = key.bytes;
    Memory after[EXPR_MOST_VARIABLES] = {0};
    work_spend(work, INTERN_STEPS * (counting->measure_count + 1));
    for (size_t at = 0; at < key.size / sizeof(Memory); at++) {
        uint32_t matched = (uint32_t)before[at].matched;
        Number value = after_symbol(counting, &counting->measures[at], before[at].value, &matched, symbol);
        if (value >= NUMBER_HUGE) {
            work_give_up(work, STATUS_OUT_OF_STEPS);
        }
        if (classes[at].period == 0 && value >= classes[at].threshold) {
            return intern_add(work, states, after, 0);
        }
        after[at] = (Memory){classes_reduce(classes[at], value), matched};
    }
    return intern_add(work, states, after, key.size);
}

const Dfa *counting_compile(Work *work, const Counting *counting, const char **obstacle)
{
    Classes classes[EXPR_MOST_VARIABLES] = {0};
    const Memory start[EXPR_MOST_VARIABLES] = {0};
    if (!find_classes(work, counting, classes)) {
        *obstacle = LANGUAGE_UNBOUNDED_CONDITION;
        return NULL;
    }
    Interner states = {0};
    IndexList next = {0};
    LIST_OF(bool) accepting = {0};
    intern_add(work, &states, start, counting->measure_count * sizeof(Memory));
    for (uint32_t state = 0; state < states.keys.count; state++) {
        if (states.keys.count > LANGUAGE_MOST_STATES) {
            *obstacle = LANGUAGE_TOO_MANY_STATES;
            return NULL;
        }
        InternKey key = states.keys.items[state];
        Number values[EXPR_MOST_VARIABLES] = {0};
        for (size_t at = 0; at < key.size / sizeof(Memory); at++) {
            values[at] = ((const Memory *)key.bytes)[at].value;
        }
        LIST_PUSH(work, &accepting, (state == 0 || key.size > 0) && holds(work, counting, values));
        for (uint32_t symbol = 0; symbol < counting->symbol_count; symbol++) {
            LIST_PUSH(work, &next, successor(work, counting, classes, &states, state, symbol));
        }
    }
    Dfa dfa = {(uint32_t)accepting.count, counting->symbol_count, next.items, accepting.items};
    return work_copy(work, &dfa, 1, sizeof dfa);
}
