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
    bool in_table;
    bool has_bold;                  // stars are escaped, so ** is Markdown's
    uint32_t arrow_depth;           // of the brace that holds the label of an \xrightarrow, or 0
    const char *verbatim_end;       // the closing mark of a \verb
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

// Skips a bracketed argument, if one that closes on its line is next.
static void skip_between(Stripper *stripper, char opening, char closing)
{
    if (stripper->cursor[0] != opening) {
        return;
    }
    size_t depth = 0;
    for (const char *at = stripper->cursor; *at != '\0' && *at != '\n'; at++) {
        work_spend(stripper->work, 1);
        depth += *at == opening;
        depth -= *at == closing;
        if (depth == 0) {
            stripper->cursor = at + 1;
            return;
        }
    }
}

static void skip_argument(Stripper *stripper)
{
    skip_between(stripper, '{', '}');
}

static void read_environment(Stripper *stripper, bool begins)
{
    bool has_columns =
        text_starts_with(stripper->cursor, "{tabular}") || text_starts_with(stripper->cursor, "{array}");
    bool has_placement = has_columns || text_starts_with(stripper->cursor, "{table") ||
                         text_starts_with(stripper->cursor, "{figure");
    skip_argument(stripper);
    if (begins && has_placement) {
        skip_between(stripper, '[', ']');
    }
    if (begins && has_columns) {
        skip_argument(stripper);
    }
    stripper->in_environment = begins && !has_columns;
    stripper->in_table = begins && has_columns;
}

// Skips the { at the cursor, and later its }.
static void drop_brace(Stripper *stripper)
{
    stripper->cursor++;
    LIST_PUSH(stripper->work, &stripper->dropped_braces, ++stripper->depth);
}

// The commands that do more than stand for a sign. The cursor is after the name.
static bool read_special(Stripper *stripper, const char *word)
{
    char next = stripper->cursor[0];
    if (text_among(word, "begin end")) {
        read_environment(stripper, word[0] == 'b');
    } else if (text_among(word, "hspace vspace label color caption cline")) {
        skip_argument(stripper);
    } else if (text_among(word, "textcolor colorbox")) {
        skip_argument(stripper);
        if (stripper->cursor[0] == '{') {
            drop_brace(stripper);
        }
    } else if (text_equal(word, "item")) {
        skip_between(stripper, '[', ']');
    } else if (text_among(word, "left right") && next == '.') {
        stripper->cursor++;
    } else if (text_among(word, "verb lstinline") && ispunct((unsigned char)next)) {
        stripper->cursor++;
        stripper->verbatim_end = strchr(stripper->cursor, next == '{' ? '}' : next);
    } else if (text_among(word, "xrightarrow xlongrightarrow") && next == '{') {
        drop_brace(stripper);
        stripper->arrow_depth = stripper->depth;
        emit(stripper, " -");
    } else {
        return false;
    }
    return true;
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
    if (read_special(stripper, word)) {
        return;
    }
    if (meaning == NULL) {
        emit(stripper, text_format(stripper->work, "\\%s", word));
    } else if (text_starts_with(stripper->cursor, "{}")) {
        stripper->cursor += 2;
        emit(stripper, meaning);
    } else if (meaning[0] == '\0' && stripper->cursor[0] == '{') {
        drop_brace(stripper);
    } else {
        emit(stripper, meaning);
    }
}

