#include "core/automata/run.h"
#include "core/convert/powerset.h"
#include "core/regex/spelling.h"
#include "grader/cli/operand.h"
#include "grader/judge/trace.h"
#include "grader/support/decode.h"
#include "grader/support/terminal.h"

static const char *word_of(Work *work, const Arguments *arguments)
{
    const char *text = decode_name(work, arguments->operands.items[1]);
    return text_among(text, "ε λ") ? "" : text;
}

static void print_states(Work *work, const Automaton *automaton, const Nfa *nfa, Word word)
{
    const IndexList *trace = run_trace(work, nfa, word);
    for (size_t at = 0; at <= word.length; at++) {
        bool is_single = trace[at].count == 1 && trace[at].items[0] < automaton->states.count;
        const char *place = is_single ? automaton->states.items[trace[at].items[0]].name
                                      : powerset_name(work, automaton, &trace[at]);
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
    if (!word_parse(work, operands->alphabet, spelling_is_epsilon(text, operands->alphabet) ? "" : text,
                    &word, &fault)) {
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
    return operand_run(work, arguments, 1, word_of(work, arguments), run_word);
}

const Command COMMAND_RUN = {
    .name = "run",
    .operands = "A WORD",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Run one word, step by step",
    .details = "It shows an automaton's states, a grammar's derivation, or what each part of a regex gives. "
               "For the empty word, write ε or ''. " OPERAND_HELP,
    .example = "kleene run p2.jff abba",
    .options = (const Option[]){OPTION_ALPHABET, OPTION_NOTATION, {0}},
    .run = run,
};
