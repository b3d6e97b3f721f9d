// The gradebook file. All that is done between opening and committing is one transaction; without a commit,
// the file stays as it was. After any failure the calls do nothing, and the commit reports the first cause.
#ifndef KLEENE_GRADEBOOK_GRADEBOOK_H
#define KLEENE_GRADEBOOK_GRADEBOOK_H

#include "core/base/fault.h"

typedef struct Gradebook Gradebook;

typedef enum {
    GRADEBOOK_READ,
    GRADEBOOK_WRITE,
    GRADEBOOK_CREATE, // write, and make it if need be
} GradebookMode;

// It is closed with the Work. NULL if it is missing, foreign, from a newer kleene, or in use for too long.
Gradebook *gradebook_open(Work *work, const char *path, GradebookMode mode, Fault *fault);

bool gradebook_is_sound(const Gradebook *book);
bool gradebook_commit(Gradebook *book, Fault *fault);

#endif
