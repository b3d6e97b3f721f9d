#include "grader/answer/numbering.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    WORDS_OF_A_MOVE = 3
};

static const char DIGITS[] = "0123456789";

static bool is_known(const Opening *opening)
{
    return opening->kind != OPENING_NONE && opening->problem != INDEX_NONE;
}

// How many labels each problem has.
static size_t *count_labels(Work *work, const TextList *lines, const TextList *ids, const Opening *openings)
{
    size_t *counts = WORK_ARRAY(work, size_t, ids->count);
    for (size_t at = 0; at < lines->count; at++) {
        if (is_known(&openings[at])) {
            counts[openings[at].problem]++;
        }
    }
    return counts;
}

// Reads a line that starts with "(b)" or "b)" as if the number of the label above it stood there too.
static Opening read_lone_part(Work *work, const char *line, const char *label, const TextList *ids)
{
    const char *letter = text_skip_space(line);
    letter += letter[0] == '(';
    if (!isalpha((unsigned char)letter[0]) || letter[1] != ')' ||
        (letter[2] != '\0' && !isspace((unsigned char)letter[2]))) {
        return (Opening){0};
    }
    const char *number = label + strcspn(label, DIGITS);
    const char *name = text_format(work, "%s%c", text_slice(work, number, strspn(number, DIGITS)), letter[0]);
    work_spend(work, ids->count);
    uint32_t problem = sheet_problem_numbered(ids, name);
    return problem == INDEX_NONE ? (Opening){0}
                                 : (Opening){.kind = OPENING_ODD,
                                             .problem = problem,
                                             .label = ids->items[problem],
                                             .rest = letter + 2};
}

void numbering_find_parts(Work *work, const TextList *lines, const TextList *ids, Opening *openings)
{
    size_t *counts = count_labels(work, lines, ids, openings);
    const char *label = NULL;
    for (size_t at = 0; at < lines->count; at++) {
        if (openings[at].kind != OPENING_NONE) {
            label = openings[at].label;
            continue;
        }
        Opening part = label == NULL ? (Opening){0} : read_lone_part(work, lines->items[at], label, ids);
        if (is_known(&part) && counts[part.problem] == 0) {
            counts[part.problem]++;
            openings[at] = part;
        }
    }
}

static bool goes_on_chain(const char *text)
{
    text = text_skip_space(text);
    return text[0] == '=' || text_starts_with(text, "⇒");
}

// Whether the first line of a text looks like a rule, a move or a step of a proof.
static bool is_step(Work *work, const char *text)
{
    static const char *const arrows[] = {"->", "→", "=>", "⇒", "::=", "\\to", "arrow"};
    const char *line = text_trim(work, text_slice(work, text, strcspn(text, "\n")));
    for (size_t at = 0; at < COUNT_OF(arrows); at++) {
        if (strstr(line, arrows[at]) != NULL) {
            return true;
        }
    }
    if (strchr(line, '=') != NULL) {
        // "R = a*" only names a regex.
        return line[0] == '=' || line[strcspn(line, "=(*+|")] != '=';
    }
    return strpbrk(line, "*+|(:") == NULL && strstr(line, "∪") == NULL && strstr(line, " U ") == NULL &&
           text_split(work, line, ' ').count == WORDS_OF_A_MOVE;
}

typedef struct {
    size_t number;    // 0 if the line has none
    const char *text; // after the number
} Item;

static Item read_item(const char *line)
{
    const char *start = text_skip_space(line);
    const char *mark = start + strspn(start, DIGITS);
    bool is_item = *mark == ':' || ((*mark == '.' || *mark == ')') && isspace((unsigned char)mark[1]));
    return is_item ? (Item){strtoul(start, NULL, 10), mark + 1} : (Item){0, ""};
}

typedef struct {
    Work *work;
    const TextList *lines;
    Opening *openings;
    size_t *counts;
    Opening *host;   // the label of the answer that the list may be in
    bool fills_host; // that answer has nothing above the list
} ListCheck;

static bool is_sole_label(const ListCheck *check, size_t line)
{
    const Opening *opening = &check->openings[line];
    return is_known(opening) && check->counts[opening->problem] == 1;
}

