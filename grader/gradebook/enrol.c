#include "grader/gradebook/enrol.h"

#include "grader/gradebook/query.h"
#include "grader/gradebook/records.h"

#include <string.h>

// What a roster says replaces what is stored. What a download says only fills gaps.
static void store(Work *work, const Enrolment *enrolment, Person person, bool is_on_roster)
{
    Query stored = query_start(enrolment->book, "get_student", "t", person.fields[PERSON_ID]);
    if (query_next(stored)) {
        Person known = query_person(work, stored);
        person_complete(is_on_roster ? &person : &known, is_on_roster ? &known : &person);
        person = is_on_roster ? person : known;
    }
    const char *const *fields = person.fields;
    QUERY_RUN(enrolment->book, "put_student", "tttttttttt", fields[PERSON_ID], fields[PERSON_NAME],
              fields[PERSON_FIRST_NAME], fields[PERSON_LAST_NAME], fields[PERSON_EMAIL], fields[PERSON_LOGIN],
              fields[PERSON_NUMBER], fields[PERSON_SECTION], fields[PERSON_CANVAS_ID],
              fields[PERSON_BRIGHTSPACE_ID]);
    QUERY_RUN(enrolment->book, "enrol", "ttitt", enrolment->assignment, fields[PERSON_ID],
              (int64_t)is_on_roster, fields[PERSON_PARTICIPANT], fields[PERSON_GRADE_MODIFIED]);
}

// Work that was graded under a download's id moves to the student whom that id turns out to be.
static void merge(const Enrolment *enrolment, const char *from, const char *to)
{
    static const char *const steps[] = {"merge_attempts",  "merge_overrides", "merge_history",
                                        "merge_enrolment", "merge_results",   "merge_leftover"};
    if (text_equal(from, to) || query_first_number(query_start(enrolment->book, "is_off_roster", "tt",
                                                               enrolment->assignment, from)) == QUERY_NULL) {
        return;
    }
    for (size_t at = 0; at < COUNT_OF(steps); at++) {
        QUERY_RUN(enrolment->book, steps[at], "ttt", enrolment->assignment, from, to);
    }
}

// A student who is known under another id, from another system's roster, keeps that id.
static void store_roster(Work *work, const Enrolment *enrolment, const Roster *roster)
{
    Work *memory = work_child(work);
    Work *scratch = work_child(memory);
    Directory known =
        directory_new(memory, records_people(memory, enrolment->book, enrolment->assignment, false), false);
    People listed = records_people(memory, enrolment->book, enrolment->assignment, true);
    People people = roster->people;
    Interner ids = {0};
    for (size_t at = 0; at < people.count; at++) {
        Person *person = &people.items[at];
        bool is_by_name = false;
        uint32_t found = directory_find(scratch, &known, person, &is_by_name);
        const char *stored_id =
            found < known.people.count ? known.people.items[found].fields[PERSON_ID] : NULL;
        if (stored_id != NULL &&
            !text_equal(stored_id, known.people.items[found].fields[PERSON_PARTICIPANT]) &&
            intern_find_text(&ids, stored_id) == INDEX_NONE) {
            bool has_other_number = person_has(person, PERSON_NUMBER) ||
                                    person_has(person, PERSON_CANVAS_ID) ||
                                    text_equal(stored_id, person->fields[PERSON_ID]);
            person->fields[PERSON_NUMBER] = person->fields[has_other_number ? PERSON_NUMBER : PERSON_ID];
            person->fields[PERSON_ID] = text_copy(work, stored_id);
        }
        intern_add_text(memory, &ids, person->fields[PERSON_ID]);
        store(scratch, enrolment, *person, true);
        if (stored_id != NULL) {
            merge(enrolment, stored_id, person->fields[PERSON_ID]);
        }
        work_reset(scratch);
    }
    for (size_t at = 0; at < listed.count; at++) {
        if (intern_find_text(&ids, listed.items[at].fields[PERSON_ID]) == INDEX_NONE) {
            QUERY_RUN(enrolment->book, "leave_roster", "tt", enrolment->assignment,
                      listed.items[at].fields[PERSON_ID]);
        }
    }
    QUERY_RUN(enrolment->book, "put_roster_headings", "tt", enrolment->assignment,
              text_join(memory, &roster->headings, "\n"));
    work_free(memory);
}

