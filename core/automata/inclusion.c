// Antichains with simulation, after Abdulla, Chen, Holík, Mayr and Vojnar, "When Simulation Meets
// Antichains" (2010). A node pairs one state of the left automaton with a subset of the right one, closed
// downwards under simulation. It is dropped if the subset holds the state, or if a node no deeper has the
// same state and a smaller subset. The search is breadth-first, so the word found is a shortest one.
#include "core/automata/inclusion.h"

#include "core/automata/simulation.h"
#include "core/automata/trail.h"
#include "core/base/bits.h"

#include <assert.h>
#include <string.h>

// Both automata as one, without ε-moves and dead states.
typedef struct {
    NfaBuilder builder;
    const Nfa *nfa;
    IndexList starts[2];
    size_t words;
    const uint64_t *below; // or NULL
    uint64_t *accepts;
} Joint;

typedef struct {
    uint32_t state;
    const uint64_t *subset; // NULL once a better node of the same depth is known
} Node;

typedef struct {
    Work *work;
    const Joint *joint;
    LIST_OF(Node) nodes;
    Trail trail;
    IndexList *antichains; // for each state, the nodes that no other covers
} Search;

// One automaton on its way into the joint one.
typedef struct {
    const Nfa *nfa;
    const bool *is_live;
    uint32_t *numbers; // in the joint automaton, + 1
    uint32_t *seen_by; // the last state whose closure held this one, + 1
    IndexList kept;
    IndexList pending;
} Part;

static uint32_t keep_state(Work *work, Joint *joint, Part *part, uint32_t state)
{
    if (part->numbers[state] == 0) {
        part->numbers[state] = nfa_add_state(&joint->builder) + 1;
        LIST_PUSH(work, &part->kept, state);
    }
    return part->numbers[state] - 1;
}

static void add_closure_moves(Work *work, Joint *joint, Part *part, uint32_t origin)
{
    const Nfa *nfa = part->nfa;
    uint32_t from = part->numbers[origin] - 1;
    part->seen_by[origin] = origin + 1;
    LIST_PUSH(work, &part->pending, origin);
    while (part->pending.count > 0) {
        uint32_t state = part->pending.items[--part->pending.count];
        work_spend(work, 1 + nfa->first_move[state + 1] - nfa->first_move[state]);
        if (nfa->accepting[state]) {
            LIST_PUSH(work, &joint->builder.accepts, from);
        }
        for (uint32_t at = nfa->first_move[state]; at < nfa->first_move[state + 1]; at++) {
            Move move = nfa->moves[at];
            if (move.symbol != SYMBOL_EPSILON && part->is_live[move.to]) {
                nfa_add_move(work, &joint->builder, from, move.symbol,
                             keep_state(work, joint, part, move.to));
            } else if (move.symbol == SYMBOL_EPSILON && part->seen_by[move.to] != origin + 1) {
                part->seen_by[move.to] = origin + 1;
                LIST_PUSH(work, &part->pending, move.to);
            }
        }
    }
}

static IndexList add_part(Work *work, Joint *joint, const Nfa *nfa)
{
    Part part = {.nfa = nfa, .is_live = nfa_reachable(work, nfa_reverse(work, nfa))};
    part.numbers = WORK_ARRAY(work, uint32_t, nfa->state_count);
    part.seen_by = WORK_ARRAY(work, uint32_t, nfa->state_count);
    IndexList starts = {0};
    for (size_t at = 0; at < nfa->starts.count; at++) {
        LIST_PUSH(work, &starts, keep_state(work, joint, &part, nfa->starts.items[at]));
    }
    for (size_t next = 0; next < part.kept.count; next++) {
        add_closure_moves(work, joint, &part, part.kept.items[next]);
    }
    return starts;
}

static Joint join(Work *work, const Nfa *first, const Nfa *second)
{
    Joint joint = {.builder = {.symbol_count = first->symbol_count}};
    joint.starts[0] = add_part(work, &joint, first);
    joint.starts[1] = add_part(work, &joint, second);
    joint.nfa = nfa_finish(work, &joint.builder);
    joint.words = bits_words(joint.nfa->state_count);
    joint.below = simulation_below(work, joint.nfa);
    joint.accepts = WORK_ARRAY(work, uint64_t, joint.words);
    for (size_t at = 0; at < joint.builder.accepts.count; at++) {
        bits_add(joint.accepts, joint.builder.accepts.items[at]);
    }
    return joint;
}

