// Brings an assignment, its roster and its submissions into the gradebook.
#ifndef KLEENE_GRADEBOOK_ADMIT_H
#define KLEENE_GRADEBOOK_ADMIT_H

#include "grader/gradebook/gradebook.h"
#include "grader/intake/intake.h"
#include "grader/intake/people_table.h"

typedef struct {
    const Assignment *assignment;
    const Roster *roster; // or NULL
    Work *roster_memory;  // holds the roster alone; admit() frees it, to make room for the submissions
    TextList sources;
    TextList matches; // each "download id=student"
    DateOrder date_order;

    TextList warnings;
    TextList unused; // each "path: reason"
    size_t attempt_count;
} Admission;

// False with a fault if a source cannot be read. A failure of the gradebook is left for its commit.
bool admit(Work *work, Gradebook *book, Admission *admission, Fault *fault);

#endif
