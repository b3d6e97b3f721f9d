// Visits every file under a folder or inside an archive, and inside the archives in those. Nothing is
// unpacked to disk, and one file at a time is in memory.
#ifndef KLEENE_INTAKE_WALK_H
#define KLEENE_INTAKE_WALK_H

#include "grader/answer/collect.h"

typedef struct {
    const char *path; // from the top of the walk; an inner archive counts as a folder
    Bytes bytes;
    const char *damage; // why the bytes could not be had, in whole sentences; or NULL
    bool is_litter;     // left by an operating system or a tool, such as __MACOSX; it has no bytes
} WalkedFile;

// `scratch` and the file last only for the call. Returning false stops the walk.
typedef bool (*WalkVisitor)(Work *scratch, const WalkedFile *file, void *context);

// False if the visitor stopped it, or with a fault if the top itself cannot be read to its end.
bool walk_files(Work *work, const char *path, WalkVisitor visit, void *context, Fault *fault);

// Adds all of one student's files to a list.
bool walk_gather(Work *work, const char *path, HandedFiles *files, Fault *fault);

#endif