static void add_member(const Joint *joint, uint64_t *subset, uint32_t state)
{
    if (joint->below != NULL && !bits_has(subset, state)) {
        bits_unite(subset, &joint->below[state * joint->words], joint->words);
    }
    bits_add(subset, state);
}

static void offer(Search *search, uint32_t state, const uint64_t *subset, uint32_t parent, uint32_t symbol)
{
    size_t words = search->joint->words;
    IndexList *antichain = &search->antichains[state];
    if (bits_has(subset, state)) {
        return;
    }
    work_spend(search->work, (1 + 2 * antichain->count) * words);
    for (size_t at = 0; at < antichain->count; at++) {
        assert(search->nodes.items != NULL);
        if (bits_within(search->nodes.items[antichain->items[at]].subset, subset, words)) {
            return;
        }
    }
    uint32_t number = (uint32_t)search->nodes.count;
    trail_add(search->work, &search->trail, parent, symbol);
    LIST_PUSH(search->work, &search->nodes,
              (Node){state, work_copy(search->work, subset, words, sizeof(uint64_t))});
    size_t kept = 0;
    for (size_t at = 0; at < antichain->count; at++) {
        uint32_t other = antichain->items[at];
        if (!bits_within(subset, search->nodes.items[other].subset, words)) {
            antichain->items[kept++] = other;
        } else if (search->trail.items[other].length == search->trail.items[number].length) {
            search->nodes.items[other].subset = NULL;
        }
    }
    antichain->count = kept;
    LIST_PUSH(search->work, antichain, number);
}

// Fills a subset for each symbol.
static void find_successors(const Search *search, const uint64_t *subset, uint64_t *successors)
{
    const Nfa *nfa = search->joint->nfa;
    size_t words = search->joint->words;
    work_spend(search->work, words * nfa->symbol_count);
    memset(successors, 0, words * nfa->symbol_count * sizeof(uint64_t));
    for (uint32_t state = bits_next(subset, words, 0); state != INDEX_NONE;
         state = bits_next(subset, words, state + 1)) {
        work_spend(search->work, 1 + nfa->first_move[state + 1] - nfa->first_move[state]);
        for (uint32_t at = nfa->first_move[state]; at < nfa->first_move[state + 1]; at++) {
            add_member(search->joint, &successors[nfa->moves[at].symbol * words], nfa->moves[at].to);
        }
    }
}

static const Word *find_excess(Work *work, const Joint *joint, const IndexList *left, const IndexList *right)
{
    const Nfa *nfa = joint->nfa;
    Search search = {
        .work = work, .joint = joint, .antichains = WORK_ARRAY(work, IndexList, nfa->state_count)};
    uint64_t *subsets = WORK_ARRAY(work, uint64_t, joint->words * (nfa->symbol_count + 1));
    for (size_t at = 0; at < right->count; at++) {
        add_member(joint, subsets, right->items[at]);
    }
    for (size_t at = 0; at < left->count; at++) {
        offer(&search, left->items[at], subsets, INDEX_NONE, 0);
    }
    for (uint32_t next = 0; next < search.nodes.count; next++) {
        Node node = search.nodes.items[next];
        if (node.subset == NULL) {
            continue;
        }
        if (nfa->accepting[node.state] && !bits_meet(node.subset, joint->accepts, joint->words)) {
            return trail_word(work, &search.trail, next);
        }
        find_successors(&search, node.subset, subsets);
        for (uint32_t at = nfa->first_move[node.state]; at < nfa->first_move[node.state + 1]; at++) {
            Move move = nfa->moves[at];
            offer(&search, move.to, &subsets[move.symbol * joint->words], next, move.symbol);
        }
    }
    return NULL;
}

void inclusion_complete(Work *work, const Nfa *first, const Nfa *second, Difference *difference)
{
    Joint joint = join(work, first, second);
    if (difference->only_in_first == NULL) {
        difference->only_in_first = find_excess(work, &joint, &joint.starts[0], &joint.starts[1]);
    }
    if (difference->only_in_second == NULL) {
        difference->only_in_second = find_excess(work, &joint, &joint.starts[1], &joint.starts[0]);
    }
}
