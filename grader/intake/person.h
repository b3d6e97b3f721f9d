// A student, as a roster, a download or the gradebook knows them. Every field is text, "" if unknown.
#ifndef KLEENE_INTAKE_PERSON_H
#define KLEENE_INTAKE_PERSON_H

#include "core/base/text.h"

typedef enum {
    PERSON_ID, // the one that the gradebook uses
    PERSON_NAME,
    PERSON_FIRST_NAME,
    PERSON_LAST_NAME,
    PERSON_EMAIL,
    PERSON_LOGIN,
    PERSON_NUMBER, // the institution's
    PERSON_SECTION,
    PERSON_CANVAS_ID,
    PERSON_BRIGHTSPACE_ID,
    PERSON_PARTICIPANT,    // Moodle's number; this field and the next hold for one assignment
    PERSON_GRADE_MODIFIED, // Moodle's date, which its import wants back
    PERSON_HANDED_IN,      // as written; not stored
    PERSON_FIELD_COUNT,
} PersonField;

typedef struct {
    const char *fields[PERSON_FIELD_COUNT];
} Person;

typedef LIST_OF(Person) People;

Person person_new(void);

// With its texts copied into `work`.
Person person_copy(Work *work, const Person *person);

// Fills the fields that `person` lacks from `other`.
void person_complete(Person *person, const Person *other);

// "Mina Park (4022)", or just the id.
const char *person_describe(Work *work, const Person *person);

// Empties the fields that only stand for "unknown", such as n/a, and an e-mail address that is none.
void person_drop_placeholders(Work *work, Person *person);

// Whether both have names, and neither name is made of the other's words. "leeada" fits "Ada B. Lee".
bool person_names_differ(Work *work, const Person *first, const Person *second);

// Whether both have that field, with different values.
bool person_fields_differ(const Person *first, const Person *second, PersonField field);

static inline bool person_has(const Person *person, PersonField field)
{
    return person->fields[field][0] != '\0';
}

#endif
