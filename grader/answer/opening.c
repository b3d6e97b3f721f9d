#include "grader/answer/opening.h"

#include "core/regex/spelling.h"
#include "grader/answer/namesake.h"
#include "grader/answer/sheet.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    SHORTEST_WORD = 3,
    LONGEST_LABEL = 40,
};

static const char DIGITS[] = "0123456789";
static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

bool opening_has_prose(const char *text)
{
    for (const char *at = text + strcspn(text, LETTERS); *at != '\0'; at += strcspn(at, LETTERS)) {
        size_t size = strspn(at, LETTERS);
        bool is_command = at > text && at[-1] == '\\';
        if (size >= SHORTEST_WORD && !is_command && strspn(at, "abcdexyzABCDESUXYZ") < size) {
            return true;
        }
        at += size;
    }
    return false;
}

// Where the answer starts after a label, or NULL if no opening mark follows.
static const char *after_mark(const char *text, bool is_bold, bool may_stand_alone)
{
    bool closes_first = is_bold && text_starts_with(text, "**");
    text += closes_first ? 2 : 0;
    const char *mark = text + strspn(text, " ");
    const char *rest = mark;
    uint32_t code = text_next(&rest);
    rest += is_bold && !closes_first && text_starts_with(rest, "**") ? 2 : 0;
    bool is_spaced = *rest == '\0' || text_skip_space(rest) > rest;
    if ((code == ':' && !text_starts_with(mark, "::=")) || code == U'：' ||
        ((code == '.' || code == ')') && mark == text && is_spaced)) {
        return rest;
    }
    return may_stand_alone && (text_is_blank(text) || *text == '\t') ? text : NULL;
}

static bool shares_prefix(const TextList *ids, const char *label, size_t size)
{
    for (size_t at = 0; at < ids->count; at++) {
        const char *id = ids->items[at];
        if (strcspn(id, DIGITS) == size && id[size] != '\0' && strncasecmp(id, label, size) == 0) {
            return true;
        }
    }
    return false;
}

// "Problem 2:" opens p2. "p9:" opens nothing known, and so does "Q2:" or "2." outside any answer.
static Opening find_numbered(Work *work, const char *start, const TextList *ids, bool is_bold, bool is_inside)
{
    size_t word = sheet_problem_word(start);
    size_t prefix = word > 0 ? word + strspn(start + word, " .#") : strspn(start, LETTERS);
    size_t size = prefix + strspn(start + prefix, DIGITS);
    size += size > prefix && isalpha((unsigned char)start[size]);
    Opening opening = {.problem = INDEX_NONE,
                       .rest = size == prefix ? NULL : after_mark(start + size, is_bold, word > 0)};
    bool is_plausible = word > 0 || shares_prefix(ids, start, prefix) || (!is_inside && prefix <= 1);
    if (opening.rest != NULL && is_plausible) {
        opening.kind = OPENING_USUAL;
        opening.label = text_slice(work, start, size);
        opening.problem = word > 0 ? sheet_problem_numbered(ids, opening.label + prefix) : INDEX_NONE;
    }
    return opening;
}

Opening opening_find_usual(Work *work, const char *line, const TextList *ids, const char *above)
{
    const char *start = text_skip_space(line);
    size_t indent = text_length(line) - text_length(start);
    bool is_heading = start[0] == '#';
    start += text_starts_with(start, "- ") ? 2 : strspn(start, "#");
    start = text_skip_space(start);
    bool is_bold = text_starts_with(start, "**");
    start += is_bold ? 2 : 0;
    const char *named = text_skip_space(start + sheet_problem_word(start));
    Opening opening = {0};
    for (uint32_t at = 0; at < ids->count && opening.kind == OPENING_NONE; at++) {
        const char *id = ids->items[at];
        const char *label = text_starts_with_fold(start, id) ? start : named;
        // A table's row may start with a state that is named like a problem.
        bool may_stand_alone =
            is_heading || is_bold ||
            (!isdigit((unsigned char)id[0]) && strlen(id) > 1 && tolower((unsigned char)id[0]) != 'q');
        const char *rest = text_starts_with_fold(label, id)
                               ? after_mark(label + strlen(id), is_bold, may_stand_alone)
                               : NULL;
        opening = (Opening){
            .kind = rest == NULL ? OPENING_NONE : OPENING_USUAL, .problem = at, .label = id, .rest = rest};
    }
    if (opening.kind == OPENING_NONE) {
        opening = find_numbered(work, start, ids, is_bold, above != NULL);
    }
    opening.indent = indent;
    opening.is_heading = is_heading;
    if (opening.kind == OPENING_NONE) {
        return opening;
    }
    // "# p1: prompt" is a comment; "## p1" is a heading.
    bool is_comment =
        is_heading && !text_is_blank(opening.rest) && !text_starts_with(text_skip_space(line), "##");
    bool is_move = opening.problem == INDEX_NONE && namesake_move_target(opening.rest) != NULL;
    if (is_comment || is_move || namesake_is_state(start, opening.rest, above)) {
        opening.kind = OPENING_NONE;
    }
    return opening;
}

