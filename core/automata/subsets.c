// A subset is a bitset of the NFA states that matter: those that accept or read a symbol. Only its
// non-zero words are kept, so a small subset of a huge NFA is small. A row costs the moves of the
// subset's members plus the ε-closures of their targets.
#include "core/automata/subsets.h"

#include "core/base/bits.h"
#include "core/base/intern.h"

#include <stdlib.h>
#include <string.h>

enum {
    STEPS_PER_SUBSET = 20, // hashing and storing one
    SCAN_FACTOR = 16,      // scanning this many words costs about as much as sorting one
};

typedef struct {
    uint64_t index;
    uint64_t bits;
} Chunk;

struct Subsets {
    Work *work;
    const Dfa *dfa;
    const Nfa *nfa;
    Interner sets;
    IndexList rows; // INDEX_NONE until a row is made
    LIST_OF(bool) accepting;

    // Scratch space for one closure. `visited` is all zero between closures.
    uint64_t *matters;
    uint64_t *accepts;
    uint64_t *visited;
    uint32_t *touched; // the words of `visited` in use
    uint32_t touched_count;
    uint32_t *pending;
    uint32_t pending_count;
    Chunk *chunks;

    // One row's moves, chained by symbol.
    uint32_t *last_on_symbol;
    uint32_t *earlier_move;
};

static void visit(Subsets *subsets, uint32_t state)
{
    uint64_t *word = &subsets->visited[state / BITS_PER_WORD];
    if ((*word & bits_mask(state)) == 0) {
        if (*word == 0) {
            subsets->touched[subsets->touched_count++] = state / BITS_PER_WORD;
        }
        *word |= bits_mask(state);
        subsets->pending[subsets->pending_count++] = state;
    }
}

static void follow_epsilon_moves(Subsets *subsets)
{
    const Nfa *nfa = subsets->nfa;
    uint64_t steps = STEPS_PER_SUBSET;
    while (subsets->pending_count > 0) {
        uint32_t state = subsets->pending[--subsets->pending_count];
        for (uint32_t at = nfa->first_move[state]; at < nfa->first_move[state + 1]; at++) {
            if (nfa->moves[at].symbol == SYMBOL_EPSILON) {
                visit(subsets, nfa->moves[at].to);
            }
            steps++;
        }
    }
    work_spend(subsets->work, steps);
}

static void order_touched_words(Subsets *subsets)
{
    size_t words = bits_words(subsets->nfa->state_count);
    if (subsets->touched_count < 2) {
        return;
    }
    if ((size_t)subsets->touched_count * SCAN_FACTOR < words) {
        qsort(subsets->touched, subsets->touched_count, sizeof(uint32_t), index_compare);
        return;
    }
    subsets->touched_count = 0;
    for (uint32_t word = 0; word < words; word++) {
        subsets->touched[subsets->touched_count] = word;
        subsets->touched_count += subsets->visited[word] != 0;
    }
}

// Closes the visited states under ε-moves, and numbers that subset.
static uint32_t finish_subset(Subsets *subsets)
{
    follow_epsilon_moves(subsets);
    order_touched_words(subsets);
    size_t chunk_count = 0;
    bool accepts = false;
    for (uint32_t at = 0; at < subsets->touched_count; at++) {
        uint32_t word = subsets->touched[at];
        uint64_t bits = subsets->visited[word] & subsets->matters[word];
        subsets->visited[word] = 0;
        subsets->chunks[chunk_count] = (Chunk){word, bits};
        chunk_count += bits != 0;
        accepts = accepts || (bits & subsets->accepts[word]) != 0;
    }
    subsets->touched_count = 0;
    uint32_t number = intern_add(subsets->work, &subsets->sets, subsets->chunks, chunk_count * sizeof(Chunk));
    if (number == subsets->accepting.count) {
        LIST_PUSH(subsets->work, &subsets->accepting, accepts);
        for (uint32_t symbol = 0; symbol < subsets->nfa->symbol_count; symbol++) {
            LIST_PUSH(subsets->work, &subsets->rows, INDEX_NONE);
        }
    }
    return number;
}

