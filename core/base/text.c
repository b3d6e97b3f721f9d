#include "core/base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_BUFFER_BYTES = 64,
    SHORT_TEXT_BYTES = 256,
    REPLACEMENT_CHARACTER = 0xFFFD,
    LAST_CODE = 0x10FFFF,
    CONTINUATION = 0x80,
    CONTINUATION_BITS = 6,
    CONTINUATION_MASK = 0x3F,
};

// The first code point that needs 1, 2 and 3 continuation bytes.
static const uint32_t FIRST_CODE[] = {0, 0x80, 0x800, 0x10000};

void buffer_add_bytes(Work *work, Buffer *buffer, const void *bytes, size_t size)
{
    if (buffer->data == NULL || buffer->capacity - buffer->size <= size) {
        size_t capacity = 2 * buffer->capacity + size + FIRST_BUFFER_BYTES;
        char *data = work_alloc(work, capacity, 1);
        if (buffer->data != NULL) {
            memcpy(data, buffer->data, buffer->size);
        }
        buffer->data = data;
        buffer->capacity = capacity;
    }
    if (size > 0) {
        memcpy(buffer->data + buffer->size, bytes, size);
    }
    buffer->size += size;
    buffer->data[buffer->size] = '\0';
}

void buffer_add(Work *work, Buffer *buffer, const char *text)
{
    buffer_add_bytes(work, buffer, text, strlen(text));
}

static bool is_scalar_value(uint32_t code)
{
    return code <= LAST_CODE && (code < 0xD800 || code > 0xDFFF);
}

