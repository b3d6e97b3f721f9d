#include "grader/cli/load.h"
#include "grader/intake/walk.h"
#include "grader/report/gradescope.h"

static int run(Work *work, const Arguments *arguments)
{
    const Assignment *assignment = load_assignment(work, arguments->operands.items[0]);
    HandedFiles files = {0};
    Fault fault = {0};
    if (assignment == NULL) {
        return EXIT_BAD;
    }
    if (!walk_gather(work, arguments->operands.items[1], &files, &fault)) {
        LIST_PUSH(work, &files,
                  (HandedFile){.name = "The submission", .damage = fault_describe(work, &fault)});
    }
    return command_output(work, arguments, text_bytes(gradescope_results(work, assignment, &files)));
}

const Command COMMAND_AUTOGRADE = {
    .name = "autograde",
    .operands = "SPEC FOLDER",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Grade one submission into Gradescope's results.json",
    .details = "This is what the autograder runs. Use it to see what a student would.",
    .example = "kleene autograde hw1.yaml submission -o results.json",
    .options = (const Option[]){{"-o", "FILE", "write to a file", false}, {0}},
    .run = run,
};
