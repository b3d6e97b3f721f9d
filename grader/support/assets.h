// Files that are embedded at build time: pages, scripts, SQL, and the program's own source.
#ifndef KLEENE_SUPPORT_ASSETS_H
#define KLEENE_SUPPORT_ASSETS_H

#include "core/base/text.h"

// A table ends with a NULL path. Each content is followed by a NUL.
typedef struct {
    const char *path;
    Bytes content;
} Asset;

extern const Asset ASSETS[];
extern const Asset SOURCE_ARCHIVE[];

// By its path in the source tree. It must exist.
const char *asset_text(const char *path);

// The text after the line `marker`, up to the next line that starts with the marker's first word.
const char *asset_section(Work *work, const char *path, const char *marker);

#endif
