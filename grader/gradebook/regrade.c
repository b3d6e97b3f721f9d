// A batch of students at a time: their files are read, cut into answers on all cores, and the answers not
// yet judged in this run are judged on all cores. Meanwhile the calling thread writes the results in order.
#include "grader/gradebook/regrade.h"

#include "core/base/bits.h"
#include "core/base/phrase.h"
#include "grader/gradebook/query.h"
#include "grader/judge/group.h"
#include "grader/judge/judge.h"
#include "grader/support/digest.h"
#include "grader/support/parallel.h"
#include "grader/support/terminal.h"

#include <inttypes.h>
#include <time.h>

#define BATCH_BYTES (16 * MEBIBYTE)
#define READING_BYTES (256 * MEBIBYTE)

enum {
    BATCH_ANSWERS = 4096,
    READING_STEPS = 500000000,
    DIGEST_DIGITS = 32,
    MOST_LISTED_STUDENTS = 5000,
    COLUMN_IS_GRADED = 4, // of list_attempts
};

// A distinct answer within a batch.
typedef struct {
    const Problem *problem;
    Content content;
    const char *digest;
    int64_t id;
    bool is_judged; // earlier in this run
    Verdict verdict;
    Points score;
    const char *group;
    const char *layout;
    const char *feedback;
} Case;

typedef struct {
    Record record;
    HandedFiles files;
    Case *answers;
    uint32_t *cases;
    size_t cases_end; // all of theirs come before this one
    const char *notes;
} Student;

typedef struct {
    const Ledger *ledger;
    const Assignment *assignment;
    const Totals *totals;
    Work *lasting; // holds the regrading's lines
    Regrading *regrading;
    int64_t now;
    int64_t last_old_answer;
    int64_t last_answer;
    uint64_t *judged_old_answers;
    LIST_OF(Student) students;
    LIST_OF(Case) cases;
    Interner case_keys;
    size_t stored_students;
} Batch;

typedef struct {
    const Assignment *assignment;
    const HandedFiles *files;
    Collection collection;
} Reading;

static void read_answers(Work *work, void *context)
{
    Reading *reading = context;
    reading->collection =
        collect_answers(work, reading->assignment->id, &reading->assignment->problem_ids, reading->files);
}

static const char *keep_text(Work *work, const char *text)
{
    return text == NULL ? NULL : text_copy(work, text);
}

static void collect_student(Work *kept, Work *scratch, size_t index, void *context)
{
    Batch *batch = context;
    Student *student = &batch->students.items[index];
    const Assignment *assignment = batch->assignment;
    Reading reading = {assignment, &student->files, {0}};
    bool is_read =
        work_attempt(work_apart(scratch, READING_BYTES), READING_STEPS, read_answers, &reading) == STATUS_OK;
    bool is_empty = student->record.attempt != 0 && student->files.count == 0;
    student->notes = is_empty ? "The attempt holds no files and no text."
                              : text_copy(kept, text_join(scratch, &reading.collection.notes, "\n"));
    student->answers = WORK_ARRAY(kept, Case, assignment->problems.count);
    for (size_t at = 0; at < assignment->problems.count; at++) {
        Content content = is_read ? reading.collection.entries[at].content
                                  : (Content){.kind = CONTENT_FOR_A_PERSON,
                                              .cause = "Reading these files is past the limit of the work "
                                                       "budget, so a person must look at them."};
        content.cause = student->record.attempt == 0 ? "Nothing was handed in." : content.cause;
        content.text = content.kind == CONTENT_ABSENT ? NULL : keep_text(kept, content.text);
        content.cause = keep_text(kept, content.cause);
        const char *heading =
            text_format(scratch, "%d%s", content.kind, content.cause == NULL ? "" : content.cause);
        student->answers[at] =
            (Case){.problem = &assignment->problems.items[at],
                   .content = content,
                   .digest = digest_text(kept, heading, text_bytes(content.text == NULL ? "" : content.text),
                                         DIGEST_DIGITS)};
    }
}

