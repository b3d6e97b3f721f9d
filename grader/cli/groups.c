#include "grader/cli/load.h"
#include "grader/report/overview.h"
#include "grader/support/terminal.h"

static int run(Work *work, const Arguments *arguments)
{
    Ledger ledger;
    if (!load_ledger(work, load_gradebook(work, arguments, GRADEBOOK_READ),
                     arguments_get(arguments, "--assignment", NULL), &ledger)) {
        return EXIT_BAD;
    }
    size_t only =
        arguments->operands.count == 0 ? 0 : load_problem(work, &ledger, arguments->operands.items[0]);
    if (only == SIZE_MAX) {
        return EXIT_BAD;
    }
    Overview overview = overview_gather(work, &ledger, true);
    Work *scratch = work_child(work);
    for (size_t at = only; at < (arguments->operands.count == 0 ? ledger.problems.count : only + 1); at++) {
        terminal_write(stdout, COLOUR_BOLD, text_format(work, "%s\n", ledger.problems.items[at].id));
        for (size_t next = 0; next < overview.problems[at].groups.count; next++, work_reset(scratch)) {
            const Group *group = &overview.problems[at].groups.items[next];
            terminal_print(scratch, "  %s %5u  %s\n", group->id, group->size,
                           overview_describe(scratch, &ledger, group));
        }
    }
    return load_commit(work, ledger.book);
}

const Command COMMAND_GROUPS = {
    .name = "groups",
    .operands = "[PROBLEM]",
    .most_operands = 1,
    .summary = "List the groups of answers that have the same language",
    .details = "Each line has a group's id, which `kleene override --group` takes, its number of students, "
               "and what it gets wrong.",
    .example = "kleene groups p1",
    .options = (const Option[]){OPTION_ASSIGNMENT, OPTION_DB, {0}},
    .run = run,
};
