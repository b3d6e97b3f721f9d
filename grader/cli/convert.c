#include "core/convert/powerset.h"
#include "core/convert/thompson.h"
#include "core/convert/working.h"
#include "core/regex/print.h"
#include "grader/answer/state_names.h"
#include "grader/answer/write.h"
#include "grader/cli/operand.h"
#include "grader/report/diagram.h"
#include "grader/support/terminal.h"

#include <string.h>

enum {
    MOST_DFA_STATES = 100000,
    DRAWING_SECONDS = 60,
};

typedef struct {
    Work *work;
    const Arguments *arguments;
    const Operands *operands;
    const char *method; // "" for the usual one
} Conversion;

// A regex becomes its Thompson automaton; a grammar is already one.
static const Automaton *automaton_of(const Conversion *conversion)
{
    Work *work = conversion->work;
    const Answer *answer = &conversion->operands->answers[0];
    const Alphabet *alphabet = conversion->operands->alphabet;
    if (answer->kind != ANSWER_REGEX) {
        return answer->automaton;
    }
    ThompsonVariant variant = text_equal(conversion->method, "sipser") ? THOMPSON_SIPSER : THOMPSON_HOPCROFT;
    return automaton_from_nfa(
        work,
        nfa_renumber(work, thompson_build(work, answer->readings.regexes[0], alphabet->size, variant, false)),
        alphabet);
}

static const Automaton *minimal_of(const Conversion *conversion)
{
    Work *work = conversion->work;
    const Dfa *dfa = dfa_minimal_from_nfa(work, conversion->operands->nfas[0], MOST_DFA_STATES);
    if (dfa == NULL) {
        command_fail(work, "The DFA is past the limit of 100,000 states.");
        return NULL;
    }
    return automaton_from_nfa(work, dfa_to_nfa(work, dfa), conversion->operands->alphabet);
}

static const char *to_nfa(const Conversion *conversion)
{
    return write_moves(conversion->work, automaton_of(conversion));
}

static const char *to_minimal(const Conversion *conversion)
{
    const Automaton *minimal = minimal_of(conversion);
    return minimal == NULL ? NULL : write_moves(conversion->work, minimal);
}

static const char *to_dfa(const Conversion *conversion)
{
    Work *work = conversion->work;
    const Automaton *automaton = automaton_of(conversion);
    const Nfa *nfa = automaton_to_nfa(work, automaton);
    bool has_plain_names = nfa->state_count == automaton->states.count;
    for (size_t at = 0; at < automaton->states.count; at++) {
        has_plain_names = has_plain_names && strpbrk(automaton->states.items[at].name, " ,{}[]") == NULL;
    }
    if (minimal_of(conversion) == NULL) {
        return NULL;
    }
    const Automaton *dfa = powerset_build(
        work, has_plain_names ? automaton : automaton_from_nfa(work, nfa, automaton->alphabet));
    bool keeps_sets = arguments_has(conversion->arguments, "--steps") || conversion->method[0] != '\0';
    return write_moves(
        work, keeps_sets ? dfa : automaton_from_nfa(work, automaton_to_nfa(work, dfa), dfa->alphabet));
}

static const char *to_regex(const Conversion *conversion)
{
    Work *work = conversion->work;
    const Answer *answer = &conversion->operands->answers[0];
    bool shows_steps = arguments_has(conversion->arguments, "--steps");
    if (answer->kind == ANSWER_REGEX && !shows_steps && conversion->method[0] == '\0') {
        return regex_print(work, answer->readings.regexes[0], conversion->operands->alphabet);
    }
    const Automaton *automaton = automaton_of(conversion);
    TextList names = names_split(work, arguments_get(conversion->arguments, "--order", ""), ", ");
    IndexList order = {0};
    for (size_t at = 0; at < names.count; at++) {
        uint32_t state = automaton_find(automaton, names.items[at]);
        if (state == INDEX_NONE || index_list_has(&order, state)) {
            command_fail(work, "--order names %s %s.", names.items[at],
                         state == INDEX_NONE ? "but there is no such state" : "twice");
            return NULL;
        }
        LIST_PUSH(work, &order, state);
    }
    Working working = text_equal(conversion->method, "rijk") ? working_recurrence(work, automaton)
                                                             : working_eliminate(work, automaton, &order);
    return shows_steps ? text_join(work, &working.steps, "\n")
                       : regex_print(work, working.regex, automaton->alphabet);
}

