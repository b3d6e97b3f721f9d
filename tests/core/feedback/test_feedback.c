#include "core/feedback/overlap.h"
#include "core/feedback/repair.h"
#include "core/feedback/spans.h"
#include "tests/support/support.h"

TEST(spans_agree_with_the_naive_matcher_and_explain_the_word)
{
    WordList words = all_words(4);
    for (int round = 0; round < 300; round++) {
        const Regex *regex = random_regex(1 + random_below(6));
        for (size_t at = 0; at < words.count; at++) {
            Word word = words.items[at];
            Contributions parts = spans_explain(work, regex, word);
            Word joined = {0};
            assert_int_equal(parts.count > 0, naive_matches(regex, word));
            for (size_t part = 0; part < parts.count; part++) {
                for (size_t piece = 0; piece < parts.items[part].pieces.count; piece++) {
                    joined = word_concat(work, joined, parts.items[part].pieces.items[piece]);
                }
            }
            assert_true(parts.count == 0 || word_compare(joined, word) == 0);
        }
    }
}

// Each of these is undone by one edit.
static const Regex *mutate(const Regex *regex, uint32_t place)
{
    Regex *mutant = WORK_NEW(work, Regex);
    for (uint32_t at = 0; at < regex->nodes.count; at++) {
        RegexNode node = regex->nodes.items[at];
        uint32_t roll = at == place ? random_below(4) : 4;
        bool is_simple_postfix = regex_arity(node.kind) == 1 && node.kind != REGEX_POWER;
        if (roll == 0 && (node.kind == REGEX_SYMBOL || node.kind == REGEX_EPSILON)) {
            node = (RegexNode){.kind = REGEX_SYMBOL, .symbol = 1 - node.symbol};
        } else if (roll == 0 && regex_arity(node.kind) == 2) {
            node.kind = node.kind == REGEX_UNION ? REGEX_CONCAT : REGEX_UNION;
        } else if (roll == 0 && is_simple_postfix) {
            node.kind = (RegexKind)(REGEX_STAR + random_below(3));
        }
        if (roll != 1 || !is_simple_postfix) {
            regex_push_node(work, mutant, node);
        }
        if (roll == 2) {
            regex_push(work, mutant, (RegexKind)(REGEX_STAR + random_below(3)));
        } else if (roll == 3) {
            regex_push_symbol(work, mutant, random_below(2));
            regex_push(work, mutant, (RegexKind)(REGEX_UNION + random_below(2)));
        }
    }
    return mutant;
}

TEST(every_one_edit_mutant_of_a_regex_is_repaired_or_right)
{
    size_t repaired = 0;
    for (int round = 0; round < 300; round++) {
        const Regex *regex = random_regex(2 + random_below(7));
        Acceptor target = {dfa_of(regex), nfa_of(regex)};
        for (uint32_t place = 0; place < regex->nodes.count; place++) {
            const Regex *mutant = mutate(regex, place);
            Difference difference = compare_acceptors(work, target, (Acceptor){.nfa = nfa_of(mutant)});
            RegexRepair repair;
            if (difference_found(difference)) {
                assert_true(repair_regex(work, target, mutant, difference, &repair));
                assert_false(difference_found(compare_regexes(work, regex, repair.repaired, 2)));
                repaired++;
            }
        }
    }
    assert_true(repaired > 500);
}

typedef LIST_OF(const Nfa *) Nfas;

static NfaBuilder open_nfa(const Nfa *nfa, uint32_t without_move, uint32_t flipped)
{
    NfaBuilder builder = {.symbol_count = 2, .state_count = nfa->state_count, .starts = nfa->starts};
    for (uint32_t at = 0; at < nfa_move_count(nfa); at++) {
        if (at != without_move) {
            LIST_PUSH(work, &builder.moves, nfa->moves[at]);
        }
    }
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        if (nfa->accepting[state] != (state == flipped)) {
            LIST_PUSH(work, &builder.accepts, state);
        }
    }
    return builder;
}

