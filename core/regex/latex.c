#include "core/regex/latex.h"

#include <ctype.h>
#include <string.h>

static const char LOWER_CASE[] = "abcdefghijklmnopqrstuvwxyz";

static bool shows_latex(const Stripper *stripper)
{
    const char *source = stripper->source;
    for (const char *at = strchr(source, '\\'); at != NULL; at = strchr(at + 1, '\\')) {
        if (isalpha((unsigned char)at[1]) || at[1] == ',' || at[1] == ';') {
            return true;
        }
    }
    bool has_dollars = strchr(source, '$') != strrchr(source, '$') && !stripper_is_symbol(stripper, '$');
    return has_dollars ||
           (stripper->brackets_delimit && (strstr(source, "\\)") != NULL || strstr(source, "\\]") != NULL));
}

static bool is_unpaired(const char *source, const char *pair)
{
    long escaped = 0;
    long bare = 0;
    for (const char *at = strpbrk(source, pair); at != NULL; at = strpbrk(at + 1, pair)) {
        long *count = at > source && at[-1] == '\\' ? &escaped : &bare;
        *count += *at == pair[0] ? 1 : -1;
    }
    return escaped > 0 && bare < 0;
}

void latex_survey(Stripper *stripper)
{
    static const char *const pairs[] = {"{}", "()", "[]"};
    stripper->is_latex = shows_latex(stripper);
    for (size_t at = 0; at < COUNT_OF(pairs); at++) {
        if (is_unpaired(stripper->source, pairs[at])) {
            buffer_add_bytes(stripper->work, &stripper->unpaired, pairs[at], 1);
        }
    }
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
    const char *start = stripper->cursor + (stripper->cursor[0] == '{');
    const char *name = text_slice(stripper->work, start, strspn(start, LOWER_CASE));
    bool has_columns = text_among(name, "tabular array");
    skip_argument(stripper);
    if (begins && (has_columns || text_among(name, "table figure aligned alignedat gathered"))) {
        skip_between(stripper, '[', ']');
    }
    if (begins && (has_columns || text_among(name, "alignat alignedat"))) {
        skip_argument(stripper);
    }
    if (text_among(
            name,
            "align alignat aligned alignedat flalign eqnarray equation gather gathered multline split")) {
        stripper->open_equations += begins;
        stripper->open_equations -= !begins && stripper->open_equations > 0;
    }
    stripper->in_environment = begins && !has_columns;
    stripper->in_table = begins && has_columns;
}

// Skips the { at the cursor, and later its }.
static void drop_brace(Stripper *stripper, BraceKind kind)
{
    stripper->cursor++;
    stripper->depth++;
    LIST_PUSH(stripper->work, &stripper->dropped_braces, (DroppedBrace){stripper->depth, kind});
}

