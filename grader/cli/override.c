#include "core/base/phrase.h"
#include "grader/cli/load.h"
#include "grader/support/decode.h"
#include "grader/support/terminal.h"

typedef struct {
    Work *work;
    const Ledger *ledger;
    size_t problem;
    const char *group; // NULL for one student
    Points score;
    const char *reason;
    TextList changes;
    TextList spared;
} Override;

static void apply(Work *scratch, const Record *record, void *context)
{
    Override *override = context;
    const Mark *mark = &record->marks[override->problem];
    if (override->group != NULL && (mark->group == NULL || !text_equal_fold(mark->group, override->group))) {
        return;
    }
    if (override->group != NULL && mark->is_override_own) {
        LIST_PUSH(override->work, &override->spared,
                  text_copy(override->work, person_describe(scratch, &record->person)));
        return;
    }
    Points after = override->score == SCORE_NONE ? mark->judged : override->score;
    records_override(override->ledger, record, override->problem, override->score, override->reason,
                     override->group);
    LIST_PUSH(override->work, &override->changes,
              text_format(override->work, "%s: %s %s → %s", person_describe(scratch, &record->person),
                          override->ledger->problems.items[override->problem].id,
                          records_score_text(scratch, mark->score), records_score_text(scratch, after)));
}

static bool read_score(Work *work, const Arguments *arguments, Override *override)
{
    const char *text = arguments_get(arguments, "--score", NULL);
    Points most = override->ledger->problems.items[override->problem].points;
    override->score = SCORE_NONE;
    if (text != NULL && (!points_parse(text, &override->score) || override->score > most)) {
        command_fail(work, "--score takes a number from 0 to %s, with two decimals at most, not '%s'.",
                     points_text(work, most), text);
        return false;
    }
    return true;
}

static int run(Work *work, const Arguments *arguments)
{
    const char *student = arguments_get(arguments, "--student", NULL);
    Ledger ledger;
    Record record;
    Override override = {.work = work,
                         .ledger = &ledger,
                         .group = arguments_get(arguments, "--group", NULL),
                         .reason = decode_name(work, arguments_get(arguments, "--reason", ""))};
    if ((student == NULL) == (override.group == NULL) ||
        arguments_has(arguments, "--score") == arguments_has(arguments, "--clear") ||
        text_is_blank(override.reason)) {
        return command_fail(work, "Give --student or --group, --score or --clear, and a --reason that is not "
                                  "empty. See `kleene override --help`.");
    }
    if (!load_ledger(work, load_gradebook(work, arguments, GRADEBOOK_WRITE), arguments->operands.items[0],
                     &ledger) ||
        (override.problem = load_problem(work, &ledger, arguments->operands.items[1])) == SIZE_MAX ||
        !read_score(work, arguments, &override) ||
        (student != NULL && !load_record(work, &ledger, student, &record))) {
        return EXIT_BAD;
    }
    if (student != NULL) {
        apply(work, &record, &override);
    } else {
        records_each(work, &ledger, apply, &override);
    }
    if (load_commit(work, ledger.book) != EXIT_YES) {
        return EXIT_BAD;
    }
    if (override.changes.count + override.spared.count == 0) {
        return command_fail(work, "%s has no group %s. `kleene groups` lists them.",
                            arguments->operands.items[1], override.group);
    }
    for (size_t at = 0; at < override.changes.count; at++) {
        terminal_print(work, "%s\n", override.changes.items[at]);
    }
    if (override.spared.count > 0) {
        terminal_warn(
            work,
            "Left as they were, since they have an override of their own: %s. Use --student to change those.",
            phrase_enumerate(work, &override.spared, "and"));
    }
    return EXIT_YES;
}

const Command COMMAND_OVERRIDE = {
    .name = "override",
    .operands = "ASSIGNMENT PROBLEM",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Set a score by hand, for a student or a group",
    .details =
        "An override outlives regrading, and is flagged if the answer changes. For a group, it "
        "applies to those who are in it now and have no override of their own. The student sees the reason.",
    .example =
        "kleene override hw1 p2 --student 00417 --score 4.5 --reason 'Drawn by hand; one move is missing'",
    .options = (const Option[]){{"--student", "ID", "one student", false},
                                {"--group", "ID", "a group, as `kleene groups` lists them", false},
                                {"--score", "N", "the score, in points", false},
                                {"--clear", NULL, "take an override back", false},
                                {"--reason", "TEXT", "why", true},
                                OPTION_DB,
                                {0}},
    .run = run,
};
