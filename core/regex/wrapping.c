#include "core/regex/wrapping.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_LABEL = 24
};

static bool is_symbol(const Alphabet *alphabet, char sign)
{
    return alphabet_find(alphabet, (unsigned char)sign) != INDEX_NONE;
}

static void trim(Span *text)
{
    while (text->start < text->end && isspace((unsigned char)*text->start)) {
        text->start++;
    }
    while (text->end > text->start && isspace((unsigned char)text->end[-1])) {
        text->end--;
    }
}

static const char *after_bold(const char *at, const char *end)
{
    return end - at >= 2 && at[0] == '*' && at[1] == '*' ? at + 2 : at;
}

// Drops the "- ", "* " or "> " of Markdown before a regex of one line.
static void drop_bullet(Span *text, const Alphabet *alphabet)
{
    size_t size = (size_t)(text->end - text->start);
    if (size > 2 && text->start[1] == ' ' && strchr("-*>", text->start[0]) != NULL &&
        !is_symbol(alphabet, text->start[0]) && alphabet->learner == NULL &&
        memchr(text->start, '\n', size) == NULL) {
        text->start++;
        trim(text);
    }
}

// Skips an α or β that is no symbol, and so may name a regex.
static const char *after_greek(const char *text, const Alphabet *alphabet)
{
    const char *next = text;
    uint32_t code = text_next(&next);
    return (code == U'α' || code == U'β') && alphabet_find(alphabet, code) == INDEX_NONE ? next : text;
}

// Drops a leading "R =", "R.E. =", "L(M) =", "=" or "**Answer:**", unless it could be a word over the
// alphabet.
static void drop_label(Span *text, const Alphabet *alphabet)
{
    const char *name = after_bold(text->start, text->end);
    const char *end = text->end - name > LONGEST_LABEL ? name + LONGEST_LABEL + 1 : text->end;
    const char *at = after_greek(name, alphabet);
    // Even where R is a symbol, no regex starts with "R =".
    bool has_stranger = at > name || text_starts_with(name, "R =");
    for (; at < end && isalnum((unsigned char)*at); at++) {
        has_stranger = has_stranger || (isalpha((unsigned char)*at) && !is_symbol(alphabet, *at));
    }
    while (has_stranger && at < end && (isalnum((unsigned char)*at) || strchr("_{}() '.", *at) != NULL)) {
        at++;
    }
    const char *mark = name > text->start ? after_bold(at, end) : at;
    if (mark >= end || (*mark != '=' && *mark != ':') || is_symbol(alphabet, *mark)) {
        return;
    }
    bool is_bare_equals = mark == text->start && *mark == '=' && alphabet->learner == NULL;
    if (!has_stranger && !is_bare_equals) {
        return;
    }
    const char *rest = mark + 1 + (mark + 1 < text->end && mark[0] == ':' && mark[1] == '=');
    bool is_bold_open = name > text->start && mark == at;
    if (is_bold_open && after_bold(rest, text->end) == rest) {
        return;
    }
    text->start = is_bold_open ? after_bold(rest, text->end) : rest;
    trim(text);
}

// L(r) is the language of r. The brackets stay, as a group.
static void drop_language_sign(Span *text, const Alphabet *alphabet)
{
    if (text->end - text->start > 2 && text->start[0] == 'L' && text->start[1] == '(' &&
        text->end[-1] == ')' && !is_symbol(alphabet, 'L') && alphabet->learner == NULL) {
        text->start++;
    }
}

static void drop_punctuation(Span *text, const Alphabet *alphabet, bool is_posix)
{
    if (text->end - text->start < 2) {
        return;
    }
    char last = text->end[-1];
    bool is_full_stop = last == '.' && !is_posix && text->end[-2] != '.';
    bool is_pause = last == ',' || (last == ';' && alphabet->learner == NULL);
    if ((is_full_stop || is_pause) && !is_symbol(alphabet, last)) {
        text->end--;
        trim(text);
    }
}

// Drops a lone pair of quotes, Markdown's **bold** or *italic*, or the slashes of /a*b/.
static bool drop_pair(Span *text, const Alphabet *alphabet)
{
    size_t size = (size_t)(text->end - text->start);
    char mark = *text->start;
    if (size < 3 || strchr("\"'*_/", mark) == NULL || text->end[-1] != mark || is_symbol(alphabet, mark)) {
        return false;
    }
    bool is_quote = mark == '"' || mark == '\'';
    if (is_quote && (size == 3 || memchr(text->start + 1, mark, size - 2) != NULL)) {
        return false;
    }
    text->start++;
    text->end--;
    trim(text);
    return true;
}

Span wrapping_drop(Span text, const Alphabet *alphabet, bool is_posix)
{
    trim(&text);
    drop_bullet(&text, alphabet);
    do {
        drop_label(&text, alphabet);
        drop_punctuation(&text, alphabet, is_posix);
    } while (drop_pair(&text, alphabet));
    drop_language_sign(&text, alphabet);
    return text;
}
