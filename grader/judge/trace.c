#include "grader/judge/trace.h"

#include "core/automata/run.h"
#include "core/base/phrase.h"
#include "core/feedback/spans.h"
#include "core/regex/print.h"

enum {
    LONGEST_TRACED_WORD = 40,
    LONGEST_PART = 50,
    LONGEST_SET = 80,
};

static const char *accepting_run(Work *work, const Automaton *automaton, const Nfa *nfa, Word word)
{
    Run run = {0};
    uint32_t last = run_find(work, nfa, word, &run);
    if (last == INDEX_NONE || run.count == 0) {
        return last == INDEX_NONE ? NULL
                                  : text_format(work, "The start state %s is accepting, so it accepts ε.",
                                                automaton->states.items[last].name);
    }
    Buffer path = {0};
    Buffer label = {0};
    buffer_add(work, &path, automaton->states.items[run.items[0].from].name);
    for (size_t at = 0; at < run.count; at++) {
        Move move = run.items[at];
        buffer_add(work, &label,
                   move.symbol == SYMBOL_EPSILON
                       ? ""
                       : alphabet_symbol_text(work, automaton->alphabet, move.symbol));
        if (move.to < automaton->states.count) {
            buffer_format(work, &path, " -%s→ %s", label.size == 0 ? "ε" : buffer_text(&label),
                          automaton->states.items[move.to].name);
            label.size = 0;
        }
    }
    return text_format(work, "On %s it goes %s, and %s is accepting.",
                       word_show(work, automaton->alphabet, word), buffer_text(&path),
                       automaton->states.items[last].name);
}

static const char *place_name(Work *work, const Automaton *automaton, const IndexList *states)
{
    if (states->items[0] >= automaton->states.count) {
        return "(inside a label)";
    }
    return states->count == 1
               ? automaton->states.items[states->items[0]].name
               : phrase_shorten(work, automaton_set_name(work, automaton, states), LONGEST_SET);
}

static const char *rejecting_run(Work *work, const Automaton *automaton, const Nfa *nfa, Word word)
{
    const IndexList *trace = run_trace(work, nfa, word);
    if (trace[0].count == 0) {
        return NULL;
    }
    Buffer path = {0};
    const char *place = place_name(work, automaton, &trace[0]);
    const char *shown = word_show(work, automaton->alphabet, word);
    buffer_add(work, &path, place);
    for (size_t at = 0; at < word.length; at++) {
        const char *symbol = alphabet_symbol_text(work, automaton->alphabet, word.symbols[at]);
        if (trace[at + 1].count == 0) {
            return text_format(work, "On %s it %s %s, and there is no move on %s from there.", shown,
                               at == 0 ? "starts in" : "goes", buffer_text(&path), symbol);
        }
        place = place_name(work, automaton, &trace[at + 1]);
        buffer_format(work, &path, " -%s→ %s", symbol, place);
    }
    const char *ending = trace[word.length].count == 1 ? text_format(work, "%s is not accepting", place)
                                                       : "none of those states is accepting";
    return text_format(work, "On %s it %s %s, and %s.", shown, word.length == 0 ? "stays in" : "goes",
                       buffer_text(&path), ending);
}

static const char *pieces_text(Work *work, const Alphabet *alphabet, const WordList *pieces)
{
    TextList texts = {0};
    for (size_t at = 0; at < pieces->count; at++) {
        LIST_PUSH(work, &texts, word_show(work, alphabet, pieces->items[at]));
    }
    return texts.count == 0 ? "ε" : text_join(work, &texts, "·");
}

static const char *regex_production(Work *work, const Regex *regex, const Alphabet *alphabet, Word word)
{
    Contributions parts = spans_explain(work, regex, word);
    RegexSpan *spans = WORK_ARRAY(work, RegexSpan, regex->nodes.count);
    const char *printed = regex_print_spans(work, regex, alphabet, spans);
    TextList clauses = {0};
    for (size_t at = 0; at < parts.count; at++) {
        RegexSpan span = spans[parts.items[at].node];
        bool is_literal = regex->nodes.items[parts.items[at].node].kind == REGEX_SYMBOL;
        while (is_literal && at + 1 < parts.count &&
               regex->nodes.items[parts.items[at + 1].node].kind == REGEX_SYMBOL) {
            span.end = spans[parts.items[++at].node].end;
        }
        const char *part =
            phrase_shorten(work, text_slice(work, printed + span.start, span.end - span.start), LONGEST_PART);
        LIST_PUSH(work, &clauses,
                  is_literal ? part
                             : text_format(work, "%s from %s",
                                           pieces_text(work, alphabet, &parts.items[at].pieces), part));
    }
    if (clauses.count == 0 ||
        (clauses.count == 1 && regex_arity(regex->nodes.items[parts.items[0].node].kind) == 0 &&
         regex->nodes.items[parts.items[0].node].kind != REGEX_ANY)) {
        return NULL;
    }
    return text_format(work, "It makes %s like this: %s.", word_show(work, alphabet, word),
                       text_join(work, &clauses, ", then "));
}

const char *trace_explain(Work *work, const Answer *answer, const Alphabet *alphabet, Word word,
                          bool is_accepted)
{
    if (word.length > LONGEST_TRACED_WORD || (answer->kind != ANSWER_AUTOMATON && !is_accepted)) {
        return NULL;
    }
    if (answer->kind == ANSWER_REGEX) {
        return regex_production(work, answer->readings.regexes[0], alphabet, word);
    }
    if (answer->kind == ANSWER_GRAMMAR) {
        TextList forms = grammar_derive(work, answer->grammar, word);
        return text_format(work, "It derives %s like this: %s.", word_show(work, alphabet, word),
                           text_join(work, &forms, " ⇒ "));
    }
    return (is_accepted ? accepting_run : rejecting_run)(work, answer->automaton,
                                                         automaton_to_nfa(work, answer->automaton), word);
}
