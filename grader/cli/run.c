#include "core/automata/run.h"
#include "core/convert/powerset.h"
#include "core/regex/markup.h"
#include "core/regex/spelling.h"
#include "grader/cli/operand.h"
#include "grader/judge/lines.h"
#include "grader/judge/trace.h"
#include "grader/support/decode.h"
#include "grader/support/terminal.h"

#include <string.h>

static const char *word_of(Work *work, const Arguments *arguments)
{
    const char *text = decode_name(work, arguments->operands.items[1]);
    return text_among(text, "ε λ") ? "" : text;
}

// The characters of the word that an inferred alphabet may learn: neither operators nor exponents.
static const char *symbols_of(Work *work, const char *text)
{
    Buffer symbols = {0};
    while (*text != '\0') {
        uint32_t code = text_next(&text);
        if (code == '^') {
            text += strspn(text, "{0123456789");
        } else if (!spelling_is_operator(code) && spelling_superscript(code) == 0) {
            buffer_add_code(work, &symbols, code);
        }
    }
    return buffer_text(&symbols);
}

// Whether the run has read a part of a longer label. The states inside labels follow the named ones.
static bool is_inside_label(Work *work, const Nfa *nfa, const IndexList *states, const IndexList *named)
{
    IndexList unstarted = run_closure(work, nfa, named);
    for (uint32_t symbol = 0; states->count > unstarted.count && symbol < nfa->symbol_count; symbol++) {
        if (run_step(work, nfa, states, symbol).count > run_step(work, nfa, &unstarted, symbol).count) {
            return true;
        }
    }
    return false;
}

static const char *place_name(Work *work, const Automaton *automaton, const Nfa *nfa, IndexList states)
{
    IndexList named = states;
    while (named.count > 0 && named.items[named.count - 1] >= automaton->states.count) {
        named.count--;
    }
    const char *name = named.count == 1 ? automaton->states.items[named.items[0]].name
                                        : powerset_name(work, automaton, &named);
    if (named.count == states.count || !is_inside_label(work, nfa, &states, &named)) {
        return name;
    }
    return named.count == 0 ? "(inside a label)" : text_format(work, "%s, or inside a label", name);
}

static void print_states(Work *work, const Automaton *automaton, const Nfa *nfa, Word word)
{
    const IndexList *trace = run_trace(work, nfa, word);
    for (size_t at = 0; at <= word.length; at++) {
        const char *place = place_name(work, automaton, nfa, trace[at]);
        terminal_print(
            work, "%s %s\n",
            at == 0 ? "start"
                    : text_format(work, "  %s →",
                                  alphabet_symbol_text(work, automaton->alphabet, word.symbols[at - 1])),
            place);
    }
}

static void print_regex_run(Work *work, const Operands *operands, Word word, bool is_accepted)
{
    const char *sentence = trace_explain(work, &operands->answers[0], operands->alphabet, word, is_accepted);
    if (sentence != NULL) {
        terminal_print(work, "%s\n", sentence);
    }
}

// A regex or grammar that rejects has no run to show, but one can say how far the word gets.
static void print_dead_end(Work *work, const Operands *operands, Word word)
{
    const Nfa *nfa = operands->nfas[0];
    const bool *is_live = nfa_reachable(work, nfa_reverse(work, nfa));
    const IndexList *trace = run_trace(work, nfa, word);
    for (size_t length = 0; length <= word.length; length++) {
        bool can_go_on = false;
        for (size_t at = 0; at < trace[length].count; at++) {
            can_go_on = can_go_on || is_live[trace[length].items[at]];
        }
        if (!can_go_on) {
            terminal_print(work, "No word of the language starts with %s.\n",
                           word_show(work, operands->alphabet, (Word){word.symbols, length}));
            return;
        }
    }
    terminal_print(work, "%s is only the beginning of longer words of the language.\n",
                   word_show(work, operands->alphabet, word));
}

static int run_word(Work *work, const Arguments *arguments, const Operands *operands)
{
    const Answer *answer = &operands->answers[0];
    const char *text = word_of(work, arguments);
    Fault fault = {0};
    Word word;
    if (!word_parse(work, operands->alphabet, text, &word, &fault) &&
        !lines_word(work, markup_strip(work, text, operands->alphabet).text, operands->alphabet, &word,
                    &fault)) {
        fault.message = text_format(work, "%s Write one word, as in abb or ab^2.", fault.message);
        return command_fault(work, &fault);
    }
    bool is_accepted = run_accepts(work, operands->nfas[0], word);
    if (answer->kind == ANSWER_AUTOMATON) {
        print_states(work, answer->automaton, operands->nfas[0], word);
    } else if (!is_accepted) {
        print_dead_end(work, operands, word);
    } else if (answer->kind == ANSWER_GRAMMAR) {
        TextList forms = grammar_derive(work, answer->grammar, word);
        terminal_print(work, "%s\n", text_join(work, &forms, " => "));
    } else {
        print_regex_run(work, operands, word, is_accepted);
    }
    terminal_write(stdout, is_accepted ? COLOUR_GREEN : COLOUR_RED,
                   is_accepted ? "accepted\n" : "rejected\n");
    return is_accepted ? EXIT_YES : EXIT_NO;
}

static int run(Work *work, const Arguments *arguments)
{
    return operand_run(work, arguments, 1, symbols_of(work, word_of(work, arguments)), run_word);
}

const Command COMMAND_RUN = {
    .name = "run",
    .operands = "A WORD",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Run one word, step by step",
    .details = "It shows an automaton's states, a grammar's derivation, or what each part of a regex gives. "
               "The word may have powers, as in a^3b. For the empty word, write ε or ''. " OPERAND_HELP,
    .example = "kleene run p2.jff abba",
    .options = (const Option[]){OPTION_ALPHABET, OPTION_NOTATION, {0}},
    .run = run,
};
