// Whole files in and out. A fault names the file and the system's reason.
#ifndef KLEENE_SUPPORT_FILES_H
#define KLEENE_SUPPORT_FILES_H

#include "core/base/fault.h"
#include "core/base/limits.h"

#include <stdio.h>

#define LIMIT_FILE_BYTES (64 * MEBIBYTE)
#define LIMIT_FILE_TEXT "is past the limit of 64 MiB for one file"

bool file_read(Work *work, const char *path, Bytes *bytes, Fault *fault);

// A file being written. A reader sees the old file or the whole new one; one that is not finished is removed
// with the Work. A device or pipe is written directly.
typedef struct {
    FILE *stream;
    const char *path;
    const char *temporary;
    bool is_replacing;
} Draft;

Draft *file_begin(Work *work, const char *path, Fault *fault);
bool file_finish(Work *work, Draft *draft, Fault *fault);

// Both of those.
bool file_replace(Work *work, const char *path, Bytes bytes, Fault *fault);

bool file_exists(const char *path);
bool file_is_folder(const char *path);
bool file_is_same(const char *first, const char *second);

// Makes the folder and any parents that are missing.
bool file_make_folder(Work *work, const char *path, Fault *fault);

// The part after the last slash.
const char *path_name(const char *path);

// At most 60 characters, all from a-z, 0-9, _ and the full stop.
const char *path_safe_name(Work *work, const char *name);

// `name` as seen from the folder that holds `path`.
const char *path_beside(Work *work, const char *path, const char *name);

// The name without its extensions of the usual kinds: "m.park" for "m.park.txt.txt".
const char *path_stem(Work *work, const char *name);

#endif
