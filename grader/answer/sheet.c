// The usual labels are found first. Where an id opens several lines, only the least indented count: the
// others are inside an answer. Odd labels then count where they cannot be part of an answer.
#include "grader/answer/sheet.h"

#include "grader/answer/cleaning.h"
#include "grader/answer/numbering.h"

#include <ctype.h>
#include <string.h>

enum {
    LINES_LOOKED_BACK = 12
};

typedef struct {
    Work *work;
    const TextList *ids;
    TextList lines;
    Opening *openings;     // one for each line
    size_t *least_indents; // of each problem's usual labels; SIZE_MAX if it has none
    size_t least_known;    // the least of those
} Sheet;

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

// The last lines before `line` of the answer that opens on line `first`, or of the file if none is open.
static const char *lines_above(const Sheet *sheet, size_t first, size_t line)
{
    size_t top = first == SIZE_MAX ? 0 : first;
    Buffer above = {0};
    // Only a line with a number or a subscript in it can be taken for a state or a numbered step.
    if (strpbrk(sheet->lines.items[line], "0123456789\xE2") == NULL) {
        return "";
    }
    for (size_t at = line - top > LINES_LOOKED_BACK ? line - LINES_LOOKED_BACK : top; at < line; at++) {
        const char *text = at == first ? sheet->openings[at].rest : sheet->lines.items[at];
        buffer_add(sheet->work, &above, cleaning_has_hash(text) ? "" : text);
        buffer_add(sheet->work, &above, "\n");
    }
    return buffer_text(&above);
}

// Looking back is costly, so it is done only for a line that may be a label.
static Opening find(const Sheet *sheet, size_t first, size_t line,
                    Opening (*finder)(Work *, const char *, const TextList *, const char *))
{
    const char *text = sheet->lines.items[line];
    work_spend(sheet->work, sheet->ids->count);
    Opening opening = finder(sheet->work, text, sheet->ids, first == SIZE_MAX ? NULL : "");
    // A problem's own file has no label above its states.
    bool may_be_state =
        opening.problem != INDEX_NONE && (opening.kind == OPENING_USUAL || opening.kind == OPENING_LOOSE);
    if (opening.kind == OPENING_NONE || (first == SIZE_MAX && !may_be_state)) {
        return opening;
    }
    return finder(sheet->work, text, sheet->ids, lines_above(sheet, first, line));
}

static void find_usual_labels(Sheet *sheet)
{
    size_t first = SIZE_MAX;
    for (size_t at = 0; at < sheet->lines.count; at++) {
        Opening opening = find(sheet, first, at, opening_find_usual);
        if (opening.kind != OPENING_NONE && opening.problem != INDEX_NONE) {
            size_t *least = &sheet->least_indents[opening.problem];
            *least = opening.indent < *least ? opening.indent : *least;
            sheet->least_known = opening.indent < sheet->least_known ? opening.indent : sheet->least_known;
            first = at;
        }
        sheet->openings[at] = opening;
    }
    for (size_t at = 0; at < sheet->lines.count; at++) {
        Opening *opening = &sheet->openings[at];
        if (opening->kind != OPENING_NONE &&
            opening->indent > (opening->problem == INDEX_NONE ? sheet->least_known
                                                              : sheet->least_indents[opening->problem])) {
            opening->kind = OPENING_NONE;
        }
    }
}

// Whether a line under `line` has text before the next label.
static bool has_body(const Sheet *sheet, size_t line)
{
    for (line++; line < sheet->lines.count && sheet->openings[line].kind == OPENING_NONE; line++) {
        const char *text = sheet->lines.items[line];
        work_spend(sheet->work, 1);
        if (!text_is_blank(text) && !cleaning_has_hash(text) && !cleaning_is_decoration(text)) {
            return true;
        }
    }
    return false;
}

// An odd label for a problem that has a usual one too makes a second answer, which goes to review.
static bool counts(const Sheet *sheet, Opening odd, size_t first, size_t line)
{
    if (odd.kind == OPENING_NONE || odd.indent > sheet->least_known) {
        return false;
    }
    bool has_usual = sheet->least_indents[odd.problem] != SIZE_MAX;
    bool is_among_usual = sheet->least_known != SIZE_MAX;
    bool is_prose = opening_has_prose(odd.rest);
    if (odd.kind == OPENING_NUMBER) {
        bool is_next = first == SIZE_MAX ? !is_prose : odd.problem > sheet->openings[first].problem;
        return is_among_usual && !has_usual && is_next;
    }
    if (odd.kind == OPENING_LOOSE) {
        bool is_comment = odd.is_heading && is_prose && strpbrk(odd.rest, "*+|") == NULL;
        return !has_usual && (!is_comment || has_body(sheet, line));
    }
    bool is_title = first == SIZE_MAX && has_usual && is_prose;
    return !is_title && (odd.kind == OPENING_ODD || is_among_usual);
}

static void find_odd_labels(Sheet *sheet)
{
    size_t first = SIZE_MAX;
    for (size_t at = 0; at < sheet->lines.count; at++) {
        Opening *opening = &sheet->openings[at];
        if (opening->kind == OPENING_NONE || opening->problem == INDEX_NONE) {
            Opening odd = find(sheet, first, at, opening_find_odd);
            *opening = counts(sheet, odd, first, at) ? odd : *opening;
        }
        first = opening->kind != OPENING_NONE && opening->problem != INDEX_NONE ? at : first;
    }
}