static void identify(Work *work, Batch *batch, Case *answer)
{
    Query known = query_start(batch->ledger->book, "find_answer", "ttt", batch->ledger->id,
                              answer->problem->id, answer->digest);
    if (!query_next(known)) {
        answer->id = ++batch->last_answer;
        return;
    }
    answer->id = query_number(known, 0);
    answer->verdict = verdict_from_name(query_text(work, known, 1));
    answer->score = query_number(known, 2);
    answer->is_judged =
        answer->id > batch->last_old_answer || bits_has(batch->judged_old_answers, (size_t)answer->id);
    if (!answer->is_judged) {
        bits_add(batch->judged_old_answers, (size_t)answer->id);
    }
}

static void find_cases(Work *work, size_t index, void *context)
{
    Batch *batch = context;
    Student *student = &batch->students.items[index];
    size_t problem_count = batch->assignment->problems.count;
    student->cases = WORK_ARRAY(work, uint32_t, problem_count);
    for (size_t at = 0; at < problem_count; at++) {
        Buffer key = {0};
        buffer_add_bytes(work, &key, &at, sizeof at);
        buffer_add(work, &key, student->answers[at].digest);
        student->cases[at] = intern_add(work, &batch->case_keys, key.data, key.size);
        if (student->cases[at] == batch->cases.count) {
            identify(work, batch, &student->answers[at]);
            LIST_PUSH(work, &batch->cases, student->answers[at]);
        }
    }
    student->cases_end = batch->cases.count;
}

static void judge_case(Work *kept, Work *scratch, size_t index, void *context)
{
    Case *answer = &((Batch *)context)->cases.items[index];
    if (answer->is_judged) {
        return;
    }
    Result result = judge_answer(scratch, answer->problem, answer->content);
    answer->verdict = result.verdict;
    answer->score = result.has_score ? result.score : SCORE_NONE;
    answer->group = text_copy(kept, group_of(scratch, &result, answer->digest));
    answer->layout = result.answer.layout == NULL
                         ? NULL
                         : digest_text(kept, "", text_bytes(result.answer.layout), DIGEST_DIGITS);
    answer->feedback =
        text_copy(kept, json_write(scratch, json_keep(scratch, result_to_json(scratch, &result)), false));
}

// Only the last attempt counts, which surprises someone who handed in one problem at a time.
static const char *note_dropped_answers(Work *work, const Batch *batch, const Student *student)
{
    const Ledger *ledger = batch->ledger;
    bool *is_missing = WORK_ARRAY(work, bool, ledger->problems.count);
    size_t missing = 0;
    TextList dropped = {0};
    for (size_t at = 0; at < ledger->problems.count; at++) {
        is_missing[at] = batch->cases.items[student->cases[at]].verdict == VERDICT_BLANK;
        missing += is_missing[at];
    }
    Query attempts = query_start(ledger->book, "list_attempts", "tti", ledger->id,
                                 student->record.person.fields[PERSON_ID], student->record.attempt);
    Work *scratch = work_child(work);
    for (; dropped.count < missing && query_next(attempts); work_reset(scratch)) {
        if (query_number(attempts, COLUMN_IS_GRADED) == 1) {
            continue;
        }
        HandedFiles files = records_files(scratch, ledger->book, query_number(attempts, 0));
        Reading reading = {batch->assignment, &files, {0}};
        bool is_read = work_attempt(work_apart(scratch, READING_BYTES), READING_STEPS, read_answers,
                                    &reading) == STATUS_OK;
        for (size_t at = 0; is_read && at < ledger->problems.count; at++) {
            Content content = reading.collection.entries[at].content;
            bool is_answered =
                content.kind != CONTENT_ABSENT && (content.text == NULL || !text_is_blank(content.text));
            if (is_missing[at] && is_answered) {
                is_missing[at] = false;
                LIST_PUSH(work, &dropped, ledger->problems.items[at].id);
            }
        }
    }
    work_free(scratch);
    if (dropped.count == 0) {
        return student->notes;
    }
    return text_format(work,
                       "%s%sThe last attempt leaves %s blank, but an earlier one does not. Only the last "
                       "counts; the instructor can give credit with `kleene override`.",
                       student->notes, student->notes[0] == '\0' ? "" : "\n",
                       phrase_enumerate(work, &dropped, "and"));
}

