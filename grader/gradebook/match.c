#include "grader/gradebook/match.h"

#include "core/base/phrase.h"
#include "grader/gradebook/query.h"

#include <string.h>

Holder match_holder(Work *work, const Enrolment *enrolment, const char *download_id)
{
    Query query = query_start(enrolment->book, "get_sender", "tt", enrolment->assignment, download_id);
    return query_next(query) ? (Holder){query_text(work, query, 0), query_number(query, 1) != 0}
                             : (Holder){0};
}

bool match_is_off_roster(const Enrolment *enrolment, const char *student)
{
    return query_next(query_start(enrolment->book, "is_off_roster", "tt", enrolment->assignment, student));
}

// The last to arrive counts, unless it has a time and another has a later one.
static void recount(const Enrolment *enrolment, const char *student)
{
    QUERY_RUN(enrolment->book, "count_last_arrival", "tt", enrolment->assignment, student);
    QUERY_RUN(enrolment->book, "count_latest_time", "tt", enrolment->assignment, student);
}

void match_merge(const Enrolment *enrolment, const char *from, const char *to)
{
    static const char *const steps[] = {"merge_attempts", "merge_overrides", "merge_history",
                                        "merge_senders",  "merge_enrolment", "merge_results",
                                        "merge_leftover"};
    if (text_equal(from, to) || !match_is_off_roster(enrolment, from)) {
        return;
    }
    for (size_t at = 0; at < COUNT_OF(steps); at++) {
        QUERY_RUN(enrolment->book, steps[at], "ttt", enrolment->assignment, from, to);
    }
    recount(enrolment, to);
}

// Canvas's and Brightspace's ids hold for the whole course, so other assignments have relied on this one.
static void warn_of_other_assignments(Enrolment *enrolment, const char *download_id, const char *from,
                                      const char *to)
{
    Work *work = enrolment->work;
    TextList others = query_texts(work, query_start(enrolment->book, "list_same_holdings", "ttt",
                                                    enrolment->assignment, download_id, from));
    if (others.count > 0) {
        LIST_PUSH(work, &enrolment->warnings,
                  text_format(
                      work, "In %s, the work of %s is still under %s. Grade each again with --match '%s=%s'.",
                      phrase_enumerate(work, &others, "and"), download_id, from, download_id, to));
    }
}

void match_take_back(Enrolment *enrolment, const char *download_id, const char *from, const char *to)
{
    Gradebook *book = enrolment->book;
    const char *assignment = enrolment->assignment;
    bool has_decisions = query_next(query_start(book, "has_decisions", "tt", assignment, from));
    QUERY_RUN(book, "take_back_site_ids", "ttt", assignment, download_id, from);
    QUERY_RUN(book, "take_back_participant", "ttt", assignment, download_id, from);
    QUERY_RUN(book, "move_overrides", "tttt", assignment, from, to, download_id);
    QUERY_RUN(book, "move_attempts", "tttt", assignment, from, to, download_id);
    recount(enrolment, from);
    recount(enrolment, to);
    warn_of_other_assignments(enrolment, download_id, from, to);
    if (has_decisions) {
        LIST_PUSH(enrolment->work, &enrolment->warnings,
                  text_format(enrolment->work,
                              "The work of %s moved from %s to %s with its overrides, but an extension does "
                              "not move. Look over both students with `kleene show`.",
                              download_id, from, to));
    }
}

// False if the assignment knows no such id yet. It may be a download's, or the one that work is graded under.
static bool apply(Work *work, Enrolment *enrolment, const char *id, const char *student)
{
    Gradebook *book = enrolment->book;
    const char *assignment = enrolment->assignment;
    Holder holder = match_holder(work, enrolment, id);
    bool is_known =
        holder.student != NULL || query_next(query_start(book, "get_match", "tt", assignment, id));
    QUERY_RUN(book, "enrol", "ttitt", assignment, student, (int64_t)0, "", "");
    QUERY_RUN(book, "put_match", "ttt", assignment, id, student);
    if (holder.student == NULL && match_is_off_roster(enrolment, id)) {
        QUERY_RUN(book, "match_senders", "ttt", assignment, id, student);
        match_merge(enrolment, id, student);
        return true;
    }
    if (holder.student != NULL && !text_equal(holder.student, student)) {
        bool is_stand_in = !holder.is_settled || text_equal_fold(holder.student, id);
        if (is_stand_in && match_is_off_roster(enrolment, holder.student)) {
            match_merge(enrolment, holder.student, student);
        } else {
            match_take_back(enrolment, id, holder.student, student);
        }
        QUERY_RUN(book, "lend_site_ids", "ttt", assignment, id, student);
        QUERY_RUN(book, "lend_participant", "ttt", assignment, id, student);
    }
    QUERY_RUN(book, "settle_sender", "ttt", assignment, id, student);
    return is_known;
}

bool match_store(Work *work, Enrolment *enrolment, const TextList *matches, TextList *unseen, Fault *fault)
{
    Interner ids = {0};
    for (size_t at = 0; at < matches->count; at++) {
        const char *match = matches->items[at];
        const char *equals = strrchr(match, '=');
        uint32_t found =
            equals == NULL ? INDEX_NONE : directory_find_text(work, &enrolment->directory, equals + 1);
        if (found >= enrolment->directory.people.count) {
            return fault_set(
                work, fault,
                "--match %s: write the download's id, then =, then the id of one student on the roster.",
                match);
        }
        const char *id = text_slice(work, match, (size_t)(equals - match));
        // Work that is graded under "hw1-7" came from Moodle's participant 7.
        const char *prefix = text_format(work, "%s-", enrolment->assignment);
        if (text_starts_with(id, prefix) && match_holder(work, enrolment, id).student == NULL &&
            match_holder(work, enrolment, id + strlen(prefix)).student != NULL) {
            id += strlen(prefix);
        }
        if (intern_add_text(work, &ids, text_lower(work, id)) != at) {
            return fault_set(work, fault, "--match names %s twice. Give it one student.", id);
        }
        if (!apply(work, enrolment, id, enrolment->directory.people.items[found].fields[PERSON_ID])) {
            LIST_PUSH(work, unseen, id);
        }
    }
    return true;
}

bool match_check_seen(Work *work, const Enrolment *enrolment, const TextList *unseen, Fault *fault)
{
    for (size_t at = 0; at < unseen->count; at++) {
        if (match_holder(work, enrolment, unseen->items[at]).student == NULL) {
            return fault_set(work, fault,
                             "--match: no submission to %s has the id '%s', so nothing was changed. Grade "
                             "without it, and copy the id from the warning about that student.",
                             enrolment->assignment, unseen->items[at]);
        }
    }
    return true;
}
