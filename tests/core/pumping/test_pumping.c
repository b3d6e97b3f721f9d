#include "core/automata/family.h"
#include "core/pumping/adversary.h"
#include "tests/support/support.h"

static Argument argue(const char *word, const char *pumps)
{
    Argument argument = {0};
    TextList names = text_split(work, "p |y|", ' ');
    TextList parts = text_split(work, pumps, ',');
    argument.word.variables = text_split(work, "p", ' ');
    assert_true(form_parse(work, word, ab, &argument.word, &(Fault){0}));
    for (size_t at = 0; at < parts.count; at++) {
        LIST_PUSH(work, &argument.pumps, expr_parse(work, parts.items[at], false, &names, &(Fault){0}));
    }
    return argument;
}

static const Language *random_language(void)
{
    uint32_t roll = random_below(8);
    if (roll < 2) {
        return language_of_family(work, (LanguageKind)(LANGUAGE_PALINDROMES + random_below(4)), 2);
    }
    if (roll < 4) {
        return language_parse(
            work, NULL,
            random_choice(
                "count(a) == count(b);count(a) > count(b);count(a) != 2count(b);count(b) <= count(a) + 2"),
            ab, &(Fault){0});
    }
    const char *shape = random_choice("a^n b^m;a^n b^m;a^n b a^m;a^n b^m a^n;b a^n b^m");
    const Language *form = language_parse(
        work, shape, random_choice("n == m;n > m;n <= m + 1;n != m;n < m and m % 2 == 0;n == 2m"), ab,
        &(Fault){0});
    if (roll == 4) {
        return language_combine(work, LANGUAGE_ANY, form,
                                language_of_nfa(work, nfa_of(parse("(aaa)*b(bb)*"))));
    }
    return roll == 5
               ? language_combine(work, random_below(2) == 0 ? LANGUAGE_NOT : LANGUAGE_REVERSE, form, NULL)
               : form;
}

// The lemma as it is stated, on the word written out.
static bool naive_holds(const Language *language, const Argument *argument, size_t p)
{
    Round round = adversary_check_word(work, language, argument, (Number)p);
    Word word = long_word_expand(work, &round.word);
    bool holds = round.flaw == FLAW_NONE;
    for (size_t end = 1; holds && end <= p; end++) {
        for (size_t start = 0; holds && start < end; start++) {
            Family split = {{word.symbols, start},
                            {word.symbols + start, end - start},
                            {word.symbols + end, word.length - end}};
            holds = false;
            for (size_t at = 0; at < argument->pumps.count; at++) {
                size_t times = (size_t)argument->pumps.items[at]->nodes.items[0].value;
                holds = holds || !language_contains(work, language, family_member(work, split, times));
            }
        }
    }
    return holds;
}

static void check_refutation(const Language *language, const Argument *argument, const Round *round)
{
    assert_false(naive_holds(language, argument, (size_t)round->p));
    for (size_t at = 0; round->flaw == FLAW_SPLIT && at < argument->pumps.count; at++) {
        LongWord pumped;
        adversary_pump(work, round, argument->pumps.items[at], &pumped);
        assert_true(round->y.length >= 1 && round->x.length + round->y.length <= round->p);
        assert_true(language_contains_long(work, language, &pumped));
    }
}

TEST(isl_agrees_with_a_brute_force_adversary)
{
    size_t verdicts[2] = {0};
    for (int round = 0; round < 150; round++) {
        const Language *language = random_language();
        const char *word = random_choice("a^p b^p;a^p b^p;a^(p+1) b^p;a^p b^(p+1);a^(2p) b^p;a^p b a^p;a^p "
                                         "b^p a^p;b a^p b^p;a^p b^p a^p b^p;a^2 b^p;a^(p/2) b^p");
        Argument argument = argue(word, random_choice("0;2;2;3;0,2"));
        PumpingOutcome outcome;
        assert_true(pumping_prove(work, language, &argument, &outcome));
        bool holds_for_large_p = true;
        for (size_t p = 1; p <= 10; p++) {
            bool holds = naive_holds(language, &argument, p);
            assert_int_equal(adversary_play(work, language, &argument, (Number)p).flaw == FLAW_NONE, holds);
            assert_true(outcome.verdict != PUMPING_HOLDS || holds || (Number)p <= outcome.last_failure);
            holds_for_large_p = holds_for_large_p && (holds || p < 5);
        }
        assert_int_equal(outcome.verdict == PUMPING_HOLDS, holds_for_large_p);
        verdicts[holds_for_large_p]++;
        if (outcome.verdict == PUMPING_REFUTED) {
            check_refutation(language, &argument, &outcome.refutation);
        }
    }
    assert_true(verdicts[0] > 10 && verdicts[1] > 10);
}

static PumpingVerdict sample(const char *form, const char *condition, const char *word, const char *pump)
{
    Argument argument = argue(word, pump);
    PumpingOutcome outcome =
        pumping_decide(work, language_parse(work, form, condition, ab, &(Fault){0}), &argument);
    assert_false(outcome.is_proved);
    return outcome.verdict;
}

TEST(sampling_looks_past_the_constants_and_admits_doubt)
{
    assert_int_equal(sample("a^(n!)", NULL, "a^(p!)", "2"), PUMPING_HOLDS);
    assert_int_equal(sample("a^n b^m", "n != m", "a^p b^(p+p!)", "1 + p!/|y|"), PUMPING_HOLDS);
    assert_int_equal(sample("a^n b^m", "n == m^2 or n > 5000", "a^(p^2) b^p", "2"), PUMPING_REFUTED);
    assert_int_equal(sample("a^n b^m", "n != m or m == 500", "a^p b^(p+p!)", "1 + p!/|y|"), PUMPING_UNSURE);
}

TEST(assumptions_need_infinitely_many_p)
{
    static const struct {
        const char *text;
        PumpingVerdict verdict;
    } cases[] = {{"p % 6 == 5", PUMPING_HOLDS},
                 {"p is prime and p > 100", PUMPING_HOLDS},
                 {"prime(p) and p % 4 == 3", PUMPING_HOLDS},
                 {"p^2 < 99", PUMPING_VACUOUS},
                 {"2p % 2 == 1", PUMPING_VACUOUS},
                 {"prime(p) and p even", PUMPING_UNSURE_ASSUMED},
                 {"prime(p) and prime(p + 2)", PUMPING_UNSURE_ASSUMED}};
    for (size_t at = 0; at < COUNT_OF(cases); at++) {
        assert_int_equal(pumping_check_assumption(
                             work, expr_parse(work, cases[at].text, true, &(TextList){0}, &(Fault){0})),
                         cases[at].verdict);
    }
}

SUITE(CASE(isl_agrees_with_a_brute_force_adversary), CASE(sampling_looks_past_the_constants_and_admits_doubt),
      CASE(assumptions_need_infinitely_many_p))