// Skips what Markdown and LaTeX put before a label.
static const char *after_ornaments(const char *text)
{
    static const char *const commands[] = {
        "\\item",   "\\textbf", "\\section", "\\subsection", "\\subsubsection", "\\paragraph", "\\noindent",
        "\\textit", "\\texttt", "\\textsc",  "\\emph",       "\\underline",     "\\bf",        "•"};
    for (const char *before = NULL; text != before;) {
        before = text;
        text = text_skip_space(text + strspn(text, "#*_`([{\"$"));
        text += text_starts_with(text, "- ") || text_starts_with(text, "> ");
        for (size_t at = 0; at < COUNT_OF(commands); at++) {
            text += text_starts_with(text, commands[at]) ? strlen(commands[at]) : 0;
        }
    }
    return text;
}

// Reads the number of "p2", "p 2", "p02", "p₂", "p_{2}" or "p2b". Returns its end, or NULL.
static const char *read_number(Work *work, const char *text, Buffer *number)
{
    bool is_braced = text_starts_with(text, "_{");
    text += is_braced ? strlen("_{") : text[0] == '_' || text[0] == ' ';
    text += text[0] == '0' && isdigit((unsigned char)text[1]);
    for (const char *next = text; number->size < LONGEST_LABEL; text = next) {
        uint32_t code = text_next(&next);
        uint32_t digit = code >= '0' && code <= '9' ? code : spelling_subscript(code);
        if (digit == 0) {
            break;
        }
        buffer_add_code(work, number, digit);
    }
    if (number->size > 0 && isalpha((unsigned char)text[0])) {
        buffer_add_bytes(work, number, text++, 1);
    }
    return number->size == 0 ? NULL : text + (is_braced && text[0] == '}');
}

// Reads the letter of "2(b)", "2 (b)", "2. (b)" or "2.b", which follows the number. Returns its end, or NULL.
static const char *read_part(Work *work, const char *text, Buffer *number)
{
    const char *letter = text + (text[0] == '.');
    bool is_bracketed = letter[strspn(letter, " ")] == '(';
    letter += is_bracketed ? strspn(letter, " ") + 1 : 0;
    if (letter == text || !isalpha((unsigned char)*letter) ||
        (is_bracketed ? letter[1] != ')' : isalnum((unsigned char)letter[1]))) {
        return NULL;
    }
    buffer_add_bytes(work, number, letter, 1);
    return letter + 1 + is_bracketed;
}

// Finds the problem that a text starts by naming. `rest` is what follows the name.
static Opening read_name(Work *work, const char *text, const TextList *ids, bool has_part)
{
    size_t letters = strspn(text, LETTERS);
    Buffer number = {0};
    Opening opening = {.problem = INDEX_NONE, .rest = read_number(work, text + letters, &number)};
    if (has_part && opening.rest != NULL) {
        opening.rest = read_part(work, opening.rest, &number);
    }
    if (opening.rest == NULL) {
        return opening;
    }
    opening.label = text_format(work, "%s%s", text_slice(work, text, letters), buffer_text(&number));
    for (uint32_t at = 0; at < ids->count && letters > 0; at++) {
        opening.problem = text_equal_fold(ids->items[at], opening.label) ? at : opening.problem;
    }
    if (opening.problem != INDEX_NONE) {
        opening.kind = OPENING_ODD;
    } else if (letters == 0 || sheet_problem_word(text) > 0 || (letters == 1 && text[0] == 'Q')) {
        opening.problem = sheet_problem_numbered(ids, buffer_text(&number));
        opening.kind = letters > 1 ? OPENING_ODD : OPENING_LETTER;
        opening.kind = letters == 0 ? OPENING_NUMBER : opening.kind;
        opening.kind = has_part ? OPENING_ODD : opening.kind;
    }
    return opening;
}

// Skips the "(DFA)" or "[5 points]" after a label. The (ab) of "p3 (ab)*" is the answer's.
static const char *after_remark(Work *work, const char *text)
{
    const char *opening = text + strspn(text, " ");
    size_t size = *opening == '(' || *opening == '[' ? strcspn(opening + 1, "()[]*+|") + 1 : 0;
    if (size == 0 || (opening[size] != ')' && opening[size] != ']')) {
        return text;
    }
    const char *end = opening + size + 1;
    return *end == ':' || opening_has_prose(text_slice(work, opening, size)) ? end : text;
}

// Skips the marks that close those which opened before the label.
static const char *after_closers(const char *text, Bytes ornaments)
{
    for (; *text != '\0'; text++) {
        const char *closer = strchr(")]}*_`\"$", *text);
        if (closer == NULL || memchr(ornaments.data, "([{*_`\"$"[strlen(")]}*_`\"$") - strlen(closer)],
                                     ornaments.size) == NULL) {
            break;
        }
    }
    return text;
}

