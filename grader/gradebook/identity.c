#include "grader/gradebook/identity.h"

#include "grader/support/decode.h"

#include <string.h>

static bool both_have(const Person *first, const Person *second, PersonField field)
{
    return person_has(first, field) && person_has(second, field);
}

static bool agree(const Person *first, const Person *second, PersonField field)
{
    return both_have(first, second, field) && text_equal_fold(first->fields[field], second->fields[field]);
}

// The share of one name's words that the other holds. Canvas runs the words together.
static double share_within(Work *work, const Person *first, const Person *second)
{
    TextList words = text_split(work, decode_fold(work, first->fields[PERSON_NAME]), ' ');
    const char *whole = decode_squash(work, second->fields[PERSON_NAME]);
    size_t found = 0;
    for (size_t at = 0; at < words.count; at++) {
        found += strstr(whole, words.items[at]) != NULL;
    }
    return words.count == 0 ? 1 : (double)found / (double)words.count;
}

// From 0 for no word in common to 1 if one name holds the other, or either is unknown.
static double name_overlap(Work *work, const Person *first, const Person *second)
{
    if (!both_have(first, second, PERSON_NAME) || agree(first, second, PERSON_NAME)) {
        return 1;
    }
    double forward = share_within(work, first, second);
    double backward = share_within(work, second, first);
    return forward > backward ? forward : backward;
}

static bool share_site_id(const Person *first, const Person *second)
{
    return agree(first, second, PERSON_CANVAS_ID) || agree(first, second, PERSON_BRIGHTSPACE_ID) ||
           agree(first, second, PERSON_LOGIN);
}

bool identity_has_other_name(Work *work, const Person *first, const Person *second)
{
    return !share_site_id(first, second) && name_overlap(work, first, second) <= 0;
}

Identity identity_compare(Work *work, const Person *first, const Person *second)
{
    // A cell such as n/a is no address.
    bool have_addresses =
        strchr(first->fields[PERSON_EMAIL], '@') != NULL && strchr(second->fields[PERSON_EMAIL], '@') != NULL;
    if (share_site_id(first, second) || (have_addresses && agree(first, second, PERSON_EMAIL))) {
        return IDENTITY_SAME;
    }
    double overlap = name_overlap(work, first, second);
    if (overlap >= 1) {
        return have_addresses && !agree(first, second, PERSON_NAME) ? IDENTITY_DOUBTFUL : IDENTITY_SAME;
    }
    return have_addresses || overlap <= 0 ? IDENTITY_OTHER : IDENTITY_DOUBTFUL;
}

const char *identity_describe(Work *work, const Person *person)
{
    const char *name = person->fields[PERSON_NAME];
    return person_has(person, PERSON_EMAIL)
               ? text_trim(work, text_format(work, "%s <%s>", name, person->fields[PERSON_EMAIL]))
               : name;
}
