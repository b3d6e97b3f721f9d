#include "grader/report/summary.h"

#include "core/base/phrase.h"

enum {
    PERCENT = 100,
    MOST_LINES = 10, // of any one list
};

static void add_problem(Work *work, Buffer *text, const Overview *overview, size_t at, int width)
{
    const ProblemRecord *problem = &overview->ledger->problems.items[at];
    const ProblemOverview *counts = &overview->problems[at];
    Points most = problem->points * (Points)overview->handed_in_count;
    buffer_format(work, text, "  %s%*s %7zu %9zu %10zu %6zu %5zu %4.0f%%\n", problem->id,
                  width - (int)text_length(problem->id), "", counts->verdicts[VERDICT_CORRECT],
                  counts->verdicts[VERDICT_INCORRECT], counts->verdicts[VERDICT_UNREADABLE],
                  counts->verdicts[VERDICT_REVIEW], counts->verdicts[VERDICT_BLANK],
                  most == 0 ? 0 : PERCENT * (double)counts->sum / (double)most);
}

static Roll common_mistakes(Work *work, const Overview *overview)
{
    Roll mistakes = {0};
    for (size_t at = 0; at < overview->ledger->problems.count; at++) {
        const Group *group = overview->problems[at].groups.items;
        const Group *end = group == NULL ? NULL : group + overview->problems[at].groups.count;
        while (group != end && group->verdict != VERDICT_INCORRECT) {
            group++;
        }
        if (group != end && group->size > 1) {
            LIST_PUSH(work, &mistakes.lines,
                      text_format(work, "%s, %u students: %s", overview->ledger->problems.items[at].id,
                                  group->size, overview_describe(work, overview->ledger, group)));
        }
    }
    mistakes.count = mistakes.lines.count;
    return mistakes;
}

static void add_list(Work *work, Buffer *text, const char *heading, Roll roll)
{
    for (size_t at = 0; at < roll.lines.count && at < MOST_LINES; at++) {
        buffer_format(work, text, "%s  %s\n", at == 0 ? heading : "", roll.lines.items[at]);
    }
    if (roll.count > MOST_LINES) {
        buffer_format(work, text, "  and %zu more, in the report\n", roll.count - MOST_LINES);
    }
}

Summary summary_make(Work *work, const Overview *overview)
{
    const Ledger *ledger = overview->ledger;
    Summary summary = {.warnings = overview_warnings(work, overview)};
    Buffer text = {0};
    int width = 0;
    for (size_t at = 0; at < ledger->problems.count; at++) {
        int length = (int)text_length(ledger->problems.items[at].id);
        width = length > width ? length : width;
    }
    buffer_format(work, &text,
                  "%s: %zu of %s handed in. Mean %s and median %s, of %s.\n\n  %*s correct incorrect "
                  "unreadable review blank  mean\n",
                  ledger->id, overview->handed_in_count,
                  phrase_count(work, overview->student_count, "student"), points_text(work, overview->mean),
                  points_text(work, overview->median), points_text(work, ledger->points), width, "");
    for (size_t at = 0; at < ledger->problems.count; at++) {
        add_problem(work, &text, overview, at, width);
    }
    add_list(work, &text, "\nCommonest mistakes:\n", common_mistakes(work, overview));
    add_list(work, &text, "\nAlike (a hint, not an accusation):\n", overview->look_alike);
    if (overview->absent.count > 0) {
        buffer_format(work, &text, "\nHanded in nothing: %s.\n", roll_text(work, &overview->absent));
    }
    if (overview->late.count > 0) {
        buffer_format(work, &text, "\nLate: %s.\n", roll_text(work, &overview->late));
    }
    TextList marked = records_marked_late(work, ledger);
    if (marked.count > 0) {
        buffer_format(work, &text, "\nMarked late by Canvas: %s.\n", text_join(work, &marked, ", "));
    }
    for (size_t at = 0; at < overview->noted.lines.count; at++) {
        LIST_PUSH(work, &summary.warnings, overview->noted.lines.items[at]);
    }
    if (overview->noted.count > overview->noted.lines.count) {
        LIST_PUSH(work, &summary.warnings,
                  text_format(work,
                              "There are %zu more such notes, on the students' pages and in the JSON export.",
                              overview->noted.count - overview->noted.lines.count));
    }
    summary.text = buffer_text(&text);
    return summary;
}
