// HTML from a web text box. It is often not well formed, so tags are read one at a time, with no tree.
#include "core/regex/spelling.h"
#include "grader/answer/rich_text.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    RichText output;
    const char *cursor;
    Script script;
    bool in_table;
    size_t cells; // so far in this row
    const char *title;
    const char *withdrawn;  // the name of the struck or hidden element that is open, or NULL
    size_t withdrawn_depth; // how many of that name are open
} Reader;

static const char KNOWN_TAGS[] =
    "html head body meta link title style script p div br hr span pre code tt kbd var b i u s em "
    "strong sup sub a img font h1 h2 h3 h4 h5 h6 ul ol li table thead tbody tfoot tr td th "
    "blockquote section article main center small big mark col colgroup caption o:p math del strike";

static const char *find_fold(const char *text, const char *wanted)
{
    while (*text != '\0' && !text_starts_with_fold(text, wanted)) {
        text++;
    }
    return text;
}

static size_t name_size(const char *name)
{
    size_t size = 0;
    while (isalnum((unsigned char)name[size]) || name[size] == ':') {
        size++;
    }
    return size;
}

// A fragment may start with anything, but has HTML's line breaks or blocks.
static bool is_fragment(const char *text)
{
    static const char *const marks[] = {"<br>",   "<br/>", "<br />", "</p>",
                                        "</div>", "</td>", "</li>",  "<!--StartFragment"};
    if (strchr(text, '<') == NULL || text_starts_with(text, "<?xml") || text[0] == '{' ||
        strstr(text, "<structure") != NULL) {
        return false;
    }
    // A Markdown table may have <br> in a cell.
    if (text[0] == '|' || strstr(text, "\n|") != NULL) {
        return false;
    }
    for (size_t at = 0; at < COUNT_OF(marks); at++) {
        if (*find_fold(text, marks[at]) != '\0') {
            return true;
        }
    }
    return false;
}

bool html_recognize(const char *text)
{
    static const char *const starts[] = {"<!doctype html", "<html", "<head", "<body", "<meta", "<div", "<pre",
                                         "<table",         "<span", "<h1",   "<h2",   "<h3",   "<ol",  "<ul"};
    text = text_skip_space(text);
    for (size_t at = 0; at < COUNT_OF(starts); at++) {
        if (text_starts_with_fold(text, starts[at]) && !isalpha((unsigned char)text[strlen(starts[at])])) {
            return true;
        }
    }
    bool is_xhtml = text_starts_with(text, "<?xml") && strstr(text, "<html") != NULL;
    return is_xhtml || is_fragment(text);
}

static void add_text(Reader *reader, const char *start, const char *end)
{
    while (start < end && reader->withdrawn == NULL) {
        uint32_t code = 0;
        size_t size = spelling_entity(start, &code);
        start += size;
        code = size == 0 ? text_next(&start) : code;
        bool is_layout = reader->in_table && (code == '\n' || code == '\t');
        rich_text_add_code(&reader->output, reader->script, is_layout || code == U'\u00A0' ? ' ' : code);
    }
}

// An equation editor keeps the LaTeX beside its picture.
static void add_picture(Reader *reader, const char *tag)
{
    static const char attribute[] = "data-equation-content=\"";
    const char *latex = strstr(tag, attribute);
    if (latex == NULL) {
        rich_text_add(&reader->output, SCRIPT_NONE, DOCUMENT_PICTURE);
        return;
    }
    latex += strlen(attribute);
    add_text(reader, latex, latex + strcspn(latex, "\""));
    rich_text_add(&reader->output, SCRIPT_NONE, " ");
}

// Returns what the element held.
static const char *skip_element(Reader *reader, const char *name)
{
    const char *start = reader->cursor;
    reader->cursor = find_fold(start, text_format(reader->output.work, "</%s", name));
    return text_trim(reader->output.work,
                     text_slice(reader->output.work, start, (size_t)(reader->cursor - start)));
}

static bool is_withdrawn(Work *work, const char *name, const char *tag)
{
    TextList words = text_split(work, text_lower(work, tag), ' ');
    const char *style = strstr(text_join(work, &words, ""), "style=");
    bool is_styled =
        style != NULL && (strstr(style, "line-through") != NULL || strstr(style, "display:none") != NULL ||
                          strstr(style, "visibility:hidden") != NULL);
    return text_among(name, "del s strike") || (is_styled && !text_among(name, "br hr img meta link col"));
}

