#include "core/base/phrase.h"
#include "grader/answer/collect.h"
#include "grader/cli/load.h"
#include "grader/intake/walk.h"
#include "grader/judge/judge.h"
#include "grader/report/plain.h"
#include "grader/support/terminal.h"

typedef struct {
    Points score;
    Points points;
    size_t verdicts[VERDICT_COUNT];
    size_t count;
    bool has_hidden_score;
    json_t *problems;
} Totals;

static void add_result(Work *work, const Assignment *assignment, const Problem *problem, Content content,
                       Totals *totals)
{
    Work *scratch = work_child(work);
    Result result = (assignment->is_handout ? judge_self_check : judge_answer)(scratch, problem, content);
    json_add(scratch, totals->problems, result_to_json(scratch, &result));
    totals->score += result.has_score ? result.score : 0;
    totals->points += problem->points;
    totals->verdicts[result.verdict]++;
    totals->count++;
    totals->has_hidden_score =
        totals->has_hidden_score || (!result.has_score && result.verdict != VERDICT_REVIEW);
    work_free(scratch);
}

static void print_text(Work *work, const Totals *totals)
{
    for (size_t at = 0; at < totals->count; at++) {
        plain_print(work, json_array_get(totals->problems, at));
    }
    if (totals->count == 1) {
        return;
    }
    size_t open = totals->verdicts[VERDICT_REVIEW];
    terminal_print(work, "\n%zu of %zu correct", totals->verdicts[VERDICT_CORRECT],
                   totals->count - totals->verdicts[VERDICT_READABLE]);
    if (totals->verdicts[VERDICT_READABLE] > 0) {
        terminal_print(work, ", and %zu checked for format only", totals->verdicts[VERDICT_READABLE]);
    }
    if (!totals->has_hidden_score) {
        terminal_print(work, ". Total: %s/%s%s", points_text(work, totals->score),
                       points_text(work, totals->points),
                       open == 0 ? ""
                                 : text_format(work, ", counting 0 for %s that a person must review",
                                               phrase_count(work, open, "answer")));
    }
    terminal_print(work, ".\n");
}

static void print_json(Work *work, const Assignment *assignment, const Totals *totals, const TextList *notes)
{
    json_t *json = json_keep(work, json_object());
    json_put(work, json, "assignment", json_text(assignment->id));
    if (!totals->has_hidden_score) {
        json_put(work, json, "score", points_json(totals->score));
    }
    json_put(work, json, "points", points_json(totals->points));
    json_put(work, json, "open_reviews", json_integer((json_int_t)totals->verdicts[VERDICT_REVIEW]));
    json_put(work, json, "notes", json_texts(work, notes));
    json_put(work, json, "problems", json_incref(totals->problems));
    puts(json_write(work, json, true));
}

static bool gather(Work *work, const Arguments *arguments, const Problem *only, HandedFiles *files)
{
    const char *answer = arguments_get(arguments, "--answer", NULL);
    Fault fault = {0};
    if ((answer != NULL) == (arguments->operands.count > 1)) {
        command_fail(work, answer == NULL ? "Name the file with your answers, or give --problem and --answer."
                                          : "Give answer files or --answer, not both.");
        return false;
    }
    if (answer != NULL) {
        LIST_PUSH(work, files, (HandedFile){.name = "The answer", .bytes = text_bytes(answer)});
    }
    for (size_t at = 1; at < arguments->operands.count; at++) {
        const char *path = arguments->operands.items[at];
        if (!walk_gather(work, text_equal(path, "-") ? "/dev/stdin" : path, files, &fault)) {
            command_fault(work, &fault);
            return false;
        }
    }
    // One file under --problem is that answer, whatever its name.
    if (only != NULL && files->count == 1) {
        files->items[0].problem = only->id;
    }
    return true;
}

static int run(Work *work, const Arguments *arguments)
{
    const Assignment *assignment = load_assignment(work, arguments->operands.items[0]);
    if (assignment == NULL) {
        return EXIT_BAD;
    }
    bool needs_problem = arguments_has(arguments, "--answer");
    const char *id = arguments_get(
        arguments, "--problem",
        needs_problem && assignment->problems.count == 1 ? assignment->problem_ids.items[0] : NULL);
    const Problem *only = id == NULL ? NULL : assignment_problem(assignment, id);
    if (only == NULL && (id != NULL || needs_problem)) {
        return command_fail(work, "%s The problems are %s.",
                            id == NULL ? "--answer needs --problem."
                                       : text_format(work, "There is no problem %s.", id),
                            phrase_enumerate(work, &assignment->problem_ids, "and"));
    }
    HandedFiles files = {0};
    if (!gather(work, arguments, only, &files)) {
        return EXIT_BAD;
    }
    Collection collection = collect_answers(work, assignment->id, &assignment->problem_ids, &files);
    Totals totals = {.problems = json_keep(work, json_array())};
    for (size_t at = 0; at < assignment->problems.count; at++) {
        if (only == NULL || only == &assignment->problems.items[at]) {
            add_result(work, assignment, &assignment->problems.items[at], collection.entries[at].content,
                       &totals);
        }
    }
    if (arguments_has(arguments, "--json")) {
        print_json(work, assignment, &totals, &collection.notes);
    } else {
        print_text(work, &totals);
    }
    for (size_t at = 0; at < collection.notes.count; at++) {
        terminal_warn(work, "%s", collection.notes.items[at]);
    }
    return totals.verdicts[VERDICT_CORRECT] + totals.verdicts[VERDICT_READABLE] == totals.count ? EXIT_YES
                                                                                                : EXIT_NO;
}

const Command COMMAND_CHECK = {
    .name = "check",
    .operands = "SPEC [ANSWERS...]",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "Check one student's answers, and explain what is wrong",
    .details = "SPEC is an assignment or its handout. ANSWERS are a sheet, files named for their problems "
               "(p2.jff), or a folder or "
               "archive of those. Nothing is stored.",
    .example = "kleene check hw1.yaml --problem p1 --answer '(a+b)*ab'",
    .options =
        (const Option[]){{"--problem", "ID",
                          "check only this problem; one file without its label is then its answer", false},
                         {"--answer", "TEXT", "the answer itself, in place of a file", false},
                         OPTION_JSON,
                         {0}},
    .run = run,
};
