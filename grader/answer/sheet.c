// A line opens an answer if it starts with a problem's id and a colon, or a full stop or bracket and then
// a space. Where an id opens several lines, only the least indented count: the others are inside an answer.
#include "grader/answer/sheet.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
    bool opens;
    uint32_t problem;
    size_t indent;
    const char *label;
    const char *rest;
} Opening;

static const char DIGITS[] = "0123456789";

size_t sheet_problem_word(const char *text)
{
    static const char *const words[] = {"problem", "question", "exercise", "answer", "task", "prob", "ex"};
    for (size_t at = 0; at < COUNT_OF(words); at++) {
        if (text_starts_with_fold(text, words[at]) && !isalpha((unsigned char)text[strlen(words[at])])) {
            return strlen(words[at]);
        }
    }
    return 0;
}

uint32_t sheet_problem_numbered(const TextList *ids, const char *number)
{
    uint32_t found = INDEX_NONE;
    for (uint32_t at = 0; at < ids->count; at++) {
        if (number[0] != '\0' && text_equal_fold(ids->items[at] + strcspn(ids->items[at], DIGITS), number)) {
            if (found != INDEX_NONE) {
                return INDEX_NONE;
            }
            found = at;
        }
    }
    return found;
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
    size_t prefix = word > 0 ? word + strspn(start + word, " .#")
                             : strspn(start, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    size_t size = prefix + strspn(start + prefix, DIGITS);
    size += size > prefix && isalpha((unsigned char)start[size]);
    Opening opening = {.problem = INDEX_NONE,
                       .rest = size == prefix ? NULL : after_mark(start + size, is_bold, word > 0)};
    bool is_plausible = word > 0 || shares_prefix(ids, start, prefix) || (!is_inside && prefix <= 1);
    if (opening.rest != NULL && is_plausible) {
        opening.opens = true;
        opening.label = text_slice(work, start, size);
        opening.problem = word > 0 ? sheet_problem_numbered(ids, opening.label + prefix) : INDEX_NONE;
    }
    return opening;
}

static Opening find_opening(Work *work, const char *line, const TextList *ids, bool is_inside)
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
    for (uint32_t at = 0; at < ids->count && !opening.opens; at++) {
        const char *id = ids->items[at];
        const char *label = text_starts_with_fold(start, id) ? start : named;
        // A table's row may start with a state that is named like a problem.
        bool may_stand_alone =
            is_heading || is_bold ||
            (!isdigit((unsigned char)id[0]) && strlen(id) > 1 && tolower((unsigned char)id[0]) != 'q');
        const char *rest = text_starts_with_fold(label, id)
                               ? after_mark(label + strlen(id), is_bold, may_stand_alone)
                               : NULL;
        opening = (Opening){rest != NULL, at, 0, id, rest};
    }
    opening = opening.opens ? opening : find_numbered(work, start, ids, is_bold, is_inside);
    opening.indent = indent;
    // "# p1: prompt" is a comment; "## p1" is a heading.
    opening.opens = opening.opens && (!is_heading || text_is_blank(opening.rest) ||
                                      text_starts_with(text_skip_space(line), "##"));
    return opening;
}

static bool is_decoration(const char *line)
{
    const char *start = text_skip_space(line);
    bool is_comment = text_starts_with(line, "# ") || text_equal(line, "#") || text_starts_with(start, "//");
    bool is_rule = strlen(start) >= 3 && text_is_blank(start + strspn(start, "-_="));
    bool is_fence = (text_starts_with(start, "```") || text_starts_with(start, "~~~")) &&
                    strchr(start + strspn(start, "`"), '`') == NULL;
    return is_comment || is_rule || is_fence || text_starts_with(start, "\\end{document}");
}

static const char *without_quotes(Work *work, const char *text)
{
    static const char *const pairs[][2] = {
        {"\"\"\"", "\"\"\""}, {"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}};
    const char *trimmed = text_trim(work, text);
    for (size_t at = 0; at < COUNT_OF(pairs); at++) {
        const char *inside = trimmed + (text_starts_with(trimmed, pairs[at][0]) ? strlen(pairs[at][0]) : 0);
        const char *closing = inside == trimmed ? NULL : strstr(inside, pairs[at][1]);
        if (closing != NULL && text_equal(closing, pairs[at][1])) {
            const char *content = text_slice(work, inside, (size_t)(closing - inside));
            return text_length(content) > 1 ? content : text;
        }
    }
    return text;
}

const char *sheet_clean(Work *work, const char *text)
{
    TextList lines = text_split(work, text, '\n');
    TextList kept = {0};
    size_t with_text = 0;
    for (size_t at = 0; at < lines.count; at++) {
        const char *line = lines.items[at];
        bool is_dropped = is_decoration(line) || (kept.count == 0 && lines.count > 1 &&
                                                  text_among(text_trim(work, line), "| |- |+ > >-"));
        if (!is_dropped && !text_is_blank(line)) {
            LIST_PUSH(work, &kept, line);
            with_text = kept.count;
        } else if (kept.count > 0) {
            LIST_PUSH(work, &kept, "");
        }
    }
    kept.count = with_text;
    return without_quotes(work,
                          kept.count == 1 ? text_trim(work, kept.items[0]) : text_join(work, &kept, "\n"));
}

SheetParts sheet_split(Work *work, const char *text, const TextList *ids)
{
    TextList lines = text_split(work, text, '\n');
    Opening *openings = WORK_ARRAY(work, Opening, lines.count);
    size_t *least_indents =
        memset(WORK_ARRAY(work, size_t, ids->count + 1), UINT8_MAX, (ids->count + 1) * sizeof(size_t));
    size_t *least_known = &least_indents[ids->count];
    for (size_t at = 0; at < lines.count; at++) {
        work_spend(work, ids->count);
        Opening opening = find_opening(work, lines.items[at], ids, *least_known != SIZE_MAX);
        if (opening.opens && opening.problem != INDEX_NONE) {
            size_t *least = &least_indents[opening.problem];
            *least = opening.indent < *least ? opening.indent : *least;
            *least_known = opening.indent < *least_known ? opening.indent : *least_known;
        }
        openings[at] = opening;
    }
    SheetParts parts = {0};
    Buffer body = {0};
    for (size_t at = 0; at <= lines.count; at++) {
        Opening opening = at < lines.count ? openings[at] : (Opening){0};
        bool opens =
            opening.opens &&
            opening.indent <= (opening.problem == INDEX_NONE ? *least_known : least_indents[opening.problem]);
        if ((opens || at == lines.count) && parts.count > 0) {
            parts.items[parts.count - 1].text = sheet_clean(work, buffer_text(&body));
        }
        if (opens) {
            LIST_PUSH(work, &parts, (SheetPart){opening.problem, opening.label, at + 1, ""});
            body.size = 0;
            // The space keeps an answer that starts with the symbol # from being a comment.
            buffer_add(work, &body, " ");
            buffer_add(work, &body, text_skip_space(opening.rest));
        } else if (at < lines.count) {
            buffer_add(work, &body, "\n");
            buffer_add(work, &body, lines.items[at]);
        }
    }
    return parts;
}
