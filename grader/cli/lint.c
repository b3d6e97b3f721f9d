#include "grader/judge/lint.h"
#include "core/base/phrase.h"
#include "grader/cli/load.h"
#include "grader/spec/problem_type.h"
#include "grader/support/terminal.h"

static void print_remark(Work *work, LintRemark remark)
{
    TextList lines = text_split(work, remark.text, '\n');
    terminal_print(work, "    ");
    if (remark.level != LINT_FACT) {
        terminal_write(stdout, remark.level == LINT_ERROR ? COLOUR_RED : COLOUR_YELLOW,
                       remark.level == LINT_ERROR ? "error: " : "warning: ");
    }
    terminal_print(work, "%s\n", text_join(work, &lines, "\n        "));
}

static int run(Work *work, const Arguments *arguments)
{
    const Assignment *assignment = load_assignment(work, arguments->operands.items[0]);
    size_t counts[LINT_ERROR + 1] = {0};
    if (assignment == NULL) {
        return EXIT_BAD;
    }
    for (size_t at = 0; at < assignment->problems.count; at++) {
        const Problem *problem = &assignment->problems.items[at];
        Work *scratch = work_child(work);
        Lint lint = lint_problem(scratch, problem);
        terminal_write(stdout, COLOUR_BOLD, problem->id);
        terminal_print(scratch, "  %s%s%s, line %zu\n", problem->type->name,
                       problem->type->method == NULL ? "" : " by ",
                       problem->type->method == NULL ? "" : problem->type->method, problem->node->line);
        for (size_t next = 0; next < lint.remarks.count; next++) {
            print_remark(scratch, lint.remarks.items[next]);
            counts[lint.remarks.items[next].level]++;
        }
        work_free(scratch);
    }
    for (size_t at = 0; at < assignment->warnings.count; at++) {
        terminal_write(stdout, COLOUR_YELLOW, "warning: ");
        terminal_print(work, "%s\n", assignment->warnings.items[at]);
        counts[LINT_WARNING]++;
    }
    if (assignment->deadline.due != INSTANT_NONE) {
        terminal_print(work, "due %s\n", instant_text(work, assignment->deadline.due));
    }
    if (assignment->deadline.due != INSTANT_NONE && !assignment->deadline.zone.is_known) {
        print_remark(
            work,
            (LintRemark){LINT_WARNING,
                         "'due' has no time zone, so this machine's is used. Add one, such as -05:00."});
        counts[LINT_WARNING]++;
    }
    terminal_print(work, "\n%s: %s, %s points. %s, %s.\n", assignment->id,
                   phrase_count(work, assignment->problems.count, "problem"),
                   points_text(work, assignment->points), phrase_count(work, counts[LINT_ERROR], "error"),
                   phrase_count(work, counts[LINT_WARNING], "warning"));
    return counts[LINT_ERROR] == 0 ? EXIT_YES : EXIT_NO;
}

const Command COMMAND_LINT = {
    .name = "lint",
    .operands = "SPEC",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Check an answer key, and show what each problem defines",
    .details = "It grades each solution against its definition, finds rules that no answer can meet, and "
               "prints each language's "
               "minimal DFA size with its first words in and out.",
    .example = "kleene lint hw1.yaml",
    .run = run,
};
