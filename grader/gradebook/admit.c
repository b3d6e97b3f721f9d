// Files are staged in a temporary table as they are read, and move to `files` once their attempt is known and
// new.
#include "grader/gradebook/admit.h"

#include "core/base/phrase.h"
#include "grader/gradebook/enrol.h"
#include "grader/gradebook/query.h"
#include "grader/gradebook/records.h"
#include "grader/spec/problem_type.h"
#include "grader/support/digest.h"

#include <stdlib.h>
#include <string.h>

enum {
    DIGEST_DIGITS = 32
};

// One student's part in one attempt.
typedef struct {
    const char *student;
    const Attempt *attempt;
} Share;

typedef struct {
    Gradebook *book;
    Work *scratch;
} Staging;

static void store_assignment(Work *work, Gradebook *book, Admission *admission)
{
    const Assignment *assignment = admission->assignment;
    const Deadline *deadline = &assignment->deadline;
    Ledger before;
    records_ledger(work, book, assignment->id, &before);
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

// By student, then by time with undated ones first, and then as they came.
static int compare_shares(const void *first, const void *second)
{
    const Share *one = first;
    const Share *other = second;
    int by_student = strcmp(one->student, other->student);
    int by_time = (one->attempt->time > other->attempt->time) - (one->attempt->time < other->attempt->time);
    int by_label = (one->attempt->label[0] != '\0') - (other->attempt->label[0] != '\0');
    if (by_student != 0 || by_time != 0) {
        return by_student != 0 ? by_student : by_time;
    }
    return by_label != 0 ? by_label : (one->attempt > other->attempt) - (one->attempt < other->attempt);
}

// The shares are one student's, with one label. The order in which files came is no part of the digest.
static int64_t store_attempt(Work *work, Gradebook *book, const Intake *intake, const Share *shares,
                             size_t count)
{
    const char *assignment = intake->assignment->id;
    const Attempt *first = shares[0].attempt;
    IndexList files = {0};
    TextList parts = {0};
    for (size_t share = 0; share < count; share++) {
        for (size_t at = 0; at < shares[share].attempt->files.count; at++) {
            uint32_t number = shares[share].attempt->files.items[at];
            Query staged = query_start(book, "get_staged_digest", "i", (int64_t)number);
            LIST_PUSH(work, &files, number);
            LIST_PUSH(work, &parts,
                      text_format(work, "%s %s", query_next(staged) ? query_text(work, staged, 0) : "",
                                  intake->files.items[number].name));
        }
    }
    text_list_sort(&parts);
    const char *digest =
        digest_text(work, first->label, text_bytes(text_join(work, &parts, "\n")), DIGEST_DIGITS);
    int64_t attempt =
        query_first_number(query_start(book, "find_attempt", "ttt", assignment, shares[0].student, digest));
    if (attempt == QUERY_NULL) {
        QUERY_RUN(book, "add_attempt", "tttt", assignment, shares[0].student, digest, first->label);
        attempt = query_last_row(book);
        for (size_t at = 0; at < files.count; at++) {
            const IntakeFile *file = &intake->files.items[files.items[at]];
            QUERY_RUN(book, "keep_staged", "iitt", (int64_t)files.items[at], attempt, file->name,
                      file->problem);
        }
    }
    if (first->time != INSTANT_NONE) {
        QUERY_RUN(book, "date_attempt", "ii", attempt, first->time);
    }
    return attempt;
}

static void store_attempts(Work *work, Gradebook *book, const Intake *intake, const char **students)
{
    LIST_OF(Share) shares = {0};
    Work *scratch = work_child(work);
    for (size_t at = 0; at < intake->attempts.count; at++) {
        const Attempt *attempt = &intake->attempts.items[at];
        for (size_t member = 0; member < attempt->people.count; member++) {
            LIST_PUSH(work, &shares, (Share){students[attempt->people.items[member]], attempt});
        }
    }
    if (shares.count > 1) {
        qsort(shares.items, shares.count, sizeof(Share), compare_shares);
    }
    for (size_t start = 0, end = 0; start < shares.count; start = end, work_reset(scratch)) {
        const Share *first = &shares.items[start];
        // Unlabelled files of one student, from several folders, are one attempt.
        for (end = start + 1; end < shares.count && text_equal(shares.items[end].student, first->student) &&
                              shares.items[end].attempt->label[0] == '\0';) {
            end++;
        }
        int64_t attempt = store_attempt(scratch, book, intake, first, end - start);
        if (end == shares.count || !text_equal(shares.items[end].student, first->student)) {
            QUERY_RUN(book, "count_attempt", "tti", intake->assignment->id, first->student, attempt);
        }
    }
    work_free(scratch);
}

// Moodle's download has no times, but its worksheet does.
static void date_from_roster(Work *work, Gradebook *book, Intake *intake, const Roster *roster)
{
    Work *scratch = work_child(work);
    for (size_t at = 0; roster != NULL && at < roster->people.count; at++, work_reset(scratch)) {
        const char *const *fields = roster->people.items[at].fields;
        Instant time = intake_time(intake, scratch, fields[PERSON_HANDED_IN], intake->date_order);
        if (time != INSTANT_NONE) {
            QUERY_RUN(book, "date_counted_attempt", "tti", intake->assignment->id, fields[PERSON_ID], time);
        }
    }
    work_free(scratch);
}

static void account_for_rest(Work *work, Gradebook *book, const Intake *intake, const char **students,
                             Admission *admission)
{
    enum {
        MOST_NAMED = 10
    };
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
                              "taken from that mark.",
                              phrase_list_some(work, &late, MOST_NAMED)));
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
    store_assignment(work, book, admission);
    if (!enrol_roster(memory, book, admission, &enrolment, fault)) {
        return false;
    }
    Intake intake = {.work = memory,
                     .assignment = admission->assignment,
                     .directory = &enrolment.directory,
                     .date_order = admission->date_order,
                     .keep = stage,
                     .context = &staging};
    QUERY_RUN(book, "create_staging", "");
    for (size_t at = 0; at < admission->sources.count; at++) {
        if (!intake_read(&intake, admission->sources.items[at], fault)) {
            return !gradebook_is_sound(book);
        }
    }
    TextList warnings = {0};
    const char **students = enrol_people(memory, &enrolment, &intake.people, &warnings);
    for (size_t at = 0; at < warnings.count; at++) {
        LIST_PUSH(work, &admission->warnings, text_copy(work, warnings.items[at]));
    }
    store_attempts(memory, book, &intake, students);
    date_from_roster(memory, book, &intake, admission->roster);
    account_for_rest(work, book, &intake, students, admission);
    work_free(memory);
    return true;
}
