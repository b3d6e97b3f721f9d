#include "grader/gradebook/enrol.h"

#include "core/base/phrase.h"
#include "grader/gradebook/identity.h"
#include "grader/gradebook/match.h"
#include "grader/gradebook/query.h"
#include "grader/gradebook/records.h"

typedef struct {
    uint32_t student;
    bool is_by_name;
    bool is_matched; // by --match
} Finding;

// A roster on its way into the gradebook.
typedef struct {
    Work *memory;
    Enrolment *enrolment;
    const People *people;
    Directory known;
    Directory listed; // of `people` as given; made when first needed
} Listing;

static void put(const Enrolment *enrolment, const Person *person, bool is_on_roster)
{
    const char *const *fields = person->fields;
    QUERY_RUN(enrolment->book, "put_student", "tttttttttt", fields[PERSON_ID], fields[PERSON_NAME],
              fields[PERSON_FIRST_NAME], fields[PERSON_LAST_NAME], fields[PERSON_EMAIL], fields[PERSON_LOGIN],
              fields[PERSON_NUMBER], fields[PERSON_SECTION], fields[PERSON_CANVAS_ID],
              fields[PERSON_BRIGHTSPACE_ID]);
    QUERY_RUN(enrolment->book, "enrol", "ttitt", enrolment->assignment, fields[PERSON_ID],
              (int64_t)is_on_roster, fields[PERSON_PARTICIPANT], fields[PERSON_GRADE_MODIFIED]);
}

// Their id is "" if the gradebook has no such student.
static Person stored_student(Work *work, const Enrolment *enrolment, const char *id)
{
    Query stored = query_start(enrolment->book, "get_student", "t", id);
    return query_next(stored) ? query_person(work, stored) : person_new();
}

// Moodle numbers its participants afresh for each assignment, so the bare number is no id for a course.
static const char *participant_id(Work *work, const Enrolment *enrolment, const Person *person)
{
    return text_format(work, "%s-%s", enrolment->assignment, person->fields[PERSON_PARTICIPANT]);
}

static bool has_participant_id(Work *work, const Enrolment *enrolment, const Person *person)
{
    return person_has(person, PERSON_PARTICIPANT) &&
           text_equal(person->fields[PERSON_ID], participant_id(work, enrolment, person));
}

// The students of the course, but for those who are only a participant number.
static Directory known_students(Work *work, const Enrolment *enrolment)
{
    People people = records_people(work, enrolment->book, enrolment->assignment, false);
    size_t kept = 0;
    for (size_t at = 0; at < people.count; at++) {
        if (!has_participant_id(work, enrolment, &people.items[at])) {
            people.items[kept++] = people.items[at];
        }
    }
    people.count = kept;
    return directory_new(work, people, false);
}

// The id that a roster's student already has from another system's roster, or NULL. Each of the two must
// lead to the other alone, as students may share an e-mail cell.
static const char *find_stored_id(Work *scratch, Listing *listing, size_t at)
{
    const Person *person = &listing->people->items[at];
    Enrolment *enrolment = listing->enrolment;
    bool is_by_name = false;
    uint32_t found = directory_find(scratch, &listing->known, person, &is_by_name);
    const Person *stored = found < listing->known.people.count ? &listing->known.people.items[found] : NULL;
    if (stored == NULL || text_equal(stored->fields[PERSON_ID], person->fields[PERSON_ID])) {
        return NULL;
    }
    if (listing->listed.people.count == 0) {
        listing->listed = directory_new(listing->memory, *listing->people, false);
    }
    uint32_t back = directory_find(scratch, &listing->listed, stored, &is_by_name);
    if (back != at && back != INDEX_NONE) {
        return NULL;
    }
    if (!identity_has_other_name(scratch, stored, person) ||
        text_equal_fold(stored->fields[PERSON_ID], person->fields[PERSON_ID])) {
        return stored->fields[PERSON_ID];
    }
    LIST_PUSH(enrolment->work, &enrolment->warnings,
              text_format(enrolment->work,
                          "The roster's %s shares an id or address with the gradebook's %s, but not a name, "
                          "so they are kept apart. If they are one person, add --match '%s=%s'.",
                          person_describe(scratch, person), person_describe(scratch, stored),
                          stored->fields[PERSON_ID], person->fields[PERSON_ID]));
    return NULL;
}

