#include "grader/cli/load.h"
#include "grader/gradebook/admit.h"
#include "grader/gradebook/regrade.h"
#include "grader/report/summary.h"
#include "grader/support/files.h"
#include "grader/support/parallel.h"
#include "grader/support/terminal.h"

enum {
    MOST_JOBS = 256
};

static bool read_options(Work *work, const Arguments *arguments, Admission *admission)
{
    const char *order = arguments_get(arguments, "--date-order", NULL);
    const char *roster_path = arguments_get(arguments, "--roster", NULL);
    Fault fault = {0};
    if (order != NULL && !text_among(order, "mdy dmy")) {
        command_fail(work, "--date-order takes mdy or dmy, not '%s'.", order);
        return false;
    }
    if (order != NULL && roster_path == NULL && arguments->operands.count == 1) {
        command_fail(work, "--date-order applies to dates as they are read. Give the submissions or the "
                           "roster again with it.");
        return false;
    }
    if (order != NULL) {
        admission->date_order = order[0] == 'm' ? DATE_MONTH_FIRST : DATE_DAY_FIRST;
    }
    admission->matches = arguments_all(work, arguments, "--match");
    for (size_t at = 1; at < arguments->operands.count; at++) {
        LIST_PUSH(work, &admission->sources, arguments->operands.items[at]);
        if (!file_exists(arguments->operands.items[at])) {
            command_fail(work, "There is no file or folder %s.", arguments->operands.items[at]);
            return false;
        }
    }
    Roster *roster = WORK_NEW(work, Roster);
    admission->roster = roster_path == NULL ? NULL : roster;
    admission->roster_memory = work_child(work);
    if (roster_path != NULL && !roster_read(admission->roster_memory, roster_path, roster, &fault)) {
        command_fault(work, &fault);
        return false;
    }
    return true;
}

static void print_admission(Work *work, const Admission *admission)
{
    for (size_t at = 0; at < admission->unused.count; at++) {
        terminal_write(stderr, COLOUR_NONE, text_format(work, "not used: %s\n", admission->unused.items[at]));
    }
    for (size_t at = 0; at < admission->warnings.count; at++) {
        terminal_warn(work, "%s", admission->warnings.items[at]);
    }
}

static void print_moves(Work *work, const Regrading *regrading, bool is_regrade)
{
    if (regrading->student_count > 0) {
        terminal_print(work, "Scores that moved:\n");
        terminal_indent(work, stdout, "  ", text_join(work, &regrading->lines, "\n"));
    }
    if (regrading->student_count > regrading->lines.count) {
        terminal_print(work, "  and those of %zu more students\n",
                       regrading->student_count - regrading->lines.count);
    }
    if (is_regrade) {
        terminal_print(work, "%s\n", regrading->student_count == 0 ? "No score moved.\n" : "");
    }
}

// Whether a total could move though no answer's score does.
static bool may_move_totals(const Ledger *before, const Admission *admission)
{
    const Assignment *assignment = admission->assignment;
    bool has_same_problems = before->problems.count == assignment->problems.count;
    for (size_t at = 0; has_same_problems && at < before->problems.count; at++) {
        has_same_problems = assignment_problem(assignment, before->problems.items[at].id) != NULL;
    }
    return !has_same_problems || before->deadline.due != INSTANT_NONE ||
           assignment->deadline.due != INSTANT_NONE || admission->roster != NULL ||
           admission->matches.count > 0;
}

// A copy of last week's spec may still have last week's id. It shares no prompt with it.
static bool is_other_assignment(const Ledger *stored, const Assignment *assignment)
{
    size_t compared = 0;
    for (size_t old = 0; old < stored->problems.count; old++) {
        const char *prompt = stored->problems.items[old].prompt;
        for (size_t at = 0; prompt[0] != '\0' && at < assignment->problems.count; at++) {
            if (text_equal(prompt, assignment->problems.items[at].prompt)) {
                return false;
            }
            compared += assignment->problems.items[at].prompt[0] != '\0';
        }
    }
    return compared > (text_equal(stored->title, assignment->title) ? 1 : 0);
}