static Nfas all_edits(const Nfa *nfa)
{
    Nfas edited = {0};
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        NfaBuilder builder = open_nfa(nfa, INDEX_NONE, state);
        LIST_PUSH(work, &edited, nfa_finish(work, &builder));
        builder = open_nfa(nfa, INDEX_NONE, INDEX_NONE);
        builder.starts = (IndexList){work_copy(work, &state, 1, sizeof state), 1, 1};
        LIST_PUSH(work, &edited, nfa_finish(work, &builder));
        for (uint32_t choice = 0; choice < 3 * nfa->state_count; choice++) {
            builder = open_nfa(nfa, INDEX_NONE, INDEX_NONE);
            nfa_add_move(work, &builder, state, choice % 3 == 2 ? SYMBOL_EPSILON : choice % 3, choice / 3);
            LIST_PUSH(work, &edited, nfa_finish(work, &builder));
        }
    }
    for (uint32_t at = 0; at < nfa_move_count(nfa); at++) {
        for (uint32_t to = 0; to <= nfa->state_count; to++) {
            NfaBuilder builder = open_nfa(nfa, at, INDEX_NONE);
            if (to < nfa->state_count) {
                nfa_add_move(work, &builder, nfa->moves[at].from, nfa->moves[at].symbol, to);
            }
            LIST_PUSH(work, &edited, nfa_finish(work, &builder));
        }
    }
    return edited;
}

static bool is_within(const Nfa *nfa, const Nfa *target, unsigned edits)
{
    Work *scratch = work_child(work);
    bool is_right = !difference_found(compare_nfas(scratch, nfa, target));
    work_free(scratch);
    Nfas edited = edits == 0 ? (Nfas){0} : all_edits(nfa);
    for (size_t at = 0; at < edited.count && !is_right; at++) {
        is_right = is_within(edited.items[at], target, edits - 1);
    }
    return is_right;
}

static size_t fewest_edits(const Nfa *answer, const Nfa *target)
{
    Difference difference = compare_nfas(work, target, answer);
    AutomatonRepair repair;
    for (size_t edits = 1; difference_found(difference) && edits <= REPAIR_MOST_EDITS; edits++) {
        if (repair_automaton(work, (Acceptor){.nfa = target}, answer,
                             (RepairRules){answer->state_count, false, true}, difference, edits, &repair)) {
            assert_false(difference_found(compare_nfas(work, target, repair.repaired)));
            return edits;
        }
    }
    return difference_found(difference) ? SIZE_MAX : 0;
}

TEST(every_one_edit_mutant_of_an_automaton_is_repaired_or_right)
{
    for (int round = 0; round < 25; round++) {
        const Nfa *target = random_nfa(2 + random_below(4), true);
        Nfas mutants = all_edits(target);
        for (size_t at = 0; at < mutants.count; at++) {
            assert_in_range(fewest_edits(mutants.items[at], target), 0, 1);
        }
    }
}

TEST(the_guided_search_finds_what_trying_every_pair_of_edits_does)
{
    for (int round = 0; round < 40; round++) {
        const Nfa *target = random_nfa(3, true);
        const Nfa *answer = random_nfa(3, true);
        size_t found = fewest_edits(answer, target);
        assert_int_equal(found <= 1, is_within(answer, target, 1));
        assert_int_equal(found <= 2, is_within(answer, target, 2));
    }
}

TEST(overlap_agrees_with_counting_words)
{
    WordList words = all_words(8);
    for (int round = 0; round < 200; round++) {
        const Dfa *target = dfa_minimize(work, random_dfa(4));
        const Dfa *answer = dfa_minimize(work, random_dfa(5));
        Overlap overlap = overlap_measure(work, target, answer);
        double counts[9][2][2] = {0}; // by length, in the target, and treated rightly
        for (size_t at = 0; at < words.count; at++) {
            bool is_in = dfa_accepts(target, words.items[at]);
            counts[words.items[at].length][is_in][dfa_accepts(answer, words.items[at]) == is_in]++;
        }
        for (size_t side = 0; side < 2 && !overlap.is_trivial; side++) {
            double sum = 0;
            double lengths = 0;
            for (size_t length = 0; length <= 8; length++) {
                double all = counts[length][side][0] + counts[length][side][1];
                sum += all > 0 ? counts[length][side][1] / all : 0;
                lengths += all > 0;
            }
            assert_float_equal((float)(side == 1 ? overlap.accepted : overlap.rejected),
                               (float)(lengths > 0 ? sum / lengths : 1), 1e-6F);
        }
    }
}

SUITE(CASE(spans_agree_with_the_naive_matcher_and_explain_the_word),
      CASE(every_one_edit_mutant_of_a_regex_is_repaired_or_right),
      CASE(every_one_edit_mutant_of_an_automaton_is_repaired_or_right),
      CASE(the_guided_search_finds_what_trying_every_pair_of_edits_does),
      CASE(overlap_agrees_with_counting_words))
