// Keys have a letter for their kind, and the kinds are tried from the surest to the least sure.
#include "grader/intake/directory.h"

#include "grader/support/decode.h"

#include <string.h>

enum {
    KIND_ID = 'i',
    KIND_OTHER_ID = 'o',
    KIND_MAILBOX = 'm', // an e-mail address without its domain
    KIND_NAME = 'n',
    KIND_SYSTEM = 'A', // plus the field
    MOST_NAME_WORDS = 8,
    USUAL_KEYS = 8, // of one person
};

static const PersonField SYSTEM_FIELDS[] = {PERSON_CANVAS_ID, PERSON_BRIGHTSPACE_ID, PERSON_PARTICIPANT};
static const PersonField OTHER_FIELDS[] = {PERSON_NUMBER, PERSON_EMAIL, PERSON_LOGIN};

static const char *key_of(Work *work, int kind, const char *value)
{
    return text_format(work, "%c%s", kind, text_lower(work, value));
}

static void add_key(Work *work, Work *scratch, Directory *directory, int kind, const char *value,
                    uint32_t person)
{
    if (value[0] == '\0') {
        return;
    }
    uint32_t key = intern_add_text(work, &directory->keys, key_of(scratch, kind, value));
    if (key >= directory->owners.count) {
        LIST_PUSH(work, &directory->owners, person);
    } else if (directory->owners.items[key] != person) {
        directory->owners.items[key] = DIRECTORY_AMBIGUOUS;
    }
}

// Every rotation of the words, run together, so that "Zoë O'Neill" is also Canvas's "oneillzoë".
static void add_name(Work *work, Work *scratch, Directory *directory, const char *name, uint32_t person)
{
    TextList words = text_split(scratch, decode_fold(scratch, name), ' ');
    for (size_t first = 0; first < words.count && first < MOST_NAME_WORDS; first++) {
        Buffer joined = {0};
        for (size_t at = 0; at < words.count; at++) {
            buffer_add(scratch, &joined, words.items[(first + at) % words.count]);
        }
        add_key(work, scratch, directory, KIND_NAME, buffer_text(&joined), person);
    }
}

Directory directory_new(Work *work, People people, bool uses_names)
{
    Directory directory = {.people = people, .uses_names = uses_names};
    Work *scratch = work_child(work);
    LIST_RESERVE(work, &directory.keys.keys, USUAL_KEYS * people.count);
    LIST_RESERVE(work, &directory.owners, USUAL_KEYS * people.count);
    for (uint32_t at = 0; at < people.count; at++) {
        const char *const *fields = people.items[at].fields;
        add_key(work, scratch, &directory, KIND_ID, fields[PERSON_ID], at);
        for (size_t field = 0; field < COUNT_OF(SYSTEM_FIELDS); field++) {
            add_key(work, scratch, &directory, KIND_SYSTEM + (int)field, fields[SYSTEM_FIELDS[field]], at);
            add_key(work, scratch, &directory, KIND_OTHER_ID, fields[OTHER_FIELDS[field]], at);
        }
        if (uses_names) {
            add_key(work, scratch, &directory, KIND_MAILBOX,
                    text_slice(scratch, fields[PERSON_EMAIL], strcspn(fields[PERSON_EMAIL], "@")), at);
            add_name(work, scratch, &directory, fields[PERSON_NAME], at);
        }
        work_reset(scratch);
    }
    work_free(scratch);
    return directory;
}

static uint32_t look_up(Work *work, const Directory *directory, int kind, const char *value)
{
    uint32_t key =
        value[0] == '\0' ? INDEX_NONE : intern_find_text(&directory->keys, key_of(work, kind, value));
    return key >= directory->owners.count ? INDEX_NONE : directory->owners.items[key];
}

