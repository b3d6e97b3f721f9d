// A file as a student saved it, reduced to its text. The kind of file is told by its content.
#ifndef KLEENE_ANSWER_DOCUMENT_H
#define KLEENE_ANSWER_DOCUMENT_H

#include "core/base/fault.h"

// Stands in the text where a document had a picture.
#define DOCUMENT_PICTURE "\uFFFC"

typedef enum {
    CONTENT_ABSENT,
    CONTENT_TEXT,
    CONTENT_UNREADABLE,
    CONTENT_FOR_A_PERSON, // a PDF, a photo, or rival answers
} ContentKind;

typedef struct {
    ContentKind kind;
    const char *text;
    const char *cause; // whole sentences; the last two kinds always have one
} Content;

// A superscript comes out as ^{…}, and a table as lines with tabs.
Content document_read(Work *work, const char *name, Bytes bytes);

// Whether a zip file is one document, such as a .docx, and not an archive of files.
bool document_is_zipped(const char *name, Bytes bytes);

#endif
