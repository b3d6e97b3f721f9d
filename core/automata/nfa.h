// ε-NFAs without names: the form in which every description of a language is compared.
#ifndef KLEENE_AUTOMATA_NFA_H
#define KLEENE_AUTOMATA_NFA_H

#include "core/regex/regex.h"

enum {
    SYMBOL_EPSILON = LIMIT_ALPHABET
};

typedef struct {
    uint32_t from;
    uint32_t symbol; // or SYMBOL_EPSILON
    uint32_t to;
} Move;

typedef struct {
    uint32_t state_count;
    uint32_t symbol_count;
    const Move *moves; // those from state s are first_move[s] up to first_move[s + 1]
    const uint32_t *first_move;
    const bool *accepting;
    IndexList starts; // any number
} Nfa;

// A zeroed NfaBuilder with its symbol_count set is ready.
typedef struct {
    uint32_t symbol_count;
    uint32_t state_count;
    LIST_OF(Move) moves;
    IndexList starts;
    IndexList accepts;
} NfaBuilder;

uint32_t nfa_add_state(NfaBuilder *builder);
void nfa_add_move(Work *work, NfaBuilder *builder, uint32_t from, uint32_t symbol, uint32_t to);

// Adds paths from `from` to `to` that spell just the regex's words; none enters `from` or leaves `to`.
void nfa_add_regex(Work *work, NfaBuilder *builder, const Regex *regex, uint32_t from, uint32_t to);

// Adds the states and moves of `part`, but not its marks. Returns the new number of its state 0.
uint32_t nfa_add_copy(Work *work, NfaBuilder *builder, const Nfa *part);

const Nfa *nfa_finish(Work *work, const NfaBuilder *builder);

const Nfa *nfa_from_regex(Work *work, const Regex *regex, uint32_t symbol_count);
const Nfa *nfa_from_words(Work *work, const WordList *words, uint32_t symbol_count);
const Nfa *nfa_reverse(Work *work, const Nfa *nfa);

// With its states numbered breadth-first from the starts, as a person would number them.
const Nfa *nfa_renumber(Work *work, const Nfa *nfa);

// Without the states, other than the starts, from which nothing is accepted.
const Nfa *nfa_trim(Work *work, const Nfa *nfa);

// For each state, whether some path leads to it from a start state.
bool *nfa_reachable(Work *work, const Nfa *nfa);

static inline uint32_t nfa_move_count(const Nfa *nfa)
{
    return nfa->first_move[nfa->state_count];
}

#endif