static uint32_t look_up_id(Work *work, const Directory *directory, const char *value)
{
    static const int kinds[] = {KIND_ID, KIND_OTHER_ID, KIND_MAILBOX};
    uint32_t found = INDEX_NONE;
    for (size_t at = 0; at < COUNT_OF(kinds) && found == INDEX_NONE; at++) {
        found = look_up(work, directory, kinds[at], value);
    }
    return found;
}

static bool contradicts(const Person *claimed, const Person *known, bool is_by_name)
{
    return person_fields_differ(claimed, known, PERSON_CANVAS_ID) ||
           person_fields_differ(claimed, known, PERSON_PARTICIPANT) ||
           person_fields_differ(claimed, known, PERSON_BRIGHTSPACE_ID) ||
           (is_by_name && (person_fields_differ(claimed, known, PERSON_NUMBER) ||
                           person_fields_differ(claimed, known, PERSON_EMAIL) ||
                           person_fields_differ(claimed, known, PERSON_LOGIN)));
}

// A course site's number proves nothing against the name where it may belong to another series.
static uint32_t unless_named_otherwise(Work *work, const Directory *directory, const Person *claimed,
                                       uint32_t found)
{
    bool is_other = found < directory->people.count &&
                    person_names_differ(work, claimed, &directory->people.items[found]);
    return is_other ? INDEX_NONE : found;
}

const Person *directory_holder(Work *work, const Directory *directory, PersonField field, const char *value)
{
    Person claimed = person_new();
    bool is_by_name = false;
    claimed.fields[field] = value;
    uint32_t found = directory_find(work, directory, &claimed, &is_by_name);
    return found < directory->people.count ? &directory->people.items[found] : NULL;
}

uint32_t directory_find(Work *work, const Directory *directory, const Person *claimed, bool *is_by_name)
{
    const char *const *fields = claimed->fields;
    uint32_t found = INDEX_NONE;
    for (size_t at = 0; at < COUNT_OF(SYSTEM_FIELDS) && found == INDEX_NONE; at++) {
        found = look_up(work, directory, KIND_SYSTEM + (int)at, fields[SYSTEM_FIELDS[at]]);
        // Moodle numbers groups and participants separately.
        if (SYSTEM_FIELDS[at] == PERSON_PARTICIPANT) {
            found = unless_named_otherwise(work, directory, claimed, found);
        }
    }
    // Moodle's and Brightspace's numbers are their own, and could equal someone else's student number.
    bool has_private_id = text_equal(fields[PERSON_ID], fields[PERSON_PARTICIPANT]) ||
                          text_equal(fields[PERSON_ID], fields[PERSON_BRIGHTSPACE_ID]);
    if (found == INDEX_NONE && !has_private_id) {
        found = look_up_id(work, directory, fields[PERSON_ID]);
        // So could Canvas's, though some rosters do use it as their id.
        if (text_equal(fields[PERSON_ID], fields[PERSON_CANVAS_ID])) {
            found = unless_named_otherwise(work, directory, claimed, found);
        }
    }
    for (size_t at = 0; at < COUNT_OF(OTHER_FIELDS) && found == INDEX_NONE; at++) {
        found = look_up_id(work, directory, fields[OTHER_FIELDS[at]]);
    }
    *is_by_name = found == INDEX_NONE;
    if (*is_by_name) {
        found =
            look_up(work, directory, KIND_NAME,
                    decode_squash(work, fields[person_has(claimed, PERSON_NAME) ? PERSON_NAME : PERSON_ID]));
    }
    return found < directory->people.count &&
                   contradicts(claimed, &directory->people.items[found], *is_by_name)
               ? INDEX_NONE
               : found;
}

uint32_t directory_find_text(Work *work, const Directory *directory, const char *text)
{
    Person claimed = person_new();
    bool is_by_name = false;
    claimed.fields[PERSON_ID] = text;
    uint32_t found = directory_find(work, directory, &claimed, &is_by_name);
    return found == INDEX_NONE ? look_up(work, directory, KIND_SYSTEM, text) : found;
}
