#include "grader/report/diagram.h"

#include "core/automata/run.h"
#include "core/base/phrase.h"
#include "grader/answer/write.h"
#include "grader/support/process.h"

#include <string.h>

#define PATH_COLOUR "#c2410c"

enum {
    MOST_DRAWN_STATES = 40,
    MOST_DRAWN_ARROWS = 160,
    LONGEST_LABEL = 60,
    LONGEST_MARKED_WORD = 200,
};

// For each of the NFA's states, the written state that a long label through it starts from.
static const uint32_t *find_owners(Work *work, const Automaton *automaton, const Nfa *nfa)
{
    uint32_t *owners = WORK_ARRAY(work, uint32_t, nfa->state_count);
    IndexList pending = {0};
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        owners[state] = state < automaton->states.count ? state : INDEX_NONE;
        if (state < automaton->states.count) {
            LIST_PUSH(work, &pending, state);
        }
    }
    while (pending.count > 0) {
        uint32_t state = pending.items[--pending.count];
        for (uint32_t at = nfa->first_move[state]; at < nfa->first_move[state + 1]; at++) {
            if (owners[nfa->moves[at].to] == INDEX_NONE) {
                owners[nfa->moves[at].to] = owners[state];
                LIST_PUSH(work, &pending, nfa->moves[at].to);
            }
        }
    }
    return owners;
}

static const char *arrow_id(Work *work, uint32_t from, uint32_t to)
{
    return text_format(work, "e%u-%u", from, to);
}

static void add_taken(Work *work, const Automaton *automaton, const Nfa *nfa, const uint32_t *owners,
                      const IndexList *states, uint32_t symbol, TextList *arrows)
{
    for (size_t member = 0; member < states->count; member++) {
        uint32_t state = states->items[member];
        for (uint32_t at = nfa->first_move[state]; at < nfa->first_move[state + 1]; at++) {
            if (nfa->moves[at].symbol == symbol && nfa->moves[at].to < automaton->states.count) {
                LIST_PUSH(work, arrows, arrow_id(work, owners[state], nfa->moves[at].to));
            }
        }
    }
}

const DiagramStep *diagram_steps(Work *work, const Automaton *automaton, Word word)
{
    const Nfa *nfa = automaton_to_nfa(work, automaton);
    const uint32_t *owners = find_owners(work, automaton, nfa);
    const IndexList *trace = run_trace(work, nfa, word);
    DiagramStep *steps = WORK_ARRAY(work, DiagramStep, word.length + 1);
    for (size_t at = 0; at <= word.length; at++) {
        if (at > 0) {
            add_taken(work, automaton, nfa, owners, &trace[at - 1], word.symbols[at - 1], &steps[at].arrows);
        }
        add_taken(work, automaton, nfa, owners, &trace[at], SYMBOL_EPSILON, &steps[at].arrows);
        for (size_t member = 0; member < trace[at].count && trace[at].items[member] < automaton->states.count;
             member++) {
            LIST_PUSH(work, &steps[at].states, trace[at].items[member]);
        }
    }
    return steps;
}

// The ids of the arrows on the word's path, and of the states where it ends.
static Interner find_marked(Work *work, const Automaton *automaton, Word word)
{
    Interner marked = {0};
    const Nfa *nfa = automaton_to_nfa(work, automaton);
    const uint32_t *owners = find_owners(work, automaton, nfa);
    Run run = {0};
    uint32_t last = run_find(work, nfa, word, &run);
    if (last != INDEX_NONE) {
        for (size_t at = 0; at < run.count; at++) {
            intern_add_text(work, &marked, arrow_id(work, owners[run.items[at].from], run.items[at].to));
        }
        intern_add_text(work, &marked, text_format(work, "s%u", last));
        return marked;
    }
    const DiagramStep *steps = diagram_steps(work, automaton, word);
    size_t furthest = 0;
    for (size_t at = 0; at <= word.length; at++) {
        for (size_t arrow = 0; arrow < steps[at].arrows.count; arrow++) {
            intern_add_text(work, &marked, steps[at].arrows.items[arrow]);
        }
        furthest = steps[at].states.count > 0 ? at : furthest;
    }
    for (size_t at = 0; at < steps[furthest].states.count; at++) {
        intern_add_text(work, &marked, text_format(work, "s%u", steps[furthest].states.items[at]));
    }
    return marked;
}

// DOT reads entities inside strings, so & is escaped too.
static void add_label(Work *work, Buffer *dot, const char *text)
{
    buffer_add(work, dot, "label=\"");
    for (text = phrase_shorten(work, text, LONGEST_LABEL); *text != '\0';) {
        uint32_t code = text_next(&text);
        buffer_add(work, dot, code == '"' || code == '\\' ? "\\" : "");
        buffer_add_code(work, dot, code < ' ' ? ' ' : code);
        buffer_add(work, dot, code == '&' ? "amp;" : "");
    }
    buffer_add(work, dot, "\"");
}

const char *diagram_dot(Work *work, const Automaton *automaton, const Word *word)
{
    Interner marked = word != NULL && word->length <= LONGEST_MARKED_WORD
                          ? find_marked(work, automaton, *word)
                          : (Interner){0};
    Bundles bundles = write_bundles(work, automaton);
    Buffer dot = {0};
    buffer_add(work, &dot,
               "digraph automaton {\n  rankdir=LR; bgcolor=transparent; nodesep=0.3; ranksep=0.35;\n"
               "  node [shape=circle, fontname=Helvetica, fontsize=12, margin=0.03, style=filled, "
               "fillcolor=white];\n"
               "  edge [fontname=Helvetica, fontsize=12, arrowsize=0.7];\n");
    for (uint32_t at = 0; at < automaton->states.count; at++) {
        const State *state = &automaton->states.items[at];
        const char *id = text_format(work, "s%u", at);
        buffer_format(work, &dot, "  %s [id=%s, ", id, id);
        add_label(work, &dot, state->name);
        buffer_format(work, &dot, "%s%s];\n", state->accepting ? ", shape=doublecircle" : "",
                      intern_find_text(&marked, id) != INDEX_NONE ? ", color=\"" PATH_COLOUR
                                                                    "\", fillcolor=\"#ffedd5\""
                                                                  : "");
        if (state->start) {
            buffer_format(work, &dot, "  start%u [shape=point, style=invis]; start%u -> %s;\n", at, at, id);
        }
    }
    for (size_t at = 0; at < bundles.count; at++) {
        const Bundle *bundle = &bundles.items[at];
        const char *id = arrow_id(work, bundle->from, bundle->to);
        buffer_format(work, &dot, "  s%u -> s%u [id=\"%s\", ", bundle->from, bundle->to, id);
        add_label(work, &dot, text_join(work, &bundle->labels, ", "));
        buffer_format(work, &dot, "%s];\n",
                      intern_find_text(&marked, id) != INDEX_NONE
                          ? ", color=\"" PATH_COLOUR "\", fontcolor=\"" PATH_COLOUR "\", penwidth=2"
                          : "");
    }
    buffer_add(work, &dot, "}");
    return buffer_text(&dot);
}

bool diagram_is_small(const Automaton *automaton)
{
    return automaton->states.count > 0 && automaton->states.count <= MOST_DRAWN_STATES &&
           automaton->arrows.count <= MOST_DRAWN_ARROWS;
}

const char *diagram_svg(Work *work, const char *dot, int seconds)
{
    const char *output = process_filter(work, (const char *[]){"dot", "-Tsvg", NULL}, dot, seconds);
    return output == NULL ? NULL : strstr(output, "<svg");
}
