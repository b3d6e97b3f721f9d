// Each new label is simplified within a small budget, as a person would, or labels grow fourfold a step.
#include "core/convert/working.h"

#include "core/algebra/simplify.h"
#include "core/regex/print.h"

enum {
    TIDYING_STEPS = 1000000,
    LARGEST_TIDIED = 400, // nodes
};

static const Regex *tidy(Work *work, const Automaton *automaton, const Regex *label)
{
    if (label == NULL || label->nodes.count > LARGEST_TIDIED) {
        return label;
    }
    return regex_simplify(work, label, automaton->alphabet->size, TIDYING_STEPS);
}

static const char *show(Work *work, const Automaton *automaton, const Regex *label)
{
    return regex_print(work, gnfa_regex(work, label), automaton->alphabet);
}

static Working finish(Work *work, const Automaton *automaton, TextList steps, const Regex *label)
{
    LIST_PUSH(work, &steps, text_format(work, "answer: %s", show(work, automaton, label)));
    return (Working){gnfa_regex(work, label), steps};
}

const char *working_state_name(Work *work, const Automaton *automaton, uint32_t state)
{
    if (state < automaton->states.count) {
        return automaton->states.items[state].name;
    }
    const char *name = state == automaton->states.count ? "s" : "f";
    while (automaton_find(automaton, name) != INDEX_NONE) {
        name = text_format(work, "%s'", name);
    }
    return name;
}

Working working_eliminate(Work *work, const Automaton *automaton, const IndexList *order)
{
    Gnfa gnfa = gnfa_from_automaton(work, automaton);
    bool *is_ripped = WORK_ARRAY(work, bool, gnfa.state_count);
    TextList steps = {0};
    for (size_t turn = 0; turn < automaton->states.count; turn++) {
        uint32_t state = turn < order->count ? order->items[turn] : gnfa_cheapest(&gnfa, is_ripped);
        Gnfa after = gnfa_rip(work, &gnfa, state);
        is_ripped[state] = true;
        LIST_PUSH(work, &steps, text_format(work, "rip %s", automaton->states.items[state].name));
        for (uint32_t from = 0; from < gnfa.state_count; from++) {
            for (uint32_t to = 0; to < gnfa.state_count; to++) {
                const Regex **label = gnfa_label(&after, from, to);
                if (*label != NULL && *label != *gnfa_label(&gnfa, from, to)) {
                    *label = tidy(work, automaton, *label);
                    LIST_PUSH(work, &steps,
                              text_format(work, "%s -> %s: %s", working_state_name(work, automaton, from),
                                          working_state_name(work, automaton, to),
                                          show(work, automaton, *label)));
                }
            }
        }
        gnfa = after;
    }
    return finish(work, automaton, steps, *gnfa_label(&gnfa, gnfa_start(&gnfa), gnfa_accept(&gnfa)));
}

const bool *working_needed_entries(Work *work, const Automaton *automaton)
{
    size_t count = automaton->states.count;
    work_spend(work, count * count * count);
    bool *is_needed = WORK_ARRAY(work, bool, (count + 1) * count * count);
    for (size_t level = count + 1; level-- > 0;) {
        for (size_t from = 0; from < count; from++) {
            for (size_t to = 0; to < count; to++) {
                bool *needed = &is_needed[working_entry(count, from, to, level)];
                *needed = level == count
                              ? automaton->states.items[from].start && automaton->states.items[to].accepting
                              : *needed;
                if (*needed && level > 0) {
                    size_t via = level - 1;
                    is_needed[working_entry(count, from, to, via)] = true;
                    is_needed[working_entry(count, from, via, via)] = true;
                    is_needed[working_entry(count, via, via, via)] = true;
                    is_needed[working_entry(count, via, to, via)] = true;
                }
            }
        }
    }
    return is_needed;
}

Working working_recurrence(Work *work, const Automaton *automaton)
{
    uint32_t count = (uint32_t)automaton->states.count;
    const bool *is_needed = working_needed_entries(work, automaton);
    Gnfa plain = gnfa_from_automaton(work, automaton);
    Gnfa below = gnfa_with_loops(work, &plain);
    TextList steps = {0};
    const Regex *answer = NULL;
    for (uint32_t level = 0; level <= count; level++) {
        Gnfa entries = gnfa_copy(work, &below);
        for (uint32_t pair = 0; pair < count * count; pair++) {
            uint32_t from = pair / count;
            uint32_t to = pair % count;
            const Regex **entry = gnfa_label(&entries, from, to);
            if (is_needed[working_entry(count, from, to, level)]) {
                *entry = level == 0 ? *entry
                                    : tidy(work, automaton, gnfa_through(work, &below, from, level - 1, to));
                answer = level == count ? gnfa_union(work, answer, *entry) : NULL;
                LIST_PUSH(work, &steps,
                          text_format(work, "R(%u,%u,%u) = %s", from + 1, to + 1, level,
                                      show(work, automaton, *entry)));
            }
        }
        below = entries;
    }
    return finish(work, automaton, steps, tidy(work, automaton, answer));
}
