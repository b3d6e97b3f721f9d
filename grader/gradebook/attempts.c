#include "grader/gradebook/attempts.h"

#include "grader/gradebook/query.h"
#include "grader/support/digest.h"

#include <stdlib.h>
#include <string.h>

enum {
    DIGEST_DIGITS = 32
};

// One student's share in one attempt.
typedef struct {
    const char *student;
    const char *sender;
    const Attempt *attempt;
    uint32_t source;
    bool is_part;
    int64_t id;
} Share;

typedef struct {
    Gradebook *book;
    const Intake *intake;
    int64_t arrival;
    bool has_split_tables;
} Delivery;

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

// Whether the sources are tables of responses, no two of which answer the same problem.
static bool are_split_tables(Work *work, const Intake *intake, const Share *shares, size_t count)
{
    Interner problems = {0};
    IndexList sources = {0};
    for (size_t share = 0; share < count; share++) {
        const IndexList *files = &shares[share].attempt->files;
        for (size_t at = 0; at < files->count; at++) {
            const char *problem = intake->files.items[files->items[at]].problem;
            if (problem == NULL) {
                return false;
            }
            uint32_t number = intern_add_text(work, &problems, problem);
            if (number >= sources.count) {
                LIST_PUSH(work, &sources, shares[share].source);
            } else if (sources.items[number] != shares[share].source) {
                return false;
            }
        }
    }
    return true;
}

// The order in which files came is no part of it.
static const char *digest_share(Work *work, const Delivery *delivery, const Share *share)
{
    const IndexList *files = &share->attempt->files;
    TextList parts = {0};
    for (size_t at = 0; at < files->count; at++) {
        Query staged = query_start(delivery->book, "get_staged_digest", "i", (int64_t)files->items[at]);
        LIST_PUSH(work, &parts,
                  text_format(work, "%s %s", query_next(staged) ? query_text(work, staged, 0) : "",
                              delivery->intake->files.items[files->items[at]].name));
    }
    text_list_sort(&parts);
    const char *heading = text_format(work, "%s\n%s", text_lower(work, share->sender), share->attempt->label);
    return digest_text(work, heading, text_bytes(text_join(work, &parts, "\n")), DIGEST_DIGITS);
}

// A dated attempt is labelled with its time as the download writes it.
static const char *written_time(const Attempt *attempt)
{
    static const char prefix[] = "response ";
    return attempt->label + (text_starts_with(attempt->label, prefix) ? strlen(prefix) : 0);
}

// Sets the share's id. Returns whether the gradebook had it before.
static bool store_share(Work *work, const Delivery *delivery, Share *share)
{
    Gradebook *book = delivery->book;
    const char *assignment = delivery->intake->assignment->id;
    const Attempt *attempt = share->attempt;
    const char *digest = digest_share(work, delivery, share);
    share->id =
        query_first_number(query_start(book, "find_attempt", "ttt", assignment, share->student, digest));
    bool is_old = share->id != QUERY_NULL;
    if (!is_old) {
        QUERY_RUN(book, "add_attempt", "tttttiii", assignment, share->student, share->sender, digest,
                  attempt->label, delivery->arrival, (int64_t)share->is_part,
                  (int64_t)attempt->is_marked_late);
        share->id = query_last_row(book);
        for (size_t at = 0; at < attempt->files.count; at++) {
            const IntakeFile *file = &delivery->intake->files.items[attempt->files.items[at]];
            QUERY_RUN(book, "keep_staged", "iitt", (int64_t)attempt->files.items[at], share->id, file->name,
                      file->problem);
        }
    } else if (attempt->is_marked_late) {
        QUERY_RUN(book, "mark_late", "i", share->id);
    }
    if (attempt->time != INSTANT_NONE) {
        QUERY_RUN(book, "date_attempt", "iit", share->id, attempt->time, written_time(attempt));
    }
    return is_old;
}

// Unlabelled files from several folders are graded together, and so are the last rows of split tables.
static void mark_parts(Work *work, const Delivery *delivery, Share *shares, size_t count)
{
    Interner sources = {0};
    for (size_t at = count; at-- > 0;) {
        size_t seen = sources.keys.count;
        shares[at].is_part = shares[at].attempt->label[0] == '\0' ||
                             (delivery->has_split_tables && intern_add(work, &sources, &shares[at].source,
                                                                       sizeof shares[at].source) == seen);
    }
}

// The shares are one student's, in order. Returns whether the last one counts.
static bool store_student(Work *work, const Delivery *delivery, Share *shares, size_t count)
{
    Gradebook *book = delivery->book;
    const char *assignment = delivery->intake->assignment->id;
    const Share *last = &shares[count - 1];
    bool is_unchanged = true;
    bool has_old = false;
    mark_parts(work, delivery, shares, count);
    for (size_t at = 0; at < count; at++) {
        bool is_old = store_share(work, delivery, &shares[at]);
        bool is_to_count = at + 1 == count || (shares[at].is_part && last->is_part);
        has_old = has_old || is_old;
        is_unchanged = is_unchanged && is_old &&
                       (!is_to_count || query_next(query_start(book, "is_in_force", "tti", assignment,
                                                               last->student, shares[at].id)));
    }
    if (is_unchanged) {
        return true;
    }
    QUERY_RUN(book, "count_attempt", "tti", assignment, last->student, last->id);
    bool counts = query_next(query_start(book, "is_in_force", "tti", assignment, last->student, last->id));
    for (size_t at = 0; counts && has_old && at < count; at++) {
        QUERY_RUN(book, "renew_attempt", "iii", shares[at].id, delivery->arrival,
                  (int64_t)shares[at].is_part);
    }
    return counts;
}

TextList attempts_store(Work *work, Gradebook *book, const Intake *intake, const char **students,
                        const IndexList *source_ends)
{
    LIST_OF(Share) shares = {0};
    TextList superseded = {0};
    Work *memory = work_child(work);
    Work *scratch = work_child(memory);
    uint32_t source = 0;
    LIST_RESERVE(memory, &shares, intake->attempts.count);
    for (size_t at = 0; at < intake->attempts.count; at++) {
        const Attempt *attempt = &intake->attempts.items[at];
        while (at >= source_ends->items[source]) {
            source++;
        }
        for (size_t member = 0; member < attempt->people.count; member++) {
            uint32_t person = attempt->people.items[member];
            LIST_PUSH(memory, &shares,
                      (Share){students[person], intake->people.items[person].fields[PERSON_ID], attempt,
                              source, false, 0});
        }
    }
    if (shares.count > 1) {
        qsort(shares.items, shares.count, sizeof(Share), compare_shares);
    }
    Delivery delivery = {
        book, intake, query_first_number(query_start(book, "next_arrival", "t", intake->assignment->id)),
        source_ends->count > 1 && are_split_tables(memory, intake, shares.items, shares.count)};
    for (size_t start = 0, end = 0; start < shares.count; start = end, work_reset(scratch)) {
        while (end < shares.count && text_equal(shares.items[end].student, shares.items[start].student)) {
            end++;
        }
        if (!store_student(scratch, &delivery, &shares.items[start], end - start)) {
            LIST_PUSH(work, &superseded, shares.items[start].student);
        }
    }
    work_free(memory);
    return superseded;
}
