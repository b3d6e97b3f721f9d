// An automaton as a person wrote it: named states, and labels that may be words or regexes.
#ifndef KLEENE_AUTOMATA_AUTOMATON_H
#define KLEENE_AUTOMATA_AUTOMATON_H

#include "core/automata/dfa.h"
#include "core/base/intern.h"

enum {
    SYMBOL_WORD = SYMBOL_EPSILON + 1, // several symbols in a row
    SYMBOL_REGEX,
};

typedef struct {
    const char *name;
    bool start;
    bool accepting;
} State;

typedef struct {
    uint32_t from;
    uint32_t symbol; // a symbol, SYMBOL_EPSILON, SYMBOL_WORD or SYMBOL_REGEX
    uint32_t to;
    const Regex *label; // for the last two
} Arrow;

// States stand in order of first mention, and their names differ. No arrow stands twice.
typedef struct {
    const Alphabet *alphabet;
    LIST_OF(State) states;
    LIST_OF(Arrow) arrows;
    Interner names;
    Interner arrow_keys;
} Automaton;

Automaton *automaton_new(Work *work, const Alphabet *alphabet);

// The state of that name, which is added if new.
uint32_t automaton_state(Work *work, Automaton *automaton, const char *name);

// Always adds a state. If the name is taken, it gains a mark that tells it apart.
uint32_t automaton_fresh_state(Work *work, Automaton *automaton, const char *name);

// The state of that name, or INDEX_NONE.
uint32_t automaton_find(const Automaton *automaton, const char *name);

void automaton_add_arrow(Work *work, Automaton *automaton, Arrow arrow);
void automaton_add_word(Work *work, Automaton *automaton, uint32_t from, Word word, uint32_t to);

// An arrow's label as it is shown: "a", "ε", "ab" or a regex.
const char *automaton_label(Work *work, const Automaton *automaton, const Arrow *arrow);

// The automaton's states keep their numbers; those inside long labels come after them.
const Nfa *automaton_to_nfa(Work *work, const Automaton *automaton);

// With states named q0, q1, …
Automaton *automaton_from_nfa(Work *work, const Nfa *nfa, const Alphabet *alphabet);

// "{q0,q1}". States inside long labels are left out.
const char *automaton_set_name(Work *work, const Automaton *automaton, const IndexList *states);

#endif
