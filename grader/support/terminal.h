// Text for people. Control characters in it are shown as �, so a student's file cannot drive the terminal.
#ifndef KLEENE_SUPPORT_TERMINAL_H
#define KLEENE_SUPPORT_TERMINAL_H

#include "core/base/text.h"

#include <stdio.h>

typedef enum {
    COLOUR_NONE,
    COLOUR_BOLD,
    COLOUR_RED,
    COLOUR_GREEN,
    COLOUR_YELLOW,
} Colour;

// Colour is used only on a terminal, and never with NO_COLOR.
void terminal_write(FILE *stream, Colour colour, const char *text);

// To standard output.
PRINTF_LIKE(2) void terminal_print(Work *work, const char *format, ...);

// Each line of the text, after `indent`.
void terminal_indent(Work *work, FILE *stream, const char *indent, const char *text);

// "warning: …" on standard error.
PRINTF_LIKE(2) void terminal_warn(Work *work, const char *format, ...);

// A bar on standard error, if that is a terminal and the work has gone on for a while.
typedef struct {
    const char *label;
    size_t total; // 0 if unknown
    int64_t next_time;
    bool is_shown;
} Progress;

void progress_update(Progress *progress, size_t done);
void progress_end(Progress *progress);

#endif
