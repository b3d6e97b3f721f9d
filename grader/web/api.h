// The JSON routes of the self-check server. No reply holds more of a key than a result does.
#ifndef KLEENE_WEB_API_H
#define KLEENE_WEB_API_H

#include "grader/spec/assignment.h"

typedef LIST_OF(const Assignment *) Assignments;

typedef struct {
    unsigned status; // HTTP's
    const char *body;
} ApiReply;

const char *api_assignments(Work *work, const Assignments *assignments);
ApiReply api_check(Work *work, const Assignments *assignments, Bytes request);

#endif
