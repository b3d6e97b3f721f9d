#include "grader/cli/load.h"

#include "grader/judge/judge.h"
#include "grader/judge/lint.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

const Assignment *load_assignment(Work *work, const char *path)
{
    SpecSource source = {.name = path};
    Fault fault = {0};
    const Assignment *assignment = file_read(work, path, &source.bytes, &fault)
                                       ? assignment_read(work, source, PROBLEM_TYPES, &fault)
                                       : NULL;
    if (assignment == NULL) {
        command_fault(work, &fault);
    }
    return assignment;
}

const Assignment *load_checked_spec(Work *work, const Arguments *arguments, const char *path)
{
    const Assignment *assignment = load_assignment(work, path);
    size_t errors = 0;
    if (assignment != NULL && assignment->is_handout) {
        command_fail(work, "%s is a handout, which has no key. `kleene %s` needs the instructor's spec.",
                     path, arguments->command->name);
        return NULL;
    }
    for (size_t at = 0; assignment != NULL && at < assignment->problems.count; at++) {
        const Problem *problem = &assignment->problems.items[at];
        Work *scratch = work_child(work);
        Lint lint = lint_problem(scratch, problem);
        for (size_t next = 0; next < lint.remarks.count; next++) {
            LintRemark remark = lint.remarks.items[next];
            if (remark.level != LINT_FACT) {
                terminal_write(stderr, remark.level == LINT_ERROR ? COLOUR_RED : COLOUR_YELLOW,
                               remark.level == LINT_ERROR ? "error: " : "warning: ");
                terminal_write(stderr, COLOUR_NONE,
                               text_format(scratch, "%s:%zu: %s: %s\n", path, problem->node->line,
                                           problem->id, remark.text));
            }
        }
        errors += lint.errors;
        work_free(scratch);
    }
    if (errors > 0 && !arguments_has(arguments, "--force")) {
        command_fail(work,
                     "The spec fails lint, so nothing was done. Fix it, or add --force to go on regardless.");
        return NULL;
    }
    return assignment;
}