// What a roster says replaces what is stored, unless that would give one person's work to another.
static bool store_listed(Work *scratch, Enrolment *enrolment, Person person, Fault *fault)
{
    const char *id = person.fields[PERSON_ID];
    Person stored = stored_student(scratch, enrolment, id);
    Identity identity = identity_compare(scratch, &stored, &person);
    if (identity != IDENTITY_SAME && query_next(query_start(enrolment->book, "has_work", "t", id))) {
        const char *change = text_format(
            scratch, "The roster gives the id %s to %s, but the gradebook holds work of %s under it.", id,
            identity_describe(scratch, &person), identity_describe(scratch, &stored));
        if (identity == IDENTITY_OTHER) {
            return fault_set(enrolment->work, fault,
                             "%s Nothing was changed. Give each student the id that they had, and new "
                             "students new ids. If this is one person, change their name and e-mail address "
                             "in separate runs, with an address on the roster.",
                             change);
        }
        LIST_PUSH(
            enrolment->work, &enrolment->warnings,
            text_format(
                enrolment->work,
                "%s They are taken to be one person; if they are two, correct the roster and grade again.",
                change));
    }
    if (identity != IDENTITY_OTHER) {
        person_complete(&person, &stored);
    }
    put(enrolment, &person, true);
    return true;
}

// The roster's people take the ids that the gradebook knows them by.
static void adopt_stored_ids(Work *work, Enrolment *enrolment, const People *people)
{
    Work *memory = work_child(work);
    Work *scratch = work_child(memory);
    Listing listing = {memory, enrolment, people, known_students(memory, enrolment), {.people = {0}}};
    const char **stored_ids = WORK_ARRAY(memory, const char *, people->count);
    Interner taken = {0};
    for (size_t at = 0; at < people->count; at++, work_reset(scratch)) {
        stored_ids[at] = find_stored_id(scratch, &listing, at);
        if (stored_ids[at] == NULL) {
            intern_add_text(memory, &taken, people->items[at].fields[PERSON_ID]);
        }
    }
    for (size_t at = 0; at < people->count; at++) {
        Person *person = &people->items[at];
        if (stored_ids[at] != NULL && intern_find_text(&taken, stored_ids[at]) == INDEX_NONE) {
            bool has_other_number = person_has(person, PERSON_NUMBER) ||
                                    person_has(person, PERSON_CANVAS_ID) ||
                                    text_equal(person->fields[PERSON_ID], person->fields[PERSON_PARTICIPANT]);
            person->fields[PERSON_NUMBER] = person->fields[has_other_number ? PERSON_NUMBER : PERSON_ID];
            person->fields[PERSON_ID] = text_copy(work, stored_ids[at]);
            intern_add_text(memory, &taken, stored_ids[at]);
        } else if (text_equal(person->fields[PERSON_ID], person->fields[PERSON_PARTICIPANT])) {
            person->fields[PERSON_ID] = participant_id(work, enrolment, person);
        }
    }
    work_free(memory);
}

static void drop_unlisted(Work *work, Enrolment *enrolment, const People *listed, const Interner *ids)
{
    TextList dropped = {0};
    for (size_t at = 0; at < listed->count; at++) {
        const char *id = listed->items[at].fields[PERSON_ID];
        if (intern_find_text(ids, id) == INDEX_NONE) {
            QUERY_RUN(enrolment->book, "leave_roster", "tt", enrolment->assignment, id);
            LIST_PUSH(work, &dropped, person_describe(work, &listed->items[at]));
        }
    }
    if (dropped.count > 0) {
        LIST_PUSH(enrolment->work, &enrolment->warnings,
                  text_format(enrolment->work,
                              "This roster replaces the earlier one, and lacks %s. Their work is kept, but "
                              "left out of exports to a course site.",
                              phrase_list_some(work, &dropped, PHRASE_FEW)));
    }
}

static bool store_roster(Work *work, Enrolment *enrolment, const Roster *roster, Fault *fault)
{
    adopt_stored_ids(work, enrolment, &roster->people);
    Work *memory = work_child(work);
    Work *scratch = work_child(memory);
    People listed = records_people(memory, enrolment->book, enrolment->assignment, true);
    Interner ids = {0};
    for (size_t at = 0; at < roster->people.count; at++, work_reset(scratch)) {
        intern_add_text(memory, &ids, roster->people.items[at].fields[PERSON_ID]);
        if (!store_listed(scratch, enrolment, roster->people.items[at], fault)) {
            return false;
        }
    }
    if (!roster->has_only_times || listed.count == 0) {
        drop_unlisted(memory, enrolment, &listed, &ids);
        QUERY_RUN(enrolment->book, "put_roster_headings", "ttt", enrolment->assignment,
                  text_join(memory, &roster->headings, "\n"), text_join(memory, &roster->maxima, "\n"));
    }
    work_free(memory);
    return true;
}

