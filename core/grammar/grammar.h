// Grammars as written. Any context-free one can be held; only the linear ones have an automaton.
#ifndef KLEENE_GRAMMAR_GRAMMAR_H
#define KLEENE_GRAMMAR_GRAMMAR_H

#include "core/automata/automaton.h"

typedef struct {
    bool is_variable;
    uint32_t index; // a variable or a symbol
} GrammarItem;

typedef LIST_OF(GrammarItem) SententialForm;

// One alternative: `A -> a | b` is two rules.
typedef struct {
    uint32_t left;
    SententialForm right;
} Rule;

// Variable 0 is the start.
typedef struct {
    const Alphabet *alphabet;
    TextList variables;
    LIST_OF(Rule) rules;
    Interner names;
} Grammar;

typedef enum {
    GRAMMAR_RIGHT_LINEAR, // also if it is both
    GRAMMAR_LEFT_LINEAR,
    GRAMMAR_NOT_REGULAR,
} GrammarKind;

typedef struct {
    GrammarKind kind;
    uint32_t faulty_rule;   // if not regular: the first rule that is not linear, or leans the other way
    uint32_t clashing_rule; // the earlier rule that it leans against, or INDEX_NONE
    uint32_t loose_rule;    // the first that is not A → aB, A → a or A → ε, or INDEX_NONE
} GrammarShape;

Grammar *grammar_new(Work *work, const Alphabet *alphabet);

// The variable of that name, which is added if new.
uint32_t grammar_variable(Work *work, Grammar *grammar, const char *name);

GrammarShape grammar_shape(const Grammar *grammar);

// Of a linear grammar. Variable i is state i, and one more state follows them: the accepting state of
// a right-linear grammar, where A → ε marks A as accepting instead, or the start of a left-linear one.
const Automaton *grammar_to_automaton(Work *work, const Grammar *grammar);

// "aB", or "ε".
const char *grammar_form_text(Work *work, const Grammar *grammar, const SententialForm *form);

// "A → aB".
const char *grammar_rule_text(Work *work, const Grammar *grammar, uint32_t rule);

// A line for each variable, in a form that reads back.
const char *grammar_text(Work *work, const Grammar *grammar);

// The forms of a shortest derivation in a linear grammar, from "S" to the word. Empty if there is none.
TextList grammar_derive(Work *work, const Grammar *grammar, Word word);

// A right-linear grammar with a variable for each state.
const Grammar *grammar_from_nfa(Work *work, const Nfa *nfa, const Alphabet *alphabet);

#endif
