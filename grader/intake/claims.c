// Tells apart the people whom a download names. An id that a student typed may be a classmate's, so it counts
// only while the name and e-mail address beside it do not speak against it.
#include "grader/intake/intake.h"

static uint32_t add_person(Intake *intake, Work *scratch, const Person *person)
{
    uint32_t number =
        intern_add_text(intake->work, &intake->person_keys, text_lower(scratch, person->fields[PERSON_ID]));
    if (number == intake->people.count) {
        LIST_PUSH(intake->work, &intake->people, person_copy(intake->work, person));
    }
    Person *listed = &intake->people.items[number];
    if (!person_has(listed, PERSON_NAME) && person_has(person, PERSON_NAME)) {
        listed->fields[PERSON_NAME] = text_copy(intake->work, person->fields[PERSON_NAME]);
    }
    return number;
}

static bool share_name(Work *work, const Person *first, const Person *second)
{
    return person_has(first, PERSON_NAME) && person_has(second, PERSON_NAME) &&
           !person_names_differ(work, first, second);
}

// The e-mail address, or else the name.
static const char *other_mark(const Person *person)
{
    return person->fields[person_has(person, PERSON_EMAIL) ? PERSON_EMAIL : PERSON_NAME];
}

// Whom the e-mail address, or else a name that is not the holder's, points to. NULL for nobody.
static const Person *find_rival(const Intake *intake, Work *work, const Person *claimed, const Person *holder)
{
    const Person *rival =
        directory_holder(work, intake->directory, PERSON_EMAIL, claimed->fields[PERSON_EMAIL]);
    if (rival == NULL && person_names_differ(work, claimed, holder)) {
        rival = directory_holder(work, intake->directory, PERSON_NAME, claimed->fields[PERSON_NAME]);
    }
    return rival;
}

// The same person, known by their e-mail address or else by the id and name together.
static Person without_id(Work *work, const Person *person)
{
    Person rest = *person;
    const char *id = person->fields[PERSON_ID];
    for (PersonField field = PERSON_LOGIN; field <= PERSON_NUMBER; field++) {
        if (text_equal(rest.fields[field], id)) {
            rest.fields[field] = "";
        }
    }
    rest.fields[PERSON_ID] = person->fields[PERSON_EMAIL];
    if (!person_has(&rest, PERSON_ID) || text_equal(rest.fields[PERSON_ID], id)) {
        rest.fields[PERSON_ID] = text_format(work, "%s-%s", id, person->fields[PERSON_NAME]);
        rest.fields[PERSON_EMAIL] = "";
    }
    return rest;
}

// The claim as it stands, unless its id is a known student's and the rest of it is someone else's.
static Person check_against_directory(Intake *intake, Work *work, const Person *claimed)
{
    const char *id = claimed->fields[PERSON_ID];
    const Person *holder = directory_holder(work, intake->directory, PERSON_ID, id);
    if (holder == NULL) {
        return *claimed;
    }
    const Person *rival = find_rival(intake, work, claimed, holder);
    bool is_stranger =
        person_names_differ(work, claimed, holder) && person_fields_differ(claimed, holder, PERSON_EMAIL);
    if (rival == NULL && !is_stranger && !person_has(claimed, PERSON_EMAIL) &&
        person_names_differ(work, claimed, holder)) {
        intake_warn(intake, text_format(work,
                                        "Work from %s gives the id %s, so it is graded as that of %s. If "
                                        "that is someone else, correct the id and grade again.",
                                        claimed->fields[PERSON_NAME], id, person_describe(work, holder)));
    }
    if (rival == holder || (rival == NULL && !is_stranger)) {
        return *claimed;
    }
    Person rest = without_id(work, claimed);
    bool is_settled =
        rival == NULL || (share_name(work, claimed, rival) && person_has(&rest, PERSON_EMAIL) &&
                          text_equal_fold(rest.fields[PERSON_EMAIL], rival->fields[PERSON_EMAIL]));
    if (!is_settled) {
        // One detail against another: neither may decide.
        rest = person_new();
        rest.fields[PERSON_ID] = text_format(work, "%s-%s", id, other_mark(claimed));
    }
    intake_warn(
        intake,
        text_format(work,
                    "Work from %s gives the id %s, which belongs to %s, so that id was not used and the work "
                    "is listed as %s. "
                    "If it goes to the wrong student, add --match '%s=STUDENT'.",
                    text_equal(id, other_mark(claimed)) ? claimed->fields[PERSON_NAME] : other_mark(claimed),
                    id, person_describe(work, holder), rest.fields[PERSON_ID], rest.fields[PERSON_ID]));
    return rest;
}

static bool are_two_people(Work *work, const Person *first, const Person *second)
{
    if (person_has(first, PERSON_EMAIL) && person_has(second, PERSON_EMAIL)) {
        return person_fields_differ(first, second, PERSON_EMAIL) && !share_name(work, first, second);
    }
    return person_names_differ(work, first, second);
}

// Whether the directory has the person's id, together with their name or e-mail address.
static bool is_confirmed(const Intake *intake, Work *work, const Person *person)
{
    const Person *holder = directory_holder(work, intake->directory, PERSON_ID, person->fields[PERSON_ID]);
    return holder != NULL && (share_name(work, person, holder) ||
                              (person_has(person, PERSON_EMAIL) &&
                               text_equal_fold(person->fields[PERSON_EMAIL], holder->fields[PERSON_EMAIL])));
}

// Of two people who give one id, only one whom the directory confirms keeps it.
static Person check_against_download(Intake *intake, Work *work, const Person *claimed)
{
    const char *id = claimed->fields[PERSON_ID];
    uint32_t number = intern_find_text(&intake->person_keys, text_lower(work, id));
    if (number == INDEX_NONE || !are_two_people(work, claimed, &intake->people.items[number])) {
        return *claimed;
    }
    Person *earlier = &intake->people.items[number];
    intake_warn(intake, text_format(work,
                                    "Both %s and %s give the id %s, so their work is kept apart. Check whom "
                                    "each is graded as, and correct "
                                    "it with --match.",
                                    other_mark(earlier), other_mark(claimed), id));
    if (text_equal_fold(earlier->fields[PERSON_ID], id) && !is_confirmed(intake, work, earlier)) {
        *earlier = without_id(intake->work, earlier);
    }
    Person rest = without_id(work, claimed);
    if (is_confirmed(intake, work, claimed)) {
        rest.fields[PERSON_NUMBER] = id;
    }
    return rest;
}

uint32_t intake_person(Intake *intake, Work *scratch, const Person *person)
{
    bool is_from_site = person_has(person, PERSON_CANVAS_ID) || person_has(person, PERSON_PARTICIPANT) ||
                        person_has(person, PERSON_BRIGHTSPACE_ID);
    if (is_from_site || other_mark(person)[0] == '\0') {
        return add_person(intake, scratch, person);
    }
    Person checked = check_against_directory(intake, scratch, person);
    checked = check_against_download(intake, scratch, &checked);
    return add_person(intake, scratch, &checked);
}
