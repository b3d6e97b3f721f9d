#include "grader/intake/person.h"

#include "grader/support/decode.h"

#include <string.h>

#define PLACEHOLDERS "n/a n.a. #n/a none null unknown anonymous tbd - -- ? ~"

enum {
    LONGEST_NAME = 400
};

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

void person_drop_placeholders(Work *work, Person *person)
{
    static const PersonField identifying[] = {PERSON_ID, PERSON_NAME, PERSON_LOGIN, PERSON_NUMBER};
    const char **fields = person->fields;
    for (size_t at = 0; at < COUNT_OF(identifying); at++) {
        if (text_among(text_lower(work, fields[identifying[at]]), PLACEHOLDERS)) {
            fields[identifying[at]] = "";
        }
    }
    const char *sign = strchr(fields[PERSON_EMAIL], '@');
    if (sign == NULL || sign == fields[PERSON_EMAIL] || sign[1] == '\0') {
        fields[PERSON_EMAIL] = "";
    }
}

// Whether the letters of `name` are words of `other`, run together in any order.
static bool is_made_of(Work *work, const char *name, const char *other)
{
    const char *letters = decode_squash(work, name);
    size_t size = strlen(letters);
    if (size > LONGEST_NAME || strlen(other) > LONGEST_NAME) {
        return text_equal(name, other);
    }
    TextList words = text_split(work, decode_fold(work, other), ' ');
    bool is_reached[LONGEST_NAME + 1] = {true};
    for (size_t at = 0; at < size; at++) {
        for (size_t word = 0; is_reached[at] && word < words.count; word++) {
            if (text_starts_with(letters + at, words.items[word])) {
                is_reached[at + strlen(words.items[word])] = true;
            }
        }
    }
    return is_reached[size];
}

bool person_names_differ(Work *work, const Person *first, const Person *second)
{
    const char *one = first->fields[PERSON_NAME];
    const char *other = second->fields[PERSON_NAME];
    return person_fields_differ(first, second, PERSON_NAME) && !is_made_of(work, one, other) &&
           !is_made_of(work, other, one);
}

bool person_fields_differ(const Person *first, const Person *second, PersonField field)
{
    return person_has(first, field) && person_has(second, field) &&
           !text_equal_fold(first->fields[field], second->fields[field]);
}
