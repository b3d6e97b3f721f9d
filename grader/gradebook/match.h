// Moves work to the student whom it turns out to belong to.
#ifndef KLEENE_GRADEBOOK_MATCH_H
#define KLEENE_GRADEBOOK_MATCH_H

#include "grader/gradebook/enrol.h"

// Who has the work that came under a download's id.
typedef struct {
    const char *student; // NULL if no download of this assignment had that id
    bool is_settled;     // by a roster or a match
} Holder;

Holder match_holder(Work *work, const Enrolment *enrolment, const char *download_id);

bool match_is_off_roster(const Enrolment *enrolment, const char *student);

// Gives all that `from` has in this assignment to `to`, who must be enrolled, unless `from` is on the roster.
void match_merge(const Enrolment *enrolment, const char *from, const char *to);

// Takes one sender's attempts, and the overrides given for them, from a student who keeps the rest.
void match_take_back(Enrolment *enrolment, const char *download_id, const char *from, const char *to);

// Stores and applies each "download id=student". The ids that no earlier download had go into `unseen`.
bool match_store(Work *work, Enrolment *enrolment, const TextList *matches, TextList *unseen, Fault *fault);

// False with a fault if this run's downloads do not have those ids either.
bool match_check_seen(Work *work, const Enrolment *enrolment, const TextList *unseen, Fault *fault);

#endif
