#include "core/automata/dfa.h"

#include "core/automata/run.h"
#include "core/automata/subsets.h"
#include "core/base/intern.h"

#include <string.h>

Dfa *dfa_new(Work *work, uint32_t state_count, uint32_t symbol_count)
{
    work_spend(work, (uint64_t)state_count * symbol_count);
    Dfa *dfa = WORK_NEW(work, Dfa);
    dfa->state_count = state_count;
    dfa->symbol_count = symbol_count;
    dfa->next = WORK_ARRAY(work, uint32_t, (size_t)state_count * symbol_count);
    dfa->accepting = WORK_ARRAY(work, bool, state_count);
    return dfa;
}

// The subsets past the first `expanded` get no rows, so their moves lead to the start.
static const Dfa *tabulate(Work *work, Subsets *subsets, uint32_t symbol_count, uint32_t expanded)
{
    Dfa *dfa = dfa_new(work, subsets_count(subsets), symbol_count);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        dfa->accepting[state] = subsets_accepts(subsets, state);
    }
    for (uint32_t state = 0; state < expanded; state++) {
        memcpy(&dfa->next[(size_t)state * symbol_count], subsets_row(subsets, state),
               symbol_count * sizeof(uint32_t));
    }
    return dfa;
}

const Dfa *dfa_from_nfa(Work *work, const Nfa *nfa, uint32_t most_states)
{
    Subsets *subsets = subsets_new(work, (Acceptor){.nfa = nfa});
    for (uint32_t state = 0; state < subsets_count(subsets); state++) {
        subsets_row(subsets, state);
        if (subsets_count(subsets) > most_states) {
            return NULL;
        }
    }
    return tabulate(work, subsets, nfa->symbol_count, subsets_count(subsets));
}

const Dfa *dfa_up_to_length(Work *work, const Nfa *nfa, size_t longest)
{
    Subsets *subsets = subsets_new(work, (Acceptor){.nfa = nfa});
    uint32_t expanded = 0;
    for (size_t length = 0; length < longest && expanded < subsets_count(subsets); length++) {
        for (uint32_t layer_end = subsets_count(subsets); expanded < layer_end; expanded++) {
            subsets_row(subsets, expanded);
        }
    }
    return tabulate(work, subsets, nfa->symbol_count, expanded);
}

const Dfa *dfa_minimal_from_nfa(Work *work, const Nfa *nfa, uint32_t most_states)
{
    const Dfa *dfa = dfa_from_nfa(work, nfa, most_states);
    return dfa == NULL ? NULL : dfa_minimize(work, dfa);
}

const Nfa *dfa_to_nfa(Work *work, const Dfa *dfa)
{
    NfaBuilder builder = {.symbol_count = dfa->symbol_count, .state_count = dfa->state_count};
    LIST_PUSH(work, &builder.starts, 0);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        for (uint32_t symbol = 0; symbol < dfa->symbol_count; symbol++) {
            nfa_add_move(work, &builder, state, symbol, dfa_next(dfa, state, symbol));
        }
        if (dfa->accepting[state]) {
            LIST_PUSH(work, &builder.accepts, state);
        }
    }
    return nfa_finish(work, &builder);
}

const Dfa *dfa_complement(Work *work, const Dfa *dfa)
{
    Dfa *complement = work_copy(work, dfa, 1, sizeof(Dfa));
    complement->accepting = WORK_ARRAY(work, bool, dfa->state_count);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        complement->accepting[state] = !dfa->accepting[state];
    }
    return complement;
}

static bool combine(DfaOperation operation, bool first, bool second)
{
    if (operation == DFA_UNION) {
        return first || second;
    }
    if (operation == DFA_AGREEMENT) {
        return first == second;
    }
    return first && second == (operation == DFA_INTERSECTION);
}

const Dfa *dfa_product(Work *work, const Dfa *first, const Dfa *second, DfaOperation operation,
                       uint32_t most_states)
{
    Interner pairs = {0};
    IndexList next = {0};
    LIST_OF(bool) accepting = {0};
    const uint32_t start[2] = {0, 0};
    intern_add(work, &pairs, start, sizeof start);
    for (size_t state = 0; state < pairs.keys.count; state++) {
        if (pairs.keys.count > most_states) {
            return NULL;
        }
        const uint32_t *pair = pairs.keys.items[state].bytes;
        work_spend(work, (uint64_t)first->symbol_count * INTERN_STEPS);
        LIST_PUSH(work, &accepting,
                  combine(operation, first->accepting[pair[0]], second->accepting[pair[1]]));
        for (uint32_t symbol = 0; symbol < first->symbol_count; symbol++) {
            const uint32_t after[2] = {dfa_next(first, pair[0], symbol), dfa_next(second, pair[1], symbol)};
            LIST_PUSH(work, &next, intern_add(work, &pairs, after, sizeof after));
        }
    }
    Dfa product = {(uint32_t)accepting.count, first->symbol_count, next.items, accepting.items};
    return work_copy(work, &product, 1, sizeof product);
}

uint32_t dfa_follow(const Dfa *dfa, uint32_t state, Word word)
{
    for (size_t at = 0; at < word.length; at++) {
        state = dfa_next(dfa, state, word.symbols[at]);
    }
    return state;
}

bool dfa_accepts(const Dfa *dfa, Word word)
{
    return dfa->accepting[dfa_follow(dfa, 0, word)];
}

bool acceptor_accepts(Work *work, Acceptor acceptor, Word word)
{
    return acceptor.dfa != NULL ? dfa_accepts(acceptor.dfa, word) : run_accepts(work, acceptor.nfa, word);
}

static void add_number(Work *work, Buffer *bytes, uint32_t number)
{
    const uint8_t little_endian[] = {(uint8_t)number, (uint8_t)(number >> 8), (uint8_t)(number >> 16),
                                     (uint8_t)(number >> 24)};
    buffer_add_bytes(work, bytes, little_endian, sizeof little_endian);
}

Bytes dfa_serialize(Work *work, const Dfa *dfa)
{
    Buffer bytes = {0};
    add_number(work, &bytes, dfa->state_count);
    add_number(work, &bytes, dfa->symbol_count);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        add_number(work, &bytes, dfa->accepting[state]);
        for (uint32_t symbol = 0; symbol < dfa->symbol_count; symbol++) {
            add_number(work, &bytes, dfa_next(dfa, state, symbol));
        }
    }
    return (Bytes){bytes.data, bytes.size};
}
