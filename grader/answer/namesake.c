#include "grader/answer/namesake.h"

#include "core/regex/spelling.h"

#include <ctype.h>
#include <string.h>

static const char DIGITS[] = "0123456789";
static const char CELL_SIGNS[] = " \t,{}-";
static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

const char *namesake_find(const char *text, const char *label)
{
    size_t size = strspn(label, LETTERS);
    for (const char *at = text; size > 0 && *at != '\0'; at++) {
        if (strncmp(at, label, size) != 0 || (at > text && isalnum((unsigned char)at[-1]))) {
            continue;
        }
        const char *number = at + size + strspn(at + size, "_{");
        const char *end = number + strspn(number, DIGITS);
        bool is_file = end[0] == '.' && isalpha((unsigned char)end[1]);
        if (!is_file && (end > number || spelling_subscript(text_next(&number)) != 0)) {
            return at;
        }
    }
    return NULL;
}

// Skips the label's letters, if it has any, and a number. NULL if the text does not start so.
static const char *after_sibling(const char *label, const char *text)
{
    size_t size = strspn(label, LETTERS);
    bool is_sibling = strncmp(text, label, size) == 0 && isdigit((unsigned char)text[size]);
    return is_sibling ? text + size + strspn(text + size, DIGITS) : NULL;
}

const char *namesake_move_target(const char *rest)
{
    const char *at = text_skip_space(rest);
    for (bool is_listed = true; is_listed; at = text_skip_space(at + is_listed)) {
        uint32_t code = text_next(&at);
        // These are likelier a grammar's variables.
        if (code == 0 || code == 's' || (code >= 'A' && code <= 'Z')) {
            return NULL;
        }
        at = text_skip_space(at);
        is_listed = *at == ',';
    }
    if (text_starts_with(at, "->")) {
        return at + strlen("->");
    }
    return text_starts_with(at, "→") ? at + strlen("→") : NULL;
}

static bool is_move_to_sibling(const char *label, const char *rest)
{
    const char *target = namesake_move_target(rest);
    const char *end = target == NULL ? NULL : after_sibling(label, target + strspn(target, " {"));
    return end != NULL && strchr(",}", *text_skip_space(end)) != NULL;
}

// Whether the rest of a line is the cells of a row, as in "p2 p1".
static bool is_row_of_siblings(const char *label, const char *rest)
{
    size_t count = 0;
    for (rest += strspn(rest, CELL_SIGNS); *rest != '\0'; rest += strspn(rest, CELL_SIGNS)) {
        rest = after_sibling(label, rest);
        if (rest == NULL) {
            return false;
        }
        count++;
    }
    return count > 1;
}

bool namesake_is_state(const char *label, const char *rest, const char *above)
{
    const char *sibling = namesake_find(rest, label);
    bool follows_states = above != NULL && namesake_find(above, label) != NULL;
    if (rest[0] == '\t' && sibling == NULL) {
        return follows_states && strchr(rest + 1, '\t') != NULL && rest[strspn(rest, "\t -–—∅{}")] == '\0';
    }
    if (rest[0] == '\t') {
        const char *colon = strchr(rest, ':');
        return colon == NULL || colon > sibling;
    }
    if (is_move_to_sibling(label, rest) || (follows_states && is_row_of_siblings(label, rest))) {
        return true;
    }
    const char *arrow = strstr(rest, "->") != NULL ? strstr(rest, "->") : strstr(rest, "→");
    return follows_states && sibling != NULL && arrow != NULL && arrow > text_skip_space(rest) &&
           arrow < sibling;
}