// Finds the earlier total of work that has moved to a new id. No id starts with a newline.
static const char *attempt_key(Work *work, const Record *record)
{
    return text_format(work, "\n%" PRId64, record->attempt);
}

// A total also moves with the late penalty, and when a problem joins or leaves the spec.
static void add_moved_total(Work *work, const Batch *batch, Record record, bool is_rewritten, TextList *moves)
{
    const char *id = record.person.fields[PERSON_ID];
    uint32_t number = intern_find_text(&batch->totals->students, id);
    if (number == INDEX_NONE) {
        number = intern_find_text(&batch->totals->students, attempt_key(work, &record));
    }
    if (number == INDEX_NONE || (is_rewritten && !records_find(work, batch->ledger, id, &record))) {
        return;
    }
    Total before = batch->totals->totals.items[number];
    bool has_penalty_moved = before.penalty != record.lateness.penalty;
    if (has_penalty_moved) {
        LIST_PUSH(work, moves,
                  text_format(work, "late penalty %s → %s", points_text(work, before.penalty),
                              points_text(work, record.lateness.penalty)));
    }
    if (before.total != record.total && (has_penalty_moved || moves->count == 0)) {
        LIST_PUSH(work, moves,
                  text_format(work, "total %s → %s", points_text(work, before.total),
                              points_text(work, record.total)));
    }
}

static void store_student(Work *scratch, const Batch *batch, const Student *student)
{
    Regrading *regrading = batch->regrading;
    const Ledger *ledger = batch->ledger;
    const char *id = student->record.person.fields[PERSON_ID];
    TextList moves = {0};
    bool is_rewritten = false;
    QUERY_RUN(ledger->book, "put_notes", "ttt", ledger->id, id,
              student->record.attempt_count > 1 ? note_dropped_answers(scratch, batch, student)
                                                : student->notes);
    for (size_t at = 0; at < ledger->problems.count; at++) {
        const Case *answer = &batch->cases.items[student->cases[at]];
        const Mark *before = &student->record.marks[at];
        if (before->answer == answer->id && before->verdict == answer->verdict &&
            before->judged == answer->score) {
            continue;
        }
        is_rewritten = true;
        if (before->answer != 0) {
            QUERY_RUN(ledger->book, "archive_result", "ttt", ledger->id, id, answer->problem->id);
        }
        QUERY_RUN(ledger->book, "put_result", "tttitii", ledger->id, id, answer->problem->id, answer->id,
                  verdict_name(answer->verdict), answer->score, batch->now);
        if (before->answer != 0 && before->judged != answer->score) {
            LIST_PUSH(scratch, &moves,
                      text_format(scratch, "%s %s → %s%s", answer->problem->id,
                                  records_score_text(scratch, before->judged),
                                  records_score_text(scratch, answer->score),
                                  before->override_reason == NULL
                                      ? ""
                                      : text_format(scratch, " (its override stands, so %s counts)",
                                                    points_text(scratch, before->score))));
        }
    }
    add_moved_total(scratch, batch, student->record, is_rewritten, &moves);
    regrading->student_count += moves.count > 0;
    if (moves.count > 0 && regrading->lines.count < MOST_LISTED_STUDENTS) {
        LIST_PUSH(batch->lasting, &regrading->lines,
                  text_format(batch->lasting, "%s: %s", person_describe(scratch, &student->record.person),
                              text_join(scratch, &moves, ", ")));
    }
}

