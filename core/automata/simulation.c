// Starts from every pair that acceptance allows and strikes pairs out until nothing changes. When the
// states above p shrink, each predecessor of p keeps only the states that can still follow it there.
#include "core/automata/simulation.h"

#include "core/base/bits.h"

#include <string.h>

enum {
    MOST_STATES = 4096,
    MOST_STEPS = 60000000,
};

typedef struct {
    const Nfa *nfa;
    const Nfa *reversed;
    size_t words;
    uint64_t *above;     // for each state, those that simulate it
    uint64_t *followers; // for each symbol, scratch space
    uint32_t *queue;     // a ring
    bool *is_queued;
    size_t queued;
    size_t taken;
    uint64_t *below;
} Refinement;

static void enqueue(Refinement *refinement, uint32_t state)
{
    if (!refinement->is_queued[state]) {
        refinement->is_queued[state] = true;
        refinement->queue[refinement->queued++ % refinement->nfa->state_count] = state;
    }
}

static void restrict_predecessors(Work *work, Refinement *refinement, uint32_t state)
{
    const Nfa *reversed = refinement->reversed;
    size_t words = refinement->words;
    const uint64_t *above = &refinement->above[state * words];
    work_spend(work, nfa_move_count(reversed) + words * reversed->symbol_count);
    memset(refinement->followers, 0, words * reversed->symbol_count * sizeof(uint64_t));
    for (uint32_t at = 0; at < nfa_move_count(reversed); at++) {
        if (bits_has(above, reversed->moves[at].from)) {
            bits_add(&refinement->followers[reversed->moves[at].symbol * words], reversed->moves[at].to);
        }
    }
    for (uint32_t at = reversed->first_move[state]; at < reversed->first_move[state + 1]; at++) {
        const uint64_t *followers = &refinement->followers[reversed->moves[at].symbol * words];
        uint64_t *kept = &refinement->above[reversed->moves[at].to * words];
        work_spend(work, words);
        if (!bits_within(kept, followers, words)) {
            for (size_t word = 0; word < words; word++) {
                kept[word] &= followers[word];
            }
            enqueue(refinement, reversed->moves[at].to);
        }
    }
}

static void refine(Work *work, void *context)
{
    Refinement *refinement = context;
    const Nfa *nfa = refinement->nfa;
    size_t words = refinement->words;
    for (uint32_t low = 0; low < nfa->state_count; low++) {
        for (uint32_t high = 0; high < nfa->state_count; high++) {
            if (nfa->accepting[high] || !nfa->accepting[low]) {
                bits_add(&refinement->above[low * words], high);
            }
        }
        enqueue(refinement, low);
    }
    while (nfa->state_count > 0 && refinement->taken < refinement->queued) {
        uint32_t state = refinement->queue[refinement->taken++ % nfa->state_count];
        refinement->is_queued[state] = false;
        restrict_predecessors(work, refinement, state);
    }
    uint64_t *below = WORK_ARRAY(work, uint64_t, words * nfa->state_count);
    for (uint32_t low = 0; low < nfa->state_count; low++) {
        for (uint32_t high = 0; high < nfa->state_count; high++) {
            if (bits_has(&refinement->above[low * words], high)) {
                bits_add(&below[high * words], low);
            }
        }
    }
    refinement->below = below;
}

const uint64_t *simulation_below(Work *work, const Nfa *nfa)
{
    if (nfa->state_count > MOST_STATES || nfa->state_count == 0) {
        return NULL;
    }
    size_t words = bits_words(nfa->state_count);
    Refinement refinement = {
        .nfa = nfa,
        .reversed = nfa_reverse(work, nfa),
        .words = words,
        .above = WORK_ARRAY(work, uint64_t, words * nfa->state_count),
        .followers = WORK_ARRAY(work, uint64_t, words * nfa->symbol_count),
        .queue = WORK_ARRAY(work, uint32_t, nfa->state_count),
        .is_queued = WORK_ARRAY(work, bool, nfa->state_count),
    };
    return work_attempt(work, MOST_STEPS, refine, &refinement) == STATUS_OK ? refinement.below : NULL;
}
