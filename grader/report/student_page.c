#include "grader/report/pages.h"
#include "grader/report/plain.h"
#include "grader/report/template.h"
#include "grader/spec/statement.h"

static void add_problem(Work *work, Buffer *page, Report *report, size_t at, const Mark *mark)
{
    const ProblemRecord *problem = &report->ledger->problems.items[at];
    const char *text = NULL;
    const json_t *result = records_result(work, report->ledger->book, mark, &text);
    const char *given =
        report->assignment == NULL ? "" : statement_given(work, &report->assignment->problems.items[at]);
    Buffer body = {0};
    if (given[0] != '\0') {
        TEMPLATE_ADD(work, &body, "given", "text", given);
    }
    page_add_feedback(work, &body, result, text);
    if (mark->override_reason != NULL) {
        TEMPLATE_ADD(work, &body, "message", "kind", "hint", "text",
                     text_format(work, "Your instructor set the score to %s: %s",
                                 points_text(work, mark->score), mark->override_reason));
    }
    buffer_add(work, &body,
               mark->verdict == VERDICT_INCORRECT ? page_figure(work, report, at, mark->answer, false) : "");
    TEMPLATE_ADD(work, page, "student-problem", "id", problem->id, "verdict", verdict_name(mark->verdict),
                 "score", plain_score(work, result), "prompt", problem->prompt, "body", buffer_text(&body));
}

const char *page_for_student(Work *work, Report *report, const Record *record)
{
    const Ledger *ledger = report->ledger;
    const char *name = person_describe(work, &record->person);
    TextList remarks = plain_remarks(work, record);
    Buffer page = {0};
    TEMPLATE_ADD(work, &page, "student-header", "title", ledger->title, "student", name, "total",
                 points_text(work, record->total), "points", points_text(work, ledger->points));
    template_add_list(work, &page, "warnings", &remarks);
    for (size_t at = 0; at < ledger->problems.count; at++) {
        add_problem(work, &page, report, at, &record->marks[at]);
    }
    return template_page(work, text_format(work, "%s: %s", ledger->title, name), buffer_text(&page));
}
