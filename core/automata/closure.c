#include "core/automata/closure.h"

#include "core/base/intern.h"

// Adds a copy of `part` that is entered from `from` and left to `to`.
static void add_between(Work *work, NfaBuilder *builder, const Nfa *part, uint32_t from, uint32_t to)
{
    uint32_t base = nfa_add_copy(work, builder, part);
    for (size_t at = 0; at < part->starts.count; at++) {
        nfa_add_move(work, builder, from, SYMBOL_EPSILON, base + part->starts.items[at]);
    }
    for (uint32_t state = 0; state < part->state_count; state++) {
        if (part->accepting[state]) {
            nfa_add_move(work, builder, base + state, SYMBOL_EPSILON, to);
        }
    }
}

// States 0 to `last`, of which the first starts and the last accepts.
static NfaBuilder frame(Work *work, uint32_t symbol_count, uint32_t last)
{
    NfaBuilder builder = {.symbol_count = symbol_count, .state_count = last + 1};
    LIST_PUSH(work, &builder.starts, 0);
    LIST_PUSH(work, &builder.accepts, last);
    return builder;
}

const Nfa *nfa_union(Work *work, const Nfa *first, const Nfa *second)
{
    NfaBuilder builder = frame(work, first->symbol_count, 1);
    add_between(work, &builder, first, 0, 1);
    add_between(work, &builder, second, 0, 1);
    return nfa_finish(work, &builder);
}

const Nfa *nfa_concat(Work *work, const Nfa *first, const Nfa *second)
{
    NfaBuilder builder = frame(work, first->symbol_count, 2);
    add_between(work, &builder, first, 0, 1);
    add_between(work, &builder, second, 1, 2);
    return nfa_finish(work, &builder);
}

const Nfa *nfa_star(Work *work, const Nfa *nfa)
{
    NfaBuilder builder = frame(work, nfa->symbol_count, 0);
    add_between(work, &builder, nfa, 0, 0);
    return nfa_finish(work, &builder);
}

static uint32_t pair_state(Work *work, Interner *pairs, uint32_t first, uint32_t second)
{
    const uint32_t pair[] = {first, second};
    work_spend(work, INTERN_STEPS);
    return intern_add(work, pairs, pair, sizeof pair);
}

static void add_pair_moves(Work *work, NfaBuilder *builder, Interner *pairs, const Nfa *first,
                           const Nfa *second, uint32_t state)
{
    const uint32_t *pair = pairs->keys.items[state].bytes;
    const Move *others = &second->moves[second->first_move[pair[1]]];
    uint32_t other_count = second->first_move[pair[1] + 1] - second->first_move[pair[1]];
    for (uint32_t at = first->first_move[pair[0]]; at < first->first_move[pair[0] + 1]; at++) {
        Move move = first->moves[at];
        work_spend(work, other_count);
        if (move.symbol == SYMBOL_EPSILON) {
            nfa_add_move(work, builder, state, SYMBOL_EPSILON, pair_state(work, pairs, move.to, pair[1]));
        }
        for (uint32_t other = 0; move.symbol != SYMBOL_EPSILON && other < other_count; other++) {
            if (others[other].symbol == move.symbol) {
                nfa_add_move(work, builder, state, move.symbol,
                             pair_state(work, pairs, move.to, others[other].to));
            }
        }
    }
    for (uint32_t other = 0; other < other_count; other++) {
        if (others[other].symbol == SYMBOL_EPSILON) {
            nfa_add_move(work, builder, state, SYMBOL_EPSILON,
                         pair_state(work, pairs, pair[0], others[other].to));
        }
    }
    if (first->accepting[pair[0]] && second->accepting[pair[1]]) {
        LIST_PUSH(work, &builder->accepts, state);
    }
}

const Nfa *nfa_intersect(Work *work, const Nfa *first, const Nfa *second, uint32_t most_states)
{
    NfaBuilder builder = {.symbol_count = first->symbol_count};
    Interner pairs = {0};
    for (size_t one = 0; one < first->starts.count; one++) {
        for (size_t other = 0; other < second->starts.count; other++) {
            LIST_PUSH(work, &builder.starts,
                      pair_state(work, &pairs, first->starts.items[one], second->starts.items[other]));
        }
    }
    for (; builder.state_count < pairs.keys.count; builder.state_count++) {
        if (pairs.keys.count > most_states) {
            return NULL;
        }
        add_pair_moves(work, &builder, &pairs, first, second, builder.state_count);
    }
    return nfa_finish(work, &builder);
}

const Nfa *nfa_image(Work *work, const Nfa *nfa, const WordList *images, uint32_t target_size)
{
    NfaBuilder builder = {
        .symbol_count = target_size, .state_count = nfa->state_count, .starts = nfa->starts};
    for (uint32_t at = 0; at < nfa_move_count(nfa); at++) {
        Move move = nfa->moves[at];
        Word image = move.symbol == SYMBOL_EPSILON ? (Word){0} : images->items[move.symbol];
        for (size_t read = 0; read < image.length; read++) {
            uint32_t next = nfa_add_state(&builder);
            nfa_add_move(work, &builder, move.from, image.symbols[read], next);
            move.from = next;
        }
        nfa_add_move(work, &builder, move.from, SYMBOL_EPSILON, move.to);
    }
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        if (nfa->accepting[state]) {
            LIST_PUSH(work, &builder.accepts, state);
        }
    }
    return nfa_finish(work, &builder);
}

const Dfa *dfa_preimage(Work *work, const Dfa *dfa, const WordList *images)
{
    Dfa *preimage = dfa_new(work, dfa->state_count, (uint32_t)images->count);
    preimage->accepting = dfa->accepting;
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        for (size_t symbol = 0; symbol < images->count; symbol++) {
            work_spend(work, images->items[symbol].length);
            preimage->next[state * images->count + symbol] = dfa_follow(dfa, state, images->items[symbol]);
        }
    }
    return preimage;
}
