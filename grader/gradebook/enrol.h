// Who is who: stores the roster, and settles which student each person in a download is.
#ifndef KLEENE_GRADEBOOK_ENROL_H
#define KLEENE_GRADEBOOK_ENROL_H

#include "grader/gradebook/admit.h"

typedef struct {
    Work *work; // of the warnings
    Gradebook *book;
    const char *assignment;
    bool has_roster; // given now or before
    Directory directory;
    TextList warnings;
} Enrolment;

// Stores the admission's roster, if it has one. False with a fault if it gives a student's id to someone
// else.
bool enrol_roster(Work *work, Gradebook *book, Admission *admission, Enrolment *enrolment, Fault *fault);

// Looks on the roster for the people of earlier downloads who are not yet known, and moves their work.
void enrol_earlier_senders(Work *work, Enrolment *enrolment, bool warns);

// Enrols the people of a download, and returns each one's student id. Someone who is ambiguous or not on
// the roster keeps the download's id, and gets a warning.
const char **enrol_people(Work *work, Enrolment *enrolment, const People *people);

#endif
