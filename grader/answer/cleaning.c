#include "grader/answer/cleaning.h"

#include "grader/answer/opening.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_NAME = 4 // in words
};

bool cleaning_is_decoration(const char *line)
{
    const char *start = text_skip_space(line);
    bool is_comment =
        text_starts_with(start, "//") || (text_starts_with(start, "<!--") && text_ends_with(start, "-->"));
    bool is_rule = strlen(start) >= 3 && text_is_blank(start + strspn(start, "-_="));
    bool is_fence = (text_starts_with(start, "```") || text_starts_with(start, "~~~")) &&
                    strchr(start + strspn(start, "`"), '`') == NULL;
    return is_comment || is_rule || is_fence || text_starts_with(start, "\\end{document}");
}

bool cleaning_has_hash(const char *line)
{
    return text_starts_with(line, "# ") || text_equal(line, "#");
}

// The end of the comment that starts on line `first`, or `first`. Since # may be a symbol, lines such as
// "# a*" that have no word among them are left to the answer's reader, which knows the alphabet.
static size_t comment_end(const TextList *lines, size_t first)
{
    if (first > 0 && cleaning_has_hash(lines->items[first - 1])) {
        return first;
    }
    bool is_comment = false;
    size_t end = first;
    for (; end < lines->count && cleaning_has_hash(lines->items[end]); end++) {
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

const char *cleaning_apply(Work *work, const char *text)
{
    TextList lines = text_split(work, text, '\n');
    TextList kept = {0};
    size_t with_text = 0;
    size_t commented = 0;
    for (size_t at = 0; at < lines.count; at++) {
        const char *line = lines.items[at];
        commented = at < commented ? commented : comment_end(&lines, at);
        bool is_dropped =
            at < commented || cleaning_is_decoration(line) ||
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

bool cleaning_starts_like_answer(Work *work, const char *text)
{
    text = text_skip_space(text);
    const char *word = text_lower(work, text_slice(work, text, strcspn(text, " ,.:")));
    return text_among(word,
                      "start initial accept accepting final yes no not non-regular nonregular true false "
                      "equal different empty epsilon eps lambda sigma phi or union") ||
           text_equal_fold(text_trim(work, text), "regular");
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
           (is_person(work, line) && !cleaning_starts_like_answer(work, line));
}

void cleaning_cut_footer(Work *work, SheetPart *part)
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
