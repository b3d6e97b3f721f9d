// One pass over the text, which notes where each byte came from so that errors point at what was typed.
#include "core/regex/markup.h"

#include "core/regex/spelling.h"

#include <ctype.h>
#include <string.h>

static const char *const TAGS[] = {"sup", "sub", "b",    "i",   "u",   "em", "strong", "code",
                                   "tt",  "var", "span", "kbd", "pre", "p",  "div"};

typedef struct {
    Work *work;
    const Alphabet *alphabet;
    const char *source;
    const char *cursor;
    size_t origin; // of what is being read
    Buffer text;
    IndexList origins;
    IndexList dropped_braces; // the depths at which a style command opened one
    uint32_t depth;
    bool brackets_delimit; // \( and \[ are LaTeX's, not Markdown's escapes
    bool in_environment;
    bool is_closed[COUNT_OF(TAGS)]; // an unclosed <b> is a grammar's variable
} Stripper;

static void note_origins(Stripper *stripper)
{
    while (stripper->origins.count < stripper->text.size) {
        LIST_PUSH(stripper->work, &stripper->origins, (uint32_t)stripper->origin);
    }
}

static void emit(Stripper *stripper, const char *text)
{
    buffer_add(stripper->work, &stripper->text, text);
    note_origins(stripper);
}

static bool is_symbol(const Stripper *stripper, uint32_t code)
{
    return alphabet_find(stripper->alphabet, code) != INDEX_NONE;
}

static void emit_code(Stripper *stripper, uint32_t code)
{
    buffer_add_code(stripper->work, &stripper->text, is_symbol(stripper, code) ? code : spelling_fold(code));
    note_origins(stripper);
}

static void skip_argument(Stripper *stripper)
{
    size_t size = strcspn(stripper->cursor, "}\n");
    if (stripper->cursor[0] == '{') {
        stripper->cursor += size + (stripper->cursor[size] == '}');
    }
}

static void read_environment(Stripper *stripper, bool begins)
{
    bool has_columns =
        text_starts_with(stripper->cursor, "{tabular}") || text_starts_with(stripper->cursor, "{array}");
    skip_argument(stripper);
    if (begins && has_columns) {
        skip_argument(stripper);
    }
    stripper->in_environment = begins && !has_columns;
}

static void read_command(Stripper *stripper)
{
    const char *name = stripper->cursor + 1;
    size_t size = 0;
    while (isalpha((unsigned char)name[size])) {
        size++;
    }
    const char *word = text_slice(stripper->work, name, size);
    const char *meaning = spelling_command(name, size);
    stripper->cursor = name + size;
    if (text_among(word, "begin end")) {
        read_environment(stripper, word[0] == 'b');
    } else if (text_among(word, "hspace vspace label color")) {
        skip_argument(stripper);
    } else if (meaning == NULL) {
        emit(stripper, text_format(stripper->work, "\\%s", word));
    } else if (text_starts_with(stripper->cursor, "{}")) {
        stripper->cursor += 2;
        emit(stripper, meaning);
    } else if (meaning[0] == '\0' && stripper->cursor[0] == '{') {
        stripper->cursor++;
        LIST_PUSH(stripper->work, &stripper->dropped_braces, ++stripper->depth);
    } else {
        emit(stripper, meaning);
    }
}

static void read_escape(Stripper *stripper)
{
    stripper->cursor++;
    uint32_t code = text_next(&stripper->cursor);
    bool is_ascii = code != 0 && code < ASCII_COUNT;
    bool is_delimiter = is_ascii && stripper->brackets_delimit && strchr("()[]", (int)code) != NULL;
    if (code == 0 || (is_symbol(stripper, code) && (spelling_is_operator(code) || code == '.'))) {
        emit(stripper, "\\");
    } else if (code == '\\') {
        emit(stripper, stripper->cursor[strspn(stripper->cursor, " \t")] == '\n' ? "" : "\n");
        return;
    } else if (is_delimiter || (is_ascii && strchr(",;:! ", (int)code) != NULL)) {
        emit(stripper, " ");
        return;
    }
    if (code != 0) {
        emit_code(stripper, code);
    }
}

