// Glushkov's automaton has a state for each symbol written in the regex, and one to start from. With 64 of
// them at most, a subset is one machine word, and a step is the union of what may follow its members.
#include "core/automata/positions.h"

#include "core/automata/trail.h"
#include "core/base/bits.h"

#include <string.h>

enum {
    MOST_NODES = 256,
    MOST_PAIRS = 255,
    SLOT_BITS = 9,
    START = 1, // position 0
};

typedef struct {
    uint64_t first;
    uint64_t last;
    bool is_nullable;
} Ends;

typedef struct {
    uint64_t follow[BITS_PER_WORD];
    uint64_t reads[LIMIT_ALPHABET]; // for each symbol
    uint64_t accepts;
} Positions;

typedef struct {
    uint64_t subsets[MOST_PAIRS];
    uint32_t states[MOST_PAIRS];
    TrailNode nodes[MOST_PAIRS];
    uint8_t slots[1 << SLOT_BITS]; // a pair's number + 1
    uint32_t count;
} Walk;

static void link_ends(Positions *positions, uint64_t from, uint64_t to)
{
    for (; from != 0; from &= from - 1) {
        positions->follow[bits_lowest(from)] |= to;
    }
}

static Ends apply_binary(Positions *positions, RegexKind kind, Ends left, Ends right)
{
    if (kind == REGEX_UNION) {
        return (Ends){left.first | right.first, left.last | right.last,
                      left.is_nullable || right.is_nullable};
    }
    link_ends(positions, left.last, right.first);
    return (Ends){left.first | (left.is_nullable ? right.first : 0),
                  right.last | (right.is_nullable ? left.last : 0), left.is_nullable && right.is_nullable};
}

static Ends apply_postfix(Positions *positions, RegexKind kind, Ends ends)
{
    if (kind != REGEX_OPTIONAL) {
        link_ends(positions, ends.last, ends.first);
    }
    ends.is_nullable = ends.is_nullable || kind != REGEX_PLUS;
    return ends;
}

static Ends add_position(Positions *positions, RegexNode node, uint32_t position, uint32_t symbol_count)
{
    positions->follow[position] = 0;
    for (uint32_t symbol = 0; node.kind == REGEX_ANY && symbol < symbol_count; symbol++) {
        positions->reads[symbol] |= bits_mask(position);
    }
    if (node.kind == REGEX_SYMBOL) {
        positions->reads[node.symbol] |= bits_mask(position);
    }
    return (Ends){bits_mask(position), bits_mask(position), false};
}

static bool build(Positions *positions, const Regex *regex, uint32_t symbol_count)
{
    Ends ends[MOST_NODES];
    uint32_t count = 1;
    memset(positions->reads, 0, symbol_count * sizeof(uint64_t));
    for (uint32_t at = 0; at < regex->nodes.count; at++) {
        RegexNode node = regex->nodes.items[at];
        if (node.kind == REGEX_POWER || count == BITS_PER_WORD) {
            return false;
        }
        if (node.kind == REGEX_SYMBOL || node.kind == REGEX_ANY) {
            ends[at] = add_position(positions, node, count++, symbol_count);
        } else if (regex_arity(node.kind) == 0 || at == 0) {
            ends[at] = (Ends){.is_nullable = node.kind == REGEX_EPSILON};
        } else if (regex_arity(node.kind) == 1) {
            ends[at] = apply_postfix(positions, node.kind, ends[at - 1]);
        } else {
            ends[at] = apply_binary(positions, node.kind, ends[regex_left(regex, at)], ends[at - 1]);
        }
        positions->follow[0] = ends[at].first;
        positions->accepts = ends[at].last | (ends[at].is_nullable ? START : 0);
    }
    return regex->nodes.count > 0;
}

// False if the walk is full.
static bool reach(Walk *walk, uint32_t state, uint64_t subset, TrailNode node)
{
    const uint64_t golden_ratio = UINT64_C(0x9E3779B97F4A7C15);
    size_t slot = (subset + state * golden_ratio) * golden_ratio >> (BITS_PER_WORD - SLOT_BITS);
    for (; walk->slots[slot] != 0; slot = (slot + 1) % COUNT_OF(walk->slots)) {
        if (walk->subsets[walk->slots[slot] - 1] == subset && walk->states[walk->slots[slot] - 1] == state) {
            return true;
        }
    }
    if (walk->count == MOST_PAIRS) {
        return false;
    }
    walk->subsets[walk->count] = subset;
    walk->states[walk->count] = state;
    walk->nodes[walk->count] = node;
    walk->slots[slot] = (uint8_t)++walk->count;
    return true;
}

static bool expand(Walk *walk, const Dfa *dfa, const Positions *positions, uint32_t pair)
{
    const uint32_t *row = &dfa->next[(size_t)walk->states[pair] * dfa->symbol_count];
    uint64_t after = 0;
    for (uint64_t members = walk->subsets[pair]; members != 0; members &= members - 1) {
        after |= positions->follow[bits_lowest(members)];
    }
    for (uint32_t symbol = 0; symbol < dfa->symbol_count; symbol++) {
        TrailNode node = {pair, symbol, walk->nodes[pair].length + 1};
        if (!reach(walk, row[symbol], after & positions->reads[symbol], node)) {
            return false;
        }
    }
    return true;
}

bool positions_compare(Work *work, const Dfa *first, const Regex *second, Difference *difference)
{
    Positions positions;
    if (second->nodes.count > MOST_NODES || !build(&positions, second, first->symbol_count)) {
        return false;
    }
    Walk walk;
    walk.count = 0;
    memset(walk.slots, 0, sizeof walk.slots);
    reach(&walk, 0, START, (TrailNode){INDEX_NONE, 0, 0});
    Difference found = {0};
    for (uint32_t pair = 0; pair < walk.count; pair++) {
        bool in_first = first->accepting[walk.states[pair]];
        const Word **witness = in_first ? &found.only_in_first : &found.only_in_second;
        if (in_first != ((walk.subsets[pair] & positions.accepts) != 0) && *witness == NULL) {
            *witness = trail_word(work, &(Trail){walk.nodes, walk.count, MOST_PAIRS}, pair);
        }
        if (found.only_in_first != NULL && found.only_in_second != NULL) {
            break;
        }
        if (!expand(&walk, first, &positions, pair)) {
            return false;
        }
    }
    work_spend(work, second->nodes.count + (uint64_t)walk.count * first->symbol_count);
    *difference = found;
    return true;
}
