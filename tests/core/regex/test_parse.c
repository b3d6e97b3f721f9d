#include "core/regex/parse.h"
#include "core/regex/print.h"
#include "tests/support/support.h"

#include <string.h>

static const char *read_as(const char *symbols, Notation notation, const char *text)
{
    const Alphabet *alphabet = alphabet_of(work, symbols);
    Fault fault = {0};
    const Regex *regex = regex_parse(work, text, alphabet, notation, &fault);
    return regex == NULL ? fault_describe(work, &fault) : regex_print(work, regex, alphabet);
}

TEST(spellings_are_read)
{
    static const char *const cases[][3] = {
        {"ab", "a U b u eps", "a ∪ b ∪ ε"},
        {"ab", "{a, b}∗ · Λ", "(a ∪ b)*ε"},
        {"ab", "\\(\\left[a \\mid \\mathtt{b}\\right]^{\\ast}\\,\\varnothing\\)", "(a ∪ b)*∅"},
        {"ab", "\\(a\\|b\\)\\*", "(a ∪ b)*"},
        {"ab", "**`a*b`**", "a*b"},
        {"ab", "L(M) = 𝑎²b⁺.", "a²b⁺"},
        {"ab", "a<sup>12</sup>&nbsp;&cup;&#32;&epsilon;", "a¹² ∪ ε"},
        {"ab", "‘a?b’", "a?b"},
        {"ab", "**Answer:** L(a{}^*b),", "a*b"},
        {"ab", "\\left.\\verb|a|\\right.{\\tt b}", "ab"},
        {"01", "(0+1){2}", "(0 ∪ 1)²"},
        {"01", "0^21", "0²1"},
        {"01", "0^101", "0¹⁰1"},
        {"eU", "eU|E", "eU ∪ ε"},
        {"eps", "eps", "eps"},
        {"abl", "lambda+l", "ε ∪ l"},
        {"+(", "'+'+\\(", "'+' ∪ '('"},
        {"0.", "0*.0", "0*'.'0"},
    };
    for (size_t at = 0; at < COUNT_OF(cases); at++) {
        assert_string_equal(read_as(cases[at][0], NOTATION_AUTO, cases[at][1]), cases[at][2]);
    }
}

TEST(plus_follows_the_notation)
{
    assert_string_equal(read_as("ab", NOTATION_HOPCROFT, "a+b+"), "a ∪ b⁺");
    assert_string_equal(read_as("ab", NOTATION_SIPSER, "a + b"), "a⁺b");
    assert_string_equal(read_as("ab", NOTATION_POSIX, "^[^a]{2,}(.|)$"), "b^{2,}(Σ ∪ ε)");
    assert_string_equal(read_as("ab", NOTATION_AUTO, "a+b|b"), "a⁺b ∪ b");
    assert_string_equal(read_as("ab", NOTATION_AUTO, "a + b|b*+a"), "a ∪ b ∪ b* ∪ a");
}

TEST(auto_offers_each_distinct_reading)
{
    Readings readings;
    assert_true(regex_parse_readings(work, "a+b.a", ab, NOTATION_AUTO, &readings, &(Fault){0}));
    assert_int_equal(readings.count, 3);
    assert_string_equal(show(readings.regexes[2]), "a⁺bΣa");
    assert_true(regex_parse_readings(work, "a*+b*", ab, NOTATION_AUTO, &readings, &(Fault){0}));
    assert_int_equal(readings.count, 1);
}

TEST(errors_point_at_what_was_typed)
{
    static const char *const cases[][2] = {
        {"a(b(a)", "Line 1, column 2: This ( is never closed"},
        {"a\n+b]", "Line 2, column 3: This ] closes nothing"},
        {"\\mathbf{a}c", "Line 1, column 11: 'c' is not in the alphabet {a, b}"},
        {"A*", "did you mean 'a'"},
        {"*a", "nothing before it"},
        {"a + ?", "lost on saving"},
        {"a^n", "variable as an exponent"},
        {"a+aa+...", "and so on"},
        {"(a^1000)^1001", "limit of 1,000,000 symbols"},
        {"a^99999999999999999999", "limit of 1,000,000 symbols"},
    };
    for (size_t at = 0; at < COUNT_OF(cases); at++) {
        const char *message = read_as("ab", NOTATION_AUTO, cases[at][0]);
        if (strstr(message, cases[at][1]) == NULL) {
            fail_msg("%s gave %s", cases[at][0], message);
        }
    }
}

TEST(nesting_is_limited_to_a_thousand_levels)
{
    const char *text = "a";
    for (int depth = 0; depth < LIMIT_NESTING; depth++) {
        text = text_format(work, "(%s)", text);
    }
    assert_string_equal(read_as("ab", NOTATION_AUTO, text), "a");
    assert_non_null(strstr(read_as("ab", NOTATION_AUTO, text_format(work, "(%s)", text)), "1,000 levels"));
}

TEST(what_is_printed_reads_back_in_every_notation)
{
    for (int round = 0; round < 400; round++) {
        const Regex *regex = random_regex(1 + random_below(8));
        const Regex *again = regex_parse(work, show(regex), ab, (Notation)(round % 4), &(Fault){0});
        assert_non_null(again);
        assert_string_equal(show(again), show(regex));
        assert_false(difference_found(compare_regexes(work, regex, again, 2)));
    }
}

SUITE(CASE(spellings_are_read), CASE(plus_follows_the_notation), CASE(auto_offers_each_distinct_reading),
      CASE(errors_point_at_what_was_typed), CASE(nesting_is_limited_to_a_thousand_levels),
      CASE(what_is_printed_reads_back_in_every_notation))
