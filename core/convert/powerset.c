#include "core/convert/powerset.h"

#include "core/automata/run.h"

const char *powerset_name(Work *work, const Automaton *automaton, const IndexList *states)
{
    return states->count == 0 ? "∅" : automaton_set_name(work, automaton, states);
}

const Automaton *powerset_build(Work *work, const Automaton *automaton)
{
    const Nfa *nfa = automaton_to_nfa(work, automaton);
    Automaton *dfa = automaton_new(work, automaton->alphabet);
    LIST_OF(IndexList) subsets = {0};
    LIST_PUSH(work, &subsets, run_closure(work, nfa, &nfa->starts));
    automaton_state(work, dfa, powerset_name(work, automaton, &subsets.items[0]));
    dfa->states.items[0].start = true;
    for (uint32_t from = 0; from < subsets.count; from++) {
        dfa->states.items[from].accepting = run_any_accepts(nfa, &subsets.items[from]);
        for (uint32_t symbol = 0; symbol < nfa->symbol_count; symbol++) {
            IndexList next = run_step(work, nfa, &subsets.items[from], symbol);
            uint32_t to = automaton_state(work, dfa, powerset_name(work, automaton, &next));
            if (to == subsets.count) {
                LIST_PUSH(work, &subsets, next);
            }
            automaton_add_arrow(work, dfa, (Arrow){from, symbol, to, NULL});
        }
    }
    return dfa;
}
