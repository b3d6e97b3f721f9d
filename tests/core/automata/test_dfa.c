#include "core/automata/closure.h"
#include "core/automata/family.h"
#include "core/automata/isomorphism.h"
#include "core/automata/run.h"
#include "core/automata/words.h"
#include "tests/support/support.h"

TEST(every_form_of_a_regex_agrees_with_the_naive_matcher)
{
    WordList words = all_words(5);
    for (int round = 0; round < 300; round++) {
        const Regex *regex = random_regex(1 + random_below(7));
        const Nfa *nfa = nfa_of(regex);
        const Dfa *dfa = dfa_of(regex);
        for (size_t at = 0; at < words.count; at++) {
            bool expected = naive_matches(regex, words.items[at]);
            assert_int_equal(naive_accepts(nfa, words.items[at]), expected);
            assert_int_equal(dfa_accepts(dfa, words.items[at]), expected);
            assert_int_equal(run_find(work, nfa, words.items[at], &(Run){0}) != INDEX_NONE, expected);
        }
    }
}

// Myhill and Nerode: prefixes of up to n - 1 symbols, told apart by suffixes of up to n - 1.
static size_t count_classes(const Dfa *dfa, const WordList *words)
{
    Interner classes = {0};
    for (size_t prefix = 0; prefix < words->count; prefix++) {
        bool *signature = WORK_ARRAY(work, bool, words->count);
        uint32_t state = dfa_follow(dfa, 0, words->items[prefix]);
        for (size_t suffix = 0; suffix < words->count; suffix++) {
            signature[suffix] = dfa->accepting[dfa_follow(dfa, state, words->items[suffix])];
        }
        intern_add(work, &classes, signature, words->count);
    }
    return classes.keys.count;
}

TEST(minimising_gives_one_state_for_each_class)
{
    WordList words = all_words(6);
    for (int round = 0; round < 200; round++) {
        const Dfa *dfa = random_dfa(1 + random_below(7));
        const Dfa *minimal = dfa_minimize(work, dfa);
        assert_int_equal(minimal->state_count, count_classes(dfa, &words));
        const Nfa *twice_reversed = nfa_reverse(
            work, dfa_to_nfa(work, dfa_from_nfa(work, nfa_reverse(work, dfa_to_nfa(work, dfa)), UINT32_MAX)));
        Bytes first = dfa_serialize(work, minimal);
        Bytes second = dfa_serialize(work, dfa_minimal_from_nfa(work, twice_reversed, UINT32_MAX));
        assert_int_equal(first.size, second.size);
        assert_memory_equal(first.data, second.data, first.size);
    }
}

TEST(words_come_in_counterexample_order)
{
    WordList all = all_words(6);
    for (int round = 0; round < 200; round++) {
        const Nfa *nfa = random_nfa(1 + random_below(5), true);
        WordList listed = dfa_words(work, dfa_up_to_length(work, nfa, 6), 6, 10);
        size_t next = 0;
        for (size_t at = 0; at < all.count && next < 10; at++) {
            if (naive_accepts(nfa, all.items[at])) {
                assert_true(next < listed.count);
                assert_int_equal(word_compare(listed.items[next++], all.items[at]), 0);
            }
        }
        assert_int_equal(next, listed.count);
    }
}

TEST(a_family_is_found_just_where_the_language_is_infinite)
{
    WordList words = all_words(9);
    for (int round = 0; round < 300; round++) {
        const Dfa *dfa = round % 2 == 0 ? dfa_minimize(work, random_dfa(1 + random_below(5)))
                                        : dfa_of(random_regex(1 + random_below(3)));
        bool is_infinite = false;
        for (size_t at = 0; at < words.count; at++) {
            is_infinite = is_infinite ||
                          (words.items[at].length >= dfa->state_count && dfa_accepts(dfa, words.items[at]));
        }
        Family family = {0};
        if (dfa->state_count <= 5) {
            assert_int_equal(family_shortest(work, dfa, &family), is_infinite);
            assert_int_equal(dfa_is_finite(work, dfa), !is_infinite);
        }
        for (size_t times = 0; family.y.length > 0 && times < 12; times++) {
            assert_true(dfa_accepts(dfa, family_member(work, family, times)));
        }
    }
}

TEST(the_family_is_short_and_reads_naturally)
{
    static const char *const cases[][2] = {
        {"(ba)*b", "b ab "}, {"b* + ab", " b "}, {"a(bbb)*a + bbbba*", "a bbb a"}};
    for (size_t at = 0; at < COUNT_OF(cases); at++) {
        Family family;
        assert_true(family_shortest(work, dfa_of(parse(cases[at][0])), &family));
        assert_string_equal(text_format(work, "%s %s %s", word_text(work, ab, family.x),
                                        word_text(work, ab, family.y), word_text(work, ab, family.z)),
                            cases[at][1]);
    }
}

TEST(an_intersection_of_nfas_accepts_what_both_do)
{
    WordList words = all_words(5);
    for (int round = 0; round < 100; round++) {
        const Nfa *pair[] = {random_nfa(4, true), random_nfa(4, true)};
        const Nfa *both = nfa_intersect(work, pair[0], pair[1], UINT32_MAX);
        for (size_t at = 0; at < words.count; at++) {
            assert_int_equal(naive_accepts(both, words.items[at]),
                             naive_accepts(pair[0], words.items[at]) &&
                                 naive_accepts(pair[1], words.items[at]));
        }
    }
}

// Each (from, symbol, to) as a count, under one numbering of three states whose first starts.
static const char *describe(const Nfa *nfa, bool swaps)
{
    char *counts = work_alloc(work, 64, 1);
    const uint32_t numbers[] = {0, swaps ? 2 : 1, swaps ? 1 : 2};
    for (uint32_t at = 0; at < 21; at++) {
        counts[at] = (char)('0' + (at >= 18 && nfa->accepting[numbers[at - 18]]));
    }
    for (uint32_t at = 0; at < nfa_move_count(nfa); at++) {
        counts[numbers[nfa->moves[at].from] * 6 + nfa->moves[at].symbol * 3 + numbers[nfa->moves[at].to]]++;
    }
    return counts;
}

TEST(isomorphism_agrees_with_trying_every_numbering)
{
    for (int round = 0; round < 3000; round++) {
        const Nfa *first = random_nfa(3, false);
        const Nfa *second = round % 3 == 0 ? nfa_renumber(work, first) : random_nfa(3, false);
        bool expected = text_equal(describe(first, false), describe(second, false)) ||
                        text_equal(describe(first, true), describe(second, false));
        assert_int_equal(nfa_isomorphic(work, first, second), expected);
    }
}

SUITE(CASE(every_form_of_a_regex_agrees_with_the_naive_matcher),
      CASE(minimising_gives_one_state_for_each_class), CASE(words_come_in_counterexample_order),
      CASE(a_family_is_found_just_where_the_language_is_infinite),
      CASE(the_family_is_short_and_reads_naturally), CASE(an_intersection_of_nfas_accepts_what_both_do),
      CASE(isomorphism_agrees_with_trying_every_numbering))
