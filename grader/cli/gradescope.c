#include "grader/report/gradescope.h"
#include "grader/cli/load.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

static int run(Work *work, const Arguments *arguments)
{
    const char *path = arguments_get(arguments, "-o", "");
    const Assignment *assignment = load_checked_spec(work, arguments, arguments->operands.items[0]);
    Fault fault = {0};
    if (assignment == NULL || !command_spares_input(work, path, arguments->operands.items[0])) {
        return EXIT_BAD;
    }
    Draft *draft = file_begin(work, path, &fault);
    if (draft == NULL || !gradescope_write_zip(work, assignment, draft->stream, &fault) ||
        !file_finish(work, draft, &fault)) {
        return command_fault(work, &fault);
    }
    terminal_print(work,
                   "Wrote %s. Upload it as the autograder of a programming assignment worth %s points, on an "
                   "Ubuntu image.\n"
                   "It holds the key, so keep it from students.\n",
                   path, points_text(work, assignment->points));
    return EXIT_YES;
}

const Command COMMAND_GRADESCOPE = {
    .name = "gradescope",
    .operands = "SPEC",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Write a Gradescope autograder",
    .details = "The zip holds the spec and kleene's source, which its setup.sh builds on Gradescope's image.",
    .example = "kleene gradescope hw1.yaml -o autograder.zip",
    .options = (const Option[]){{"-o", "ZIP", "the file to write", true}, OPTION_FORCE, {0}},
    .run = run,
};
