#include "core/automata/words.h"

#include "core/automata/trail.h"

#include <string.h>

const uint32_t *dfa_distances(Work *work, const Dfa *dfa)
{
    size_t move_count = (size_t)dfa->state_count * dfa->symbol_count;
    uint32_t *last_into = WORK_ARRAY(work, uint32_t, dfa->state_count); // a move's number + 1, or 0
    uint32_t *earlier = WORK_ARRAY(work, uint32_t, move_count);
    work_spend(work, 2 * move_count);
    for (uint32_t move = 0; move < move_count; move++) {
        earlier[move] = last_into[dfa->next[move]];
        last_into[dfa->next[move]] = move + 1;
    }
    uint32_t *distances = WORK_ARRAY(work, uint32_t, dfa->state_count);
    uint32_t *queue = WORK_ARRAY(work, uint32_t, dfa->state_count);
    size_t queued = 0;
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        distances[state] = dfa->accepting[state] ? 0 : INDEX_NONE;
        queue[queued] = state;
        queued += dfa->accepting[state];
    }
    for (size_t next = 0; next < queued && dfa->symbol_count > 0; next++) {
        for (uint32_t move = last_into[queue[next]]; move != 0; move = earlier[move - 1]) {
            uint32_t source = (move - 1) / dfa->symbol_count;
            if (distances[source] == INDEX_NONE) {
                distances[source] = distances[queue[next]] + 1;
                queue[queued++] = source;
            }
        }
    }
    return distances;
}

bool dfa_is_empty(const Dfa *dfa)
{
    return memchr(dfa->accepting, true, dfa->state_count) == NULL;
}

bool dfa_is_universal(const Dfa *dfa)
{
    return memchr(dfa->accepting, false, dfa->state_count) == NULL;
}

const bool *dfa_after_cycles(Work *work, const Dfa *dfa, const uint32_t *distances)
{
    uint32_t *moves_in = WORK_ARRAY(work, uint32_t, dfa->state_count);
    bool *remains = WORK_ARRAY(work, bool, dfa->state_count);
    IndexList peeled = {0};
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        remains[state] = distances[state] != INDEX_NONE;
        for (uint32_t symbol = 0; symbol < dfa->symbol_count; symbol++) {
            moves_in[dfa_next(dfa, state, symbol)]++;
        }
    }
    if (moves_in[0] == 0) {
        LIST_PUSH(work, &peeled, 0);
    }
    for (size_t next = 0; next < peeled.count; next++) {
        uint32_t state = peeled.items[next];
        remains[state] = false;
        for (uint32_t symbol = 0; symbol < dfa->symbol_count; symbol++) {
            if (--moves_in[dfa_next(dfa, state, symbol)] == 0) {
                LIST_PUSH(work, &peeled, dfa_next(dfa, state, symbol));
            }
        }
    }
    return remains;
}

bool dfa_is_finite(Work *work, const Dfa *dfa)
{
    return memchr(dfa_after_cycles(work, dfa, dfa_distances(work, dfa)), true, dfa->state_count) == NULL;
}

// Breadth-first over prefixes. The first n words use only the first n prefixes that reach each state.
WordList dfa_words(Work *work, const Dfa *dfa, size_t longest, size_t most_words)
{
    const uint32_t *distances = dfa_distances(work, dfa);
    size_t *visits = WORK_ARRAY(work, size_t, dfa->state_count);
    WordList words = {0};
    IndexList states = {0};
    Trail trail = {0};
    LIST_PUSH(work, &states, 0);
    trail_add(work, &trail, INDEX_NONE, 0);
    for (uint32_t node = 0; node < states.count && words.count < most_words; node++) {
        work_spend(work, dfa->symbol_count);
        if (dfa->accepting[states.items[node]]) {
            LIST_PUSH(work, &words, *trail_word(work, &trail, node));
        }
        for (uint32_t symbol = 0; symbol < dfa->symbol_count; symbol++) {
            uint32_t target = dfa_next(dfa, states.items[node], symbol);
            size_t shortest = (size_t)trail.items[node].length + 1 + distances[target];
            if (distances[target] != INDEX_NONE && shortest <= longest && visits[target]++ < most_words) {
                LIST_PUSH(work, &states, target);
                trail_add(work, &trail, node, symbol);
            }
        }
    }
    return words;
}

uint32_t dfa_fewest_states(Work *work, const Dfa *minimal)
{
    const uint32_t *distances = dfa_distances(work, minimal);
    uint32_t live = 0;
    for (uint32_t state = 0; state < minimal->state_count; state++) {
        live += distances[state] != INDEX_NONE;
    }
    return live == 0 ? 1 : live;
}
