// A table with a row for each person: a roster, a gradebook export, or the responses to a form.
#ifndef KLEENE_INTAKE_PEOPLE_TABLE_H
#define KLEENE_INTAKE_PEOPLE_TABLE_H

#include "core/base/fault.h"
#include "grader/intake/person.h"
#include "grader/support/rows.h"

typedef struct {
    TextList headings;
    Rows rows;                            // below the headings
    uint32_t columns[PERSON_FIELD_COUNT]; // INDEX_NONE where there is none
    bool is_canvas;
    bool is_blackboard;
} PeopleTable;

// Finds the separator and the heading row, which may have titles above it.
bool people_table_read(Work *work, const char *text, PeopleTable *table, Fault *fault);

// The person of one row. Their id is "" if the row names nobody.
Person people_table_person(Work *work, const PeopleTable *table, const TextList *row);

typedef struct {
    TextList headings;
    TextList maxima; // the most points of each column, or ""
    People people;
    bool has_only_times; // it dates some students' work, and is no list of the class
} Roster;

bool roster_read(Work *work, const char *path, Roster *roster, Fault *fault);

#endif
