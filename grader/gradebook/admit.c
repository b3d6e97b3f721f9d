// Files are staged in a temporary table as they are read, and move to `files` once their attempt is known and
// new.
#include "grader/gradebook/admit.h"

#include "core/base/phrase.h"
#include "grader/gradebook/attempts.h"
#include "grader/gradebook/enrol.h"
#include "grader/gradebook/match.h"
#include "grader/gradebook/query.h"
#include "grader/gradebook/records.h"
#include "grader/gradebook/times.h"
#include "grader/spec/problem_type.h"
#include "grader/support/digest.h"

enum {
    DIGEST_DIGITS = 32
};

typedef struct {
    Gradebook *book;
    Work *scratch;
} Staging;

static void store_assignment(Work *work, Gradebook *book, Admission *admission)
{
    const Assignment *assignment = admission->assignment;
    const Deadline *deadline = &assignment->deadline;
    Ledger before;
    if (records_ledger(work, book, assignment->id, &before)) {
        times_change_zone(work, &before, deadline->zone, &admission->warnings);
    }
    QUERY_RUN(book, "put_assignment", "tttbitidii", assignment->id, assignment->title,
              assignment->source.name, assignment->source.bytes, deadline->due, deadline->zone.name,
              deadline->zone.is_known && deadline->zone.name == NULL ? (int64_t)deadline->zone.offset
                                                                     : QUERY_NULL,
              deadline->per_day, deadline->grace,
              deadline->max_days == SIZE_MAX ? QUERY_NULL : (int64_t)deadline->max_days);
    for (size_t at = 0; at < assignment->source.files.count; at++) {
        QUERY_RUN(book, "put_spec_file", "ttb", assignment->id, assignment->source.files.items[at].name,
                  assignment->source.files.items[at].bytes);
    }
    for (size_t at = 0; at < assignment->problems.count; at++) {
        const Problem *problem = &assignment->problems.items[at];
        QUERY_RUN(book, "put_problem", "ttitti", assignment->id, problem->id, (int64_t)at,
                  problem->type->name, problem->prompt, problem->points);
    }
    for (size_t at = 0; at < before.problems.count; at++) {
        const char *id = before.problems.items[at].id;
        if (assignment_problem(assignment, id) == NULL) {
            QUERY_RUN(book, "retire_problem", "tt", assignment->id, id);
            LIST_PUSH(work, &admission->warnings,
                      text_format(work,
                                  "The spec no longer has %s. Its scores and overrides are kept, but do not "
                                  "count unless it comes back.",
                                  id));
        }
    }
}

static bool stage(void *context, uint32_t number, const WalkedFile *file)
{
    Staging *staging = context;
    const char *digest =
        digest_text(staging->scratch, file->damage == NULL ? "" : file->damage, file->bytes, DIGEST_DIGITS);
    QUERY_RUN(staging->book, "stage", "ittb", (int64_t)number, digest, file->damage, file->bytes);
    work_reset(staging->scratch);
    return gradebook_is_sound(staging->book);
}

static void account_for_rest(Work *work, Gradebook *book, const Intake *intake, const char **students,
                             Admission *admission)
{
    TextList late = {0};
    for (size_t at = 0; at < intake->files.count; at++) {
        const IntakeFile *file = &intake->files.items[at];
        if (file->reason != NULL) {
            LIST_PUSH(work, &admission->unused, text_format(work, "%s: %s", file->path, file->reason));
        }
        if (file->is_stray) {
            QUERY_RUN(book, "keep_stray", "ittt", (int64_t)at, intake->assignment->id, file->path,
                      file->reason);
        }
    }
    for (size_t at = 0; at < intake->attempts.count; at++) {
        if (intake->attempts.items[at].is_marked_late) {
            LIST_PUSH(intake->work, &late, students[intake->attempts.items[at].people.items[0]]);
        }
    }
    if (late.count > 0) {
        LIST_PUSH(work, &admission->warnings,
                  text_format(work,
                              "Canvas marks %s as late, but its download gives no time, so no penalty is "
                              "taken from that mark. To take one, give their times as --roster: a CSV with "
                              "just the columns id and submitted.",
                              phrase_list_some(work, &late, PHRASE_FEW)));
    }
    for (size_t at = 0; at < intake->warnings.count; at++) {
        LIST_PUSH(work, &admission->warnings, text_copy(work, intake->warnings.items[at]));
    }
    admission->attempt_count = intake->attempts.count;
}

bool admit(Work *work, Gradebook *book, Admission *admission, Fault *fault)
{
    Work *memory = work_child(work);
    Staging staging = {book, work_child(memory)};
    Enrolment enrolment;
    TextList unseen = {0};
    IndexList source_ends = {0};
    store_assignment(work, book, admission);
    if (!enrol_roster(memory, book, admission, &enrolment, fault) ||
        !match_store(memory, &enrolment, &admission->matches, &unseen, fault)) {
        return false;
    }
    Intake intake = {.work = memory,
                     .assignment = admission->assignment,
                     .directory = &enrolment.directory,
                     .date_order = admission->date_order,
                     .keep = stage,
                     .context = &staging};
    if (admission->roster != NULL) {
        times_remember(memory, book, &intake, admission->roster);
        admission->roster = NULL;
        work_free(admission->roster_memory);
        enrol_earlier_senders(memory, &enrolment, admission->sources.count == 0);
    }
    QUERY_RUN(book, "create_staging", "");
    for (size_t at = 0; at < admission->sources.count; at++) {
        if (!intake_read(&intake, admission->sources.items[at], fault)) {
            return !gradebook_is_sound(book);
        }
        LIST_PUSH(memory, &source_ends, (uint32_t)intake.attempts.count);
    }
    const char **students = enrol_people(memory, &enrolment, &intake.people);
    if (!match_check_seen(memory, &enrolment, &unseen, fault)) {
        return !gradebook_is_sound(book);
    }
    for (size_t at = 0; at < enrolment.warnings.count; at++) {
        LIST_PUSH(work, &admission->warnings, text_copy(work, enrolment.warnings.items[at]));
    }
    TextList superseded = attempts_store(memory, book, &intake, students, &source_ends);
    if (superseded.count > 0) {
        LIST_PUSH(work, &admission->warnings,
                  text_format(work,
                              "The gradebook has a later attempt than this download's for %s, and that one "
                              "still counts. `kleene show` lists both; `kleene extend` lifts a late penalty.",
                              phrase_list_some(memory, &superseded, PHRASE_FEW)));
    }
    times_from_roster(memory, book, &intake);
    account_for_rest(work, book, &intake, students, admission);
    work_free(memory);
    return true;
}