static int run(Work *work, const Arguments *arguments)
{
    Admission admission = {0};
    uint64_t jobs = parallel_core_count();
    Fault fault = {0};
    Ledger ledger;
    if (!arguments_number(work, arguments, "--jobs", 1, MOST_JOBS, &jobs) ||
        !read_options(work, arguments, &admission) ||
        (admission.assignment = load_checked_spec(work, arguments, arguments->operands.items[0])) == NULL) {
        return EXIT_BAD;
    }
    bool has_input = admission.sources.count > 0 || admission.roster != NULL;
    Gradebook *book = load_gradebook(work, arguments, has_input ? GRADEBOOK_CREATE : GRADEBOOK_WRITE);
    if (book == NULL) {
        return EXIT_BAD;
    }
    bool is_regrade = records_ledger(work, book, admission.assignment->id, &ledger);
    if (!is_regrade && !has_input && gradebook_is_sound(book)) {
        return command_fail(
            work, "The gradebook has nothing of %s to grade again. Name a folder or download of submissions.",
            admission.assignment->id);
    }
    if (is_regrade && !arguments_has(arguments, "--force") &&
        is_other_assignment(&ledger, admission.assignment)) {
        return command_fail(
            work,
            "The gradebook's %s, \"%s\", has none of this spec's prompts, so nothing was changed. Give a new "
            "assignment an id of its own. To replace the old one, add --force.",
            ledger.id, ledger.title);
    }
    Totals before =
        is_regrade && may_move_totals(&ledger, &admission) ? regrade_totals(work, &ledger) : (Totals){0};
    if (!admit(work, book, &admission, &fault)) {
        return command_fault(work, &fault);
    }
    print_admission(work, &admission);
    if (admission.sources.count > 0 && admission.attempt_count == 0 && gradebook_is_sound(book)) {
        return command_fail(work, "No submissions were found, so nothing was changed. See `kleene grade "
                                  "--help` for what they may look like.");
    }
    records_ledger(work, book, admission.assignment->id, &ledger);
    Regrading regrading = regrade(work, &ledger, admission.assignment, &before, jobs);
    Overview overview = overview_gather(work, &ledger, true);
    Summary summary = summary_make(work, &overview);
    if (load_commit(work, book) != EXIT_YES) {
        return EXIT_BAD;
    }
    print_moves(work, &regrading, is_regrade);
    terminal_print(work, "%s\nSaved in %s. Next: `kleene report -o DIR` or `kleene export --format csv`.\n",
                   summary.text, load_gradebook_path(arguments));
    for (size_t at = 0; at < summary.warnings.count; at++) {
        terminal_warn(work, "%s", summary.warnings.items[at]);
    }
    return EXIT_YES;
}

const Command COMMAND_GRADE = {
    .name = "grade",
    .operands = "SPEC [SUBMISSIONS...]",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "Grade a class into the gradebook",
    .details = "SUBMISSIONS is a download from Canvas, Moodle, Blackboard, Brightspace or Gradescope; a "
               "folder or archive of <student>.txt, "
               "<student>/... or <student>_<problem>.jff; or a CSV with a row for each student and a column "
               "for each problem. With none, "
               "it grades again what the gradebook holds, and lists the scores that moved.",
    .example = "kleene grade hw1.yaml submissions.zip --roster canvas-grades.csv",
    .options =
        (const Option[]){
            OPTION_DB,
            {"--roster", "FILE", "a CSV with id, name and email, or a course site's export", false},
            {"--jobs", "N", "threads to use (default: all cores)", false},
            {"--match", "ID=STUDENT", "say who an id in this assignment's download is; may be repeated",
             false},
            {"--date-order", "ORDER", "mdy or dmy, for dates such as 3/4/31", false},
            {"--force", NULL, "go on even if the spec fails lint, or is unlike the stored one", false},
            {0}},
    .run = run,
};
