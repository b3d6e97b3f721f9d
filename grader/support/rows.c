#include "grader/support/rows.h"

#include <csv.h>
#include <string.h>

typedef struct {
    Work *work;
    struct csv_parser parser;
    Rows rows;
    TextList row;
    bool has_text;
} Reader;

static void on_cell(void *text, size_t size, void *context)
{
    Reader *reader = context;
    const char *cell = text_trim(reader->work, text_slice(reader->work, text, size));
    LIST_PUSH(reader->work, &reader->row, cell);
    reader->has_text = reader->has_text || cell[0] != '\0';
}

static void on_row(int ending, void *context)
{
    Reader *reader = context;
    (void)ending;
    bool is_code_fence = reader->row.count == 1 && text_starts_with(reader->row.items[0], "```");
    if (reader->has_text && !is_code_fence) {
        LIST_PUSH(reader->work, &reader->rows, reader->row);
    }
    reader->row = (TextList){0};
    reader->has_text = false;
}

static int is_space(unsigned char character)
{
    return character == ' ';
}

static void release(void *parser)
{
    csv_free(parser);
}

bool rows_parse(Work *work, const char *text, char separator, Rows *rows)
{
    Reader *reader = WORK_NEW(work, Reader);
    reader->work = work;
    csv_init(&reader->parser, 0);
    work_defer(work, release, &reader->parser);
    csv_set_delim(&reader->parser, (unsigned char)separator);
    csv_set_space_func(&reader->parser, is_space);
    size_t size = strlen(text);
    bool is_read = csv_parse(&reader->parser, text, size, on_cell, on_row, reader) == size;
    // Stray quotes are forgiven, but not one that swallows the rest of the file.
    csv_set_opts(&reader->parser, CSV_STRICT | CSV_STRICT_FINI);
    is_read = is_read && csv_fini(&reader->parser, on_cell, on_row, reader) == 0;
    *rows = reader->rows;
    return is_read;
}

const char *rows_cell(const TextList *row, size_t column)
{
    return column < row->count ? row->items[column] : "";
}

const char *rows_defuse(Work *work, const char *text)
{
    const char *start = text + strspn(text, " ");
    return *start != '\0' && strchr("=+-@\t\r", *start) != NULL ? text_format(work, "'%s", text) : text;
}

void rows_write(Work *work, Buffer *buffer, const TextList *row, char separator, bool quotes_all)
{
    for (size_t at = 0; at < row->count; at++) {
        const char *cell = row->items[at];
        buffer_add_bytes(work, buffer, &separator, at > 0);
        if (quotes_all || strpbrk(cell, "\",;\t\r\n") != NULL) {
            size_t size = csv_write(NULL, 0, cell, strlen(cell));
            char *quoted = work_alloc(work, size + 1, 1);
            csv_write(quoted, size, cell, strlen(cell));
            cell = quoted;
        }
        buffer_add(work, buffer, cell);
    }
    buffer_add(work, buffer, "\r\n");
}
