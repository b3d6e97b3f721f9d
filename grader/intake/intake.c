#include "grader/intake/intake.h"

#include "core/base/phrase.h"
#include "grader/intake/layouts.h"
#include "grader/intake/people_table.h"
#include "grader/support/decode.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

#include <string.h>

enum {
    MOST_WARNINGS = 1000, // one may be needed for each student
    LONGEST_COMMENT = 200,
};

typedef struct {
    Intake *intake;
    const char *metadata; // Gradescope's
    Progress progress;
} Source;

void intake_warn(Intake *intake, const char *warning)
{
    if (intake->warnings.count < MOST_WARNINGS && text_list_find(&intake->warnings, warning) == INDEX_NONE) {
        LIST_PUSH(intake->work, &intake->warnings, text_copy(intake->work, warning));
    }
}

// Most attempts have one person and one file, so their lists start small.
static IndexList short_list(Work *work)
{
    return (IndexList){WORK_ARRAY(work, uint32_t, 2), 0, 2};
}

Attempt *intake_attempt(Intake *intake, const Person *person, const char *label, Work *scratch)
{
    Work *work = intake->work;
    uint32_t owner = intake_person(intake, scratch, person);
    uint32_t number =
        intern_add_text(work, &intake->attempt_keys, text_format(scratch, "%u %s", owner, label));
    if (number == intake->attempts.count) {
        Attempt attempt = {.people = short_list(work),
                           .label = label[0] == '\0' ? "" : text_copy(work, label),
                           .time = INSTANT_NONE,
                           .files = short_list(work)};
        LIST_PUSH(work, &attempt.people, owner);
        LIST_PUSH(work, &intake->attempts, attempt);
    }
    return &intake->attempts.items[number];
}

uint32_t intake_add_file(Intake *intake, const WalkedFile *file)
{
    uint32_t number = (uint32_t)intake->files.count;
    LIST_PUSH(intake->work, &intake->files, (IntakeFile){.path = text_copy(intake->work, file->path)});
    return intake->keep(intake->context, number, file) ? number : INDEX_NONE;
}

void intake_assign(Intake *intake, uint32_t file, Attempt *attempt, const char *name)
{
    IntakeFile *listed = &intake->files.items[file];
    bool ends_path = text_ends_with(listed->path, name);
    listed->name =
        ends_path ? listed->path + strlen(listed->path) - strlen(name) : text_copy(intake->work, name);
    LIST_PUSH(intake->work, &attempt->files, file);
}

Instant intake_time(Intake *intake, Work *scratch, const char *text, DateOrder order)
{
    const Deadline *deadline = &intake->assignment->deadline;
    Timestamp timestamp;
    if (text == NULL || text[0] == '\0') {
        return INSTANT_NONE;
    }
    if (!timestamp_parse(scratch, text, order, &timestamp)) {
        intake_warn(intake,
                    timestamp.is_ambiguous
                        ? "Dates such as 3/4/31 could have the day or the month first, so they were not "
                          "used. Add --date-order mdy or dmy."
                        : text_format(scratch, "The time \"%s\" cannot be read, so it was not used.", text));
        return INSTANT_NONE;
    }
    if (!timestamp.zone.is_known && deadline->due != INSTANT_NONE) {
        intake_warn(intake,
                    "The times of handing in have no time zone, so they were taken to be in the due time's.");
    }
    return timestamp_instant(scratch, timestamp, deadline->zone);
}

static bool pass_over(Intake *intake, const char *path, const char *reason)
{
    LIST_PUSH(intake->work, &intake->files,
              (IntakeFile){.path = text_copy(intake->work, path), .reason = reason});
    return true;
}

// What is plainly nobody's answer, though it lies among the submissions. Else NULL.
static const char *find_other_use(Work *scratch, const WalkedFile *file)
{
    const char *name = text_lower(scratch, path_name(file->path));
    if (file->is_litter) {
        return "left by an operating system or a tool";
    }
    if (bytes_have_mark(file->bytes, 0, "SQLite format 3") || text_ends_with(name, ".db-journal")) {
        return "a database";
    }
    bool may_be_spec =
        text_ends_with(name, ".yaml") || text_ends_with(name, ".yml") || text_ends_with(name, ".handout");
    const char *text = may_be_spec ? decode_text(scratch, file->bytes) : NULL;
    return text != NULL && strstr(text, "problems") != NULL && strstr(text, "alphabet") != NULL
               ? "an assignment, not answers to one"
               : NULL;
}

static Attempt *open_attempt(Intake *intake, Work *scratch, const Origin *origin)
{
    Attempt *attempt = intake_attempt(intake, &origin->person, origin->label, scratch);
    attempt->time = intake_time(intake, scratch, origin->time, DATE_ORDER_UNKNOWN);
    attempt->is_marked_late = attempt->is_marked_late || origin->is_marked_late;
    if (origin->title != NULL && attempt->title == NULL) {
        attempt->title = text_copy(intake->work, origin->title);
    }
    if (origin->warning != NULL) {
        intake_warn(intake, origin->warning);
    }
    return attempt;
}