static void track_withdrawn(Reader *reader, const char *name, const char *tag)
{
    bool closes = tag[1] == '/';
    if (reader->withdrawn == NULL && !closes && is_withdrawn(reader->output.work, name, tag)) {
        reader->withdrawn = name;
    }
    if (reader->withdrawn != NULL && text_equal(name, reader->withdrawn)) {
        reader->withdrawn_depth = closes ? reader->withdrawn_depth - 1 : reader->withdrawn_depth + 1;
        reader->withdrawn = reader->withdrawn_depth == 0 ? NULL : reader->withdrawn;
    }
}

static void break_line(Reader *reader, const char *name)
{
    bool is_block = text_among(name, "br p div pre li hr h1 h2 h3 h4 h5 h6 blockquote");
    if (text_among(name, "td th tr table")) {
        rich_text_start_cell(&reader->output);
    }
    if (is_block && reader->in_table) {
        rich_text_break_in_cell(&reader->output);
    } else if (is_block || text_among(name, "tr table")) {
        // Neighbouring blocks are lines, with no blank one between them.
        const Buffer *text = &reader->output.text;
        bool is_at_start = text->size > 0 && text->data[text->size - 1] == '\n' && !text_equal(name, "br");
        rich_text_add(&reader->output, SCRIPT_NONE, is_at_start ? "" : "\n");
        reader->cells = 0;
    }
}

static void open_element(Reader *reader, const char *name, const char *tag)
{
    if (text_among(name, "style script title")) {
        const char *content = skip_element(reader, name);
        reader->title = text_equal(name, "title") ? content : reader->title;
    } else if (text_equal(name, "h1") && reader->title != NULL &&
               text_starts_with(text_skip_space(reader->cursor), reader->title)) {
        reader->title = NULL;
        skip_element(reader, name);
    } else if (text_among(name, "img math") && reader->withdrawn == NULL) {
        add_picture(reader, tag);
    } else if (text_among(name, "td th")) {
        rich_text_add(&reader->output, SCRIPT_NONE, reader->cells++ > 0 ? "\t" : "");
    }
}

static const char *tag_end(const char *tag)
{
    char quote = '\0';
    for (; *tag != '\0' && (quote != '\0' || *tag != '>'); tag++) {
        if (quote == '\0' ? (*tag == '"' || *tag == '\'') && tag[-1] == '=' : *tag == quote) {
            quote = (char)(quote == '\0' ? *tag : '\0');
        }
    }
    return tag + (*tag != '\0');
}

static bool read_tag(Reader *reader)
{
    Work *work = reader->output.work;
    const char *start = reader->cursor;
    bool closes = start[1] == '/';
    const char *written = text_slice(work, start + 1 + closes, name_size(start + 1 + closes));
    const char *name = text_lower(work, written);
    if (text_starts_with(start, "<!--")) {
        reader->cursor = tag_end(find_fold(start, "-->"));
        return true;
    }
    // A bare <S> or <A> is a grammar's variable.
    bool is_variable = strlen(written) == 1 && strchr("SABIU", written[0]) != NULL && start[2] == '>';
    if (start[1] != '!' && start[1] != '?' && (is_variable || !text_among(name, KNOWN_TAGS))) {
        return false;
    }
    reader->cursor = tag_end(start);
    if (text_among(name, "sup sub")) {
        Script script = text_equal(name, "sup") ? SCRIPT_RAISED : SCRIPT_LOWERED;
        reader->script = closes ? SCRIPT_NONE : script;
    }
    reader->in_table = text_equal(name, "table") ? !closes : reader->in_table;
    break_line(reader, name);
    const char *tag = text_slice(work, start, (size_t)(reader->cursor - start));
    track_withdrawn(reader, name, tag);
    if (!closes) {
        open_element(reader, name, tag);
    }
    return true;
}

const char *html_read(Work *work, const char *text)
{
    Reader reader = {.output.work = work, .cursor = text};
    while (*reader.cursor != '\0') {
        if (*reader.cursor != '<' || !read_tag(&reader)) {
            const char *end = reader.cursor + 1 + strcspn(reader.cursor + 1, "<");
            add_text(&reader, reader.cursor, end);
            reader.cursor = end;
        }
    }
    return rich_text_finish(&reader.output);
}