void buffer_add_code(Work *work, Buffer *buffer, uint32_t code)
{
    static const unsigned char lead[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned char bytes[4];
    code = is_scalar_value(code) ? code : REPLACEMENT_CHARACTER;
    size_t extra = 0;
    while (extra + 1 < COUNT_OF(FIRST_CODE) && code >= FIRST_CODE[extra + 1]) {
        extra++;
    }
    for (size_t at = extra; at > 0; at--) {
        bytes[at] = (unsigned char)(CONTINUATION | (code & CONTINUATION_MASK));
        code >>= CONTINUATION_BITS;
    }
    bytes[0] = (unsigned char)(lead[extra] | code);
    buffer_add_bytes(work, buffer, bytes, extra + 1);
}

void buffer_format(Work *work, Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_add(work, buffer, text_format_list(work, format, arguments));
    va_end(arguments);
}

const char *buffer_text(const Buffer *buffer)
{
    if (buffer->data == NULL) {
        return "";
    }
    buffer->data[buffer->size] = '\0';
    return buffer->data;
}

const char *text_format_list(Work *work, const char *format, va_list arguments)
{
    char first_try[SHORT_TEXT_BYTES];
    va_list copy;
    va_copy(copy, arguments);
    int size = vsnprintf(first_try, sizeof first_try, format, copy);
    va_end(copy);
    if (size < 0) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    if ((size_t)size < sizeof first_try) {
        return text_slice(work, first_try, (size_t)size);
    }
    char *text = work_alloc(work, (size_t)size + 1, 1);
    vsnprintf(text, (size_t)size + 1, format, arguments);
    return text;
}

const char *text_format(Work *work, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_format_list(work, format, arguments);
    va_end(arguments);
    return text;
}

const char *text_slice(Work *work, const char *start, size_t size)
{
    char *text = work_alloc(work, size + 1, 1);
    return size == 0 ? text : memcpy(text, start, size);
}

const char *text_copy(Work *work, const char *text)
{
    return text_slice(work, text, strlen(text));
}

const char *text_of_code(Work *work, uint32_t code)
{
    Buffer buffer = {0};
    buffer_add_code(work, &buffer, code);
    return buffer_text(&buffer);
}

Bytes text_bytes(const char *text)
{
    return (Bytes){text, strlen(text)};
}

bool bytes_have_mark(Bytes bytes, size_t offset, const char *mark)
{
    return bytes.size >= offset + strlen(mark) && memcmp(bytes.data + offset, mark, strlen(mark)) == 0;
}

uint32_t text_next_beyond_ascii(const char **cursor)
{
    const unsigned char *bytes = (const unsigned char *)*cursor;
    uint32_t code = bytes[0];
    *cursor += 1;
    if (code < 0xC0 || code >= 0xF8) {
        return REPLACEMENT_CHARACTER;
    }
    size_t extra = 1 + (size_t)(code >= 0xE0) + (size_t)(code >= 0xF0);
    code &= (uint32_t)CONTINUATION_MASK >> extra;
    for (size_t at = 1; at <= extra; at++) {
        if ((bytes[at] & ~CONTINUATION_MASK) != CONTINUATION) {
            return REPLACEMENT_CHARACTER;
        }
        code = code << CONTINUATION_BITS | (bytes[at] & CONTINUATION_MASK);
    }
    if (code < FIRST_CODE[extra] || !is_scalar_value(code)) {
        return REPLACEMENT_CHARACTER;
    }
    *cursor += extra;
    return code;
}

size_t text_length(const char *text)
{
    size_t length = 0;
    while (text_next(&text) != 0) {
        length++;
    }
    return length;
}

bool text_is_space(uint32_t code)
{
    if (code < CONTINUATION) {
        return code == ' ' || (code >= '\t' && code <= '\r');
    }
    static const uint32_t ranges[][2] = {{0x85, 0x85},     {0xA0, 0xA0},     {0xAD, 0xAD},
                                         {0x1680, 0x1680}, {0x2000, 0x200F}, {0x2028, 0x202F},
                                         {0x205F, 0x2064}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};
    for (size_t at = 0; at < COUNT_OF(ranges); at++) {
        if (code >= ranges[at][0] && code <= ranges[at][1]) {
            return true;
        }
    }
    return false;
}

const char *text_skip_space(const char *text)
{
    const char *next = text;
    while (text_is_space(text_next(&next))) {
        text = next;
    }
    return text;
}

const char *text_trim(Work *work, const char *text)
{
    const char *start = text_skip_space(text);
    const char *end = start;
    for (const char *cursor = start; *cursor != '\0';) {
        if (!text_is_space(text_next(&cursor))) {
            end = cursor;
        }
    }
    return text_slice(work, start, (size_t)(end - start));
}

bool text_is_blank(const char *text)
{
    return *text_skip_space(text) == '\0';
}

bool text_equal(const char *first, const char *second)
{
    return strcmp(first, second) == 0;
}

bool text_starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_ends_with(const char *text, const char *suffix)
{
    size_t size = strlen(text);
    size_t suffix_size = strlen(suffix);
    return size >= suffix_size && text_equal(text + size - suffix_size, suffix);
}

static int lower(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool text_starts_with_fold(const char *text, const char *prefix)
{
    while (*prefix != '\0' && lower(*text) == lower(*prefix)) {
        text++;
        prefix++;
    }
    return *prefix == '\0';
}

bool text_equal_fold(const char *first, const char *second)
{
    return text_starts_with_fold(first, second) && first[strlen(second)] == '\0';
}

const char *text_lower(Work *work, const char *text)
{
    char *copy = work_copy(work, text, strlen(text) + 1, 1);
    for (char *letter = copy; *letter != '\0'; letter++) {
        *letter = (char)lower(*letter);
    }
    return copy;
}

bool text_among(const char *word, const char *words)
{
    size_t size = strlen(word);
    while (*words != '\0') {
        size_t span = strcspn(words, " ");
        if (span == size && strncmp(words, word, size) == 0) {
            return true;
        }
        words += span + (words[span] == ' ');
    }
    return false;
}

uint32_t text_list_find(const TextList *list, const char *text)
{
    for (uint32_t at = 0; at < list->count; at++) {
        if (text_equal(list->items[at], text)) {
            return at;
        }
    }
    return INDEX_NONE;
}

static int compare_texts(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

void text_list_sort(TextList *list)
{
    if (list->count > 1) {
        qsort(list->items, list->count, sizeof(const char *), compare_texts);
    }
}

bool text_to_number(const char *text, uint64_t most, uint64_t *number)
{
    uint64_t value = 0;
    for (const char *digit = text; *digit != '\0'; digit++) {
        if (*digit < '0' || *digit > '9' || __builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, (uint64_t)(*digit - '0'), &value)) {
            return false;
        }
    }
    if (*text == '\0' || value > most) {
        return false;
    }
    *number = value;
    return true;
}

TextList text_split(Work *work, const char *text, char separator)
{
    TextList parts = {0};
    for (const char *end = strchr(text, separator); end != NULL; end = strchr(text, separator)) {
        LIST_PUSH(work, &parts, text_slice(work, text, (size_t)(end - text)));
        text = end + 1;
    }
    LIST_PUSH(work, &parts, text_copy(work, text));
    return parts;
}

const char *text_join(Work *work, const TextList *parts, const char *separator)
{
    Buffer buffer = {0};
    for (size_t at = 0; at < parts->count; at++) {
        buffer_add(work, &buffer, at == 0 ? "" : separator);
        buffer_add(work, &buffer, parts->items[at]);
    }
    return buffer_text(&buffer);
}

const char *text_replace(Work *work, const char *text, const char *old, const char *replacement)
{
    Buffer result = {0};
    for (const char *found = NULL; (found = strstr(text, old)) != NULL; text = found + strlen(old)) {
        buffer_add_bytes(work, &result, text, (size_t)(found - text));
        buffer_add(work, &result, replacement);
    }
    buffer_add(work, &result, text);
    return buffer_text(&result);
}
