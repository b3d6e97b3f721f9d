// Finds the student whom a download means. What is ambiguous or unknown is said to be, never guessed.
#ifndef KLEENE_INTAKE_DIRECTORY_H
#define KLEENE_INTAKE_DIRECTORY_H

#include "core/base/intern.h"
#include "grader/intake/person.h"

#define DIRECTORY_AMBIGUOUS (INDEX_NONE - 1)

typedef struct {
    People people;
    bool uses_names;
    Interner keys;
    IndexList owners; // for each key: a person, or DIRECTORY_AMBIGUOUS
} Directory;

// Names are matched only if `uses_names`, which is sound where the people are a whole roster.
Directory directory_new(Work *work, People people, bool uses_names);

// A person's index, DIRECTORY_AMBIGUOUS or INDEX_NONE. `is_by_name` says that no id settled it.
uint32_t directory_find(Work *work, const Directory *directory, const Person *claimed, bool *is_by_name);

// The same for an id, login, e-mail address or name on its own.
uint32_t directory_find_text(Work *work, const Directory *directory, const char *text);

// The one person whom that field alone points to, or NULL.
const Person *directory_holder(Work *work, const Directory *directory, PersonField field, const char *value);

#endif
