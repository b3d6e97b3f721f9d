#include "grader/gradebook/records.h"

#include "grader/gradebook/query.h"

#include <time.h>

enum {
    // The columns of next_record, after the person's.
    COLUMN_ON_ROSTER = PERSON_GRADE_MODIFIED + 1,
    COLUMN_ATTEMPT,
    COLUMN_HANDED_IN,
    COLUMN_EXTENSION,
    COLUMN_NOTES,
    COLUMN_ATTEMPT_COUNT,
};

TextList records_assignments(Work *work, Gradebook *book)
{
    return query_texts(work, query_start(book, "list_assignments", ""));
}

bool records_ledger(Work *work, Gradebook *book, const char *id, Ledger *ledger)
{
    Query query = query_start(book, "get_assignment", "t", id);
    *ledger = (Ledger){.book = book, .id = id};
    if (!query_next(query)) {
        return false;
    }
    int64_t offset = query_number(query, 3);
    int64_t max_days = query_number(query, 6);
    const char *zone = query_text(work, query, 2);
    const char *headings = query_text(work, query, 7);
    const char *maxima = query_text(work, query, 10);
    ledger->title = query_text(work, query, 0);
    ledger->deadline =
        (Deadline){query_number(query, 1),
                   {zone != NULL || offset != QUERY_NULL, zone, offset == QUERY_NULL ? 0 : (int)offset},
                   query_real(query, 4),
                   query_number(query, 5),
                   max_days == QUERY_NULL ? SIZE_MAX : (size_t)max_days};
    ledger->has_roster = headings != NULL;
    ledger->roster_headings = headings == NULL ? (TextList){0} : text_split(work, headings, '\n');
    ledger->roster_maxima = maxima == NULL ? (TextList){0} : text_split(work, maxima, '\n');
    ledger->spec = (SpecSource){
        .name = query_text(work, query, 8), .bytes = query_bytes(work, query, 9), .is_whole = true};
    for (query = query_start(book, "list_spec_files", "t", id); query_next(query);) {
        LIST_PUSH(work, &ledger->spec.files,
                  (SpecFile){query_text(work, query, 0), query_bytes(work, query, 1)});
    }
    for (query = query_start(book, "list_problems", "t", id); query_next(query);) {
        LIST_PUSH(work, &ledger->problems,
                  (ProblemRecord){query_text(work, query, 0), query_text(work, query, 1),
                                  query_text(work, query, 2), query_number(query, 3)});
        ledger->points += query_number(query, 3);
    }
    return true;
}

static size_t count_enrolled(Gradebook *book, const char *assignment)
{
    int64_t count = query_first_number(query_start(book, "count_enrolled", "t", assignment));
    return count < 0 ? 0 : (size_t)count;
}

size_t records_count(const Ledger *ledger)
{
    return count_enrolled(ledger->book, ledger->id);
}

People records_people(Work *work, Gradebook *book, const char *assignment, bool only_roster)
{
    People people = {0};
    LIST_RESERVE(work, &people, count_enrolled(book, assignment));
    for (Query query = query_start(book, "list_students", "ti", assignment, (int64_t)only_roster);
         query_next(query);) {
        LIST_PUSH(work, &people, query_person(work, query));
    }
    return people;
}

static Mark *mark_at(const Ledger *ledger, const Record *record, Query query)
{
    uint64_t position = (uint64_t)query_number(query, 0);
    return &record->marks[position < ledger->problems.count ? position : ledger->problems.count];
}

