// Colour refinement on both automata at once, with backtracking: where a colour is left with several
// states, one of the first automaton is paired with each of the second in turn. Meant for hundreds of states.
#include "core/automata/isomorphism.h"

#include "core/base/intern.h"

#include <stdlib.h>

typedef struct {
    const Nfa *directions[2]; // the two automata as one, and its reverse
    uint32_t half;            // the states of each
} Graph;

// A pairing to be tried on top of a colouring.
typedef struct {
    const uint32_t *colours;
    uint32_t first; // INDEX_NONE for none
    uint32_t second;
} Guess;

static uint32_t recolour_state(Work *work, const Graph *graph, const uint32_t *colours, uint32_t state,
                               Interner *palette, Interner *edges)
{
    IndexList signature = {0};
    LIST_PUSH(work, &signature, colours[state]);
    for (uint32_t direction = 0; direction < COUNT_OF(graph->directions); direction++) {
        const Nfa *nfa = graph->directions[direction];
        for (uint32_t at = nfa->first_move[state]; at < nfa->first_move[state + 1]; at++) {
            const uint32_t edge[] = {direction, nfa->moves[at].symbol, colours[nfa->moves[at].to]};
            LIST_PUSH(work, &signature, intern_add(work, edges, edge, sizeof edge));
        }
    }
    work_spend(work, INTERN_STEPS * signature.count);
    qsort(signature.items + 1, signature.count - 1, sizeof(uint32_t), index_compare);
    return intern_add(work, palette, signature.items, signature.count * sizeof(uint32_t));
}

// Leaves the colours numbered from 0 in order of first use.
static void refine(Work *work, const Graph *graph, uint32_t *colours)
{
    Work *scratch = work_child(work);
    for (size_t before = 0, after = SIZE_MAX; before != after; work_reset(scratch)) {
        const uint32_t *old = work_copy(scratch, colours, 2 * (size_t)graph->half, sizeof(uint32_t));
        Interner palette = {0};
        Interner edges = {0};
        for (uint32_t state = 0; state < 2 * graph->half; state++) {
            colours[state] = recolour_state(scratch, graph, old, state, &palette, &edges);
        }
        before = after;
        after = palette.keys.count;
    }
    work_free(scratch);
}

// False if the halves use some colour unequally. Else `shared` is a state that shares its colour, if any.
static bool is_balanced(Work *work, const Graph *graph, const uint32_t *colours, uint32_t *shared)
{
    uint32_t *counts = WORK_ARRAY(work, uint32_t, 2 * (size_t)graph->half);
    *shared = INDEX_NONE;
    for (uint32_t state = 0; state < graph->half; state++) {
        *shared = counts[colours[state]]++ > 0 ? state : *shared;
    }
    for (uint32_t state = graph->half; state < 2 * graph->half; state++) {
        if (counts[colours[state]]-- == 0) {
            return false;
        }
    }
    return true;
}

static void colour_marks(const Nfa *nfa, uint32_t *colours)
{
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        colours[state] = nfa->accepting[state];
    }
    for (size_t at = 0; at < nfa->starts.count; at++) {
        colours[nfa->starts.items[at]] |= 2;
    }
}

bool nfa_isomorphic(Work *work, const Nfa *first, const Nfa *second)
{
    if (first->state_count != second->state_count || nfa_move_count(first) != nfa_move_count(second)) {
        return false;
    }
    NfaBuilder builder = {.symbol_count = first->symbol_count};
    nfa_add_copy(work, &builder, first);
    nfa_add_copy(work, &builder, second);
    Graph graph = {{nfa_finish(work, &builder)}, first->state_count};
    graph.directions[1] = nfa_reverse(work, graph.directions[0]);
    uint32_t *marks = WORK_ARRAY(work, uint32_t, builder.state_count);
    colour_marks(first, marks);
    colour_marks(second, marks + graph.half);
    LIST_OF(Guess) guesses = {0};
    LIST_PUSH(work, &guesses, (Guess){marks, INDEX_NONE, INDEX_NONE});
    while (guesses.count > 0) {
        Guess guess = guesses.items[--guesses.count];
        uint32_t *colours = work_copy(work, guess.colours, builder.state_count, sizeof(uint32_t));
        uint32_t shared = INDEX_NONE;
        if (guess.first != INDEX_NONE) {
            colours[guess.first] = INDEX_NONE;
            colours[guess.second] = INDEX_NONE;
        }
        refine(work, &graph, colours);
        if (!is_balanced(work, &graph, colours, &shared)) {
            continue;
        }
        if (shared == INDEX_NONE) {
            return true;
        }
        for (uint32_t state = graph.half; state < builder.state_count; state++) {
            if (colours[state] == colours[shared]) {
                LIST_PUSH(work, &guesses, (Guess){colours, shared, state});
            }
        }
    }
    return false;
}