static bool read_tag(Stripper *stripper)
{
    bool closes = stripper->cursor[1] == '/';
    const char *name = stripper->cursor + 1 + closes;
    size_t size = strspn(name, "abcdefghijklmnopqrstuvwxyz");
    size_t end = size + strcspn(name + size, "<>\n");
    if (name[end] != '>' || (end > size && name[size] != ' ' && name[size] != '/')) {
        return false;
    }
    const char *word = text_slice(stripper->work, name, size);
    bool is_known = text_equal(word, "br");
    for (size_t tag = 0; tag < COUNT_OF(TAGS); tag++) {
        is_known = is_known || (stripper->is_closed[tag] && text_equal(word, TAGS[tag]));
    }
    if (!is_known) {
        return false;
    }
    stripper->cursor = name + end + 1;
    if (text_among(word, "sup sub")) {
        const char *opening = text_equal(word, "sup") ? "^{" : "_{";
        emit(stripper, closes ? "}" : opening);
    } else if (text_equal(word, "br") || (closes && text_among(word, "p div"))) {
        emit(stripper, "\n");
    }
    return true;
}

// Turns a run of raised or lowered characters that starts with `code` into ^{…} or _{…}.
static bool read_script(Stripper *stripper, uint32_t code, uint32_t (*plain_of)(uint32_t),
                        const char *opening)
{
    if (plain_of(code) == 0 || is_symbol(stripper, code)) {
        return false;
    }
    emit(stripper, opening);
    for (const char *next = stripper->cursor; plain_of(code) != 0; code = text_next(&next)) {
        stripper->cursor = next;
        emit_code(stripper, plain_of(code));
    }
    emit(stripper, "}");
    return true;
}

static bool closes_dropped_brace(Stripper *stripper)
{
    IndexList *dropped = &stripper->dropped_braces;
    bool closes = dropped->count > 0 && dropped->items[dropped->count - 1] == stripper->depth;
    dropped->count -= closes;
    stripper->depth -= stripper->depth > 0;
    return closes;
}

static void read_character(Stripper *stripper)
{
    uint32_t code = 0;
    size_t entity_size = spelling_entity(stripper->cursor, &code);
    stripper->cursor += entity_size;
    if (entity_size == 0) {
        code = text_next(&stripper->cursor);
    }
    stripper->depth += code == '{';
    bool is_wrapping = code == '$' || code == '`' || code == U'\u200B' || code == U'\uFEFF' ||
                       (code == '&' && stripper->in_environment);
    if ((is_wrapping && !is_symbol(stripper, code)) || (code == '}' && closes_dropped_brace(stripper))) {
        return;
    }
    if (!read_script(stripper, code, spelling_superscript, "^{") &&
        !read_script(stripper, code, spelling_subscript, "_{")) {
        emit_code(stripper, code == '~' && !is_symbol(stripper, code) ? ' ' : code);
    }
}

static bool is_plain(const char *source)
{
    for (const char *at = source; *at != '\0'; at++) {
        if ((unsigned char)*at >= ASCII_COUNT) {
            return false;
        }
    }
    return strpbrk(source, "\\<&$`~") == NULL;
}

// \(a+b\)* is Markdown for a group. Beside other LaTeX, or around everything, the pair only delimits.
static bool brackets_delimit(Work *work, const char *source)
{
    const char *trimmed = text_trim(work, source);
    const char *closing = strstr(trimmed, trimmed[0] == '\\' && trimmed[1] == '[' ? "\\]" : "\\)");
    if (trimmed[0] == '\\' && closing != NULL && (closing[2] == '\0' || text_equal(closing + 2, "."))) {
        return true;
    }
    for (const char *at = strchr(source, '\\'); at != NULL; at = strchr(at + 1, '\\')) {
        if (isalpha((unsigned char)at[1])) {
            return true;
        }
    }
    return strstr(source, "\\)^") == NULL && strchr(source, '^') != NULL;
}

PlainText markup_strip(Work *work, const char *source, const Alphabet *alphabet)
{
    if (is_plain(source)) {
        return (PlainText){source, NULL};
    }
    Stripper stripper = {.work = work, .alphabet = alphabet, .source = source, .cursor = source};
    stripper.brackets_delimit = strchr(source, '\\') != NULL && brackets_delimit(work, source);
    for (size_t tag = 0; tag < COUNT_OF(TAGS) && strstr(source, "</") != NULL; tag++) {
        stripper.is_closed[tag] = strstr(source, text_format(work, "</%s>", TAGS[tag])) != NULL;
    }
    while (*stripper.cursor != '\0') {
        stripper.origin = (size_t)(stripper.cursor - source);
        if (stripper.cursor[0] == '\\' && isalpha((unsigned char)stripper.cursor[1])) {
            read_command(&stripper);
        } else if (stripper.cursor[0] == '\\') {
            read_escape(&stripper);
        } else if (stripper.cursor[0] != '<' || !read_tag(&stripper)) {
            read_character(&stripper);
        }
    }
    LIST_PUSH(work, &stripper.origins, (uint32_t)(stripper.cursor - source));
    return (PlainText){buffer_text(&stripper.text), stripper.origins.items};
}