// A receipt stands for its attempt even if that has no files, and its typed answer is one of them. So is a
// comment, if there is nothing else.
static bool read_receipt(Intake *intake, Work *scratch, const WalkedFile *file, Origin *origin,
                         const char *text)
{
    Receipt receipt = layout_read_receipt(scratch, text, &origin->person);
    bool is_only_comment = receipt.typed == NULL && !receipt.has_files;
    const char *typed = is_only_comment ? receipt.comment : receipt.typed;
    if (receipt.comment != NULL && !is_only_comment) {
        pass_over(intake, file->path,
                  text_format(intake->work, "the student's comment, which is not graded: %s",
                              phrase_shorten(scratch, text_replace(scratch, receipt.comment, "\n", " "),
                                             LONGEST_COMMENT)));
    }
    Attempt *attempt = open_attempt(intake, scratch, origin);
    uint32_t number =
        typed == NULL
            ? 0
            : intake_add_file(intake, &(WalkedFile){.path = file->path, .bytes = text_bytes(typed)});
    if (typed != NULL && number != INDEX_NONE) {
        intake_assign(intake, number, attempt, is_only_comment ? "the comment" : "the typed answer");
    }
    return number != INDEX_NONE;
}

static bool is_from_course_site(Work *scratch, const Intake *intake, const char *path, Origin *origin)
{
    for (size_t at = 0; at < LAYOUT_COUNT; at++) {
        if (layout_match(scratch, intake, &LAYOUTS[at], path, origin)) {
            return true;
        }
    }
    return false;
}

static bool visit(Work *scratch, const WalkedFile *file, void *context)
{
    Source *source = context;
    Intake *intake = source->intake;
    const char *name = text_lower(scratch, path_name(file->path));
    const char *other_use = find_other_use(scratch, file);
    Origin origin;
    progress_update(&source->progress, intake->files.count);
    if (text_equal(name, "submission_metadata.yml") && source->metadata == NULL &&
        strstr(file->path, "submission_") == path_name(file->path)) {
        source->metadata = decode_text(intake->work, file->bytes);
        return true;
    }
    if (other_use != NULL) {
        return pass_over(intake, file->path, other_use);
    }
    bool is_from_site = is_from_course_site(scratch, intake, file->path, &origin);
    bool is_receipt = is_from_site && origin.name[0] == '\0' && file->damage == NULL;
    bool may_be_table =
        !is_from_site && (text_ends_with(name, ".csv") || text_ends_with(name, ".tsv") ||
                          text_ends_with(name, ".xls") || text_starts_with(name, "responses"));
    const char *text = is_receipt || may_be_table ? decode_text(scratch, file->bytes) : NULL;
    if (text != NULL && is_receipt) {
        return read_receipt(intake, scratch, file, &origin, text);
    }
    uint32_t number = intake_add_file(intake, file);
    PeopleTable table;
    // Whose table it is shows only when all the names are known.
    if (number != INDEX_NONE && text != NULL && people_table_read(scratch, text, &table, &(Fault){0})) {
        intake->files.items[number].table = text_copy(intake->work, text);
    }
    return number != INDEX_NONE;
}

// The course site whose names at least a third of the files have, or NULL.
static const Layout *find_layout(Intake *intake, Work *scratch, size_t first)
{
    const Layout *best = NULL;
    size_t most = 0;
    size_t total = 0;
    for (size_t layout = 0; layout < LAYOUT_COUNT; layout++) {
        size_t matches = 0;
        total = 0;
        for (size_t at = first; at < intake->files.count; at++) {
            const IntakeFile *file = &intake->files.items[at];
            Origin origin;
            bool counts = file->reason == NULL && file->problem == NULL && file->table == NULL;
            total += counts;
            matches += counts && layout_match(scratch, intake, &LAYOUTS[layout], file->path, &origin);
            work_reset(scratch);
        }
        best = matches > most ? &LAYOUTS[layout] : best;
        most = matches > most ? matches : most;
    }
    return 3 * most >= total ? best : NULL;
}

static void apply_layout(Intake *intake, Work *scratch, const Layout *layout, size_t first)
{
    for (uint32_t at = (uint32_t)first; at < intake->files.count; at++) {
        IntakeFile *file = &intake->files.items[at];
        Origin origin;
        if (file->reason != NULL || file->name != NULL) {
            continue;
        }
        if (layout_match(scratch, intake, layout, file->path, &origin)) {
            Attempt *attempt = open_attempt(intake, scratch, &origin);
            intake_assign(intake, at, attempt, origin.name[0] == '\0' ? path_name(file->path) : origin.name);
        } else {
            file->is_stray = !text_equal(path_name(file->path), "index.html");
            file->reason =
                file->is_stray
                    ? text_format(intake->work, "not named as %s names submissions, so it has no student",
                                  layout->system)
                    : "the download's own index";
        }
        work_reset(scratch);
    }
}

bool intake_read(Intake *intake, const char *path, Fault *fault)
{
    size_t first = intake->files.count;
    Source source = {.intake = intake, .progress.label = "Reading files"};
    bool is_read = walk_files(intake->work, path, visit, &source, fault);
    progress_end(&source.progress);
    if (!is_read) {
        return false;
    }
    if (source.metadata != NULL) {
        return layout_gradescope(intake, source.metadata, first, fault);
    }
    if (!layout_tables(intake, first)) {
        return false;
    }
    Work *scratch = work_child(intake->work);
    const Layout *layout = find_layout(intake, scratch, first);
    if (layout != NULL) {
        apply_layout(intake, scratch, layout, first);
    } else {
        layout_plain(intake, first);
    }
    layout_check_titles(intake, scratch);
    work_free(scratch);
    return true;
}
