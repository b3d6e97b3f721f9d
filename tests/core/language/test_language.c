#include "core/arithmetic/range.h"
#include "core/language/probe.h"
#include "tests/support/support.h"

#include <string.h>

static const Language *define(const char *form, const char *condition)
{
    Fault fault = {0};
    const Language *language = language_parse(work, form, condition, ab, &fault);
    if (language == NULL) {
        fail_msg("%s", fault.message);
    }
    return language;
}

// The same definition with its automata taken away, so that only the membership test is left.
static const Language *uncompiled(const Language *language)
{
    if (language == NULL || language->kind == LANGUAGE_AUTOMATON) {
        return language;
    }
    Language *copy = work_copy(work, language, 1, sizeof(Language));
    copy->acceptor = (Acceptor){0};
    copy->operands[0] = uncompiled(language->operands[0]);
    copy->operands[1] = uncompiled(language->operands[1]);
    return copy;
}

static const char *random_condition(const char *terms)
{
    const char *parts[2];
    for (size_t at = 0; at < COUNT_OF(parts); at++) {
        const char *term = random_choice(terms);
        const char *remainder = random_choice(";; % 2; % 3");
        parts[at] = text_format(work, "(%s)%s %s %u", term, remainder, random_choice("==;!=;<;<=;>;>="),
                                random_below(4));
    }
    return text_format(work, random_choice("%s and %s;%s or %s;not (%s and %s)"), parts[0], parts[1]);
}

static const Language *random_language(unsigned depth)
{
    uint32_t roll = random_below(depth == 0 ? 3 : 11);
    if (roll < 3) {
        const Language *leaves[] = {
            language_of_nfa(work, nfa_of(random_regex(3))),
            define(NULL, random_condition(
                             "len;count(a);count(ab) + count(bb);count(aba);len * count(b);count(a) - 1")),
            define(random_choice("a^n b^m;(ab)^(2n+1) a^m;a^(n-1) b a^(2m);b^(n+m) a;a^n (ba)^m b*"),
                   random_condition("n;m;n + m;n * m;2n + 1;m - 2")),
        };
        return leaves[roll];
    }
    LanguageKind kind = (LanguageKind)(LANGUAGE_NOT + roll - 3);
    if (kind == LANGUAGE_IMAGE || kind == LANGUAGE_PREIMAGE) {
        Homomorphism map = {.target_size = 2};
        LIST_PUSH(work, &map.images, word_of(random_choice("a;b;ab;ba")));
        LIST_PUSH(work, &map.images, word_of(random_choice(kind == LANGUAGE_IMAGE ? "b;aa" : "b;aa;")));
        return (kind == LANGUAGE_IMAGE ? language_image : language_preimage)(work, random_language(depth - 1),
                                                                             map);
    }
    const Language *first = random_language(depth - 1);
    return language_combine(work, kind, first, kind >= LANGUAGE_ALL ? random_language(depth - 1) : NULL);
}

TEST(a_compiled_definition_agrees_with_its_membership_test)
{
    for (int round = 0; round < 250; round++) {
        const Language *language = random_language(random_below(3));
        assert_non_null(language->acceptor.dfa);
        assert_false(difference_found(probe_short_words(work, uncompiled(language), language->acceptor, 6)));
    }
}

static bool naive_in_form(const Form *form, Word word)
{
    LongWord wanted = long_word_of(work, word);
    for (unsigned choice = 0; choice < 100; choice++) {
        const Number values[EXPR_MOST_VARIABLES] = {choice % 10, choice / 10};
        LongWord made = {0};
        bool is_valid = value_is_true(expr_evaluate(work, form->condition, values));
        for (size_t at = 0; is_valid && at < form->blocks.count; at++) {
            Value exponent = expr_evaluate(work, form->blocks.items[at].exponent, values);
            is_valid = value_is_natural(exponent) && exponent.numerator < 10;
            long_word_repeat(work, &made, &form->blocks.items[at].base, is_valid ? exponent.numerator : 0);
        }
        if (is_valid && long_word_equal(&made, &wanted)) {
            return true;
        }
    }
    return false;
}

