// Follows the share of all words of each length that ends in each state of the product. Only + and / on
// doubles are used, in a fixed order, so the result is the same on every machine.
#include "core/feedback/overlap.h"

#include "core/automata/words.h"

#include <string.h>

enum {
    LEAST_LONGEST = 8,
    MOST_LONGEST = 64,
};

static void advance(const Dfa *product, const double *shares, double *next)
{
    memset(next, 0, product->state_count * sizeof(double));
    for (uint32_t state = 0; state < product->state_count; state++) {
        double each = shares[state] / product->symbol_count;
        for (uint32_t symbol = 0; symbol < product->symbol_count; symbol++) {
            next[dfa_next(product, state, symbol)] += each;
        }
    }
}

// States are numbered breadth-first, so each is reached from an earlier one.
static const bool *in_target_of(Work *work, const Dfa *product, const Dfa *target)
{
    uint32_t *target_states = WORK_ARRAY(work, uint32_t, product->state_count);
    bool *in_target = WORK_ARRAY(work, bool, product->state_count);
    for (uint32_t state = 0; state < product->state_count; state++) {
        in_target[state] = target->accepting[target_states[state]];
        for (uint32_t symbol = 0; symbol < product->symbol_count; symbol++) {
            target_states[dfa_next(product, state, symbol)] = dfa_next(target, target_states[state], symbol);
        }
    }
    return in_target;
}

static void measure_shares(Work *work, const Dfa *target, const Dfa *answer, Overlap *overlap)
{
    const Dfa *agreement = dfa_product(work, target, answer, DFA_AGREEMENT, UINT32_MAX);
    const bool *in_target = in_target_of(work, agreement, target);
    double *shares[] = {WORK_ARRAY(work, double, agreement->state_count),
                        WORK_ARRAY(work, double, agreement->state_count)};
    double sums[2] = {0};    // outside the target, and inside it
    double lengths[2] = {0}; // that have such words
    shares[0][0] = 1;
    for (size_t length = 0; length <= overlap->longest; length++) {
        double all[2] = {0};
        double right[2] = {0};
        work_spend(work, (uint64_t)agreement->state_count * (agreement->symbol_count + 1));
        for (uint32_t state = 0; state < agreement->state_count; state++) {
            all[in_target[state]] += shares[length % 2][state];
            right[in_target[state]] += agreement->accepting[state] ? shares[length % 2][state] : 0;
        }
        for (size_t side = 0; side < COUNT_OF(sums); side++) {
            sums[side] += all[side] > 0 ? right[side] / all[side] : 0;
            lengths[side] += all[side] > 0;
        }
        advance(agreement, shares[length % 2], shares[1 - length % 2]);
    }
    overlap->rejected = lengths[0] > 0 ? sums[0] / lengths[0] : 1;
    overlap->accepted = lengths[1] > 0 ? sums[1] / lengths[1] : 1;
}

Overlap overlap_measure(Work *work, const Dfa *target, const Dfa *answer)
{
    Overlap overlap = {.longest = 2 * (size_t)target->state_count};
    overlap.longest = overlap.longest < LEAST_LONGEST ? LEAST_LONGEST : overlap.longest;
    overlap.longest = overlap.longest > MOST_LONGEST ? MOST_LONGEST : overlap.longest;
    overlap.is_trivial = dfa_is_empty(answer) || dfa_is_universal(answer) ||
                         (dfa_is_finite(work, answer) && !dfa_is_finite(work, target));
    if (!overlap.is_trivial) {
        measure_shares(work, target, answer, &overlap);
        double excess = overlap.accepted + overlap.rejected - 1;
        overlap.overlap = excess > 0 ? excess * excess : 0;
    }
    return overlap;
}