Subsets *subsets_new(Work *work, Acceptor acceptor)
{
    Subsets *subsets = WORK_NEW(work, Subsets);
    const Nfa *nfa = acceptor.nfa;
    subsets->work = work;
    subsets->dfa = acceptor.dfa;
    subsets->nfa = nfa;
    if (acceptor.dfa != NULL) {
        return subsets;
    }
    size_t words = bits_words(nfa->state_count) + 1;
    work_spend(work, nfa->state_count + nfa_move_count(nfa));
    subsets->matters = WORK_ARRAY(work, uint64_t, words);
    subsets->accepts = WORK_ARRAY(work, uint64_t, words);
    subsets->visited = WORK_ARRAY(work, uint64_t, words);
    subsets->touched = WORK_ARRAY(work, uint32_t, words);
    subsets->chunks = WORK_ARRAY(work, Chunk, words);
    subsets->pending = WORK_ARRAY(work, uint32_t, nfa->state_count);
    subsets->last_on_symbol = WORK_ARRAY(work, uint32_t, nfa->symbol_count);
    subsets->earlier_move = WORK_ARRAY(work, uint32_t, nfa_move_count(nfa));
    for (uint32_t at = 0; at < nfa_move_count(nfa); at++) {
        if (nfa->moves[at].symbol != SYMBOL_EPSILON) {
            bits_add(subsets->matters, nfa->moves[at].from);
        }
    }
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        if (nfa->accepting[state]) {
            bits_add(subsets->matters, state);
            bits_add(subsets->accepts, state);
        }
    }
    for (size_t at = 0; at < nfa->starts.count; at++) {
        visit(subsets, nfa->starts.items[at]);
    }
    finish_subset(subsets);
    return subsets;
}

static void chain_moves(Subsets *subsets, uint32_t subset)
{
    const Nfa *nfa = subsets->nfa;
    const InternKey *key = &subsets->sets.keys.items[subset];
    const Chunk *chunks = key->bytes;
    uint64_t steps = 0;
    memset(subsets->last_on_symbol, UINT8_MAX, nfa->symbol_count * sizeof(uint32_t));
    for (size_t chunk = 0; chunk < key->size / sizeof(Chunk); chunk++) {
        for (uint64_t bits = chunks[chunk].bits; bits != 0; bits &= bits - 1) {
            size_t state = chunks[chunk].index * BITS_PER_WORD + bits_lowest(bits);
            for (uint32_t at = nfa->first_move[state]; at < nfa->first_move[state + 1]; at++) {
                uint32_t symbol = nfa->moves[at].symbol;
                if (symbol != SYMBOL_EPSILON) {
                    subsets->earlier_move[at] = subsets->last_on_symbol[symbol];
                    subsets->last_on_symbol[symbol] = at;
                }
                steps++;
            }
        }
    }
    work_spend(subsets->work, steps);
}

const uint32_t *subsets_row(Subsets *subsets, uint32_t state)
{
    if (subsets->dfa != NULL) {
        return &subsets->dfa->next[(size_t)state * subsets->dfa->symbol_count];
    }
    const Nfa *nfa = subsets->nfa;
    size_t row = (size_t)state * nfa->symbol_count;
    if (nfa->symbol_count == 0) {
        return subsets->last_on_symbol;
    }
    if (subsets->rows.items[row] == INDEX_NONE) {
        chain_moves(subsets, state);
        for (uint32_t symbol = 0; symbol < nfa->symbol_count; symbol++) {
            for (uint32_t at = subsets->last_on_symbol[symbol]; at != INDEX_NONE;
                 at = subsets->earlier_move[at]) {
                visit(subsets, nfa->moves[at].to);
            }
            uint32_t successor = finish_subset(subsets);
            subsets->rows.items[row + symbol] = successor;
        }
    }
    return &subsets->rows.items[row];
}

uint32_t subsets_follow(Subsets *subsets, uint32_t state, Word word)
{
    work_spend(subsets->work, word.length);
    for (size_t at = 0; at < word.length; at++) {
        state = subsets_row(subsets, state)[word.symbols[at]];
    }
    return state;
}

bool subsets_accepts(const Subsets *subsets, uint32_t state)
{
    return subsets->dfa != NULL ? subsets->dfa->accepting[state] : subsets->accepting.items[state];
}

uint32_t subsets_count(const Subsets *subsets)
{
    return subsets->dfa != NULL ? subsets->dfa->state_count : (uint32_t)subsets->accepting.count;
}
