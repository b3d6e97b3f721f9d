#include "grader/intake/person.h"

Person person_new(void)
{
    Person person;
    for (size_t field = 0; field < PERSON_FIELD_COUNT; field++) {
        person.fields[field] = "";
    }
    return person;
}

Person person_copy(Work *work, const Person *person)
{
    Person copy;
    for (PersonField field = PERSON_ID; field < PERSON_FIELD_COUNT; field++) {
        copy.fields[field] = person_has(person, field) ? text_copy(work, person->fields[field]) : "";
    }
    return copy;
}

void person_complete(Person *person, const Person *other)
{
    for (PersonField field = PERSON_ID; field < PERSON_FIELD_COUNT; field++) {
        person->fields[field] = person_has(person, field) ? person->fields[field] : other->fields[field];
    }
}

const char *person_describe(Work *work, const Person *person)
{
    const char *id = person->fields[PERSON_ID];
    const char *name = person->fields[PERSON_NAME];
    return name[0] == '\0' || text_equal(name, id) ? id : text_format(work, "%s (%s)", name, id);
}
