#include "grader/answer/state_names.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

// The [ of "[  ]" or "[,]" is a symbol in a list of symbols.
static bool opens_square(const char *at)
{
    return at[0] == '[' && (at[1] == ']' || strchr(",]", at[1 + strspn(at + 1, " \t")]) == NULL);
}

static TextList split(Work *work, const char *text, const char *separators, bool keeps_tuples)
{
    TextList parts = {0};
    const char *last_closing[] = {strrchr(text, '}'), strrchr(text, ']')};
    const char *last_round = keeps_tuples ? strrchr(text, ')') : NULL;
    size_t depth = 0;
    size_t round_depth = 0;
    for (const char *start = text, *at = text;; at++) {
        if (*at == '\0' || (depth + round_depth == 0 && strchr(separators, *at) != NULL)) {
            const char *part = text_trim(work, text_slice(work, start, (size_t)(at - start)));
            if (part[0] != '\0') {
                LIST_PUSH(work, &parts, part);
            }
            start = at + 1;
        }
        if (*at == '\0') {
            return parts;
        }
        // A bracket that nothing closes is a symbol.
        const char *closing = last_closing[*at == '['];
        depth += (*at == '{' || opens_square(at)) && closing != NULL && closing > at;
        depth -= (*at == '}' || *at == ']') && depth > 0;
        round_depth += *at == '(' && last_round != NULL && last_round > at && strchr(" \t,)'", at[1]) == NULL;
        round_depth -= *at == ')' && round_depth > 0;
    }
}

TextList names_split(Work *work, const char *text, const char *separators)
{
    return split(work, text, separators, false);
}

TextList names_split_grouped(Work *work, const char *text, const char *separators)
{
    return split(work, text, separators, true);
}

TextList names_split_words(Work *work, const char *text)
{
    TextList pieces = names_split_grouped(work, text, " \t");
    TextList words = {0};
    Buffer word = {0};
    for (size_t at = 0; at < pieces.count; at++) {
        buffer_add(work, &word, pieces.items[at]);
        if (at + 1 == pieces.count ||
            (!text_ends_with(pieces.items[at], ",") && pieces.items[at + 1][0] != ',')) {
            LIST_PUSH(work, &words, buffer_text(&word));
            word = (Buffer){0};
        }
    }
    return words;
}

static bool is_bracketed(const char *name)
{
    return (name[0] == '{' && text_ends_with(name, "}")) || (name[0] == '[' && text_ends_with(name, "]"));
}

static bool is_empty_set(const char *name)
{
    return text_among(name, "∅ φ Φ {} [] {∅}") || text_equal(name, "{ }");
}

bool names_is_set(const char *name)
{
    return is_bracketed(name) || is_empty_set(name);
}

bool names_is_round(const char *name)
{
    return name[0] == '(' && text_ends_with(name, ")");
}

bool names_is_tuple(const char *name)
{
    return names_is_round(name) && strchr(name, ',') != NULL;
}

const char *names_inside(Work *work, const char *name)
{
    return is_empty_set(name) ? "" : text_trim(work, text_slice(work, name + 1, strlen(name) - 2));
}

const char *names_without_wrapping(Work *work, const char *text)
{
    static const char *const wrappers[] = {"**", "\"", "'"};
    for (size_t at = 0; at < COUNT_OF(wrappers); at++) {
        size_t size = strlen(wrappers[at]);
        if (strlen(text) <= 2 * size || !text_starts_with(text, wrappers[at]) ||
            !text_ends_with(text, wrappers[at])) {
            continue;
        }
        // The quotes of "p", "q" are two pairs.
        const char *inner = text_slice(work, text + size, strlen(text) - 2 * size);
        text = strstr(inner, wrappers[at]) == NULL ? inner : text;
    }
    return text;
}