// The [2pt] that may follow a line break. A class such as [01] has no unit.
static void skip_length(Stripper *stripper)
{
    static const char *const units[] = {"pt]", "ex]", "em]", "mm]", "cm]", "in]"};
    if (stripper->cursor[0] != '[') {
        return;
    }
    const char *unit = stripper->cursor + 1 + strspn(stripper->cursor + 1, "0123456789.- ");
    for (size_t at = 0; at < COUNT_OF(units); at++) {
        if (text_starts_with(unit, units[at])) {
            stripper->cursor = unit + strlen(units[at]);
        }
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
        skip_length(stripper);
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
    size_t size = strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    size_t end = size + strcspn(name + size, "<>\n");
    if (name[end] != '>' || (end > size && name[size] != ' ' && name[size] != '/')) {
        return false;
    }
    const char *word = text_lower(stripper->work, text_slice(stripper->work, name, size));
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
    if (closes && stripper->arrow_depth == stripper->depth) {
        stripper->arrow_depth = 0;
        emit(stripper, "-> ");
    }
    dropped->count -= closes;
    stripper->depth -= stripper->depth > 0;
    return closes;
}

// Whether an & before this text lines up equations or rules, and parts no cells.
static bool aligns(const Stripper *stripper, const char *text)
{
    static const char *const signs[] = {"=",    "::=", "->", "→", "\\to", "\\rightarrow", "\\longrightarrow",
                                        "\\mid"};
    text += strspn(text, " ");
    for (size_t at = 0; at < COUNT_OF(signs) && !stripper->in_table; at++) {
        if (text_starts_with(text, signs[at])) {
            return true;
        }
    }
    return stripper->in_environment;
}

// The braces of {\tt a} only limit a style, unless they are an exponent or have one.
static bool opens_style(const Stripper *stripper)
{
    const char *brace = stripper->cursor;
    if (!text_starts_with(brace, "{\\") || (brace > stripper->source && strchr("^_", brace[-1]) != NULL)) {
        return false;
    }
    const char *name = text_slice(stripper->work, brace + 2, strspn(brace + 2, "abcdefghijklmnopqrstuvwxyz"));
    const char *closing = brace + 1 + strcspn(brace + 1, "{}\n");
    return text_among(name, "bf rm tt it sf em ttfamily bfseries itshape small footnotesize large") &&
           closing[0] == '}' && closing[1] != '^' && closing[1] != '*';
}

// Markup of several characters that starts with no backslash.
static bool read_wrapper(Stripper *stripper)
{
    if (stripper->has_bold && text_starts_with(stripper->cursor, "**")) {
        stripper->cursor += strlen("**");
    } else if (stripper->cursor[0] != '{') {
        return stripper->cursor[0] == '<' && read_tag(stripper);
    } else if (text_starts_with(stripper->cursor, "{,}")) {
        stripper->cursor += strlen("{,}");
        emit(stripper, ",");
    } else if (opens_style(stripper)) {
        drop_brace(stripper);
    } else {
        return false;
    }
    return true;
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
                       code == U'\uFE0E' || code == U'\uFE0F' ||
                       (code == '&' && aligns(stripper, stripper->cursor));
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
    static const bool may_start_markup[ASCII_COUNT] = {
        ['\\'] = true, ['<'] = true, ['&'] = true, ['$'] = true, ['`'] = true, ['~'] = true, ['{'] = true};
    for (const unsigned char *at = (const unsigned char *)source; *at != '\0'; at++) {
        if (*at >= ASCII_COUNT || (may_start_markup[*at] && (*at != '{' || at[1] == ','))) {
            return false;
        }
    }
    return true;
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

static bool has_bold(const char *source, const Alphabet *alphabet)
{
    if (strstr(source, "\\*") == NULL || alphabet_find(alphabet, '*') != INDEX_NONE) {
        return false;
    }
    size_t marks = 0;
    for (const char *at = source; at[0] != '\0' && at[1] != '\0'; at++) {
        bool is_mark = at[0] == '*' && at[1] == '*';
        marks += is_mark;
        at += is_mark || at[0] == '\\';
        if (at[1] == '\0') {
            break;
        }
    }
    return marks % 2 == 0;
}

static PlainText strip(Work *work, const char *source, const Alphabet *alphabet, bool delimits)
{
    Stripper stripper = {.work = work, .alphabet = alphabet, .source = source, .cursor = source};
    stripper.brackets_delimit = delimits;
    stripper.has_bold = has_bold(source, alphabet);
    const char *lowered = strstr(source, "</") == NULL ? NULL : text_lower(work, source);
    for (size_t tag = 0; tag < COUNT_OF(TAGS) && lowered != NULL; tag++) {
        stripper.is_closed[tag] = strstr(lowered, text_format(work, "</%s>", TAGS[tag])) != NULL;
    }
    while (*stripper.cursor != '\0') {
        stripper.origin = (size_t)(stripper.cursor - source);
        if (stripper.cursor == stripper.verbatim_end) {
            stripper.cursor++;
        } else if (stripper.cursor[0] == '\\' && isalpha((unsigned char)stripper.cursor[1])) {
            read_command(&stripper);
        } else if (stripper.cursor[0] == '\\') {
            read_escape(&stripper);
        } else if (!read_wrapper(&stripper)) {
            read_character(&stripper);
        }
    }
    LIST_PUSH(work, &stripper.origins, (uint32_t)(stripper.cursor - source));
    return (PlainText){buffer_text(&stripper.text), stripper.origins.items};
}

PlainText markup_strip(Work *work, const char *source, const Alphabet *alphabet)
{
    if (is_plain(source)) {
        return (PlainText){source, NULL};
    }
    return strip(work, source, alphabet, strchr(source, '\\') != NULL && brackets_delimit(work, source));
}

PlainText markup_strip_delimited(Work *work, const char *source, const Alphabet *alphabet)
{
    return is_plain(source) ? (PlainText){source, NULL} : strip(work, source, alphabet, true);
}
