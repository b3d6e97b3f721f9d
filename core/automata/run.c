#include "core/automata/run.h"

#include "core/automata/subsets.h"
#include "core/base/intern.h"

IndexList run_closure(Work *work, const Nfa *nfa, const IndexList *states)
{
    bool *reached = WORK_ARRAY(work, bool, nfa->state_count);
    IndexList pending = {work_copy(work, states->items, states->count, sizeof(uint32_t)), states->count,
                         states->count};
    work_spend(work, nfa->state_count + nfa_move_count(nfa));
    while (pending.count > 0) {
        uint32_t state = pending.items[--pending.count];
        for (uint32_t at = nfa->first_move[state]; !reached[state] && at < nfa->first_move[state + 1]; at++) {
            if (nfa->moves[at].symbol == SYMBOL_EPSILON) {
                LIST_PUSH(work, &pending, nfa->moves[at].to);
            }
        }
        reached[state] = true;
    }
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        if (reached[state]) {
            LIST_PUSH(work, &pending, state);
        }
    }
    return pending;
}

IndexList run_step(Work *work, const Nfa *nfa, const IndexList *states, uint32_t symbol)
{
    IndexList targets = {0};
    for (size_t member = 0; member < states->count; member++) {
        uint32_t state = states->items[member];
        for (uint32_t at = nfa->first_move[state]; at < nfa->first_move[state + 1]; at++) {
            if (nfa->moves[at].symbol == symbol) {
                LIST_PUSH(work, &targets, nfa->moves[at].to);
            }
        }
    }
    return run_closure(work, nfa, &targets);
}

const IndexList *run_trace(Work *work, const Nfa *nfa, Word word)
{
    IndexList *trace = WORK_ARRAY(work, IndexList, word.length + 1);
    trace[0] = run_closure(work, nfa, &nfa->starts);
    for (size_t at = 0; at < word.length; at++) {
        trace[at + 1] = run_step(work, nfa, &trace[at], word.symbols[at]);
    }
    return trace;
}

bool run_any_accepts(const Nfa *nfa, const IndexList *states)
{
    for (size_t at = 0; at < states->count; at++) {
        if (nfa->accepting[states->items[at]]) {
            return true;
        }
    }
    return false;
}

bool run_accepts(Work *work, const Nfa *nfa, Word word)
{
    Subsets *subsets = subsets_new(work, (Acceptor){.nfa = nfa});
    return subsets_accepts(subsets, subsets_follow(subsets, 0, word));
}

typedef struct {
    uint32_t state;
    uint32_t read; // symbols so far
} Place;

typedef struct {
    uint32_t place;
    Move move;
} Arrival;

static Run run_to(Work *work, const Arrival *arrivals, uint32_t place)
{
    size_t count = 0;
    for (uint32_t at = place; arrivals[at].place != INDEX_NONE; at = arrivals[at].place) {
        count++;
    }
    Run run = {WORK_ARRAY(work, Move, count), count, count};
    for (uint32_t at = place; count > 0; at = arrivals[at].place) {
        run.items[--count] = arrivals[at].move;
    }
    return run;
}

// Breadth-first over (state, symbols read).
uint32_t run_find(Work *work, const Nfa *nfa, Word word, Run *run)
{
    Interner places = {0};
    LIST_OF(Arrival) arrivals = {0};
    for (size_t at = 0; at < nfa->starts.count; at++) {
        Place start = {nfa->starts.items[at], 0};
        if (intern_add(work, &places, &start, sizeof start) == arrivals.count) {
            LIST_PUSH(work, &arrivals, (Arrival){.place = INDEX_NONE});
        }
    }
    for (uint32_t next = 0; next < arrivals.count; next++) {
        Place place = *(const Place *)places.keys.items[next].bytes;
        if (place.read == word.length && nfa->accepting[place.state]) {
            *run = run_to(work, arrivals.items, next);
            return place.state;
        }
        for (uint32_t at = nfa->first_move[place.state]; at < nfa->first_move[place.state + 1]; at++) {
            Move move = nfa->moves[at];
            Place after = {move.to, place.read + (move.symbol != SYMBOL_EPSILON)};
            bool fits = move.symbol == SYMBOL_EPSILON ||
                        (place.read < word.length && word.symbols[place.read] == move.symbol);
            work_spend(work, 1);
            if (fits && intern_add(work, &places, &after, sizeof after) == arrivals.count) {
                LIST_PUSH(work, &arrivals, (Arrival){next, move});
            }
        }
    }
    return INDEX_NONE;
}
