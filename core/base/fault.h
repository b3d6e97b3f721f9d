// Why some input was refused. A reader returns false and fills a Fault; a zeroed Fault is empty.
#ifndef KLEENE_BASE_FAULT_H
#define KLEENE_BASE_FAULT_H

#include "core/base/text.h"

typedef struct {
    const char *message; // whole sentences: what is wrong, and what to do
    const char *file;    // or NULL
    size_t line;         // from 1; 0 if unknown
    size_t column;       // from 1, in code points; 0 if unknown
    const char *excerpt; // the line at fault and a caret below it, indented; or NULL
} Fault;

// These return false, so that a reader can end with `return fault_set(...)`.
PRINTF_LIKE(3) bool fault_set(Work *work, Fault *fault, const char *format, ...);
PRINTF_LIKE(4) bool fault_on_line(Work *work, Fault *fault, size_t line, const char *format, ...);

// The fault is `offset` bytes into `source`.
PRINTF_LIKE(5)
bool fault_at(Work *work, Fault *fault, const char *source, size_t offset, const char *format, ...);

// "hw1.yaml:4: message" or "Line 2, column 5: message", with the excerpt on further lines.
const char *fault_describe(Work *work, const Fault *fault);

// The line of `source` that holds the bytes from `start` to `end`, indented, with carets below them.
const char *fault_underline(Work *work, const char *source, size_t start, size_t end);

#endif
