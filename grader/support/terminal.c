#include "grader/support/terminal.h"

#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum {
    BAR_WIDTH = 30,
    FIRST_DELAY = 300, // milliseconds
    REDRAW_DELAY = 100,
};

static bool is_harmful(uint32_t code)
{
    bool is_control = (code < ' ' && code != '\n' && code != '\t') || (code >= 0x7F && code < 0xA0);
    bool reorders_text = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return is_control || reorders_text || code == U'\uFFFD';
}

static bool uses_colour(FILE *stream)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return (no_colour == NULL || no_colour[0] == '\0') &&
           (terminal == NULL || !text_equal(terminal, "dumb")) && isatty(fileno(stream));
}

void terminal_write(FILE *stream, Colour colour, const char *text)
{
    static const char *const codes[] = {"", "\033[1m", "\033[31m", "\033[32m", "\033[33m"};
    bool is_coloured = colour != COLOUR_NONE && uses_colour(stream);
    if (is_coloured) {
        fputs(codes[colour], stream);
    }
    const char *unwritten = text;
    while (*text != '\0') {
        const char *start = text;
        if (is_harmful(text_next(&text))) {
            fwrite(unwritten, 1, (size_t)(start - unwritten), stream);
            fputs("\uFFFD", stream);
            unwritten = text;
        }
    }
    fputs(unwritten, stream);
    if (is_coloured) {
        fputs("\033[0m", stream);
    }
}

void terminal_print(Work *work, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    terminal_write(stdout, COLOUR_NONE, text_format_list(work, format, arguments));
    va_end(arguments);
}

void terminal_indent(Work *work, FILE *stream, const char *indent, const char *text)
{
    TextList lines = text_split(work, text, '\n');
    for (size_t at = 0; at < lines.count; at++) {
        terminal_write(stream, COLOUR_NONE, text_format(work, "%s%s\n", indent, lines.items[at]));
    }
}

void terminal_warn(Work *work, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fflush(stdout);
    terminal_write(stderr, COLOUR_YELLOW, "warning: ");
    terminal_write(stderr, COLOUR_NONE, text_format(work, "%s\n", text_format_list(work, format, arguments)));
    va_end(arguments);
}

void progress_update(Progress *progress, size_t done)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    int64_t time = (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
    progress->next_time = progress->next_time == 0 ? time + FIRST_DELAY : progress->next_time;
    if (time < progress->next_time) {
        return;
    }
    progress->next_time = time + REDRAW_DELAY;
    progress->is_shown = isatty(fileno(stderr));
    if (progress->is_shown && progress->total == 0) {
        fprintf(stderr, "\r%s %zu", progress->label, done);
    } else if (progress->is_shown) {
        int filled = (int)(BAR_WIDTH * done / progress->total);
        fprintf(stderr, "\r%s [%.*s%*s] %zu/%zu", progress->label, filled, "##############################",
                BAR_WIDTH - filled, "", done, progress->total);
    }
}

void progress_end(Progress *progress)
{
    if (progress->is_shown) {
        fputs("\r\033[K", stderr);
    }
    progress->is_shown = false;
}
