#include "grader/support/decode.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum {
    MOST_GROWTH = 4, // bytes out for one byte in
    END_OF_FILE_MARK = 0x1A,
    DELETE = 0x7F,
};

static const struct {
    Bytes mark;
    const char *encoding;
} MARKS[] = {{{"\xEF\xBB\xBF", 3}, "UTF-8"},
             {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
             {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
             {{"\xFF\xFE", 2}, "UTF-16LE"},
             {{"\xFE\xFF", 2}, "UTF-16BE"}};

bool decode_convert(Work *work, Bytes bytes, const char *from, const char *to, Bytes *converted)
{
    size_t room = MOST_GROWTH * bytes.size;
    char *start = work_alloc(work, room + 1, 1);
    char *output = start;
    char *input = (char *)bytes.data;
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        return false;
    }
    bool fits = bytes.size == 0 || iconv(converter, &input, &bytes.size, &output, &room) == 0;
    iconv_close(converter);
    if (fits) {
        *converted = (Bytes){start, (size_t)(output - start)};
    }
    return fits;
}

static bool is_ascii(Bytes bytes)
{
    for (size_t at = 0; at < bytes.size; at++) {
        if ((unsigned char)bytes.data[at] > DELETE) {
            return false;
        }
    }
    return true;
}

static bool is_utf8(Bytes bytes)
{
    for (size_t at = 0; at < bytes.size;) {
        utf8proc_int32_t code = 0;
        utf8proc_ssize_t size =
            utf8proc_iterate((const uint8_t *)bytes.data + at, (utf8proc_ssize_t)(bytes.size - at), &code);
        if (size <= 0) {
            return false;
        }
        at += (size_t)size;
    }
    return true;
}

// Without a mark, UTF-16 shows by the zero bytes of its ASCII characters, all on one side.
static const char *guess_wide(Bytes bytes)
{
    size_t zeros[2] = {0};
    for (size_t at = 0; at < bytes.size; at++) {
        zeros[at % 2] += bytes.data[at] == '\0';
    }
    if (bytes.size % 2 != 0 || (zeros[0] + zeros[1]) * 4 < bytes.size || (zeros[0] > 0) == (zeros[1] > 0)) {
        return NULL;
    }
    return zeros[1] > 0 ? "UTF-16LE" : "UTF-16BE";
}

static Bytes take_line(Bytes *text)
{
    size_t size = 0;
    while (size < text->size && text->data[size] != '\n' && text->data[size] != '\r') {
        size++;
    }
    Bytes line = {text->data, size + (size < text->size)};
    *text = (Bytes){text->data + line.size, text->size - line.size};
    return line;
}

// `converted` has one character for each byte of `line`. A line that is mostly UTF-8 keeps what is.
static Bytes mend_line(Work *work, Bytes line, Bytes converted)
{
    Buffer mended = {0};
    const char *cursor = converted.data;
    long balance = 0;
    for (size_t at = 0; at < line.size;) {
        utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)line.data + at,
                                                 (utf8proc_ssize_t)(line.size - at), &(utf8proc_int32_t){0});
        const char *start = cursor;
        size_t taken = size > 0 ? (size_t)size : 1;
        for (size_t skipped = 0; skipped < taken; skipped++) {
            cursor += utf8proc_utf8class[(uint8_t)*cursor];
        }
        buffer_add_bytes(work, &mended, size > 0 ? line.data + at : start,
                         size > 0 ? taken : (size_t)(cursor - start));
        balance += (size > 1) - (size <= 0);
        at += taken;
    }
    return balance >= 0 ? (Bytes){buffer_text(&mended), mended.size} : converted;
}

// A name that was pasted in from Windows-1252 must not garble the lines that are UTF-8.
static bool decode_legacy(Work *work, Bytes bytes, Bytes *text)
{
    Bytes converted;
    if (!decode_convert(work, bytes, "WINDOWS-1252", "UTF-8", &converted) &&
        !decode_convert(work, bytes, "ISO-8859-1", "UTF-8", &converted)) {
        return false;
    }
    Buffer mixed = {0};
    while (bytes.size > 0) {
        Bytes original = take_line(&bytes);
        Bytes line = take_line(&converted);
        line = is_utf8(original) ? original : mend_line(work, original, line);
        buffer_add_bytes(work, &mixed, line.data, line.size);
    }
    *text = (Bytes){buffer_text(&mixed), mixed.size};
    return true;
}

