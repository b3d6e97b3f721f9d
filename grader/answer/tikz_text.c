#include "grader/answer/tikz_text.h"

#include <ctype.h>
#include <string.h>

const char *tikz_blank_comments(Work *work, const char *text)
{
    char *copy = work_copy(work, text, strlen(text) + 1, 1);
    for (char *at = copy; *at != '\0'; at++) {
        if (*at == '\\' && at[1] != '\0') {
            at++;
        } else if (*at == '%') {
            memset(at, ' ', strcspn(at, "\n"));
        }
    }
    return copy;
}

bool tikz_accept_word(const char **cursor, const char *word)
{
    const char *at = text_skip_space(*cursor);
    bool found = text_starts_with(at, word) &&
                 !(isalpha((unsigned char)word[1]) && isalpha((unsigned char)at[strlen(word)]));
    *cursor = found ? at + strlen(word) : at;
    return found;
}

const char *tikz_accept_group(Work *work, const char **cursor, const char *pair)
{
    const char *start = text_skip_space(*cursor);
    const char *end = start + 1;
    if (*start != pair[0]) {
        return NULL;
    }
    for (size_t depth = 1; *end != '\0'; end++) {
        if (*end == '\\' && end[1] != '\0') {
            end++;
        } else if (*end == pair[0]) {
            depth++;
        } else if (*end == pair[1] && --depth == 0) {
            break;
        }
    }
    *cursor = end + (*end != '\0');
    return text_trim(work, text_slice(work, start + 1, (size_t)(end - start - 1)));
}

const char *tikz_bare_label(Work *work, const char *label)
{
    Buffer text = {0};
    for (const char *at = label; *at != '\0';) {
        const char *rest = at;
        if (*at == '\\' && (tikz_accept_word(&rest, "\\shortstack") ||
                            tikz_accept_word(&rest, "\\substack") || tikz_accept_word(&rest, "\\makecell"))) {
            tikz_accept_group(work, &rest, "[]");
            buffer_add(work, &text, "\\text");
            at = text_skip_space(rest);
            continue;
        }
        // In TeX a bare $ only opens or closes a formula, even if $ is a symbol.
        buffer_add_bytes(work, &text, at, *at != '$' || (at > label && at[-1] == '\\'));
        at++;
    }
    return buffer_text(&text);
}
