// Who is who: stores the roster, and settles which student each person in a download is.
#ifndef KLEENE_GRADEBOOK_ENROL_H
#define KLEENE_GRADEBOOK_ENROL_H

#include "grader/gradebook/admit.h"

typedef struct {
    Gradebook *book;
    const char *assignment;
    bool has_roster; // given now or before
    Directory directory;
} Enrolment;

// Stores the admission's roster and matches, if it has any. False with a fault if a match names nobody.
bool enrol_roster(Work *work, Gradebook *book, Admission *admission, Enrolment *enrolment, Fault *fault);

// Enrols the people of a download, and returns each one's student id. Someone who is ambiguous or not on
// the roster keeps the download's id, and gets a warning.
const char **enrol_people(Work *work, const Enrolment *enrolment, const People *people, TextList *warnings);

#endif