static bool to_utf8(Work *work, Bytes bytes, Bytes *text)
{
    for (size_t at = 0; at < COUNT_OF(MARKS); at++) {
        Bytes mark = MARKS[at].mark;
        if (bytes.size >= mark.size && memcmp(bytes.data, mark.data, mark.size) == 0) {
            bytes = (Bytes){bytes.data + mark.size, bytes.size - mark.size};
            if (at > 0) {
                return decode_convert(work, bytes, MARKS[at].encoding, "UTF-8", text);
            }
        }
    }
    const char *wide = guess_wide(bytes);
    *text = bytes;
    if (wide != NULL) {
        return decode_convert(work, bytes, wide, "UTF-8", text);
    }
    if (!is_utf8(bytes)) {
        return decode_legacy(work, bytes, text);
    }
    // UTF-8 that was opened as Windows-1252 and saved again shows ε as Îµ.
    Bytes undone;
    bool may_be_twice_encoded = bytes.size > 0 && memchr(bytes.data, 0xC3, bytes.size) != NULL;
    if (may_be_twice_encoded && decode_convert(work, bytes, "UTF-8", "WINDOWS-1252", &undone) &&
        is_utf8(undone)) {
        *text = undone;
    }
    return true;
}

static const char *map_text(Work *work, Bytes text, utf8proc_option_t options)
{
    utf8proc_uint8_t *mapped = NULL;
    if (utf8proc_map((const uint8_t *)text.data, (utf8proc_ssize_t)text.size, &mapped, options) < 0) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    work_defer(work, free, mapped);
    return (const char *)mapped;
}

// Combining marks start at U+0300, whose first byte is 0xCC.
static bool may_have_combining_marks(Bytes text)
{
    return memchr(text.data, 0xCC, text.size) != NULL || memchr(text.data, 0xCD, text.size) != NULL ||
           memchr(text.data, 0xE1, text.size) != NULL || memchr(text.data, 0xE3, text.size) != NULL;
}

// NULL if it has control characters that no text has.
static const char *with_plain_lines(Work *work, const char *text)
{
    Buffer lines = {work_alloc(work, strlen(text) + 1, 1), 0, strlen(text) + 1};
    for (const char *cursor = text; *cursor != '\0';) {
        const char *start = cursor;
        uint32_t code = text_next(&cursor);
        if ((code >= '\n' && code <= '\r') || code == 0x85 || code == U'\u2028' || code == U'\u2029') {
            cursor += strspn(cursor, "\r") == 1 && code == '\r' && cursor[1] == '\n';
            cursor += code == '\r' && *cursor == '\n';
            buffer_add(work, &lines, "\n");
        } else if (code < ' ' && code != '\t' && code != '\033') {
            return NULL;
        } else if (code != U'\uFEFF') {
            buffer_add_bytes(work, &lines, start, (size_t)(cursor - start));
        }
    }
    return buffer_text(&lines);
}

static bool is_clean_ascii(Bytes bytes)
{
    uint8_t unclean = 0; // not a bool, so that the compiler takes many bytes at once
    for (size_t at = 0; at < bytes.size; at++) {
        uint8_t byte = (uint8_t)bytes.data[at];
        unclean |= (uint8_t)(((byte < ' ') | (byte >= DELETE)) & (byte != '\n') & (byte != '\t'));
    }
    return unclean == 0;
}

const char *decode_text(Work *work, Bytes bytes)
{
    Bytes text;
    if (bytes.size == 0) {
        return "";
    }
    if (is_clean_ascii(bytes)) {
        return text_slice(work, bytes.data, bytes.size);
    }
    if (!to_utf8(work, bytes, &text)) {
        return NULL;
    }
    // Some programs end a text with a mark, or pad it. A file of nothing but zeros is damaged, not empty.
    text.size -= text.size > 0 && text.data[text.size - 1] == END_OF_FILE_MARK;
    while (text.size > 1 && text.data[text.size - 1] == '\0') {
        text.size--;
    }
    if (memchr(text.data, '\0', text.size) != NULL) {
        return NULL;
    }
    return with_plain_lines(work, may_have_combining_marks(text) ? map_text(work, text, UTF8PROC_COMPOSE)
                                                                 : text_slice(work, text.data, text.size));
}

const char *decode_name(Work *work, const char *name)
{
    char *printable = work_copy(work, name, strlen(name) + 1, 1);
    for (char *at = printable; *at != '\0'; at++) {
        *at = (char)((unsigned char)*at < ' ' ? '_' : *at);
    }
    const char *text = is_ascii(text_bytes(printable)) ? printable : decode_text(work, text_bytes(printable));
    return text == NULL ? "unnamed" : text;
}

const char *decode_fold(Work *work, const char *text)
{
    Buffer folded = {0};
    bool is_between_words = false;
    text = is_ascii(text_bytes(text))
               ? text_lower(work, text)
               : map_text(work, text_bytes(text),
                          UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK);
    while (*text != '\0') {
        uint32_t code = text_next(&text);
        utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);
        if (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO) {
            buffer_add(work, &folded, is_between_words && folded.size > 0 ? " " : "");
            buffer_add_code(work, &folded, code);
            is_between_words = false;
        } else {
            is_between_words = is_between_words || (code != '\'' && code != U'’');
        }
    }
    return buffer_text(&folded);
}

const char *decode_squash(Work *work, const char *text)
{
    return text_replace(work, decode_fold(work, text), " ", "");
}
