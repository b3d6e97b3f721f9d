#include "core/base/fault.h"

#include <string.h>

// Code points shown on each side of the carets, and the most carets.
enum {
    CONTEXT = 40,
    MOST_CARETS = 60
};

static bool fill(Work *work, Fault *fault, size_t line, const char *format, va_list arguments)
{
    const char *message = text_format_list(work, format, arguments);
    *fault = (Fault){.message = message, .line = line};
    return false;
}

bool fault_set(Work *work, Fault *fault, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fill(work, fault, 0, format, arguments);
    va_end(arguments);
    return false;
}

bool fault_on_line(Work *work, Fault *fault, size_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fill(work, fault, line, format, arguments);
    va_end(arguments);
    return false;
}

static const char *line_start(const char *source, size_t offset)
{
    while (offset > 0 && source[offset - 1] != '\n') {
        offset--;
    }
    return source + offset;
}

static size_t codes_between(const char *start, const char *end)
{
    size_t count = 0;
    while (start < end && text_next(&start) != 0) {
        count++;
    }
    return count;
}

bool fault_at(Work *work, Fault *fault, const char *source, size_t offset, const char *format, ...)
{
    size_t line = 1;
    for (size_t at = 0; at < offset; at++) {
        line += source[at] == '\n';
    }
    va_list arguments;
    va_start(arguments, format);
    fill(work, fault, line, format, arguments);
    va_end(arguments);
    fault->column = 1 + codes_between(line_start(source, offset), source + offset);
    fault->excerpt = fault_underline(work, source, offset, offset);
    return false;
}

const char *fault_underline(Work *work, const char *source, size_t start, size_t end)
{
    const char *cursor = line_start(source, start);
    size_t before = codes_between(cursor, source + start);
    size_t line_end = start + strcspn(source + start, "\n");
    size_t carets = codes_between(source + start, source + (end < line_end ? end : line_end));
    carets = carets > MOST_CARETS ? MOST_CARETS : carets + (carets == 0);

    Buffer text = {0};
    buffer_add(work, &text, before > CONTEXT ? "    …" : "    ");
    size_t indent = text_length(buffer_text(&text));
    for (; before > CONTEXT; before--) {
        text_next(&cursor);
    }
    for (size_t left = before + carets + CONTEXT; left > 0 && cursor < source + line_end; left--) {
        uint32_t code = text_next(&cursor);
        buffer_add_code(work, &text, text_is_space(code) ? ' ' : code);
    }
    buffer_format(work, &text, "%s\n%*s", cursor < source + line_end ? "…" : "", (int)(indent + before), "");
    for (; carets > 0; carets--) {
        buffer_add(work, &text, "^");
    }
    return buffer_text(&text);
}

const char *fault_describe(Work *work, const Fault *fault)
{
    Buffer text = {0};
    if (fault->file != NULL && fault->line > 0) {
        buffer_format(work, &text, "%s:%zu: ", fault->file, fault->line);
    } else if (fault->file != NULL) {
        buffer_format(work, &text, "%s: ", fault->file);
    } else if (fault->column > 0) {
        buffer_format(work, &text, "Line %zu, column %zu: ", fault->line, fault->column);
    } else if (fault->line > 0) {
        buffer_format(work, &text, "Line %zu: ", fault->line);
    }
    buffer_add(work, &text, fault->message);
    if (fault->excerpt != NULL) {
        buffer_format(work, &text, "\n%s", fault->excerpt);
    }
    return buffer_text(&text);
}