// The commands that do more than stand for a sign. The cursor is after the name.
static bool read_special(Stripper *stripper, const char *word)
{
    char next = stripper->cursor[0];
    if (text_among(word, "begin end")) {
        read_environment(stripper, word[0] == 'b');
    } else if (text_among(word, "hspace vspace label color caption cline tag")) {
        stripper->cursor += text_starts_with(stripper->cursor, "*{");
        skip_argument(stripper);
    } else if (text_among(word, "textcolor colorbox")) {
        skip_argument(stripper);
        if (stripper->cursor[0] == '{') {
            drop_brace(stripper, BRACE_STYLE);
        }
    } else if (text_equal(word, "item")) {
        skip_between(stripper, '[', ']');
    } else if (text_among(word, "left right") && next == '.') {
        stripper->cursor++;
    } else if (text_among(word, "verb lstinline") && ispunct((unsigned char)next)) {
        stripper->cursor++;
        stripper->verbatim_end = strchr(stripper->cursor, next == '{' ? '}' : next);
    } else if (text_among(word, "xrightarrow xlongrightarrow") && next == '{') {
        drop_brace(stripper, BRACE_ARROW);
        stripper_emit(stripper, " -");
    } else if (text_among(word, "underbrace overbrace") && next == '{') {
        drop_brace(stripper, word[0] == 'u' ? BRACE_UNDER : BRACE_OVER);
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
        stripper_emit(stripper, text_format(stripper->work, "\\%s", word));
    } else if (text_starts_with(stripper->cursor, "{}")) {
        stripper->cursor += 2;
        stripper_emit(stripper, meaning);
    } else if (meaning[0] == '\0' && stripper->cursor[0] == '{') {
        drop_brace(stripper, BRACE_STYLE);
    } else {
        stripper_emit(stripper, meaning);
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

// Whether the backslash at the cursor stands between two sets, and is neither an escape nor a space.
static bool is_difference(const Stripper *stripper)
{
    const char *next = stripper->cursor + 1;
    if (*next == '\0' || strchr("\n,;:=|>([{", stripper->last) != NULL ||
        stripper_is_symbol(stripper, '\\')) {
        return false;
    }
    if (strchr(buffer_text(&stripper->unpaired), *next) != NULL) {
        return !stripper_is_symbol(stripper, (uint8_t)*next);
    }
    const char *operand = next;
    if (text_is_space(text_next(&operand))) {
        return !stripper->is_latex && *next != '\n' &&
               strchr("\n,=|+)", operand[strspn(operand, " \t")]) == NULL;
    }
    return isdigit((unsigned char)*next) || (unsigned char)*next >= ASCII_COUNT;
}

static void read_escape(Stripper *stripper)
{
    stripper->cursor++;
    uint32_t code = text_next(&stripper->cursor);
    bool is_ascii = code != 0 && code < ASCII_COUNT;
    bool is_delimiter = is_ascii && stripper->brackets_delimit && strchr("()[]", (int)code) != NULL;
    if (code == 0 || (stripper_is_symbol(stripper, code) && (spelling_is_operator(code) || code == '.'))) {
        stripper_emit(stripper, "\\");
    } else if (code == '\\') {
        skip_length(stripper);
        stripper_emit(stripper, stripper->cursor[strspn(stripper->cursor, " \t")] == '\n' ? "" : "\n");
        return;
    } else if (is_delimiter || (is_ascii && strchr(",;:! ", (int)code) != NULL)) {
        stripper_emit(stripper, " ");
        return;
    }
    if (code != 0) {
        stripper_emit_code(stripper, code);
    }
}

void latex_read_backslash(Stripper *stripper)
{
    if (isalpha((unsigned char)stripper->cursor[1])) {
        read_command(stripper);
    } else if (is_difference(stripper)) {
        stripper->cursor++;
        stripper_emit(stripper, "∖");
    } else {
        read_escape(stripper);
    }
}

// The braces of {\tt a} only limit a style, unless they are an exponent or have one.
static bool opens_style(const Stripper *stripper)
{
    const char *brace = stripper->cursor;
    if (!text_starts_with(brace, "{\\") || (brace > stripper->source && strchr("^_", brace[-1]) != NULL)) {
        return false;
    }
    const char *name = text_slice(stripper->work, brace + 2, strspn(brace + 2, LOWER_CASE));
    const char *closing = brace + 1 + strcspn(brace + 1, "{}\n");
    return text_among(name, "bf rm tt it sf em ttfamily bfseries itshape small footnotesize large") &&
           closing[0] == '}' && closing[1] != '^' && closing[1] != '*';
}

// In an equation, {} only spaces the sign beside it. As the whole of a right side, it is the empty set.
static bool is_empty_group(const Stripper *stripper)
{
    if (stripper->open_equations == 0 || !text_starts_with(stripper->cursor, "{}")) {
        return false;
    }
    const char *next = text_skip_space(stripper->cursor + strlen("{}"));
    bool ends_row = *next == ',' || text_starts_with(next, "\\\\") || text_starts_with(next, "\\end");
    return stripper->last != '=' || !ends_row;
}

bool latex_read_brace(Stripper *stripper)
{
    if (text_starts_with(stripper->cursor, "{,}")) {
        stripper->cursor += strlen("{,}");
        stripper_emit(stripper, ",");
    } else if (is_empty_group(stripper)) {
        stripper->cursor += strlen("{}");
    } else if (opens_style(stripper)) {
        drop_brace(stripper, BRACE_STYLE);
    } else {
        return false;
    }
    return true;
}

// Skips _{even}, _\text{even} or _1.
static void skip_remark(Stripper *stripper, char mark)
{
    const char *start = text_skip_space(stripper->cursor);
    if (*start != mark) {
        return;
    }
    stripper->cursor = start + 1;
    if (isalnum((unsigned char)stripper->cursor[0])) {
        stripper->cursor++;
        return;
    }
    if (stripper->cursor[0] == '\\') {
        stripper->cursor += 1 + strspn(stripper->cursor + 1, LOWER_CASE);
    }
    skip_argument(stripper);
    // A remark that was not understood must not pass for a part of the formula.
    if (stripper->cursor == start + 1) {
        stripper_emit(stripper, "_");
    }
}

bool latex_close_brace(Stripper *stripper)
{
    size_t count = stripper->dropped_braces.count;
    uint32_t depth = stripper->depth;
    stripper->depth -= depth > 0;
    if (count == 0 || stripper->dropped_braces.items[count - 1].depth != depth) {
        return false;
    }
    BraceKind kind = stripper->dropped_braces.items[count - 1].kind;
    stripper->dropped_braces.count--;
    if (kind == BRACE_ARROW) {
        stripper_emit(stripper, "-> ");
    } else if (kind != BRACE_STYLE) {
        skip_remark(stripper, kind == BRACE_UNDER ? '_' : '^');
    }
    return true;
}
