#include "grader/gradebook/times.h"

#include "core/base/phrase.h"
#include "grader/gradebook/query.h"

static bool is_same_zone(Zone first, Zone second)
{
    if (first.name != NULL || second.name != NULL) {
        return first.name != NULL && second.name != NULL && text_equal(first.name, second.name);
    }
    return first.is_known == second.is_known && first.offset == second.offset;
}

// The row holds a time, and then its text. Of a date such as 3/4/31, the order that gives that time is taken.
static Instant read_again(Work *work, Query row, Zone old_zone, Zone zone)
{
    Instant stored = query_number(row, 1);
    const char *text = query_text(work, row, 2);
    Timestamp timestamp;
    if (timestamp_parse(work, text, DATE_ORDER_UNKNOWN, &timestamp)) {
        return timestamp_instant(work, timestamp, zone);
    }
    for (DateOrder order = DATE_MONTH_FIRST; order <= DATE_DAY_FIRST; order++) {
        if (timestamp_parse(work, text, order, &timestamp) &&
            timestamp_instant(work, timestamp, old_zone) == stored) {
            return timestamp_instant(work, timestamp, zone);
        }
    }
    return stored;
}

void times_change_zone(Work *work, const Ledger *before, Zone zone, TextList *warnings)
{
    Gradebook *book = before->book;
    Zone old_zone = before->deadline.zone;
    if (is_same_zone(old_zone, zone)) {
        return;
    }
    Work *scratch = work_child(work);
    for (Query row = query_start(book, "list_attempt_times", "t", before->id); query_next(row);
         work_reset(scratch)) {
        QUERY_RUN(book, "date_attempt", "iit", query_number(row, 0), read_again(scratch, row, old_zone, zone),
                  query_text(scratch, row, 2));
    }
    for (Query row = query_start(book, "list_roster_times", "t", before->id); query_next(row);
         work_reset(scratch)) {
        QUERY_RUN(book, "put_roster_time", "ttit", before->id, query_text(scratch, row, 0),
                  read_again(scratch, row, old_zone, zone), query_text(scratch, row, 2));
    }
    TextList extended = query_texts(scratch, query_start(book, "list_extended", "t", before->id));
    if (extended.count > 0) {
        LIST_PUSH(work, warnings,
                  text_format(work,
                              "The due time's zone has changed, but the extensions of %s end when they did. "
                              "Look at them with `kleene show`, and set them again with `kleene extend`.",
                              phrase_list_some(scratch, &extended, PHRASE_FEW)));
    }
    work_free(scratch);
}

// One date such as 13/4/31 shows the order of all.
static DateOrder find_date_order(Work *scratch, const Roster *roster, DateOrder order)
{
    for (size_t at = 0; at < roster->people.count && order == DATE_ORDER_UNKNOWN; at++, work_reset(scratch)) {
        Timestamp timestamp;
        if (timestamp_parse(scratch, roster->people.items[at].fields[PERSON_HANDED_IN], order, &timestamp)) {
            order = timestamp.order;
        }
    }
    return order;
}

void times_remember(Work *work, Gradebook *book, Intake *intake, const Roster *roster)
{
    Work *scratch = work_child(work);
    DateOrder order = find_date_order(scratch, roster, intake->date_order);
    for (size_t at = 0; at < roster->people.count; at++, work_reset(scratch)) {
        const char *const *fields = roster->people.items[at].fields;
        Instant time = intake_time(intake, scratch, fields[PERSON_HANDED_IN], order);
        if (time != INSTANT_NONE) {
            QUERY_RUN(book, "put_roster_time", "ttit", intake->assignment->id, fields[PERSON_ID], time,
                      fields[PERSON_HANDED_IN]);
        }
    }
    work_free(scratch);
}

void times_from_roster(Work *work, Gradebook *book, Intake *intake)
{
    const char *assignment = intake->assignment->id;
    Work *scratch = work_child(work);
    QUERY_RUN(book, "date_from_roster", "t", assignment);
    TextList newer = query_texts(scratch, query_start(book, "list_not_downloaded", "t", assignment));
    TextList older = query_texts(scratch, query_start(book, "list_old_times", "t", assignment));
    if (newer.count > 0) {
        LIST_PUSH(
            work, &intake->warnings,
            text_format(
                work,
                "The worksheet shows a newer submission from %s, which has not been downloaded. The files "
                "that were graded keep their earlier time. Download the submissions again, and grade them.",
                phrase_list_some(scratch, &newer, PHRASE_FEW)));
    }
    if (older.count > 0) {
        LIST_PUSH(
            work, &intake->warnings,
            text_format(
                work,
                "The files of %s have changed, but the roster's time of handing in has not, so that time is "
                "used. If they handed in again, give a newer roster or worksheet with --roster.",
                phrase_list_some(scratch, &older, PHRASE_FEW)));
    }
    work_free(scratch);
}