bool enrol_roster(Work *work, Gradebook *book, Admission *admission, Enrolment *enrolment, Fault *fault)
{
    const char *assignment = admission->assignment->id;
    *enrolment = (Enrolment){.work = work, .book = book, .assignment = assignment};
    if (admission->roster != NULL && !store_roster(work, enrolment, admission->roster, fault)) {
        return false;
    }
    People people = records_people(work, book, assignment, true);
    enrolment->has_roster = people.count > 0;
    Query other = query_start(book, "find_other_roster", "t", assignment);
    if (!enrolment->has_roster && query_next(other)) {
        LIST_PUSH(work, &enrolment->warnings,
                  text_format(work,
                              "%s has a roster but %s has none, so students who handed in nothing are not "
                              "listed. Add --roster.",
                              query_text(work, other, 0), assignment));
    }
    enrolment->directory =
        directory_new(work, enrolment->has_roster ? people : records_people(work, book, assignment, false),
                      enrolment->has_roster);
    return true;
}

static Finding find(Work *work, const Enrolment *enrolment, const Person *person)
{
    Finding finding = {0};
    Query match =
        query_start(enrolment->book, "get_match", "tt", enrolment->assignment, person->fields[PERSON_ID]);
    finding.is_matched = query_next(match);
    finding.student = finding.is_matched
                          ? directory_find_text(work, &enrolment->directory, query_text(work, match, 0))
                          : directory_find(work, &enrolment->directory, person, &finding.is_by_name);
    return finding;
}

static Finding *find_all(Work *work, Work *scratch, const Enrolment *enrolment, const People *people)
{
    size_t known_count = enrolment->directory.people.count;
    Finding *findings = WORK_ARRAY(work, Finding, people->count);
    uint32_t *claims = WORK_ARRAY(work, uint32_t, known_count);
    for (size_t at = 0; at < people->count; at++, work_reset(scratch)) {
        findings[at] = find(scratch, enrolment, &people->items[at]);
        if (findings[at].student < known_count) {
            claims[findings[at].student]++;
        }
    }
    // Two people of one name cannot both be the one student who has it.
    for (size_t at = 0; at < people->count; at++) {
        uint32_t found = findings[at].student;
        if (found < known_count && findings[at].is_by_name && claims[found] > 1 &&
            person_has(&people->items[at], PERSON_NAME)) {
            findings[at].student = DIRECTORY_AMBIGUOUS;
        }
    }
    return findings;
}

// The id that their earlier work is under, or their own, unless that is someone else's.
static const char *unlisted_id(Work *work, const Enrolment *enrolment, const Person *person, Holder holder)
{
    const char *id = person->fields[PERSON_ID];
    if (holder.student != NULL && match_is_off_roster(enrolment, holder.student)) {
        return holder.student;
    }
    if (text_equal(id, person->fields[PERSON_PARTICIPANT])) {
        return participant_id(work, enrolment, person);
    }
    uint32_t owner = directory_find_text(work, &enrolment->directory, id);
    bool is_taken = owner < enrolment->directory.people.count &&
                    text_equal(enrolment->directory.people.items[owner].fields[PERSON_ID], id);
    return is_taken && (enrolment->has_roster || person_has(person, PERSON_NAME))
               ? text_format(work, "%s-unmatched", id)
               : id;
}

static void warn_unlisted(Work *scratch, Enrolment *enrolment, const Person *person, Finding finding,
                          const char *student)
{
    LIST_PUSH(enrolment->work, &enrolment->warnings,
              text_format(enrolment->work,
                          "%s %s. Their work is graded under the id %s, and left out of exports to a "
                          "course site. To say who it is, add --match '%s=STUDENT'.",
                          person_describe(scratch, person),
                          finding.student == INDEX_NONE ? "is not on the roster"
                                                        : "is ambiguous: the name fits more than one person",
                          student, person->fields[PERSON_ID]));
}