// Stores a case, and each student whose last case it is.
static void store_case(Work *work, size_t index, void *context)
{
    Batch *batch = context;
    const Case *answer = &batch->cases.items[index];
    if (!answer->is_judged) {
        batch->regrading->judged_count++;
        QUERY_RUN(batch->ledger->book, "put_answer", "ittttitt", answer->id, batch->ledger->id,
                  answer->problem->id, answer->digest, verdict_name(answer->verdict), answer->score,
                  answer->group, answer->layout);
        QUERY_RUN(batch->ledger->book, "put_feedback", "itt", answer->id, answer->content.text,
                  answer->feedback);
    }
    while (batch->stored_students < batch->students.count &&
           batch->students.items[batch->stored_students].cases_end <= index + 1) {
        store_student(work, batch, &batch->students.items[batch->stored_students++]);
    }
}

static void load_batch(Work *work, Batch *batch, const char *after)
{
    size_t bytes = 0;
    Student student = {0};
    while (bytes < BATCH_BYTES && batch->students.count * batch->ledger->problems.count < BATCH_ANSWERS &&
           records_next(work, batch->ledger, after, &student.record)) {
        student.files = records_files(work, batch->ledger->book, student.record.attempt);
        for (size_t at = 0; at < student.files.count; at++) {
            bytes += student.files.items[at].bytes.size;
        }
        LIST_PUSH(work, &batch->students, student);
        after = student.record.person.fields[PERSON_ID];
    }
}

static void keep_total(Work *scratch, const Record *record, void *context)
{
    Totals *totals = context;
    Total total = {record->total, record->lateness.penalty};
    if (intern_add_text(totals->work, &totals->students, record->person.fields[PERSON_ID]) ==
        totals->totals.count) {
        LIST_PUSH(totals->work, &totals->totals, total);
    }
    bool may_change_id = record->attempt != 0 && (record->is_off_roster || !totals->has_roster);
    if (may_change_id && intern_add_text(totals->work, &totals->students, attempt_key(scratch, record)) ==
                             totals->totals.count) {
        LIST_PUSH(totals->work, &totals->totals, total);
    }
}

Totals regrade_totals(Work *work, const Ledger *ledger)
{
    Totals totals = {.work = work, .has_roster = ledger->has_roster};
    records_each(work, ledger, keep_total, &totals);
    return totals;
}

Regrading regrade(Work *work, const Ledger *ledger, const Assignment *assignment, const Totals *before,
                  size_t jobs)
{
    Regrading regrading = {0};
    Progress progress = {.label = "Grading", .total = records_count(ledger)};
    // Answers are looked up in no order, and the intake has given its memory back by now.
    QUERY_RUN(ledger->book, "widen_cache", "");
    int64_t last = query_first_number(query_start(ledger->book, "last_answer", ""));
    Batch run = {.ledger = ledger,
                 .assignment = assignment,
                 .totals = before,
                 .lasting = work,
                 .regrading = &regrading,
                 .now = time(NULL),
                 .last_old_answer = last < 0 ? 0 : last};
    run.last_answer = run.last_old_answer;
    run.judged_old_answers = WORK_ARRAY(work, uint64_t, bits_words((size_t)run.last_old_answer + 1));
    Work *scratch = work_child(work);
    const char *after = "";
    for (size_t done = 0; gradebook_is_sound(ledger->book); work_reset(scratch)) {
        Batch batch = run;
        load_batch(scratch, &batch, after);
        if (batch.students.count == 0) {
            break;
        }
        parallel_for(scratch, batch.students.count, jobs, collect_student, find_cases, &batch);
        parallel_for(scratch, batch.cases.count, jobs, judge_case, store_case, &batch);
        run.last_answer = batch.last_answer;
        after =
            text_copy(work, batch.students.items[batch.students.count - 1].record.person.fields[PERSON_ID]);
        done += batch.students.count;
        progress_update(&progress, done);
    }
    progress_end(&progress);
    work_free(scratch);
    return regrading;
}
