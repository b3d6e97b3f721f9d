#include "grader/answer/document.h"

#include "core/base/limits.h"
#include "grader/answer/rich_text.h"
#include "grader/support/decode.h"

#include <string.h>

enum {
    LARGEST_TEXT = 16 * LIMIT_ANSWER_BYTES
};

// Files that a person can open and kleene cannot, by a mark at some offset.
static const struct {
    size_t offset;
    const char *mark;
    const char *kind;
} OPAQUE[] = {
    {0, "%PDF-", "a PDF"},
    {0, "\x89PNG", "a picture"},
    {0, "\xFF\xD8\xFF", "a photo"},
    {0, "GIF8", "a picture"},
    {8, "WEBPVP8", "a picture"},
    {4, "ftyp", "a photo"},
    {0, "II*", "a scan"},
    {0, "<svg", "a picture"},
    {0, "\xD0\xCF\x11\xE0", "an old or locked Office file"},
    {0, "PK\x03\x04", "a document that is not a .docx"},
};

// A zip file repeats each name, uncompressed, in its directory, after a header of fixed size.
static bool has_zip_entry(Bytes bytes, const char *name)
{
    enum {
        NAME_OFFSET = 46
    };
    for (size_t at = 0; bytes_have_mark(bytes, 0, "PK\x03\x04") && at + NAME_OFFSET < bytes.size; at++) {
        if (bytes.data[at] == 'P' && bytes_have_mark(bytes, at, "PK\x01\x02") &&
            bytes_have_mark(bytes, at + NAME_OFFSET, name)) {
            return true;
        }
    }
    return false;
}

bool document_is_zipped(const char *name, Bytes bytes)
{
    const char *extension = strrchr(name, '.');
    return (extension != NULL &&
            text_among(extension, ".docx .xlsx .pptx .odt .ods .pages .numbers .goodnotes")) ||
           has_zip_entry(bytes, "[Content_Types].xml") || has_zip_entry(bytes, "word/document.xml") ||
           has_zip_entry(bytes, "META-INF/manifest.xml");
}

static Content refuse(ContentKind kind, const char *cause)
{
    return (Content){.kind = kind, .cause = cause};
}

static Content read_plain(Work *work, const char *name, Bytes bytes)
{
    const char *text = bytes.size > LARGEST_TEXT ? NULL : decode_text(work, bytes);
    for (size_t at = 0; at < COUNT_OF(OPAQUE); at++) {
        bool is_text_too = text != NULL && OPAQUE[at].mark[0] != '%' && OPAQUE[at].mark[0] != '<' &&
                           (uint8_t)OPAQUE[at].mark[0] <= INT8_MAX;
        if (!is_text_too && bytes_have_mark(bytes, OPAQUE[at].offset, OPAQUE[at].mark)) {
            return refuse(CONTENT_FOR_A_PERSON,
                          text_format(work,
                                      "%s is %s, which kleene cannot read, so a person must look at it. "
                                      "For instant feedback, hand in text or a JFLAP file.",
                                      name, OPAQUE[at].kind));
        }
    }
    if (bytes.size > LARGEST_TEXT) {
        return refuse(CONTENT_UNREADABLE,
                      text_format(work, "%s is far past the limit of 1 MiB for an answer.", name));
    }
    if (text == NULL) {
        return refuse(
            CONTENT_UNREADABLE,
            text_format(work, "%s is a binary file, not text. Save your answers as plain text.", name));
    }
    return (Content){.kind = CONTENT_TEXT, .text = html_recognize(text) ? html_read(work, text) : text};
}

Content document_read(Work *work, const char *name, Bytes bytes)
{
    Fault fault = {0};
    Content content = {.kind = CONTENT_TEXT};
    if (bytes_have_mark(bytes, 0, "{\\rtf")) {
        content.text = rtf_read(work, bytes, &fault);
    } else if (has_zip_entry(bytes, "word/document")) {
        content.text = docx_read(work, bytes, &fault);
    } else {
        content = read_plain(work, name, bytes);
    }
    if (fault.message != NULL) {
        return refuse(CONTENT_UNREADABLE, text_format(work, "%s cannot be read. %s", name, fault.message));
    }
    content.kind = content.text != NULL && text_is_blank(content.text) ? CONTENT_ABSENT : content.kind;
    return content;
}