static const char *to_grammar(const Conversion *conversion)
{
    Work *work = conversion->work;
    const Operands *operands = conversion->operands;
    const Automaton *automaton =
        operands->answers[0].kind == ANSWER_REGEX ? minimal_of(conversion) : operands->answers[0].automaton;
    return automaton == NULL
               ? NULL
               : grammar_text(work, grammar_from_nfa(work, nfa_trim(work, automaton_to_nfa(work, automaton)),
                                                     operands->alphabet));
}

static const char *to_jflap(const Conversion *conversion)
{
    return write_jflap(conversion->work, automaton_of(conversion));
}

static const char *to_tikz(const Conversion *conversion)
{
    return write_tikz(conversion->work, automaton_of(conversion));
}

static const char *to_dot(const Conversion *conversion)
{
    Work *work = conversion->work;
    const char *text = arguments_get(conversion->arguments, "--word", NULL);
    Fault fault = {0};
    Word word;
    if (text != NULL &&
        !word_parse(work, conversion->operands->alphabet, text_equal(text, "ε") ? "" : text, &word, &fault)) {
        command_fault(work, &fault);
        return NULL;
    }
    return diagram_dot(work, automaton_of(conversion), text == NULL ? NULL : &word);
}

static const char *to_svg(const Conversion *conversion)
{
    const char *dot = to_dot(conversion);
    const char *svg = dot == NULL ? NULL : diagram_svg(conversion->work, dot, DRAWING_SECONDS);
    if (dot != NULL && svg == NULL) {
        command_fail(conversion->work,
                     "Graphviz's dot is not installed, or could not draw this. Install graphviz, or use --to "
                     "dot. As a table:\n%s",
                     write_table(conversion->work, automaton_of(conversion)));
    }
    return svg == NULL ? NULL : text_trim(conversion->work, svg);
}

#define THOMPSON_METHODS "thompson hopcroft sipser"

static const struct {
    const char *name;
    const char *methods;
    const char *(*write)(const Conversion *conversion);
} TARGETS[] = {
    {"nfa", THOMPSON_METHODS, to_nfa}, {"dfa", "subset", to_dfa},
    {"minimal", "", to_minimal},       {"regex", "elimination rijk", to_regex},
    {"grammar", "", to_grammar},       {"jff", THOMPSON_METHODS, to_jflap},
    {"dot", THOMPSON_METHODS, to_dot}, {"tikz", THOMPSON_METHODS, to_tikz},
    {"svg", THOMPSON_METHODS, to_svg},
};

static int convert(Work *work, const Arguments *arguments, const Operands *operands)
{
    Conversion conversion = {work, arguments, operands, arguments_get(arguments, "--method", "")};
    const char *target = arguments_get(arguments, "--to", "");
    for (size_t at = 0; at < COUNT_OF(TARGETS); at++) {
        if (!text_equal(target, TARGETS[at].name)) {
            continue;
        }
        if (conversion.method[0] != '\0' && !text_among(conversion.method, TARGETS[at].methods)) {
            return command_fail(work, "--to %s has no method '%s'. Its methods: %s.", target,
                                conversion.method,
                                TARGETS[at].methods[0] == '\0' ? "none" : TARGETS[at].methods);
        }
        const char *text = TARGETS[at].write(&conversion);
        if (text != NULL && !arguments_has(arguments, "-o")) {
            terminal_print(work, "%s\n", text);
            return EXIT_YES;
        }
        return text == NULL ? EXIT_BAD
                            : command_output(work, arguments, text_bytes(text_format(work, "%s\n", text)));
    }
    return command_fail(
        work, "--to takes nfa, dfa, minimal, regex, grammar, jff, dot, tikz or svg, not '%s'.", target);
}

static int run(Work *work, const Arguments *arguments)
{
    return operand_run(work, arguments, 1, NULL, convert);
}

const Command COMMAND_CONVERT = {
    .name = "convert",
    .operands = "A",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Convert between regexes, automata and grammars, or draw one",
    .details = "All but dot and svg can be read back. With --steps, the working is printed in the form that "
               "is graded. " OPERAND_HELP,
    .example = "kleene convert p2.jff --to regex --method elimination --order q1,q0 --steps",
    .options =
        (const Option[]){{"--to", "FORM", "nfa, dfa, minimal, regex, grammar, jff, dot, tikz or svg", true},
                         {"--method", "NAME",
                          "thompson or sipser (nfa); subset (dfa); elimination or rijk (regex)", false},
                         {"--order", "q1,q2", "the states to rip first", false},
                         {"--steps", NULL, "print the working", false},
                         {"--word", "WORD", "mark this word's path (dot, svg)", false},
                         {"-o", "FILE", "write to a file", false},
                         OPTION_ALPHABET,
                         OPTION_NOTATION,
                         {0}},
    .run = run,
};