TEST(matching_a_form_agrees_with_trying_every_value)
{
    WordList words = all_words(6);
    for (int round = 0; round < 40; round++) {
        const char *shape = random_choice("a^n b^m a^n;a^n a^m b^n;(ab)^n a^m;a^m (ab)^n b^m;(aba)^n "
                                          "(ab)^m;a^(n^2) b^m;a^(n/2) b^(m!);(aa)^n b a^(m-n)");
        const Form *form =
            define(shape, random_choice("n < m;n != m;n == 2m or m == 0;prime(n + m);n <= m^2"))->form;
        for (size_t at = 0; at < words.count; at++) {
            LongWord word = long_word_of(work, words.items[at]);
            if (strstr(shape, "/") == NULL || word.length < 5) {
                assert_int_equal(form_contains(work, form, &word), naive_in_form(form, words.items[at]));
            }
        }
    }
}

TEST(huge_words_are_cheap_and_exact)
{
    const Language *factorials = define("a^(n!)", NULL);
    const Language *sevens = define(NULL, "len % 7 == 0");
    for (Number extra = 0; extra < 2; extra++) {
        LongWord word = {0};
        long_word_add(work, &word, 0, number_factorial(30) + extra);
        assert_int_equal(language_contains_long(work, factorials, &word), extra == 0);
        assert_int_equal(language_contains_long(work, sevens, &word), extra == 0);
    }
}

TEST(only_a_finite_memory_compiles)
{
    assert_null(define("a^n b^n", NULL)->acceptor.dfa);
    assert_null(define(NULL, "count(a) < count(b)")->acceptor.dfa);
    assert_null(define("a^n", "n == k^2")->acceptor.dfa);
    assert_int_equal(define("a^n b^n", "n < 3")->acceptor.dfa->state_count, 6);
    assert_int_equal(define("a^n b^n", "len <= 4")->acceptor.dfa->state_count, 6);
    assert_int_equal(define(NULL, "(count(a) - count(b)) % 5 == 0")->acceptor.dfa->state_count, 5);
}

static const Expr *random_expr(TextList *names)
{
    const char *text = random_choice("n;m;2;0");
    for (uint32_t step = random_below(4); step > 0; step--) {
        text = text_format(
            work, random_choice("(%s + %s);(%s - %s);(%s * %s);(%s / %s);(%s %% %s);(%s)^%s;(%s! - %s)"),
            text, random_choice("n;m;1;3"));
    }
    return expr_parse(work, text, false, names, &(Fault){0});
}

TEST(a_range_holds_every_value)
{
    for (int round = 0; round < 3000; round++) {
        TextList names = text_split(work, "n m", ' ');
        const Expr *expr = random_expr(&names);
        const Number values[EXPR_MOST_VARIABLES] = {random_below(6), random_below(6)};
        const Range ranges[] = {{values[0] / 2, round % 2 == 0 ? NUMBER_HUGE : values[0] + 1},
                                {values[1], values[1] + random_below(2)}};
        Value value = expr_evaluate(work, expr, values);
        Range range = range_of(work, expr, ranges);
        assert_true(value.state != VALUE_EXACT ||
                    (number_multiply(range.low, value.denominator) <= value.numerator &&
                     value.numerator <= number_multiply(range.high, value.denominator)));
    }
}

TEST(primes_agree_with_trial_division)
{
    for (Number number = 0; number < 3000; number++) {
        Number candidate = number < 2000 ? number : 3215031751 - 2000 + number;
        bool is_prime = candidate >= 2;
        for (Number factor = 2; factor * factor <= candidate && is_prime; factor++) {
            is_prime = candidate % factor != 0;
        }
        assert_int_equal(value_is_true(value_is_prime(candidate)), is_prime);
    }
}

TEST(an_automaton_for_a_non_regular_language_is_defeated)
{
    const Language *language = define("a^n b^n", NULL);
    const Dfa *near_miss = define("a^n b^n", "n <= 30")->acceptor.dfa;
    assert_false(difference_found(probe_short_words(work, language, (Acceptor){.dfa = near_miss}, 8)));
    assert_int_equal(probe_long_words(work, language, near_miss).only_in_first->length, 62);
}

SUITE(CASE(a_compiled_definition_agrees_with_its_membership_test),
      CASE(matching_a_form_agrees_with_trying_every_value), CASE(huge_words_are_cheap_and_exact),
      CASE(only_a_finite_memory_compiles), CASE(a_range_holds_every_value),
      CASE(primes_agree_with_trial_division), CASE(an_automaton_for_a_non_regular_language_is_defeated))
