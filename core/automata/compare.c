// A lazy breadth-first walk of the product of two subset constructions. Symbols are tried in order, so
// the first disagreement of each kind is the shortest and first. Past a budget of pairs, the kinds not
// yet found go to the antichain search.
#include "core/automata/compare.h"

#include "core/automata/inclusion.h"
#include "core/automata/positions.h"
#include "core/automata/subsets.h"
#include "core/automata/trail.h"
#include "core/base/intern.h"

enum {
    FIRST_PAIRS = 512,
    MORE_PAIRS = 20000,
    QUICK_ANTICHAIN_STEPS = 1000000,
    LONGEST_WALKED_TO = 16, // MORE_PAIRS seldom reaches a longer word
    PAIRS_PER_STATE = 4,    // large inputs earn a larger walk
};

static uint32_t state_count(Acceptor acceptor)
{
    return acceptor.dfa != NULL ? acceptor.dfa->state_count : acceptor.nfa->state_count;
}

// False if it stopped at the budget.
static bool walk_product(Work *work, Acceptor first, Acceptor second, size_t most_pairs,
                         Difference *difference)
{
    uint32_t symbol_count = acceptor_symbol_count(first);
    Subsets *sides[2] = {subsets_new(work, first), subsets_new(work, second)};
    Interner pairs = {0};
    Trail trail = {0};
    const uint32_t start[2] = {0, 0};
    intern_add(work, &pairs, start, sizeof start);
    trail_add(work, &trail, INDEX_NONE, 0);
    for (uint32_t node = 0; node < trail.count; node++) {
        const uint32_t *pair = pairs.keys.items[node].bytes;
        bool in_first = subsets_accepts(sides[0], pair[0]);
        const Word **witness = in_first ? &difference->only_in_first : &difference->only_in_second;
        if (in_first != subsets_accepts(sides[1], pair[1]) && *witness == NULL) {
            *witness = trail_word(work, &trail, node);
        }
        if (difference->only_in_first != NULL && difference->only_in_second != NULL) {
            return true;
        }
        if (node > most_pairs) {
            return false;
        }
        const uint32_t *rows[2] = {subsets_row(sides[0], pair[0]), subsets_row(sides[1], pair[1])};
        work_spend(work, (uint64_t)symbol_count * INTERN_STEPS);
        for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
            const uint32_t after[2] = {rows[0][symbol], rows[1][symbol]};
            if (intern_add(work, &pairs, after, sizeof after) == trail.count) {
                trail_add(work, &trail, node, symbol);
            }
        }
    }
    return true;
}

static const Nfa *nfa_of(Work *work, Acceptor acceptor)
{
    return acceptor.nfa != NULL ? acceptor.nfa : dfa_to_nfa(work, acceptor.dfa);
}

typedef struct {
    Acceptor first;
    Acceptor second;
    Difference difference;
} Comparison;

static void complete_by_antichains(Work *work, void *context)
{
    Comparison *comparison = context;
    inclusion_complete(work, nfa_of(work, comparison->first), nfa_of(work, comparison->second),
                       &comparison->difference);
}

// Antichains find some shortest word. A longer walk may still reach the first one.
static bool is_worth_walking_to(const Word *walked, const Word *found)
{
    return walked == NULL && found != NULL && found->length <= LONGEST_WALKED_TO;
}

Difference compare_acceptors(Work *work, Acceptor first, Acceptor second)
{
    Difference walked = {0};
    size_t earned = PAIRS_PER_STATE * ((size_t)state_count(first) + state_count(second));
    bool is_deterministic = first.dfa != NULL && second.dfa != NULL;
    if (walk_product(work, first, second, is_deterministic ? SIZE_MAX : FIRST_PAIRS + earned, &walked)) {
        return walked;
    }
    Comparison quick = {first, second, walked};
    if (work_attempt(work, QUICK_ANTICHAIN_STEPS, complete_by_antichains, &quick) == STATUS_OK &&
        !is_worth_walking_to(walked.only_in_first, quick.difference.only_in_first) &&
        !is_worth_walking_to(walked.only_in_second, quick.difference.only_in_second)) {
        return quick.difference;
    }
    Comparison full = {first, second, walked};
    if (!walk_product(work, first, second, MORE_PAIRS + earned, &full.difference)) {
        complete_by_antichains(work, &full);
    }
    return full.difference;
}

Difference compare_with_regex(Work *work, Acceptor first, const Regex *second)
{
    Difference difference;
    if (first.dfa != NULL && positions_compare(work, first.dfa, second, &difference)) {
        return difference;
    }
    return compare_acceptors(work, first,
                             (Acceptor){.nfa = nfa_from_regex(work, second, acceptor_symbol_count(first))});
}

Difference compare_nfas(Work *work, const Nfa *first, const Nfa *second)
{
    return compare_acceptors(work, (Acceptor){.nfa = first}, (Acceptor){.nfa = second});
}

Difference compare_regexes(Work *work, const Regex *first, const Regex *second, uint32_t symbol_count)
{
    return compare_nfas(work, nfa_from_regex(work, first, symbol_count),
                        nfa_from_regex(work, second, symbol_count));
}
