// Stores the attempts of a download, and settles which one counts for each student.
#ifndef KLEENE_GRADEBOOK_ATTEMPTS_H
#define KLEENE_GRADEBOOK_ATTEMPTS_H

#include "grader/gradebook/gradebook.h"
#include "grader/intake/intake.h"

// The files must be staged. `students` has an id for each of the intake's people, and `source_ends` the
// number of attempts after each source was read. Returns the students for whom a later attempt goes on
// counting.
TextList attempts_store(Work *work, Gradebook *book, const Intake *intake, const char **students,
                        const IndexList *source_ends);

#endif