static bool has_numbered_line(const char *text)
{
    for (; text != NULL; text = strchr(text, '\n')) {
        text = text_skip_space(text);
        text += text[0] == '(';
        size_t size = strspn(text, DIGITS);
        if (size > 0 && text[size] != '\0' && strchr(".):", text[size]) != NULL) {
            return true;
        }
    }
    return false;
}

// A label with no mark of its own after it, as in "p3 = a*", "p3 - a*" and "p3 a*".
static Opening read_unmarked(Opening opening, const char *above)
{
    const char *rest = text_skip_space(opening.rest);
    bool is_apart = rest > opening.rest || *rest == '\0' || *rest == '=';
    const char *after = rest;
    uint32_t sign = spelling_fold(text_next(&after));
    bool is_arrow =
        sign == U'→' || sign == U'⇒' || sign == ':' || (sign != 0 && (*after == '>' || *after == '-'));
    rest = sign == '=' || sign == '-' ? after : rest;
    bool follows_states = above != NULL && namesake_find(above, opening.label) != NULL;
    bool may_be_row = follows_states && strpbrk(rest, "*+(") == NULL;
    // As in "p1 is the start state".
    bool is_sentence = text_starts_with(rest, "is the ") || text_starts_with(rest, "is a ") ||
                       text_starts_with(rest, "is an ");
    bool is_label = opening.kind == OPENING_ODD && is_apart && !is_arrow && !may_be_row && !is_sentence &&
                    namesake_find(rest, opening.label) == NULL;
    opening.kind = is_label ? OPENING_LOOSE : OPENING_NONE;
    opening.rest = rest;
    return opening;
}

Opening opening_find_odd(Work *work, const char *line, const TextList *ids, const char *above)
{
    const char *start = text_skip_space(line);
    const char *name = after_ornaments(start);
    Bytes ornaments = {start, (size_t)(name - start)};
    Opening opening = read_name(work, name, ids, false);
    if (opening.problem == INDEX_NONE && opening.rest != NULL) {
        opening = read_name(work, name, ids, true);
    }
    if (opening.problem == INDEX_NONE) {
        return (Opening){0};
    }
    opening.indent = text_length(line) - text_length(start);
    opening.is_heading = start[0] == '#';
    const char *name_end = after_closers(opening.rest, ornaments);
    const char *mark = after_closers(after_remark(work, name_end), ornaments);
    bool is_stop = (mark[0] == '.' && !isdigit((unsigned char)mark[1])) || mark[0] == ')';
    bool is_colon = mark[strspn(mark, " ")] == ':' && !text_starts_with(text_skip_space(mark), "::=");
    if (is_stop || is_colon) {
        opening.rest = after_closers(mark + strspn(mark, " ") + 1, ornaments);
    } else if (mark > name_end && text_is_blank(mark)) {
        opening.rest = mark;
    } else {
        opening.rest = mark;
        opening = read_unmarked(opening, above);
        // "p 1 q" is a move from the state p.
        opening.kind = isalpha((unsigned char)name[0]) && name[1] == ' ' ? OPENING_NONE : opening.kind;
    }
    bool is_joined = is_stop && opening.rest == text_skip_space(opening.rest) && opening.rest[0] != '\0';
    // "p2.jff" is a file's name, and "1.(0+1)" a concatenation.
    bool is_other = is_joined && (opening.kind == OPENING_NUMBER || opening_has_prose(opening.rest));
    bool is_listed = opening.kind == OPENING_NUMBER && above != NULL &&
                     (has_numbered_line(above) || (is_colon && opening_has_prose(above)));
    if (is_other || is_listed || namesake_is_state(opening.label, opening.rest, above)) {
        opening.kind = OPENING_NONE;
    }
    // A comment may repeat a problem's prompt, or hold an answer that was given up.
    if (opening.kind != OPENING_NONE && opening.is_heading && start[1] != '#' &&
        opening.kind != OPENING_NUMBER) {
        opening.kind = OPENING_LOOSE;
    }
    return opening;
}

const char *opening_unclosed(Work *work, const char *line, const Opening *opening)
{
    const char *name = after_ornaments(line);
    size_t room = (size_t)(name - line);
    char *closers = WORK_ARRAY(work, char, room + 1) + room;
    for (const char *at = line; at < name; at++) {
        bool is_bullet = text_starts_with(at, "* ") && (at == line || at[-1] != '*');
        if (strchr("*_{", *at) != NULL && !is_bullet) {
            *--closers = (char)(*at == '{' ? '}' : *at);
        }
    }
    for (const char *at = name; at < opening->rest; at++) {
        closers += *at == *closers;
    }
    return closers;
}