static void read_marks(Work *work, const Ledger *ledger, Record *record)
{
    const char *student = record->person.fields[PERSON_ID];
    // The spare one takes rows of a gradebook that was edited by hand.
    record->marks = WORK_ARRAY(work, Mark, ledger->problems.count + 1);
    for (Query query = query_start(ledger->book, "list_marks", "tt", ledger->id, student);
         query_next(query);) {
        *mark_at(ledger, record, query) = (Mark){.answer = query_number(query, 1),
                                                 .verdict = verdict_from_name(query_text(work, query, 2)),
                                                 .judged = query_number(query, 3),
                                                 .score = query_number(query, 3),
                                                 .group = query_text(work, query, 4),
                                                 .layout = query_text(work, query, 5)};
    }
    for (Query query = query_start(ledger->book, "list_overrides", "tt", ledger->id, student);
         query_next(query);) {
        Mark *mark = mark_at(ledger, record, query);
        bool is_in_force = query_number(query, 2) != QUERY_NULL;
        mark->score = is_in_force ? query_number(query, 2) : mark->judged;
        mark->override_reason = is_in_force ? query_text(work, query, 3) : NULL;
        mark->is_override_stale = is_in_force && query_number(query, 1) != mark->answer;
        mark->is_override_outgrown =
            is_in_force && mark->judged > mark->score && mark->judged > query_number(query, 4);
        mark->is_override_own = is_in_force && query_number(query, 5) == 1;
    }
    for (size_t at = 0; at < ledger->problems.count; at++) {
        record->open_reviews += record->marks[at].score == SCORE_NONE;
        record->total += record->marks[at].score == SCORE_NONE ? 0 : record->marks[at].score;
    }
    record->lateness =
        deadline_lateness(&ledger->deadline, record->extension, record->handed_in, record->total);
    record->total -= record->lateness.penalty;
}

static bool read_record(Work *work, const Ledger *ledger, const char *from, bool is_inclusive, Record *record)
{
    Query query = query_start(ledger->book, "next_record", "tti", ledger->id, from, (int64_t)is_inclusive);
    if (!query_next(query)) {
        return false;
    }
    int64_t attempt = query_number(query, COLUMN_ATTEMPT);
    *record = (Record){
        .person = query_person(work, query),
        .is_off_roster = ledger->has_roster && query_number(query, COLUMN_ON_ROSTER) == 0,
        .attempt = attempt == QUERY_NULL ? 0 : attempt,
        .attempt_count = (size_t)query_number(query, COLUMN_ATTEMPT_COUNT),
        .handed_in = query_number(query, COLUMN_HANDED_IN),
        .extension = query_number(query, COLUMN_EXTENSION),
        .notes = query_text(work, query, COLUMN_NOTES),
    };
    read_marks(work, ledger, record);
    return true;
}

bool records_next(Work *work, const Ledger *ledger, const char *after, Record *record)
{
    return read_record(work, ledger, after, false, record);
}

bool records_find(Work *work, const Ledger *ledger, const char *student, Record *record)
{
    return read_record(work, ledger, student, true, record) &&
           text_equal(record->person.fields[PERSON_ID], student);
}

void records_each(Work *work, const Ledger *ledger,
                  void (*visit)(Work *scratch, const Record *record, void *context), void *context)
{
    Work *turns[] = {work_child(work), work_child(work)};
    Record record = {.person = person_new()};
    // Each record is found from the id of the one before, so that one's memory must last a turn longer.
    for (size_t turn = 0; records_next(turns[turn], ledger, record.person.fields[PERSON_ID], &record);
         turn = 1 - turn) {
        visit(turns[turn], &record, context);
        work_reset(turns[1 - turn]);
    }
    work_free(turns[1]);
    work_free(turns[0]);
}

HandedFiles records_files(Work *work, Gradebook *book, int64_t attempt)
{
    HandedFiles files = {0};
    for (Query query = query_start(book, "list_files", "i", attempt); query_next(query);) {
        LIST_PUSH(work, &files,
                  (HandedFile){query_text(work, query, 0), query_bytes(work, query, 3),
                               query_text(work, query, 1), query_text(work, query, 2)});
    }
    return files;
}

json_t *records_answer(Work *work, Gradebook *book, int64_t answer, const char **text)
{
    Query query = query_start(book, "get_answer", "i", answer);
    bool is_found = query_next(query);
    *text = is_found ? query_text(work, query, 0) : NULL;
    json_t *result = is_found ? json_parse(work, query_bytes(work, query, 1), NULL) : NULL;
    return json_is_object(result) ? result
                                  : json_keep(work, json_pack("{s:s, s:s}", "id", "?", "verdict", "review"));
}

