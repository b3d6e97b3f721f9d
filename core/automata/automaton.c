#include "core/automata/automaton.h"

#include "core/regex/print.h"

Automaton *automaton_new(Work *work, const Alphabet *alphabet)
{
    Automaton *automaton = WORK_NEW(work, Automaton);
    automaton->alphabet = alphabet;
    return automaton;
}

uint32_t automaton_state(Work *work, Automaton *automaton, const char *name)
{
    uint32_t state = intern_add_text(work, &automaton->names, name);
    if (state == automaton->states.count) {
        LIST_PUSH(work, &automaton->states, (State){.name = automaton->names.keys.items[state].bytes});
    }
    return state;
}

uint32_t automaton_find(const Automaton *automaton, const char *name)
{
    return intern_find_text(&automaton->names, name);
}

uint32_t automaton_fresh_state(Work *work, Automaton *automaton, const char *name)
{
    const char *fresh = name;
    if (automaton_find(automaton, fresh) != INDEX_NONE) {
        fresh = text_format(work, "%s'", name);
    }
    for (size_t number = automaton->states.count; automaton_find(automaton, fresh) != INDEX_NONE; number++) {
        fresh = text_format(work, "%s'%zu", name, number);
    }
    return automaton_state(work, automaton, fresh);
}

const char *automaton_label(Work *work, const Automaton *automaton, const Arrow *arrow)
{
    if (arrow->label != NULL) {
        return regex_print(work, arrow->label, automaton->alphabet);
    }
    return arrow->symbol == SYMBOL_EPSILON ? "ε"
                                           : alphabet_symbol_text(work, automaton->alphabet, arrow->symbol);
}

void automaton_add_arrow(Work *work, Automaton *automaton, Arrow arrow)
{
    const uint32_t ends[] = {arrow.from, arrow.symbol, arrow.to};
    Buffer key = {0};
    buffer_add_bytes(work, &key, ends, sizeof ends);
    work_spend(work, INTERN_STEPS);
    if (arrow.label != NULL) {
        buffer_add(work, &key, automaton_label(work, automaton, &arrow));
    }
    if (intern_add(work, &automaton->arrow_keys, key.data, key.size) == automaton->arrows.count) {
        LIST_PUSH(work, &automaton->arrows, arrow);
    }
}

void automaton_add_word(Work *work, Automaton *automaton, uint32_t from, Word word, uint32_t to)
{
    Arrow arrow = {from, word.length == 1 ? word.symbols[0] : SYMBOL_EPSILON, to, NULL};
    if (word.length > 1) {
        Regex *label = WORK_NEW(work, Regex);
        regex_push_word(work, label, word);
        arrow.symbol = SYMBOL_WORD;
        arrow.label = label;
    }
    automaton_add_arrow(work, automaton, arrow);
}

const Nfa *automaton_to_nfa(Work *work, const Automaton *automaton)
{
    NfaBuilder builder = {.symbol_count = automaton->alphabet->size,
                          .state_count = (uint32_t)automaton->states.count};
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        if (automaton->states.items[state].start) {
            LIST_PUSH(work, &builder.starts, state);
        }
        if (automaton->states.items[state].accepting) {
            LIST_PUSH(work, &builder.accepts, state);
        }
    }
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        const Arrow *arrow = &automaton->arrows.items[at];
        if (arrow->label != NULL) {
            nfa_add_regex(work, &builder, arrow->label, arrow->from, arrow->to);
        } else {
            nfa_add_move(work, &builder, arrow->from, arrow->symbol, arrow->to);
        }
    }
    return nfa_finish(work, &builder);
}

Automaton *automaton_from_nfa(Work *work, const Nfa *nfa, const Alphabet *alphabet)
{
    Automaton *automaton = automaton_new(work, alphabet);
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        automaton_state(work, automaton, text_format(work, "q%u", state));
        automaton->states.items[state].accepting = nfa->accepting[state];
    }
    for (size_t at = 0; at < nfa->starts.count; at++) {
        automaton->states.items[nfa->starts.items[at]].start = true;
    }
    for (uint32_t at = 0; at < nfa_move_count(nfa); at++) {
        Move move = nfa->moves[at];
        automaton_add_arrow(work, automaton, (Arrow){move.from, move.symbol, move.to, NULL});
    }
    return automaton;
}

const char *automaton_set_name(Work *work, const Automaton *automaton, const IndexList *states)
{
    TextList names = {0};
    for (size_t at = 0; at < states->count; at++) {
        if (states->items[at] < automaton->states.count) {
            LIST_PUSH(work, &names, automaton->states.items[states->items[at]].name);
        }
    }
    return text_format(work, "{%s}", text_join(work, &names, ","));
}
