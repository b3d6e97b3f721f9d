// Writes an assignment out again as one self-contained file: whole, or as a handout without its key.
#ifndef KLEENE_SPEC_PUBLISH_H
#define KLEENE_SPEC_PUBLISH_H

#include "grader/spec/assignment.h"

// The spec with the files that it names inside it.
const char *publish_whole(Work *work, const Assignment *assignment);

// `warnings` gets a sentence for each problem of which the handout shows more or less than one might think.
const char *publish_handout(Work *work, const Assignment *assignment, const char *salt, TextList *warnings);

#endif
