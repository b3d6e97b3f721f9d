// Text is NUL-terminated UTF-8; what is not yet known to be text is Bytes. Results live in the Work.
#ifndef KLEENE_BASE_TEXT_H
#define KLEENE_BASE_TEXT_H

#include "core/base/list.h"

#include <stdarg.h>

enum {
    ASCII_COUNT = 128
};

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef struct {
    const char *data;
    size_t size;
} Bytes;

// Text being built. A zeroed Buffer is empty.
typedef struct {
    char *data;
    size_t size;
    size_t capacity;
} Buffer;

void buffer_add(Work *work, Buffer *buffer, const char *text);
void buffer_add_bytes(Work *work, Buffer *buffer, const void *bytes, size_t size);
void buffer_add_code(Work *work, Buffer *buffer, uint32_t code);
PRINTF_LIKE(3) void buffer_format(Work *work, Buffer *buffer, const char *format, ...);

// The first `size` bytes, terminated. To cut the text short, lower `size` first.
const char *buffer_text(const Buffer *buffer);

PRINTF_LIKE(2) const char *text_format(Work *work, const char *format, ...);
const char *text_format_list(Work *work, const char *format, va_list arguments);
const char *text_copy(Work *work, const char *text);
const char *text_slice(Work *work, const char *start, size_t size);
const char *text_of_code(Work *work, uint32_t code);
Bytes text_bytes(const char *text);

// Whether the bytes have that text at that offset.
bool bytes_have_mark(Bytes bytes, size_t offset, const char *mark);

uint32_t text_next_beyond_ascii(const char **cursor);

// Reads one code point and advances; at the NUL it returns 0 and stays. A bad byte gives U+FFFD.
static inline uint32_t text_next(const char **cursor)
{
    uint32_t code = (unsigned char)**cursor;
    if (code >= ASCII_COUNT) {
        return text_next_beyond_ascii(cursor);
    }
    *cursor += code != 0;
    return code;
}

// The number of code points.
size_t text_length(const char *text);

// White space of any kind, no-break and zero-width spaces included.
bool text_is_space(uint32_t code);
const char *text_skip_space(const char *text);
const char *text_trim(Work *work, const char *text);
bool text_is_blank(const char *text);

bool text_equal(const char *first, const char *second);
bool text_starts_with(const char *text, const char *prefix);
bool text_ends_with(const char *text, const char *suffix);

// These ignore the case of ASCII letters.
bool text_equal_fold(const char *first, const char *second);
bool text_starts_with_fold(const char *text, const char *prefix);
const char *text_lower(Work *work, const char *text);

// Whether `word` is one of the space-separated `words`.
bool text_among(const char *word, const char *words);

// The index of an equal text, or INDEX_NONE.
uint32_t text_list_find(const TextList *list, const char *text);

// By their bytes.
void text_list_sort(TextList *list);

// Reads a whole text of digits. False for anything else, or a value over `most`.
bool text_to_number(const char *text, uint64_t most, uint64_t *number);

// The parts between separators, empty ones included. text_split(work, text, '\n') gives the lines.
TextList text_split(Work *work, const char *text, char separator);
const char *text_join(Work *work, const TextList *parts, const char *separator);

// Replaces every `old`, which is not empty.
const char *text_replace(Work *work, const char *text, const char *old, const char *replacement);

#endif
