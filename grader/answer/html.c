// HTML from a web text box. It is often not well formed, so tags are read one at a time, with no tree.
#include "core/regex/spelling.h"
#include "grader/answer/css.h"
#include "grader/answer/rich_text.h"

#include <ctype.h>
#include <string.h>

// An open element whose style holds for all that is inside it.
typedef struct {
    const char *name; // NULL if there is none
    size_t depth;     // how many of that name are open
} Scope;

typedef struct {
    RichText output;
    const char *cursor;
    Script script;
    bool in_table;
    size_t cells; // so far in this row
    const char *title;
    CssRules rules;
    Scope withdrawn; // struck or hidden
    Scope shifted;   // raised or lowered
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
    while (start < end && reader->withdrawn.name == NULL) {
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

static bool is_withdrawn(Work *work, const char *name, const char *style)
{
    return text_among(name, "del s strike") || css_has(work, style, "text-decoration", "line-through") ||
           css_has(work, style, "text-decoration-line", "line-through") ||
           css_has(work, style, "display", "none") || css_has(work, style, "visibility", "hidden");
}

static Script script_of(Work *work, const char *name, const char *style)
{
    if (text_equal(name, "sup") || css_has(work, style, "vertical-align", "super")) {
        return SCRIPT_RAISED;
    }
    return text_equal(name, "sub") || css_has(work, style, "vertical-align", "sub") ? SCRIPT_LOWERED
                                                                                    : SCRIPT_NONE;
}

static void track_scope(Scope *scope, const char *name, bool closes)
{
    if (scope->name != NULL && text_equal(name, scope->name)) {
        scope->depth = closes ? scope->depth - 1 : scope->depth + 1;
        scope->name = scope->depth == 0 ? NULL : scope->name;
    }
}

static void track_style(Reader *reader, const char *name, const char *tag)
{
    Work *work = reader->output.work;
    bool closes = tag[1] == '/';
    if (!closes && !text_among(name, "br hr img meta link col")) {
        const char *style = css_style(work, &reader->rules, name, tag);
        if (reader->withdrawn.name == NULL && is_withdrawn(work, name, style)) {
            reader->withdrawn.name = name;
        }
        if (reader->shifted.name == NULL) {
            reader->script = script_of(work, name, style);
            reader->shifted.name = reader->script == SCRIPT_NONE ? NULL : name;
        }
    }
    track_scope(&reader->withdrawn, name, closes);
    track_scope(&reader->shifted, name, closes);
    reader->script = reader->shifted.name == NULL ? SCRIPT_NONE : reader->script;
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
        if (text_equal(name, "style")) {
            css_add_rules(reader->output.work, &reader->rules, content);
        }
    } else if (text_equal(name, "h1") && reader->title != NULL &&
               text_starts_with(text_skip_space(reader->cursor), reader->title)) {
        reader->title = NULL;
        skip_element(reader, name);
    } else if (text_among(name, "img math") && reader->withdrawn.name == NULL) {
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
    reader->in_table = text_equal(name, "table") ? !closes : reader->in_table;
    break_line(reader, name);
    const char *tag = text_slice(work, start, (size_t)(reader->cursor - start));
    track_style(reader, name, tag);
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