const char *names_without_bullet(const char *text)
{
    const char *after = text + strspn(text, "0123456789");
    bool is_numbered = after > text;
    uint32_t mark = text_next(&after);
    const char *item = text_skip_space(after);
    bool is_dot = !is_numbered && (mark == U'·' || mark == U'•');
    bool is_mark = is_numbered ? mark == '.' || mark == ')' : mark == '-' || mark == '*';
    return is_dot || (is_mark && item > after) ? item : text;
}

// q2 comes before q10.
static int compare_names(const void *first, const void *second)
{
    const char *one = *(const char *const *)first;
    const char *other = *(const char *const *)second;
    return strlen(one) == strlen(other) ? strcmp(one, other)
                                        : (strlen(one) > strlen(other)) - (strlen(one) < strlen(other));
}

TextList names_members(Work *work, const char *name)
{
    TextList members = names_split_grouped(work, names_inside(work, name), ", \t");
    size_t kept = 0;
    if (members.count > 1) {
        qsort(members.items, members.count, sizeof members.items[0], compare_names);
    }
    for (size_t at = 0; at < members.count; at++) {
        if (kept == 0 || !text_equal(members.items[at], members.items[kept - 1])) {
            members.items[kept++] = members.items[at];
        }
    }
    members.count = kept;
    return members;
}

const char *names_canonical(Work *work, const char *name)
{
    name = names_without_wrapping(work, name);
    if (names_is_tuple(name)) {
        TextList parts = names_split(work, names_inside(work, name), ",");
        return text_format(work, "(%s)", text_join(work, &parts, ","));
    }
    if (!names_is_set(name)) {
        return name;
    }
    TextList members = names_members(work, name);
    return members.count == 0 ? "∅" : text_format(work, "{%s}", text_join(work, &members, ","));
}

typedef struct {
    const char *spellings;
    bool start;
    bool accepting;
    bool may_lead;
    bool may_trail;
} Marks;

// The star comes last, so that bold type inside other marks is seen first.
static const Marks MARKS[] = {
    {"<-> ↔", true, true, true, false},
    {"--> -> => → ⇒ ⟶ > ▶ ► ▸ ▷ ➡ ➔ ➜ ➤", true, false, true, false},
    {"(start) (initial) [start] [initial]", true, false, true, true},
    {"(accept) (accepting) (final) (f) [accept] [final]", false, true, true, true},
    {"' \uFE0F {}", false, false, true,
     false}, // a spreadsheet's quote, an emoji's selector, LaTeX's empty base
    {":", false, false, false, true},
    {"^{*} {*} ^* @ ← <- *", false, true, true, true},
};

// The name without one of the marks, or NULL if it has none of them.
static const char *without_mark(Work *work, const char *name, const Marks *marks)
{
    size_t length = strlen(name);
    for (const char *mark = marks->spellings; *mark != '\0'; mark += strspn(mark, " ")) {
        size_t size = strcspn(mark, " ");
        if (size <= length && marks->may_lead && strncasecmp(name, mark, size) == 0) {
            return text_skip_space(name + size);
        }
        if (size <= length && marks->may_trail && strncasecmp(name + length - size, mark, size) == 0) {
            return text_trim(work, text_slice(work, name, length - size));
        }
        mark += size;
    }
    return NULL;
}

const char *names_strip_marks(Work *work, const char *name, State *state)
{
    name = names_without_wrapping(work, name);
    for (size_t at = 0; at < COUNT_OF(MARKS) && !is_empty_set(name);) {
        // These stars may be emphasis, so they stay and get the name refused.
        bool is_unclear = at + 1 == COUNT_OF(MARKS) && name[0] == '*' &&
                          (name[1] == '*' || (name[1] != '\0' && text_ends_with(name, "*") &&
                                              !text_starts_with(text_skip_space(name + 1), "**")));
        const char *rest = is_unclear ? NULL : without_mark(work, name, &MARKS[at]);
        if (rest == NULL) {
            at++;
            continue;
        }
        work_spend(work, strlen(name));
        name = names_without_wrapping(work, rest);
        state->start = state->start || MARKS[at].start;
        state->accepting = state->accepting || MARKS[at].accepting;
        at = 0;
    }
    return name;
}
