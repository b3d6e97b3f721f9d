#include "grader/answer/css.h"

#include <ctype.h>
#include <string.h>

// In lower case, without spaces or comments. A selector such as "p .c1" comes out as "p.c1", and so misses
// the elements inside.
static const char *compact(Work *work, const char *text)
{
    Buffer kept = {0};
    for (const char *at = text; *at != '\0'; at++) {
        if (text_starts_with(at, "/*")) {
            at = strstr(at + strlen("/*"), "*/");
            if (at == NULL) {
                break;
            }
            at++;
        } else if (!isspace((unsigned char)*at)) {
            buffer_add_bytes(work, &kept, at, 1);
        }
    }
    return text_lower(work, buffer_text(&kept));
}

// The } that closes a {, or the end of the text.
static const char *block_end(const char *opening)
{
    size_t depth = 0;
    for (; *opening != '\0'; opening++) {
        depth += *opening == '{';
        depth -= *opening == '}';
        if (depth == 0) {
            break;
        }
    }
    return opening;
}

void css_add_rules(Work *work, CssRules *rules, const char *text)
{
    text = compact(work, text);
    for (const char *opening = strchr(text, '{'); opening != NULL; opening = strchr(text, '{')) {
        const char *end = block_end(opening);
        // An @import may stand before the selectors.
        const char *start = opening;
        while (start > text && start[-1] != ';' && start[-1] != '}') {
            start--;
        }
        TextList selectors = text_split(work, text_slice(work, start, (size_t)(opening - start)), ',');
        const char *declarations = text_slice(work, opening + 1, (size_t)(end - opening - 1));
        for (size_t at = 0; at < selectors.count; at++) {
            TextList names = text_split(work, selectors.items[at], '.');
            if (names.count == 2) {
                LIST_PUSH(work, rules, (CssRule){names.items[0], names.items[1], declarations});
            }
        }
        text = end;
    }
}

// "" if the tag, which is in lower case, lacks it.
static const char *attribute(Work *work, const char *tag, const char *name)
{
    for (const char *at = strstr(tag, name); at != NULL; at = strstr(at + 1, name)) {
        const char *sign = text_skip_space(at + strlen(name));
        if (*sign == '=' && isspace((unsigned char)at[-1])) {
            const char *value = text_skip_space(sign + 1);
            bool is_quoted = *value == '"' || *value == '\'';
            const char *ends = is_quoted ? text_slice(work, value, 1) : " >";
            return text_slice(work, value + is_quoted, strcspn(value + is_quoted, ends));
        }
    }
    return "";
}

const char *css_style(Work *work, const CssRules *rules, const char *element, const char *tag)
{
    tag = text_lower(work, tag);
    const char *classes = attribute(work, tag, "class");
    Buffer style = {0};
    for (size_t at = 0; at < rules->count && classes[0] != '\0'; at++) {
        CssRule rule = rules->items[at];
        work_spend(work, strlen(classes));
        if (text_among(rule.class_name, classes) &&
            (rule.element[0] == '\0' || text_equal(rule.element, element))) {
            buffer_format(work, &style, ";%s", rule.declarations);
        }
    }
    buffer_format(work, &style, ";%s", compact(work, attribute(work, tag, "style")));
    return buffer_text(&style);
}

bool css_has(Work *work, const char *style, const char *property, const char *word)
{
    const char *value = NULL;
    for (const char *at = strchr(style, ';'); at != NULL; at = strchr(at + 1, ';')) {
        if (text_starts_with(at + 1, property) && at[1 + strlen(property)] == ':') {
            value = at + 1 + strlen(property);
        }
    }
    return value != NULL && strstr(text_slice(work, value, strcspn(value, ";")), word) != NULL;
}