// What a download says only fills gaps. A match may be a slip, so it fills none but the course site's ids.
static void store_sender(Work *work, const Enrolment *enrolment, const Person *sender, const char *student,
                         Finding finding, bool is_settled)
{
    const char *const *fields = sender->fields;
    Person person = stored_student(work, enrolment, student);
    person.fields[PERSON_ID] = student;
    for (PersonField field = PERSON_ID; field < PERSON_FIELD_COUNT; field++) {
        if (!person_has(&person, field) && (!finding.is_matched || field >= PERSON_CANVAS_ID)) {
            person.fields[field] = fields[field];
        }
    }
    put(enrolment, &person, false);
    QUERY_RUN(enrolment->book, "put_sender", "tttittttttt", enrolment->assignment, fields[PERSON_ID], student,
              (int64_t)is_settled, fields[PERSON_NAME], fields[PERSON_EMAIL], fields[PERSON_LOGIN],
              fields[PERSON_NUMBER], fields[PERSON_CANVAS_ID], fields[PERSON_BRIGHTSPACE_ID],
              fields[PERSON_PARTICIPANT]);
}

// A course site's id is one person's, so its earlier work follows it. Any other id may have changed hands.
static void change_holder(Enrolment *enrolment, const Person *sender, const char *from, const char *to)
{
    const char *download_id = sender->fields[PERSON_ID];
    bool follows = person_has(sender, PERSON_CANVAS_ID) || person_has(sender, PERSON_BRIGHTSPACE_ID) ||
                   person_has(sender, PERSON_PARTICIPANT);
    if (follows) {
        match_take_back(enrolment, download_id, from, to);
    }
    LIST_PUSH(
        enrolment->work, &enrolment->warnings,
        text_format(enrolment->work, "The download's %s is now taken to be %s, not %s. The earlier work %s.",
                    download_id, to, from,
                    follows ? "has moved too" : "stays where it was, so look over both with `kleene show`"));
}

// Returns their student id, which may live in `scratch`.
static const char *enrol_sender(Work *scratch, Enrolment *enrolment, const Person *sender, Finding finding,
                                bool warns)
{
    const char *download_id = sender->fields[PERSON_ID];
    Holder holder = match_holder(scratch, enrolment, download_id);
    if (finding.student >= enrolment->directory.people.count) {
        const char *student = unlisted_id(scratch, enrolment, sender, holder);
        if (warns && enrolment->has_roster) {
            warn_unlisted(scratch, enrolment, sender, finding, student);
        }
        store_sender(scratch, enrolment, sender, student, finding,
                     holder.is_settled && text_equal(holder.student, student));
        return student;
    }
    const Person *found = &enrolment->directory.people.items[finding.student];
    const char *student = found->fields[PERSON_ID];
    bool is_settled =
        finding.is_matched || (enrolment->has_roster && !has_participant_id(scratch, enrolment, found));
    store_sender(scratch, enrolment, sender, student, finding, is_settled);
    if (holder.student != NULL && (!holder.is_settled || text_equal_fold(holder.student, download_id))) {
        match_merge(enrolment, holder.student, student);
    } else if (holder.student != NULL && !text_equal(holder.student, student)) {
        change_holder(enrolment, sender, holder.student, student);
    }
    return student;
}

void enrol_earlier_senders(Work *work, Enrolment *enrolment, bool warns)
{
    Work *memory = work_child(work);
    Work *scratch = work_child(memory);
    People senders = {0};
    for (Query query = query_start(enrolment->book, "list_senders", "t", enrolment->assignment);
         query_next(query);) {
        LIST_PUSH(memory, &senders, query_person(memory, query));
    }
    Finding *findings = find_all(memory, scratch, enrolment, &senders);
    for (size_t at = 0; at < senders.count; at++, work_reset(scratch)) {
        if (!match_holder(scratch, enrolment, senders.items[at].fields[PERSON_ID]).is_settled) {
            enrol_sender(scratch, enrolment, &senders.items[at], findings[at], warns);
        }
    }
    work_free(memory);
}

const char **enrol_people(Work *work, Enrolment *enrolment, const People *people)
{
    const char **students = WORK_ARRAY(work, const char *, people->count);
    Work *scratch = work_child(work);
    Finding *findings = find_all(work, scratch, enrolment, people);
    for (size_t at = 0; at < people->count; at++, work_reset(scratch)) {
        students[at] =
            text_copy(work, enrol_sender(scratch, enrolment, &people->items[at], findings[at], true));
    }
    work_free(scratch);
    return students;
}
