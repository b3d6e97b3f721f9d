#include "core/automata/compare.h"
#include "grader/cli/equiv_batch.h"
#include "grader/cli/operand.h"
#include "grader/support/json.h"
#include "grader/support/terminal.h"

static void print_json(Work *work, const Operands *operands, Difference difference)
{
    const Word *words[] = {difference.only_in_first, difference.only_in_second};
    json_t *json = json_keep(work, json_object());
    json_put(work, json, "equal", json_boolean(!difference_found(difference)));
    for (size_t side = 0; side < COUNT_OF(words); side++) {
        json_put(work, json, side == 0 ? "only_in_a" : "only_in_b",
                 json_text(words[side] == NULL ? NULL : word_text(work, operands->alphabet, *words[side])));
    }
    puts(json_write(work, json, true));
}

static int compare(Work *work, const Arguments *arguments, const Operands *operands)
{
    Difference difference = compare_nfas(work, operands->nfas[0], operands->nfas[1]);
    const Word *words[] = {difference.only_in_first, difference.only_in_second};
    if (arguments_has(arguments, "--json")) {
        print_json(work, operands, difference);
    } else {
        terminal_write(stdout, difference_found(difference) ? COLOUR_RED : COLOUR_GREEN,
                       difference_found(difference) ? "different\n" : "equal\n");
    }
    for (size_t side = 0; side < COUNT_OF(words) && !arguments_has(arguments, "--json"); side++) {
        if (words[side] != NULL) {
            terminal_print(work, "only in %c: %s\n", "AB"[side],
                           word_show(work, operands->alphabet, *words[side]));
        }
    }
    return difference_found(difference) ? EXIT_NO : EXIT_YES;
}

static int run(Work *work, const Arguments *arguments)
{
    const char *batch = arguments_get(arguments, "--batch", NULL);
    if (arguments->operands.count != (batch == NULL ? MOST_OPERANDS : 0) ||
        (batch != NULL && arguments_has(arguments, "--json"))) {
        return command_fail(
            work,
            "Give two regexes or files, or else --batch and a file of pairs. See `kleene equiv --help`.");
    }
    return batch == NULL ? operand_run(work, arguments, MOST_OPERANDS, NULL, compare)
                         : equiv_batch(work, arguments, batch);
}

const Command COMMAND_EQUIV = {
    .name = "equiv",
    .operands = "[A B]",
    .most_operands = MOST_OPERANDS,
    .summary = "Decide whether two descriptions have the same language",
    .details = "If they differ, it prints the shortest word that is in each one only. " OPERAND_HELP
               " With --batch it prints a line for "
               "each pair, with tabs: equal; or different, the word only in A and the word only in B (- for "
               "none); or error and why.",
    .example = "kleene equiv '(a+b)*' '(a*b*)*'",
    .options = (const Option[]){{"--batch", "PAIRS.tsv",
                                 "compare the two regexes on each line, which a tab parts", false},
                                OPTION_ALPHABET,
                                OPTION_NOTATION,
                                OPTION_JSON,
                                {0}},
    .run = run,
};
