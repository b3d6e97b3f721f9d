// Linear grammars as automata, and back.
#include "core/automata/run.h"
#include "core/grammar/grammar.h"

#include <string.h>

const Automaton *grammar_to_automaton(Work *work, const Grammar *grammar)
{
    bool leans_left = grammar_shape(grammar).kind == GRAMMAR_LEFT_LINEAR;
    Automaton *automaton = automaton_new(work, grammar->alphabet);
    for (size_t at = 0; at < grammar->variables.count; at++) {
        automaton_state(work, automaton, grammar->variables.items[at]);
    }
    uint32_t extra = automaton_fresh_state(work, automaton, leans_left ? "begin" : "end");
    automaton->states.items[leans_left ? extra : 0].start = true;
    automaton->states.items[leans_left ? 0 : extra].accepting = true;
    for (size_t at = 0; at < grammar->rules.count; at++) {
        const Rule *rule = &grammar->rules.items[at];
        uint8_t *symbols = work_alloc(work, rule->right.count, 1);
        Word word = {symbols, 0};
        uint32_t other = extra;
        for (size_t item = 0; item < rule->right.count; item++) {
            if (rule->right.items[item].is_variable) {
                other = rule->right.items[item].index;
            } else {
                symbols[word.length++] = (uint8_t)rule->right.items[item].index;
            }
        }
        if (leans_left) {
            automaton_add_word(work, automaton, other, word, rule->left);
        } else if (rule->right.count == 0) {
            automaton->states.items[rule->left].accepting = true;
        } else {
            automaton_add_word(work, automaton, rule->left, word, other);
        }
    }
    return automaton;
}

// The form in which a run stands at `state` after `read` symbols.
static const char *form_at(Work *work, const Grammar *grammar, Word word, size_t read, uint32_t state,
                           bool leans_left)
{
    SententialForm form = {0};
    GrammarItem variable = {true, state};
    if (leans_left && state < grammar->variables.count) {
        LIST_PUSH(work, &form, variable);
    }
    for (size_t at = leans_left ? read : 0; at < (leans_left ? word.length : read); at++) {
        LIST_PUSH(work, &form, (GrammarItem){false, word.symbols[at]});
    }
    if (!leans_left && state < grammar->variables.count) {
        LIST_PUSH(work, &form, variable);
    }
    return grammar_form_text(work, grammar, &form);
}

TextList grammar_derive(Work *work, const Grammar *grammar, Word word)
{
    bool leans_left = grammar_shape(grammar).kind == GRAMMAR_LEFT_LINEAR;
    uint32_t extra = (uint32_t)grammar->variables.count;
    TextList forms = {0};
    Run run = {0};
    uint32_t last = run_find(work, automaton_to_nfa(work, grammar_to_automaton(work, grammar)), word, &run);
    if (last == INDEX_NONE) {
        return forms;
    }
    size_t read = 0;
    LIST_PUSH(work, &forms, form_at(work, grammar, word, 0, leans_left ? extra : 0, leans_left));
    for (size_t at = 0; at < run.count; at++) {
        read += run.items[at].symbol != SYMBOL_EPSILON;
        if (run.items[at].to <= extra) {
            LIST_PUSH(work, &forms, form_at(work, grammar, word, read, run.items[at].to, leans_left));
        }
    }
    if (!leans_left && last != extra) {
        LIST_PUSH(work, &forms, form_at(work, grammar, word, read, extra, false));
    }
    for (size_t at = 0; leans_left && at < forms.count / 2; at++) {
        const char *swapped = forms.items[at];
        forms.items[at] = forms.items[forms.count - 1 - at];
        forms.items[forms.count - 1 - at] = swapped;
    }
    return forms;
}

// S, A, B, … while capitals that are no symbols last, and <q27> after them.
static uint32_t add_variable(Work *work, Grammar *grammar)
{
    size_t skip = grammar->variables.count;
    for (const char *letter = "SABCDFGHIJKLMNOPQRTVWXYZ"; *letter != '\0'; letter++) {
        if (alphabet_find(grammar->alphabet, (uint32_t)*letter) == INDEX_NONE && skip-- == 0) {
            return grammar_variable(work, grammar, text_slice(work, letter, 1));
        }
    }
    return grammar_variable(work, grammar, text_format(work, "<q%zu>", grammar->variables.count));
}

static void add_rule(Work *work, Grammar *grammar, uint32_t left, uint32_t symbol, uint32_t variable)
{
    Rule rule = {.left = left};
    if (symbol != SYMBOL_EPSILON) {
        LIST_PUSH(work, &rule.right, (GrammarItem){false, symbol});
    }
    if (variable != INDEX_NONE) {
        LIST_PUSH(work, &rule.right, (GrammarItem){true, variable});
    }
    LIST_PUSH(work, &grammar->rules, rule);
}

const Grammar *grammar_from_nfa(Work *work, const Nfa *nfa, const Alphabet *alphabet)
{
    Grammar *grammar = grammar_new(work, alphabet);
    uint32_t *variables = WORK_ARRAY(work, uint32_t, nfa->state_count);
    uint32_t lone_start = nfa->starts.count == 1 ? nfa->starts.items[0] : INDEX_NONE;
    add_variable(work, grammar);
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        variables[state] = state == lone_start ? 0 : add_variable(work, grammar);
    }
    for (size_t at = 0; lone_start == INDEX_NONE && at < nfa->starts.count; at++) {
        add_rule(work, grammar, 0, SYMBOL_EPSILON, variables[nfa->starts.items[at]]);
    }
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        for (uint32_t at = nfa->first_move[state]; at < nfa->first_move[state + 1]; at++) {
            add_rule(work, grammar, variables[state], nfa->moves[at].symbol, variables[nfa->moves[at].to]);
        }
        if (nfa->accepting[state]) {
            add_rule(work, grammar, variables[state], SYMBOL_EPSILON, INDEX_NONE);
        }
    }
    return grammar;
}
