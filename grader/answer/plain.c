#include "grader/answer/plain.h"

#include "core/regex/markup.h"

#include <ctype.h>
#include <string.h>

// The subscript that the _ at `mark` starts; empty if there is none.
static Bytes find_subscript(const char *mark)
{
    if (mark[1] == '{') {
        size_t size = strcspn(mark + 2, "{}\n");
        return (Bytes){mark + 2, mark[2 + size] == '}' ? size : 0};
    }
    bool is_number = isdigit((unsigned char)mark[1]);
    size_t size = 0;
    while (is_number ? isdigit((unsigned char)mark[1 + size]) : isalnum((unsigned char)mark[1 + size])) {
        size++;
    }
    return (Bytes){mark + 1, size};
}

// Spells each subscript in one way, with any primes after it. The text has no markup.
static const char *plain_subscripts(Work *work, const char *text, const Alphabet *alphabet,
                                    Subscripts subscripts)
{
    if (strchr(text, '_') == NULL || alphabet_find(alphabet, '_') != INDEX_NONE) {
        return text;
    }
    Buffer plain = {0};
    for (const char *at = text; *at != '\0';) {
        const char *base = at++;
        buffer_add_bytes(work, &plain, base, 1);
        size_t primes = isalpha((unsigned char)*base) ? strspn(at, "'") : 0;
        if (!isalpha((unsigned char)*base) || at[primes] != '_') {
            continue;
        }
        Bytes subscript = find_subscript(at + primes);
        if (subscript.size == 0) {
            continue;
        }
        // In even_a or start_state, the _ joins words.
        bool is_word = base > text && isalpha((unsigned char)base[-1]) && islower((unsigned char)*base);
        if (subscripts == SUBSCRIPTS_MARKED || (is_word && !isdigit((unsigned char)subscript.data[0]))) {
            buffer_add(work, &plain, "_");
        }
        buffer_add_bytes(work, &plain, subscript.data, subscript.size);
        buffer_add_bytes(work, &plain, at, primes);
        at = subscript.data + subscript.size + (at[primes + 1] == '{');
    }
    return buffer_text(&plain);
}

// A label or a line of working may hold a regex from Markdown, as in \(a+b\)\* or a\(a+b\).
static bool has_escaped_group(const char *text)
{
    for (const char *at = strchr(text, '\\'); at != NULL; at = strchr(at + 1, '\\')) {
        if (at[1] == '(' && at > text && (isalnum((unsigned char)at[-1]) || strchr("*)", at[-1]) != NULL)) {
            return true;
        }
        if (at[1] == ')' && (isalnum((unsigned char)at[2]) || at[2] == '*' || at[2] == '^' ||
                             text_starts_with(at + 2, "\\*"))) {
            return true;
        }
    }
    return false;
}

const char *reading_plain(Work *work, const char *text, const Alphabet *alphabet)
{
    PlainText plain = has_escaped_group(text) ? markup_strip(work, text, alphabet)
                                              : markup_strip_delimited(work, text, alphabet);
    return plain_subscripts(work, plain.text, alphabet, SUBSCRIPTS_RUN_IN);
}

const char *reading_without_comment(Work *work, const char *line, const Alphabet *alphabet)
{
    for (const char *at = line; *at != '\0'; at++) {
        bool starts_word = at == line || isspace((unsigned char)at[-1]);
        bool is_mark = *at == '#' || *at == '%' || text_starts_with(at, "//");
        if (starts_word && is_mark && alphabet_find(alphabet, (uint8_t)*at) == INDEX_NONE &&
            (at == line || alphabet->learner == NULL)) {
            return text_slice(work, line, (size_t)(at - line));
        }
    }
    return line;
}

TextList plain_lines(const Reading *reading, Subscripts subscripts)
{
    Work *work = reading->work;
    const Alphabet *alphabet = reading->options->alphabet;
    // A formula that opens right after δ is an argument list that Markdown has escaped.
    PlainText plain = strstr(reading->text, "δ\\(") != NULL
                          ? markup_strip(work, reading->text, alphabet)
                          : markup_strip_delimited(work, reading->text, alphabet);
    TextList lines = text_split(work, plain_subscripts(work, plain.text, alphabet, subscripts), '\n');
    for (size_t at = 0; at < lines.count; at++) {
        lines.items[at] = reading_without_comment(work, lines.items[at], alphabet);
    }
    return lines;
}

// The size of a leading "answer" or the like that is no word over the alphabet, or 0.
static size_t lead_word_size(const char *text, const Alphabet *alphabet)
{
    static const char *const words[] = {"answer", "solution", "ans", "soln", "sol"};
    for (size_t word = 0; word < COUNT_OF(words); word++) {
        size_t size = text_starts_with_fold(text, words[word]) ? strlen(words[word]) : 0;
        for (size_t at = 0; at < size; at++) {
            if (alphabet_find(alphabet, (uint8_t)text[at]) == INDEX_NONE) {
                return size;
            }
        }
    }
    return 0;
}

// What follows a lead-in's word, its stop or colon, and the mark that closes its style. NULL if one is
// missing.
static const char *after_lead_in(const char *text, const char *closing, const Alphabet *alphabet)
{
    const char *end = text + lead_word_size(text, alphabet);
    if (end == text) {
        return NULL;
    }
    bool closes_first = text_starts_with(end, closing);
    end += closes_first ? strlen(closing) : 0;
    bool has_mark = *end == '.' || *end == ':';
    end += has_mark;
    if (!closes_first && !text_starts_with(end, closing)) {
        return NULL;
    }
    end += closes_first ? 0 : strlen(closing);
    return *end == '\n' || (has_mark && isspace((unsigned char)*end)) ? end : NULL;
}

const char *plain_without_lead_in(Work *work, const char *text, const Alphabet *alphabet)
{
    static const char *const styles[][2] = {{"", ""},           {"**", "**"},     {"*", "*"},
                                            {"__", "__"},       {"_", "_"},       {"\\textbf{", "}"},
                                            {"\\textit{", "}"}, {"\\emph{", "}"}, {"\\paragraph{", "}"}};
    const char *start = text_skip_space(text);
    for (size_t at = 0; at < COUNT_OF(styles); at++) {
        const char *end = text_starts_with(start, styles[at][0])
                              ? after_lead_in(start + strlen(styles[at][0]), styles[at][1], alphabet)
                              : NULL;
        if (end != NULL && format_is_drawing(text_skip_space(end))) {
            return text_skip_space(end);
        }
        if (end != NULL) {
            char *copy = work_copy(work, text, strlen(text) + 1, 1);
            memset(copy + (start - text), ' ', (size_t)(end - start));
            return copy;
        }
    }
    return text;
}
