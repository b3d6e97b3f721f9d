// One pass over the text, which notes where each byte came from so that errors point at what was typed.
#include "core/regex/markup.h"

#include "core/regex/latex.h"

#include <ctype.h>
#include <string.h>

enum {
    SHORTEST_RULE = 3
};

static const char *const TAGS[] = {"sup", "sub", "b",    "i",   "u",   "em", "strong", "code",
                                   "tt",  "var", "span", "kbd", "pre", "p",  "div"};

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
        is_known = is_known || ((stripper->closed_tags >> tag & 1U) != 0 && text_equal(word, TAGS[tag]));
    }
    if (!is_known) {
        return false;
    }
    stripper->cursor = name + end + 1;
    if (text_among(word, "sup sub")) {
        const char *opening = text_equal(word, "sup") ? "^{" : "_{";
        stripper_emit(stripper, closes ? "}" : opening);
    } else if (text_equal(word, "br") || (closes && text_among(word, "p div"))) {
        stripper_emit(stripper, "\n");
    }
    return true;
}

// Turns a run of raised or lowered characters that starts with `code` into ^{…} or _{…}.
static bool read_script(Stripper *stripper, uint32_t code, uint32_t (*plain_of)(uint32_t),
                        const char *opening)
{
    if (plain_of(code) == 0 || stripper_is_symbol(stripper, code)) {
        return false;
    }
    stripper_emit(stripper, opening);
    for (const char *next = stripper->cursor; plain_of(code) != 0; code = text_next(&next)) {
        stripper->cursor = next;
        stripper_emit_code(stripper, plain_of(code));
    }
    stripper_emit(stripper, "}");
    return true;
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

// The end of the line, if it is a rule such as ***, \*\*\* or + + +. Else NULL.
static const char *rule_end(const char *line, const Alphabet *alphabet)
{
    uint32_t mark = 0;
    size_t count = 0;
    while (*line != '\n' && *line != '\0') {
        uint32_t code = text_next(&line);
        if ((code == '*' || code == '+') && (count == 0 || code == mark)) {
            mark = code;
            count++;
        } else if (code != '\\' && !text_is_space(code)) {
            return NULL;
        }
    }
    return count >= SHORTEST_RULE && alphabet_find(alphabet, mark) == INDEX_NONE ? line : NULL;
}

static bool read_rule(Stripper *stripper)
{
    bool starts_line = stripper->cursor == stripper->source || stripper->cursor[-1] == '\n';
    const char *end = starts_line ? rule_end(stripper->cursor, stripper->alphabet) : NULL;
    stripper->cursor = end == NULL ? stripper->cursor : end;
    return end != NULL;
}

// The end of the ~~struck text~~ that starts here, or NULL.
static const char *struck_end(const char *text)
{
    if (!text_starts_with(text, "~~") || text[2] == ' ') {
        return NULL;
    }
    const char *inside = text + strlen("~~");
    const char *closing = inside + strcspn(inside, "~\n");
    return closing > inside && closing[-1] != ' ' && text_starts_with(closing, "~~") ? closing + strlen("~~")
                                                                                     : NULL;
}

// A ~ strikes text out in Markdown, and is a space in LaTeX. Any other may mean "not", so it stays, to be
// refused.
static void read_tilde(Stripper *stripper)
{
    const char *start = stripper->cursor;
    const char *end = struck_end(start);
    bool starts_word = start == stripper->source || isspace((unsigned char)start[-1]);
    bool is_at_edge = end != NULL && starts_word && (stripper->last == '\n' || *end == '\n' || *end == '\0');
    if (end != NULL && (!stripper->is_latex || is_at_edge)) {
        stripper->cursor = end;
        return;
    }
    bool may_negate = strchr("\n(", stripper->last) != NULL && strchr("~ \n", start[1]) == NULL;
    bool may_strike = end != NULL && starts_word;
    stripper->cursor++;
    stripper_emit(stripper, stripper->is_latex && !may_negate && !may_strike ? " " : "~");
}

// Markup that starts with no backslash, and is more than one character's spelling.
static bool read_wrapper(Stripper *stripper)
{
    char first = stripper->cursor[0];
    if (stripper->has_bold && text_starts_with(stripper->cursor, "**")) {
        stripper->cursor += strlen("**");
        return true;
    }
    if (first == '~' && !stripper_is_symbol(stripper, '~')) {
        read_tilde(stripper);
        return true;
    }
    return (first == '{' && latex_read_brace(stripper)) || (first == '<' && read_tag(stripper));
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
    if ((is_wrapping && !stripper_is_symbol(stripper, code)) ||
        (code == '}' && latex_close_brace(stripper))) {
        return;
    }
    if (!read_script(stripper, code, spelling_superscript, "^{") &&
        !read_script(stripper, code, spelling_subscript, "_{")) {
        stripper_emit_code(stripper, code);
    }
}

// Drops the box that ends a proof. After a sign it may stand for ε, or for a character that a font lacks.
static void drop_end_mark(Stripper *stripper)
{
    static const char *const marks[] = {"∎", "□", "■", "◻"};
    static const char *const signs[] = {"+", "|", "∪", "·", ",", "=", ":", ">", "→", "⇒"};
    const char *text = buffer_text(&stripper->text);
    for (size_t mark = 0; mark < COUNT_OF(marks); mark++) {
        const char *found = strstr(text, marks[mark]);
        const char *rest = found;
        if (found == NULL || stripper_is_symbol(stripper, text_next(&rest)) || !text_is_blank(rest)) {
            continue;
        }
        const char *before =
            text_trim(stripper->work, text_slice(stripper->work, text, (size_t)(found - text)));
        bool is_operand = before[0] == '\0';
        for (size_t sign = 0; sign < COUNT_OF(signs); sign++) {
            is_operand = is_operand || text_ends_with(before, signs[sign]);
        }
        stripper->text.size = is_operand ? stripper->text.size : (size_t)(found - text);
    }
}

static bool is_plain(const char *source, const Alphabet *alphabet)
{
    static const bool may_start_markup[ASCII_COUNT] = {
        ['\\'] = true, ['<'] = true, ['&'] = true, ['$'] = true,
        ['`'] = true,  ['~'] = true, ['{'] = true, ['\n'] = true};
    for (const char *at = source; *at != '\0'; at++) {
        unsigned char byte = (unsigned char)*at;
        if (byte < ASCII_COUNT && !may_start_markup[byte]) {
            continue;
        }
        bool is_harmless =
            (byte == '{' && at[1] != ',') || (byte == '\n' && rule_end(at + 1, alphabet) == NULL);
        if (!is_harmless) {
            return false;
        }
    }
    return (source[0] != '*' && source[0] != '+') || rule_end(source, alphabet) == NULL;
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
        if (at[0] == '\n' && rule_end(at + 1, alphabet) != NULL) {
            at = rule_end(at + 1, alphabet) - 1;
            continue;
        }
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
    Stripper stripper = {
        .work = work, .alphabet = alphabet, .source = source, .cursor = source, .last = '\n'};
    stripper.brackets_delimit = delimits;
    stripper.has_bold = has_bold(source, alphabet);
    latex_survey(&stripper);
    const char *lowered = strstr(source, "</") == NULL ? NULL : text_lower(work, source);
    for (size_t tag = 0; tag < COUNT_OF(TAGS) && lowered != NULL; tag++) {
        bool is_closed = strstr(lowered, text_format(work, "</%s>", TAGS[tag])) != NULL;
        stripper.closed_tags |= (uint32_t)is_closed << tag;
    }
    while (*stripper.cursor != '\0') {
        stripper.origin = (size_t)(stripper.cursor - source);
        if (stripper.cursor == stripper.verbatim_end) {
            stripper.cursor++;
        } else if (read_rule(&stripper)) {
            continue;
        } else if (stripper.cursor[0] == '\\') {
            latex_read_backslash(&stripper);
        } else if (!read_wrapper(&stripper)) {
            read_character(&stripper);
        }
    }
    LIST_PUSH(work, &stripper.origins, (uint32_t)(stripper.cursor - source));
    drop_end_mark(&stripper);
    return (PlainText){buffer_text(&stripper.text), stripper.origins.items};
}

PlainText markup_strip(Work *work, const char *source, const Alphabet *alphabet)
{
    if (is_plain(source, alphabet)) {
        return (PlainText){source, NULL};
    }
    return strip(work, source, alphabet, strchr(source, '\\') != NULL && brackets_delimit(work, source));
}

PlainText markup_strip_delimited(Work *work, const char *source, const Alphabet *alphabet)
{
    return is_plain(source, alphabet) ? (PlainText){source, NULL} : strip(work, source, alphabet, true);
}