json_t *records_result(Work *work, Gradebook *book, const Mark *mark, const char **text)
{
    json_t *result = records_answer(work, book, mark->answer, text);
    if (mark->override_reason == NULL) {
        return result;
    }
    json_t *override = json_keep(work, json_object());
    json_put(work, override, "reason", json_text(mark->override_reason));
    json_put(work, override, "judged_score",
             mark->judged == SCORE_NONE ? json_null() : points_json(mark->judged));
    json_put(work, override, "answer_changed", json_boolean(mark->is_override_stale));
    json_put(work, result, "override", json_incref(override));
    json_put(work, result, "score", points_json(mark->score));
    return result;
}

const char *records_score_text(Work *work, Points score)
{
    return score == SCORE_NONE ? "review" : points_text(work, score);
}

TextList records_history(Work *work, const Ledger *ledger, const char *student, const char *problem)
{
    TextList lines = {0};
    int64_t last_answer = 0;
    for (Query query = query_start(ledger->book, "list_events", "ttt", ledger->id, student, problem);
         query_next(query);) {
        const char *time = instant_text(work, query_number(query, 0));
        const char *verdict = query_text(work, query, 2);
        const char *score =
            query_number(query, 3) == QUERY_NULL ? NULL : points_text(work, query_number(query, 3));
        if (verdict == NULL) {
            LIST_PUSH(work, &lines,
                      text_format(work, "%s  override %s%s: %s", time, score == NULL ? "taken back" : "to ",
                                  score == NULL ? "" : score, query_text(work, query, 4)));
            continue;
        }
        const char *event = last_answer == query_number(query, 1) ? "regraded" : "new answer";
        LIST_PUSH(work, &lines,
                  text_format(work, "%s  %s: %s, %s", time, last_answer == 0 ? "graded" : event, verdict,
                              score == NULL ? "no score" : score));
        last_answer = query_number(query, 1);
    }
    return lines;
}

TextList records_attempts(Work *work, const Ledger *ledger, const Record *record)
{
    TextList lines = {0};
    for (Query query = query_start(ledger->book, "list_attempts", "tti", ledger->id,
                                   record->person.fields[PERSON_ID], record->attempt);
         query_next(query);) {
        const char *names = query_text(work, query, 2);
        LIST_PUSH(work, &lines,
                  text_format(work, "%s (%s%s; %s)", names == NULL ? "no files" : names,
                              query_number(query, 1) == QUERY_NULL
                                  ? "no time known"
                                  : instant_text(work, query_number(query, 1)),
                              query_number(query, 3) == 1 ? "; marked late by Canvas" : "",
                              query_number(query, 4) == 1 ? "graded" : "kept, not graded"));
    }
    return lines;
}

TextList records_marked_late(Work *work, const Ledger *ledger)
{
    return query_texts(work, query_start(ledger->book, "list_marked_late", "t", ledger->id));
}

TextList records_strays(Work *work, const Ledger *ledger)
{
    TextList lines = {0};
    for (Query query = query_start(ledger->book, "list_strays", "t", ledger->id); query_next(query);) {
        LIST_PUSH(work, &lines,
                  text_format(work, "%s: %s", query_text(work, query, 0), query_text(work, query, 1)));
    }
    return lines;
}

bool records_are_revised(const Ledger *ledger)
{
    return query_next(query_start(ledger->book, "has_revisions", "t", ledger->id));
}

void records_override(const Ledger *ledger, const Record *record, size_t problem, Points score,
                      const char *reason, const char *group)
{
    const Mark *mark = &record->marks[problem];
    QUERY_RUN(ledger->book, "add_override", "tttiitiit", ledger->id, record->person.fields[PERSON_ID],
              ledger->problems.items[problem].id, mark->answer, score, reason, (int64_t)time(NULL),
              mark->judged, group);
}

void records_extend(const Ledger *ledger, const char *student, Instant until)
{
    QUERY_RUN(ledger->book, "extend", "tti", ledger->id, student, until);
}