// The lines after `first` that go on counting from its 1, and `first` itself.
static IndexList find_list(const ListCheck *check, size_t first, bool has_steps)
{
    IndexList list = {0};
    LIST_PUSH(check->work, &list, (uint32_t)first);
    for (size_t at = first + 1; at < check->lines->count; at++) {
        Item item = read_item(check->lines->items[at]);
        work_spend(check->work, 1);
        if (item.number == list.count + 1 && (!has_steps || is_step(check->work, item.text))) {
            LIST_PUSH(check->work, &list, (uint32_t)at);
        } else if (item.number != 0 || check->openings[at].kind != OPENING_NONE) {
            break;
        }
    }
    return list;
}

static void check_list(ListCheck *check, size_t first, const char *first_text)
{
    bool has_steps = is_step(check->work, first_text);
    IndexList list = find_list(check, first, has_steps);
    bool is_out_of_order = &check->openings[first] != check->host;
    for (size_t at = 0; at < list.count; at++) {
        is_out_of_order = is_out_of_order && is_sole_label(check, list.items[at]);
    }
    if (is_out_of_order || (!has_steps && !check->fills_host)) {
        return;
    }
    const char *top = check->lines->items[first];
    bool is_indented = (size_t)(text_skip_space(top) - top) > check->host->indent;
    for (size_t at = 0; at < list.count; at++) {
        Opening *opening = &check->openings[list.items[at]];
        if (opening->kind == OPENING_NONE || opening == check->host) {
            continue;
        }
        if (opening->indent > check->host->indent ||
            (has_steps && check->fills_host && !is_indented && !is_sole_label(check, list.items[at]))) {
            if (is_known(opening)) {
                check->counts[opening->problem]--;
            }
            opening->kind = OPENING_NONE;
        } else if (!is_indented) {
            opening->is_doubtful = true;
            check->host->is_doubtful = true;
        }
    }
}

void numbering_check_lists(Work *work, const TextList *lines, const TextList *ids, Opening *openings)
{
    ListCheck check = {.work = work,
                       .lines = lines,
                       .openings = openings,
                       .counts = count_labels(work, lines, ids, openings)};
    for (size_t at = 0; at < lines->count; at++) {
        Item item = read_item(lines->items[at]);
        if (check.host != NULL && item.number == 1) {
            check_list(&check, at, item.text);
        }
        if (!is_known(&openings[at])) {
            check.fills_host = check.fills_host && text_is_blank(lines->items[at]);
            continue;
        }
        check.host = &openings[at];
        item = read_item(check.host->rest);
        check.fills_host = item.number == 1 || text_is_blank(check.host->rest);
        if (item.number == 1 && is_step(work, item.text)) {
            check_list(&check, at, item.text);
        }
    }
}

bool numbering_may_be_list(Work *work, const SheetParts *parts)
{
    for (size_t at = 1; at < parts->count; at++) {
        const SheetPart *before = &parts->items[at - 1];
        const SheetPart *part = &parts->items[at];
        bool are_steps =
            strchr(before->text, '\n') == NULL && is_step(work, before->text) && is_step(work, part->text);
        if (isdigit((unsigned char)part->label[0]) && (are_steps || goes_on_chain(part->text))) {
            return true;
        }
    }
    return false;
}

SplitSheet numbering_split(Work *work, const char *text, const TextList *ids)
{
    TextList numbers = {0};
    for (size_t at = 0; at < ids->count; at++) {
        const char *number = ids->items[at] + strcspn(ids->items[at], DIGITS);
        work_spend(work, ids->count);
        if (number[0] != '\0' && sheet_problem_numbered(ids, number) == INDEX_NONE) {
            return (SplitSheet){0};
        }
        LIST_PUSH(work, &numbers, number[0] == '\0' ? ids->items[at] : number);
    }
    SplitSheet split = sheet_split(work, text, &numbers);
    for (size_t at = 0; at < split.parts.count; at++) {
        const SheetPart *part = &split.parts.items[at];
        if (part->problem == INDEX_NONE || part->is_doubtful ||
            (at > 0 && part->problem <= part[-1].problem)) {
            return (SplitSheet){0};
        }
    }
    return numbering_may_be_list(work, &split.parts) ? (SplitSheet){0} : split;
}
