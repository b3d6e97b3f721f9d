#include "core/automata/inclusion.h"
#include "tests/support/support.h"

enum {
    LONGEST = 7
};

static void check_witness(const Word *witness, const Nfa *inside, const Nfa *outside, const WordList *words,
                          bool is_first_in_order)
{
    for (size_t at = 0; at < words->count; at++) {
        if (naive_accepts(inside, words->items[at]) && !naive_accepts(outside, words->items[at])) {
            assert_non_null(witness);
            assert_int_equal(witness->length, words->items[at].length);
            assert_true(!is_first_in_order || word_compare(*witness, words->items[at]) == 0);
            break;
        }
    }
    assert_true(witness == NULL || (naive_accepts(inside, *witness) && !naive_accepts(outside, *witness)));
}

TEST(counterexamples_are_the_first_that_brute_force_finds)
{
    WordList words = all_words(LONGEST);
    for (int round = 0; round < 300; round++) {
        const Nfa *first = round % 2 == 0 ? nfa_of(random_regex(1 + random_below(6))) : random_nfa(5, true);
        const Nfa *second = round % 3 == 0 ? nfa_of(random_regex(1 + random_below(6))) : random_nfa(5, true);
        Difference difference = compare_acceptors(
            work, (Acceptor){round % 5 == 0 ? dfa_minimal_from_nfa(work, first, UINT32_MAX) : NULL, first},
            (Acceptor){.nfa = second});
        check_witness(difference.only_in_first, first, second, &words, true);
        check_witness(difference.only_in_second, second, first, &words, true);
    }
}

TEST(the_position_walk_finds_the_same_words)
{
    WordList words = all_words(LONGEST);
    for (int round = 0; round < 300; round++) {
        const Nfa *first = random_nfa(1 + random_below(5), true);
        const Regex *second =
            round % 50 == 0 ? parse("Σ*aΣΣΣΣΣΣΣΣ") : random_regex(1 + random_below(round % 9 == 0 ? 90 : 7));
        Difference difference = compare_with_regex(
            work, (Acceptor){dfa_minimal_from_nfa(work, first, UINT32_MAX), first}, second);
        check_witness(difference.only_in_first, first, nfa_of(second), &words, true);
        check_witness(difference.only_in_second, nfa_of(second), first, &words, true);
    }
}

static size_t length_of(const Word *word)
{
    return word == NULL ? SIZE_MAX : word->length;
}

TEST(antichains_find_words_as_short_as_the_subsets_do)
{
    WordList words = all_words(4);
    for (int round = 0; round < 2000; round++) {
        const Nfa *first = round % 2 == 0 ? nfa_of(random_regex(1 + random_below(10)))
                                          : random_nfa(2 + random_below(9), true);
        const Nfa *second =
            round % 7 == 0 ? nfa_renumber(work, first) : random_nfa(2 + random_below(9), true);
        Difference expected = compare_nfas(work, first, second);
        Difference found = {0};
        inclusion_complete(work, first, second, &found);
        assert_int_equal(length_of(found.only_in_first), length_of(expected.only_in_first));
        assert_int_equal(length_of(found.only_in_second), length_of(expected.only_in_second));
        check_witness(found.only_in_first, first, second, &words, false);
    }
}

typedef struct {
    const char *texts[2];
    Difference difference;
} Pair;

static void compare_pair(Work *inner, void *context)
{
    Pair *pair = context;
    pair->difference = compare_regexes(inner, parse(pair->texts[0]), parse(pair->texts[1]), 2);
}

TEST(pairs_with_billions_of_subsets_fit_a_small_budget)
{
    Pair pairs[] = {{{"Σ*bΣ^40", "(b*a*)*bΣ^40"}, {0}},
                    {{"Σ*aΣ^30 | Σ*bΣ^30", "Σ^31Σ*"}, {0}},
                    {{"Σ*aΣ^40", "Σ*aΣ^39b"}, {0}}};
    for (size_t at = 0; at < COUNT_OF(pairs); at++) {
        assert_int_equal(work_attempt(work, 20000000, compare_pair, &pairs[at]), STATUS_OK);
        assert_int_equal(length_of(pairs[at].difference.only_in_first), at == 2 ? 41 : SIZE_MAX);
        assert_null(pairs[at].difference.only_in_second);
    }
}

TEST(a_very_long_counterexample_is_found)
{
    Difference difference =
        compare_regexes(work, parse("(a^211)* | (a^223)*"), parse("a^{0,50000}|a^50002a*"), 2);
    assert_null(difference.only_in_first);
    difference = compare_regexes(work, parse("a*"), parse("a^{0,50000}|a^50002a*"), 2);
    assert_int_equal(length_of(difference.only_in_first), 50001);
}

SUITE(CASE(counterexamples_are_the_first_that_brute_force_finds),
      CASE(the_position_walk_finds_the_same_words), CASE(antichains_find_words_as_short_as_the_subsets_do),
      CASE(pairs_with_billions_of_subsets_fit_a_small_budget), CASE(a_very_long_counterexample_is_found))