// The "Regex" of "## Problem 1: Regex", with the answer below.
static bool has_title(const Sheet *sheet, size_t line)
{
    const Opening *opening = &sheet->openings[line];
    return opening->is_heading && opening_has_prose(opening->rest) &&
           strpbrk(opening->rest, ":=*+|>^\\") == NULL &&
           !cleaning_starts_like_answer(sheet->work, opening->rest) && has_body(sheet, line);
}

// A text without the marks that end it, or NULL if they do not. A full stop or a comment may follow them.
static const char *without_closers(Work *work, const char *text, const char *closers)
{
    const char *found = NULL;
    for (const char *at = strstr(text, closers); at != NULL; at = strstr(at + 1, closers)) {
        work_spend(work, strlen(closers));
        const char *after = text_skip_space(at + strlen(closers));
        bool is_last = after[after[0] == '.'] == '\0' || text_starts_with(after, "//");
        found = is_last && (at == text || at[-1] != '\\') ? at : found;
    }
    return found == NULL ? NULL : text_slice(work, text, (size_t)(found - text));
}

// Takes the ** off the end of "**p1: a**", where it would be two stars. A lone * that some label never closes
// is a bullet.
static void close_styles(Sheet *sheet)
{
    Work *work = sheet->work;
    const char **closers = WORK_ARRAY(work, const char *, sheet->lines.count);
    bool has_bullets = false;
    for (size_t at = 0; at < sheet->lines.count; at++) {
        const Opening *opening = &sheet->openings[at];
        closers[at] =
            opening->kind == OPENING_NONE ? "" : opening_unclosed(work, sheet->lines.items[at], opening);
        has_bullets = has_bullets ||
                      (text_equal(closers[at], "*") && without_closers(work, opening->rest, "*") == NULL);
    }
    const char *awaited = "";
    for (size_t at = 0; at < sheet->lines.count; at++) {
        bool is_label = sheet->openings[at].kind != OPENING_NONE;
        if (is_label) {
            awaited = has_bullets && text_equal(closers[at], "*") ? "" : closers[at];
        }
        const char **text = is_label ? &sheet->openings[at].rest : &sheet->lines.items[at];
        const char *closed = awaited[0] == '\0' ? NULL : without_closers(work, *text, awaited);
        if (closed != NULL) {
            *text = closed;
            awaited = "";
        }
    }
}

static bool may_be_answer(const char *line)
{
    const char *start = text_skip_space(line);
    if (*start == '\0' || *start == '#' || *start == '%' || cleaning_is_decoration(line)) {
        return false;
    }
    bool has_sign = strpbrk(start, "+|>^") != NULL || (*start != '*' && strchr(start, '*') != NULL);
    return has_sign || (*start != '\\' && !opening_has_prose(start));
}

static SheetParts cut_parts(const Sheet *sheet)
{
    Work *work = sheet->work;
    SheetParts parts = {0};
    Buffer body = {0};
    for (size_t at = 0; at <= sheet->lines.count; at++) {
        Opening opening = at < sheet->lines.count ? sheet->openings[at] : (Opening){0};
        if ((opening.kind != OPENING_NONE || at == sheet->lines.count) && parts.count > 0) {
            parts.items[parts.count - 1].text = cleaning_apply(work, buffer_text(&body));
        }
        if (opening.kind != OPENING_NONE) {
            LIST_PUSH(work, &parts,
                      (SheetPart){opening.problem, opening.label, at + 1, "", NULL, opening.is_doubtful});
            body.size = 0;
            // The space keeps an answer that starts with the symbol # from being a comment.
            buffer_add(work, &body, " ");
            buffer_add(work, &body, has_title(sheet, at) ? "" : text_skip_space(opening.rest));
        } else if (at < sheet->lines.count) {
            buffer_add(work, &body, "\n");
            buffer_add(work, &body, sheet->lines.items[at]);
        }
    }
    if (parts.count > 0) {
        cleaning_cut_footer(work, &parts.items[parts.count - 1]);
    }
    return parts;
}

SplitSheet sheet_split(Work *work, const char *text, const TextList *ids)
{
    Sheet sheet = {.work = work, .ids = ids, .lines = text_split(work, text, '\n'), .least_known = SIZE_MAX};
    sheet.openings = WORK_ARRAY(work, Opening, sheet.lines.count);
    sheet.least_indents = WORK_ARRAY(work, size_t, ids->count);
    for (size_t at = 0; at < ids->count; at++) {
        sheet.least_indents[at] = SIZE_MAX;
    }
    find_usual_labels(&sheet);
    find_odd_labels(&sheet);
    close_styles(&sheet);
    numbering_find_parts(work, &sheet.lines, ids, sheet.openings);
    numbering_check_lists(work, &sheet.lines, ids, sheet.openings);
    SplitSheet split = {.parts = cut_parts(&sheet)};
    for (size_t at = 0; at < sheet.lines.count && sheet.openings[at].kind == OPENING_NONE; at++) {
        if (may_be_answer(sheet.lines.items[at])) {
            split.stray = sheet.lines.items[at];
            split.stray_line = at + 1;
            break;
        }
    }
    return split;
}
