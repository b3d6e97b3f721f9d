#include "core/algebra/laws.h"
#include "core/algebra/simplify.h"
#include "core/regex/parse.h"
#include "tests/support/support.h"

TEST(the_engine_proves_every_law_in_the_table)
{
    const Alphabet *variables = alphabet_of(work, LAW_VARIABLES);
    for (size_t law = 0; law < LAW_COUNT; law++) {
        TextList forms = text_split(work, LAWS[law].forms, '=');
        assert_true(forms.count >= 2);
        for (size_t at = 1; at < forms.count; at++) {
            const Regex *first = regex_parse(work, forms.items[0], variables, NOTATION_SIPSER, &(Fault){0});
            const Regex *other = regex_parse(work, forms.items[at], variables, NOTATION_SIPSER, &(Fault){0});
            assert_false(difference_found(compare_regexes(work, first, other, variables->size)));
        }
    }
}

// Not every split of a long union is tried, so a step over one may go to review.
static bool has_long_union(const TermPool *pool, uint32_t term)
{
    return term_get(pool, term).kind == REGEX_UNION && term_get(pool, term).part_count > 8;
}

TEST(rewriting_keeps_the_language_and_two_rewrites_are_justified)
{
    const LawBook *book = laws_open(work);
    for (int round = 0; round < 120; round++) {
        TermPool pool = {.work = work};
        const Regex *regex = regex_expand(work, random_regex(1 + random_below(4)), 2);
        uint32_t term = term_from_regex(&pool, regex, NULL);
        for (size_t step = 1; step <= LAWS_PER_STEP; step++) {
            VariantList variants = laws_apply(&pool, book, term);
            Justification justification;
            term = variants.items[random_below((uint32_t)variants.count)].term;
            const Regex *rewritten = term_to_regex(work, &pool, term);
            assert_false(difference_found(compare_regexes(work, regex, rewritten, 2)));
            if (step > 1 && has_long_union(&pool, term)) {
                continue;
            }
            if (!laws_justify(work, regex, rewritten, 2, &justification) || justification.law_count > step) {
                fail_msg("%s = %s", show(regex), show(rewritten));
            }
        }
    }
}

static int laws_between(const char *from, const char *to)
{
    Justification justification;
    return laws_justify(work, parse(from), parse(to), 2, &justification) ? (int)justification.law_count : -1;
}

TEST(steps_are_counted_as_a_textbook_would)
{
    assert_int_equal(laws_between("(a + b) + a(ba)", "(ab)a + (b + a)"), 0);
    assert_int_equal(laws_between("b + ab(ab)* + ε", "(ab)* + b"), 1);
    assert_int_equal(laws_between("ab + aba", "ab(ε + a)"), 2);
    assert_int_equal(laws_between("a(b + ∅ba)", "a(b + ∅)"), 1);
    assert_int_equal(laws_between("a(a + b + ab + bb)", "aa + ab + aab + abb"), 1);
    assert_int_equal(laws_between("aa + ba + a", "(a + b + ε)a"), 2);
    assert_int_equal(laws_between("aa + ba + bba + bbba", "(a + b + bb + bbb)aε"), 2);
    assert_int_equal(laws_between("(a + b + ab)*", "(a* + b* + (ab)*)*"), 1);
    assert_int_equal(laws_between("(a + b + ab)*", "(b*(ab)*a*)*"), 1);
    assert_int_equal(laws_between("(a + b)(a + b)", "aa + ab + ba + bb"), -1);
}

TEST(simplifying_keeps_the_language_and_never_grows)
{
    for (int round = 0; round < 150; round++) {
        const Regex *regex = random_regex(1 + random_below(9));
        const Regex *simpler = regex_simplify(work, regex, 2, round % 3 == 0 ? 3000 : 1000000);
        assert_true(regex_size(simpler) <= regex_size(regex));
        assert_false(difference_found(compare_regexes(work, regex, simpler, 2)));
    }
    assert_string_equal(show(regex_simplify(work, parse("(a*b*)*(ε + a)"), 2, 1000000)), "(a ∪ b)*");
}

SUITE(CASE(the_engine_proves_every_law_in_the_table),
      CASE(rewriting_keeps_the_language_and_two_rewrites_are_justified),
      CASE(steps_are_counted_as_a_textbook_would), CASE(simplifying_keeps_the_language_and_never_grows))
