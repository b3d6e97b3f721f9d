#include "grader/cli/command.h"
#include "grader/support/assets.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

static int run(Work *work, const Arguments *arguments)
{
    const char *folder = arguments->operands.items[0][0] == '\0' ? "." : arguments->operands.items[0];
    const char *submissions = text_format(work, "%s/submissions", folder);
    const char *spec = text_format(work, "%s/assignment.yaml", folder);
    const char *sheet = text_format(work, "%s/sample.txt", submissions);
    Fault fault = {0};
    if (file_exists(spec) || file_exists(sheet)) {
        return command_fail(work, "%s is there already, so nothing was written. Name another folder.",
                            file_exists(spec) ? spec : sheet);
    }
    if (!file_make_folder(work, submissions, &fault) ||
        !file_replace(work, spec, text_bytes(asset_text("grader/cli/assets/starter.yaml")), &fault) ||
        !file_replace(work, sheet, text_bytes(asset_text("grader/cli/assets/starter.txt")), &fault)) {
        return command_fault(work, &fault);
    }
    terminal_print(work,
                   "Wrote %s and %s. Try:\n  kleene lint %s\n  kleene check %s %s\n  kleene grade %s %s\n",
                   spec, sheet, spec, spec, sheet, spec, submissions);
    return EXIT_YES;
}

const Command COMMAND_INIT = {
    .name = "init",
    .operands = "DIR",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Write a starter assignment and a sample answer sheet",
    .details = "The assignment has comments that explain its keys. Nothing that exists is overwritten.",
    .example = "kleene init hw1",
    .run = run,
};
