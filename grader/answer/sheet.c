// The usual labels are found first. Where an id opens several lines, only the least indented count: the
// others are inside an answer. Odd labels then count where they cannot be part of an answer.
#include "grader/answer/sheet.h"

#include "grader/answer/opening.h"

#include <ctype.h>
#include <string.h>

enum {
    LINES_LOOKED_BACK = 12,
    LONGEST_NAME = 4, // in words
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

static bool is_decoration(const char *line)
{
    const char *start = text_skip_space(line);
    bool is_comment =
        text_starts_with(start, "//") || (text_starts_with(start, "<!--") && text_ends_with(start, "-->"));
    bool is_rule = strlen(start) >= 3 && text_is_blank(start + strspn(start, "-_="));
    bool is_fence = (text_starts_with(start, "```") || text_starts_with(start, "~~~")) &&
                    strchr(start + strspn(start, "`"), '`') == NULL;
    return is_comment || is_rule || is_fence || text_starts_with(start, "\\end{document}");
}

static bool has_hash(const char *line)
{
    return text_starts_with(line, "# ") || text_equal(line, "#");
}

// The end of the comment that starts on line `first`, or `first`. Since # may be a symbol, lines such as
// "# a*" that have no word among them are left to the answer's reader, which knows the alphabet.
static size_t comment_end(const TextList *lines, size_t first)
{
    if (first > 0 && has_hash(lines->items[first - 1])) {
        return first;
    }
    bool is_comment = false;
    size_t end = first;
    for (; end < lines->count && has_hash(lines->items[end]); end++) {
        is_comment =
            is_comment || opening_has_prose(lines->items[end]) || strpbrk(lines->items[end], ":=") != NULL;
    }
    return is_comment ? end : first;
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
    size_t commented = 0;
    for (size_t at = 0; at < lines.count; at++) {
        const char *line = lines.items[at];
        commented = at < commented ? commented : comment_end(&lines, at);
        bool is_dropped =
            at < commented || is_decoration(line) ||
            (kept.count == 0 && lines.count > 1 && text_among(text_trim(work, line), "| |- |+ > >-"));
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

// The last lines before `line` of the answer that opens on line `first`; NULL if none is open.
static const char *lines_above(const Sheet *sheet, size_t first, size_t line)
{
    if (first == SIZE_MAX) {
        return NULL;
    }
    Buffer above = {0};
    // Only a line with a number or a subscript in it can be taken for a state or a numbered step.
    if (strpbrk(sheet->lines.items[line], "0123456789\xE2") == NULL) {
        return "";
    }
    for (size_t at = line - first > LINES_LOOKED_BACK ? line - LINES_LOOKED_BACK : first; at < line; at++) {
        const char *text = at == first ? sheet->openings[at].rest : sheet->lines.items[at];
        buffer_add(sheet->work, &above, has_hash(text) ? "" : text);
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
    if (opening.kind == OPENING_NONE || first == SIZE_MAX) {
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
        if (!text_is_blank(text) && !has_hash(text) && !is_decoration(text)) {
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

// Words with which a line of an answer may start.
static bool starts_like_answer(Work *work, const char *text)
{
    text = text_skip_space(text);
    const char *word = text_lower(work, text_slice(work, text, strcspn(text, " ,.:")));
    return text_among(word,
                      "start initial accept accepting final yes no not non-regular nonregular true false "
                      "equal different empty epsilon eps lambda sigma phi or union") ||
           text_equal_fold(text_trim(work, text), "regular");
}

// The "Regex" of "## Problem 1: Regex", with the answer below.
static bool has_title(const Sheet *sheet, size_t line)
{
    const Opening *opening = &sheet->openings[line];
    return opening->is_heading && opening_has_prose(opening->rest) &&
           strpbrk(opening->rest, ":=*+|>^\\") == NULL && !starts_like_answer(sheet->work, opening->rest) &&
           has_body(sheet, line);
}

static bool is_person(Work *work, const char *line)
{
    TextList words = text_split(work, line, ' ');
    for (size_t at = 0; at < words.count; at++) {
        const char *word = words.items[at];
        if (!isupper((unsigned char)word[0]) || word[1] == '\0' ||
            strpbrk(word, "0123456789:=*+|()>,^") != NULL) {
            return false;
        }
    }
    return words.count > 1 && words.count <= LONGEST_NAME && opening_has_prose(line);
}

static bool is_footer_line(Work *work, const char *line)
{
    line = text_trim(work, line);
    const char *word = text_lower(work, text_slice(work, line, strcspn(line, " :,.!")));
    return text_among(word, "collaborators collaborator collaboration sources references acknowledgements "
                            "acknowledgments name student date signed thanks thank page") ||
           (is_person(work, line) && !starts_like_answer(work, line));
}

// Takes a signature, below a blank line, off the end of the last answer.
static void cut_footer(Work *work, SheetPart *part)
{
    if (strstr(part->text, "\n\n") == NULL) {
        return;
    }
    TextList lines = text_split(work, part->text, '\n');
    size_t kept = lines.count;
    for (size_t at = lines.count - 1; at > 0; at--) {
        if (lines.items[at][0] == '\0') {
            kept = at;
        } else if (!is_footer_line(work, lines.items[at])) {
            break;
        }
    }
    if (kept < lines.count) {
        TextList footer = {lines.items + kept, lines.count - kept, lines.count - kept};
        part->footer = text_trim(work, text_join(work, &footer, " "));
        lines.count = kept;
        part->text =
            without_quotes(work, kept == 1 ? text_trim(work, lines.items[0]) : text_join(work, &lines, "\n"));
    }
}

SheetParts sheet_split(Work *work, const char *text, const TextList *ids)
{
    Sheet sheet = {.work = work, .ids = ids, .lines = text_split(work, text, '\n'), .least_known = SIZE_MAX};
    sheet.openings = WORK_ARRAY(work, Opening, sheet.lines.count);
    sheet.least_indents = WORK_ARRAY(work, size_t, ids->count);
    for (size_t at = 0; at < ids->count; at++) {
        sheet.least_indents[at] = SIZE_MAX;
    }
    find_usual_labels(&sheet);
    find_odd_labels(&sheet);
    SheetParts parts = {0};
    Buffer body = {0};
    for (size_t at = 0; at <= sheet.lines.count; at++) {
        Opening opening = at < sheet.lines.count ? sheet.openings[at] : (Opening){0};
        if ((opening.kind != OPENING_NONE || at == sheet.lines.count) && parts.count > 0) {
            parts.items[parts.count - 1].text = sheet_clean(work, buffer_text(&body));
        }
        if (opening.kind != OPENING_NONE) {
            LIST_PUSH(work, &parts, (SheetPart){opening.problem, opening.label, at + 1, "", NULL});
            body.size = 0;
            // The space keeps an answer that starts with the symbol # from being a comment.
            buffer_add(work, &body, " ");
            buffer_add(work, &body, has_title(&sheet, at) ? "" : text_skip_space(opening.rest));
        } else if (at < sheet.lines.count) {
            buffer_add(work, &body, "\n");
            buffer_add(work, &body, sheet.lines.items[at]);
        }
    }
    if (parts.count > 0) {
        cut_footer(work, &parts.items[parts.count - 1]);
    }
    return parts;
}
