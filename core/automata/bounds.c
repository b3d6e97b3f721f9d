#include "core/automata/bounds.h"

#include "core/automata/words.h"

// A shortest accepting run repeats no state, and n states have at most 2^n subsets.
size_t bounds_nfa_states(Work *work, const Dfa *dfa)
{
    uint32_t shortest = dfa_distances(work, dfa)[0];
    size_t states = shortest == INDEX_NONE ? 1 : (size_t)shortest + 1;
    while (states < 32 && (UINT64_C(1) << states) < dfa->state_count) {
        states++;
    }
    return states;
}

// An infinite language needs a leaf and a repetition. Unless Σ can serve, each symbol in use needs a leaf.
size_t bounds_regex_size(Work *work, const Dfa *dfa)
{
    const uint32_t *distances = dfa_distances(work, dfa);
    size_t used = 0;
    for (uint32_t symbol = 0; symbol < dfa->symbol_count; symbol++) {
        bool is_used = false;
        for (uint32_t state = 0; state < dfa->state_count && !is_used; state++) {
            is_used = distances[dfa_next(dfa, state, symbol)] != INDEX_NONE;
        }
        used += is_used;
    }
    size_t leaves = used > 0 && used < dfa->symbol_count ? used : 1;
    return leaves + !dfa_is_finite(work, dfa);
}
