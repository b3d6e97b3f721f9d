// Whether two descriptions under one id are of one person.
#ifndef KLEENE_GRADEBOOK_IDENTITY_H
#define KLEENE_GRADEBOOK_IDENTITY_H

#include "grader/intake/person.h"

typedef enum {
    IDENTITY_SAME, // or nothing speaks against it
    IDENTITY_DOUBTFUL,
    IDENTITY_OTHER,
} Identity;

Identity identity_compare(Work *work, const Person *first, const Person *second);

// Whether both have names, with no word in common, and no course site's id says that they are one.
bool identity_has_other_name(Work *work, const Person *first, const Person *second);

// "Mina Park <mina@example.org>", or as much of it as is known.
const char *identity_describe(Work *work, const Person *person);

#endif
