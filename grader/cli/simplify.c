#include "core/algebra/simplify.h"
#include "core/automata/compare.h"
#include "core/convert/working.h"
#include "core/regex/print.h"
#include "grader/cli/operand.h"
#include "grader/support/terminal.h"

enum {
    SHRINK_STEPS = 200000000,
    DETOUR_STEPS = 400000000,
    MOST_DETOUR_STATES = 5000,
    MOST_ELIMINATED_STATES = 24,
};

typedef struct {
    const Operands *operands;
    const Regex *best;
} Search;

// A tangled regex for a simple language comes back short by way of its minimal DFA.
static void take_detour(Work *work, void *context)
{
    Search *search = context;
    const Alphabet *alphabet = search->operands->alphabet;
    const Dfa *dfa = dfa_minimal_from_nfa(work, search->operands->nfas[0], MOST_DETOUR_STATES);
    if (dfa != NULL && dfa->state_count <= MOST_ELIMINATED_STATES) {
        Working working = working_eliminate(work, automaton_from_nfa(work, dfa_to_nfa(work, dfa), alphabet),
                                            &(IndexList){0});
        const Regex *regex = regex_simplify(work, working.regex, alphabet->size, SHRINK_STEPS);
        search->best = regex_size(regex) < regex_size(search->best) ? regex : search->best;
    }
}

static int simplify(Work *work, const Arguments *arguments, const Operands *operands)
{
    const Answer *answer = &operands->answers[0];
    (void)arguments;
    const Regex *regex = answer->kind == ANSWER_REGEX
                             ? answer->readings.regexes[0]
                             : working_eliminate(work, answer->automaton, &(IndexList){0}).regex;
    Search search = {operands, regex_simplify(work, regex, operands->alphabet->size, SHRINK_STEPS)};
    work_attempt(work, DETOUR_STEPS, take_detour, &search);
    if (difference_found(compare_nfas(work, operands->nfas[0],
                                      nfa_from_regex(work, search.best, operands->alphabet->size)))) {
        return command_fail(work, "The simpler regex failed its check for equivalence. This is a bug in "
                                  "kleene; please report it with your input.");
    }
    terminal_print(work, "%s\n", regex_print(work, search.best, operands->alphabet));
    return EXIT_YES;
}

static int run(Work *work, const Arguments *arguments)
{
    return operand_run(work, arguments, 1, NULL, simplify);
}

const Command COMMAND_SIMPLIFY = {
    .name = "simplify",
    .operands = "A",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Find a smaller regex for the same language",
    .details = "The result is checked for equivalence, and its size, as max_size counts it, is never more "
               "than the input's. "
               "It need not be the smallest there is. " OPERAND_HELP,
    .example = "kleene simplify '(a+b)*(a+ε)b*'",
    .options = (const Option[]){OPTION_ALPHABET, OPTION_NOTATION, {0}},
    .run = run,
};
