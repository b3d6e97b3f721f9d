// For each state: the shortest way there, the shortest cycle, and the shortest way on to acceptance.
// A search for a cycle stops once it could not beat the best family so far.
#include "core/automata/family.h"

#include "core/automata/subsets.h"
#include "core/automata/trail.h"
#include "core/automata/words.h"

enum {
    MOST_TRIED_PIECES = 30,
    LONGEST_TRIED_WORD = 40,
};

// A breadth-first search that can be run many times over one DFA.
typedef struct {
    const Dfa *dfa;
    uint32_t *node_of; // a state's place in the trail, valid if `states` agrees
    IndexList states;
    Trail trail;
} Search;

static Search search_new(Work *work, const Dfa *dfa)
{
    return (Search){.dfa = dfa, .node_of = WORK_ARRAY(work, uint32_t, dfa->state_count)};
}

// Explores from `start`. If it comes back within `longest` symbols, it stops and returns that node.
static uint32_t explore(Work *work, Search *search, uint32_t start, bool stops_at_cycle, size_t longest)
{
    search->states.count = 0;
    search->trail.count = 0;
    search->node_of[start] = 0;
    LIST_PUSH(work, &search->states, start);
    trail_add(work, &search->trail, INDEX_NONE, 0);
    for (uint32_t node = 0; node < search->states.count && search->trail.items[node].length < longest;
         node++) {
        work_spend(work, search->dfa->symbol_count);
        for (uint32_t symbol = 0; symbol < search->dfa->symbol_count; symbol++) {
            uint32_t target = dfa_next(search->dfa, search->states.items[node], symbol);
            uint32_t known = search->node_of[target];
            if (target == start && stops_at_cycle) {
                trail_add(work, &search->trail, node, symbol);
                return (uint32_t)search->trail.count - 1;
            }
            if (known >= search->states.count || search->states.items[known] != target) {
                search->node_of[target] = (uint32_t)search->states.count;
                LIST_PUSH(work, &search->states, target);
                trail_add(work, &search->trail, node, symbol);
            }
        }
    }
    return INDEX_NONE;
}

static Word way_to_acceptance(Work *work, const Dfa *dfa, const uint32_t *distances, uint32_t state)
{
    size_t length = distances[state];
    uint8_t *symbols = work_alloc(work, length, 1);
    for (size_t at = 0; at < length; at++) {
        while (distances[dfa_next(dfa, state, symbols[at])] != distances[state] - 1) {
            symbols[at]++;
        }
        state = dfa_next(dfa, state, symbols[at]);
    }
    return (Word){symbols, length};
}

// `only` is a state, or INDEX_NONE for any.
static bool find_family(Work *work, const Dfa *dfa, uint32_t only, Family *family)
{
    const uint32_t *distances = dfa_distances(work, dfa);
    const bool *may_cycle = dfa_after_cycles(work, dfa, distances);
    Search access = search_new(work, dfa);
    Search cycles = search_new(work, dfa);
    size_t best = SIZE_MAX;
    explore(work, &access, 0, false, SIZE_MAX);
    for (uint32_t node = 0; node < access.states.count; node++) {
        uint32_t state = access.states.items[node];
        size_t around = (size_t)access.trail.items[node].length + distances[state];
        if (!may_cycle[state] || (only != INDEX_NONE && state != only) || around + 1 >= best) {
            continue;
        }
        uint32_t cycle = explore(work, &cycles, state, true, best - around - 1);
        if (cycle != INDEX_NONE) {
            *family =
                (Family){*trail_word(work, &access.trail, node), *trail_word(work, &cycles.trail, cycle),
                         way_to_acceptance(work, dfa, distances, state)};
            best = family_size(*family);
        }
    }
    return best != SIZE_MAX;
}

bool family_through(Work *work, const Dfa *dfa, uint32_t state, Family *family)
{
    return find_family(work, dfa, state, family);
}

// Whether every member gets that answer: y is repeated until the subset comes round again.
static bool always(Work *work, Subsets *subsets, Family family, bool accepted)
{
    IndexList seen = {0};
    for (uint32_t state = subsets_follow(subsets, 0, family.x); !index_list_has(&seen, state);
         state = subsets_follow(subsets, state, family.y)) {
        work_spend(work, seen.count);
        if (subsets_accepts(subsets, subsets_follow(subsets, state, family.z)) != accepted) {
            return false;
        }
        LIST_PUSH(work, &seen, state);
    }
    return true;
}

// Tries each short y at each place in the word. `outside` may be NULL.
static bool insert_into(Work *work, Subsets *inside, Subsets *outside, uint32_t symbol_count, Word word,
                        size_t longest, Family *family)
{
    size_t tried = 0;
    for (size_t length = 1; length <= longest && tried < MOST_TRIED_PIECES; length++) {
        uint8_t *symbols = work_alloc(work, length, 1);
        do {
            for (size_t cut = 0; cut <= word.length; cut++) {
                Family candidate = {
                    {word.symbols, cut}, {symbols, length}, {word.symbols + cut, word.length - cut}};
                if (always(work, inside, candidate, true) &&
                    (outside == NULL || always(work, outside, candidate, false))) {
                    *family = candidate;
                    return true;
                }
            }
        } while (++tried < MOST_TRIED_PIECES && word_advance(symbols, length, symbol_count));
    }
    return false;
}

// (ba)ⁱb and b(ab)ⁱ are the same words. The second reads better.
static Family slide_right(Work *work, Family family)
{
    size_t shift = 0;
    while (shift < family.z.length && family.z.symbols[shift] == family.y.symbols[shift % family.y.length]) {
        shift++;
    }
    size_t turn = family.y.length == 0 ? 0 : shift % family.y.length;
    return (Family){word_concat(work, family.x, (Word){family.z.symbols, shift}),
                    word_concat(work, (Word){family.y.symbols + turn, family.y.length - turn},
                                (Word){family.y.symbols, turn}),
                    {family.z.symbols + shift, family.z.length - shift}};
}

// A family need not start on its cycle: ε, b, bb, … may first reach one at bb. So the shortest word is tried
// too.
bool family_shortest(Work *work, const Dfa *dfa, Family *family)
{
    if (!find_family(work, dfa, INDEX_NONE, family)) {
        return false;
    }
    Word shortest = way_to_acceptance(work, dfa, dfa_distances(work, dfa), 0);
    if (shortest.length <= LONGEST_TRIED_WORD) {
        insert_into(work, subsets_new(work, (Acceptor){.dfa = dfa}), NULL, dfa->symbol_count, shortest,
                    family_size(*family) - shortest.length - 1, family);
    }
    *family = slide_right(work, *family);
    return true;
}

bool family_around(Work *work, const Nfa *inside, const Nfa *outside, Word word, Family *family)
{
    return insert_into(work, subsets_new(work, (Acceptor){.nfa = inside}),
                       subsets_new(work, (Acceptor){.nfa = outside}), inside->symbol_count, word, SIZE_MAX,
                       family);
}

Word family_member(Work *work, Family family, size_t times)
{
    Word word = family.x;
    for (; times > 0; times--) {
        word = word_concat(work, word, family.y);
    }
    return word_concat(work, word, family.z);
}