static bool store_match(Work *work, const Enrolment *enrolment, const char *match, Fault *fault)
{
    const char *equals = strrchr(match, '=');
    uint32_t found =
        equals == NULL ? INDEX_NONE : directory_find_text(work, &enrolment->directory, equals + 1);
    if (found >= enrolment->directory.people.count) {
        return fault_set(
            work, fault,
            "--match %s: write the download's id, then =, then the id of one student on the roster.", match);
    }
    const char *download_id = text_slice(work, match, (size_t)(equals - match));
    const Person *student = &enrolment->directory.people.items[found];
    QUERY_RUN(enrolment->book, "put_match", "tt", download_id, student->fields[PERSON_ID]);
    store(work, enrolment, *student, false);
    merge(enrolment, download_id, student->fields[PERSON_ID]);
    return true;
}

bool enrol_roster(Work *work, Gradebook *book, Admission *admission, Enrolment *enrolment, Fault *fault)
{
    const char *assignment = admission->assignment->id;
    *enrolment = (Enrolment){.book = book, .assignment = assignment};
    if (admission->roster != NULL) {
        store_roster(work, enrolment, admission->roster);
    }
    People people = records_people(work, book, assignment, true);
    enrolment->has_roster = people.count > 0;
    enrolment->directory =
        directory_new(work, enrolment->has_roster ? people : records_people(work, book, assignment, false),
                      enrolment->has_roster);
    for (size_t at = 0; at < admission->matches.count; at++) {
        if (!store_match(work, enrolment, admission->matches.items[at], fault)) {
            return false;
        }
    }
    return true;
}

typedef struct {
    uint32_t student;
    bool is_by_name;
} Finding;

static Finding find(Work *work, const Enrolment *enrolment, const Person *person)
{
    Finding finding = {0};
    Query match = query_start(enrolment->book, "get_match", "t", person->fields[PERSON_ID]);
    finding.student = query_next(match)
                          ? directory_find_text(work, &enrolment->directory, query_text(work, match, 0))
                          : directory_find(work, &enrolment->directory, person, &finding.is_by_name);
    return finding;
}

// Its own id, unless that is someone else's.
static const char *unlisted_id(Work *work, const Enrolment *enrolment, const Person *person)
{
    const char *id = person->fields[PERSON_ID];
    uint32_t holder = directory_find_text(work, &enrolment->directory, id);
    bool is_taken = holder < enrolment->directory.people.count &&
                    text_equal(enrolment->directory.people.items[holder].fields[PERSON_ID], id);
    return is_taken && (enrolment->has_roster || person_has(person, PERSON_NAME))
               ? text_format(work, "%s-unmatched", id)
               : id;
}

const char **enrol_people(Work *work, const Enrolment *enrolment, const People *people, TextList *warnings)
{
    const People *known = &enrolment->directory.people;
    const char **students = WORK_ARRAY(work, const char *, people->count);
    Finding *findings = WORK_ARRAY(work, Finding, people->count);
    uint32_t *claims = WORK_ARRAY(work, uint32_t, known->count);
    Work *scratch = work_child(work);
    for (size_t at = 0; at < people->count; at++, work_reset(scratch)) {
        findings[at] = find(scratch, enrolment, &people->items[at]);
        if (findings[at].student < known->count) {
            claims[findings[at].student]++;
        }
    }
    for (size_t at = 0; at < people->count; at++, work_reset(scratch)) {
        Person person = people->items[at];
        uint32_t found = findings[at].student;
        // Two people of one name cannot both be the one student who has it.
        found = found < known->count && findings[at].is_by_name && claims[found] > 1 &&
                        person_has(&person, PERSON_NAME)
                    ? DIRECTORY_AMBIGUOUS
                    : found;
        const char *download_id = person.fields[PERSON_ID];
        students[at] = found < known->count ? known->items[found].fields[PERSON_ID]
                                            : text_copy(work, unlisted_id(scratch, enrolment, &person));
        if (found >= known->count && enrolment->has_roster) {
            LIST_PUSH(work, warnings,
                      text_format(work,
                                  "%s %s. Their work is graded under the id %s, and left out of exports to a "
                                  "course site. To say who it is, add --match '%s=STUDENT'.",
                                  person_describe(scratch, &person),
                                  found == INDEX_NONE ? "is not on the roster"
                                                      : "is ambiguous: the name fits more than one person",
                                  students[at], download_id));
        }
        person.fields[PERSON_ID] = students[at];
        store(scratch, enrolment, person, false);
        if (found < known->count) {
            merge(enrolment, download_id, students[at]);
        }
    }
    work_free(scratch);
    return students;
}
