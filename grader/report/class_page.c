#include "core/base/phrase.h"
#include "grader/report/overview.h"
#include "grader/report/pages.h"
#include "grader/report/template.h"

enum {
    PERCENT = 100,
    MOST_GROUPS_SHOWN = 4,
    MOST_QUEUED = 1000,
};

typedef struct {
    Work *work;
    const Ledger *ledger;
    Buffer rows;
    Buffer queue;
    size_t queued;
} Listing;

static const char *number(Work *work, size_t value)
{
    return text_format(work, "%zu", value);
}

static const char *percent(Work *work, double part, double whole)
{
    return text_format(work, "%.0f", whole == 0 ? 0 : PERCENT * part / whole);
}

static void add_distribution(Work *work, Buffer *page, const Overview *overview)
{
    Buffer bars = {0};
    size_t tallest = 0;
    for (size_t bin = 0; bin < OVERVIEW_BINS; bin++) {
        tallest = overview->bins[bin] > tallest ? overview->bins[bin] : tallest;
    }
    for (size_t bin = 0; bin < OVERVIEW_BINS; bin++) {
        TEMPLATE_ADD(work, &bars, "bin", "count", number(work, overview->bins[bin]), "height",
                     percent(work, (double)overview->bins[bin], (double)tallest), "from",
                     number(work, bin * PERCENT / OVERVIEW_BINS));
    }
    TEMPLATE_ADD(work, page, "distribution", "bars", buffer_text(&bars));
}

static void add_difficulty(Work *work, Buffer *page, const Overview *overview)
{
    static const Verdict order[] = {VERDICT_CORRECT, VERDICT_INCORRECT, VERDICT_UNREADABLE, VERDICT_REVIEW,
                                    VERDICT_BLANK};
    Buffer rows = {0};
    for (size_t at = 0; at < overview->ledger->problems.count; at++) {
        const ProblemRecord *problem = &overview->ledger->problems.items[at];
        const ProblemOverview *counts = &overview->problems[at];
        Buffer bar = {0};
        for (size_t next = 0; next < COUNT_OF(order); next++) {
            if (counts->verdicts[order[next]] > 0) {
                TEMPLATE_ADD(work, &bar, "share", "verdict", verdict_name(order[next]), "count",
                             number(work, counts->verdicts[order[next]]));
            }
        }
        TEMPLATE_ADD(
            work, &rows, "difficulty-row", "number", number(work, at + 1), "id", problem->id, "type",
            problem->type, "bar", buffer_text(&bar), "mean",
            percent(work, (double)counts->sum, (double)problem->points * (double)overview->handed_in_count));
    }
    TEMPLATE_ADD(work, page, "difficulty", "rows", buffer_text(&rows));
}

static void add_mistakes(Work *work, Buffer *page, Report *report, const Overview *overview, size_t at)
{
    const ProblemRecord *problem = &report->ledger->problems.items[at];
    Buffer groups = {0};
    size_t wrong = 0;
    for (size_t next = 0; next < overview->problems[at].groups.count; next++) {
        const Group *group = &overview->problems[at].groups.items[next];
        const char *text = NULL;
        if (group->verdict != VERDICT_INCORRECT || wrong++ >= MOST_GROUPS_SHOWN) {
            continue;
        }
        const char *read_as =
            json_get_text(records_answer(work, report->ledger->book, group->answer, &text), "read_as");
        TEMPLATE_ADD(work, &groups, "group", "size", phrase_count(work, group->size, "student"), "id",
                     group->id, "mistake", overview_describe(work, report->ledger, group), "example",
                     phrase_shorten(work, read_as == NULL ? "" : read_as, PERCENT), "figure",
                     page_figure(work, report, at, group->answer, true));
    }
    const char *rest = wrong > MOST_GROUPS_SHOWN
                           ? text_format(work, "And %s, which `kleene groups` lists.",
                                         phrase_count(work, wrong - MOST_GROUPS_SHOWN, "smaller group"))
                           : "";
    TEMPLATE_ADD(work, page, "class-problem", "number", number(work, at + 1), "id", problem->id, "points",
                 points_text(work, problem->points), "prompt", problem->prompt, "groups",
                 buffer_text(&groups), "rest", wrong == 0 ? "No answer was incorrect." : rest);
}

