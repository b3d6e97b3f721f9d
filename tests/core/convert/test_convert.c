#include "core/convert/powerset.h"
#include "core/convert/thompson.h"
#include "core/convert/working.h"
#include "core/grammar/grammar.h"
#include "tests/support/support.h"

static void assert_same_language(const Nfa *first, const Nfa *second)
{
    assert_false(difference_found(compare_nfas(work, first, second)));
}

TEST(thompsons_construction_keeps_the_language_and_is_recognised)
{
    for (unsigned round = 0; round < 120; round++) {
        const Regex *regex = random_regex(1 + random_below(6));
        const Nfa *built = thompson_build(work, regex, 2, (ThompsonVariant)(round % 2), round % 4 > 1);
        assert_same_language(built, nfa_of(regex));
        assert_true(thompson_matches(work, regex, nfa_renumber(work, built)));
    }
    assert_false(thompson_matches(work, parse("a*b"),
                                  thompson_build(work, parse("ab*"), 2, THOMPSON_HOPCROFT, false)));
    assert_int_equal(thompson_build(work, parse("(ab + a)*"), 2, THOMPSON_SIPSER, false)->state_count, 8);
    assert_int_equal(
        thompson_build(work, parse("(a + b)*b(a + b)"), 2, THOMPSON_HOPCROFT, false)->state_count, 16);
}

TEST(each_conversion_of_an_automaton_keeps_the_language)
{
    for (int round = 0; round < 60; round++) {
        const Nfa *nfa = random_nfa(1 + random_below(4), true);
        const Automaton *automaton = automaton_from_nfa(work, nfa, ab);
        assert_same_language(nfa, automaton_to_nfa(work, powerset_build(work, automaton)));
        assert_same_language(nfa, nfa_of(working_eliminate(work, automaton, &(IndexList){0}).regex));
        assert_same_language(nfa, nfa_of(working_recurrence(work, automaton).regex));
        assert_same_language(
            nfa, automaton_to_nfa(
                     work, grammar_to_automaton(work, grammar_from_nfa(work, nfa_trim(work, nfa), ab))));
    }
}

SUITE(CASE(thompsons_construction_keeps_the_language_and_is_recognised),
      CASE(each_conversion_of_an_automaton_keeps_the_language))