static void list_student(Work *scratch, const Record *record, void *context)
{
    Listing *listing = context;
    const Ledger *ledger = listing->ledger;
    const char *name = person_describe(scratch, &record->person);
    const char *link = page_path(scratch, record->person.fields[PERSON_ID]);
    Buffer cells = {0};
    Buffer parts[2] = {0}; // for the table, and for the queue
    for (size_t at = 0; at < ledger->problems.count; at++) {
        const Mark *mark = &record->marks[at];
        bool is_waiting = (mark->verdict == VERDICT_REVIEW || mark->verdict == VERDICT_UNREADABLE) &&
                          mark->override_reason == NULL;
        TEMPLATE_ADD(scratch, &cells, "score-cell", "verdict", verdict_name(mark->verdict), "score",
                     mark->score == SCORE_NONE ? "?" : points_text(scratch, mark->score), "mark",
                     mark->override_reason == NULL ? "" : "*");
        if (is_waiting && listing->queued++ < MOST_QUEUED) {
            Buffer feedback = {0};
            const char *text = NULL;
            const json_t *result = records_answer(scratch, ledger->book, mark->answer, &text);
            page_add_feedback(scratch, &feedback, result, text);
            TEMPLATE_ADD(scratch, &parts[1], "queued", "link", link, "student", name, "problem",
                         ledger->problems.items[at].id, "verdict", verdict_name(mark->verdict), "feedback",
                         buffer_text(&feedback));
        }
    }
    const char *remark =
        record->lateness.days > 0
            ? text_format(scratch, "%s late", phrase_count(scratch, record->lateness.days, "day"))
            : "";
    remark = record->attempt == 0 ? "nothing handed in" : remark;
    TEMPLATE_ADD(scratch, &parts[0], "student-row", "link", link, "student", name, "remark",
                 record->is_off_roster ? "not on the roster" : remark, "cells", buffer_text(&cells), "total",
                 points_text(scratch, record->total));
    buffer_add(listing->work, &listing->rows, buffer_text(&parts[0]));
    buffer_add(listing->work, &listing->queue, buffer_text(&parts[1]));
}

const char *page_for_class(Work *work, Report *report)
{
    const Ledger *ledger = report->ledger;
    Overview overview = overview_gather(work, ledger, true);
    TextList warnings = overview_warnings(work, &overview);
    TextList unused = records_strays(work, ledger);
    Listing listing = {.work = work, .ledger = ledger};
    Buffer page = {0};
    Buffer headings = {0};
    records_each(work, ledger, list_student, &listing);
    TEMPLATE_ADD(work, &page, "class-header", "title", ledger->title, "id", ledger->id, "handed_in",
                 number(work, overview.handed_in_count), "students", number(work, overview.student_count),
                 "mean", points_text(work, overview.mean), "median", points_text(work, overview.median),
                 "points", points_text(work, ledger->points), "queued", number(work, listing.queued));
    template_add_list(work, &page, "warnings", &warnings);
    add_distribution(work, &page, &overview);
    add_difficulty(work, &page, &overview);
    for (size_t at = 0; at < ledger->problems.count; at++) {
        add_mistakes(work, &page, report, &overview, at);
        TEMPLATE_ADD(work, &headings, "score-heading", "id", ledger->problems.items[at].id);
    }
    const char *rest = listing.queued > MOST_QUEUED ? "Only the first 1,000 are shown." : "";
    TEMPLATE_ADD(work, &page, "queue", "id", ledger->id, "items", buffer_text(&listing.queue), "rest",
                 listing.queued == 0 ? "There are none." : rest);
    for (size_t at = 0; at < overview.noted.lines.count; at++) {
        LIST_PUSH(work, &unused, overview.noted.lines.items[at]);
    }
    template_add_list(work, &page, "unused", &unused);
    template_add_list(work, &page, "look-alikes", &overview.look_alike.lines);
    TEMPLATE_ADD(work, &page, "students", "headings", buffer_text(&headings), "rows",
                 buffer_text(&listing.rows));
    return template_page(work, text_format(work, "%s: class report", ledger->title), buffer_text(&page));
}
