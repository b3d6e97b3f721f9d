#include "grader/judge/lines.h"

#include "core/regex/markup.h"
#include "core/regex/spelling.h"
#include "grader/answer/format.h"
#include "grader/support/decode.h"

#include <ctype.h>
#include <string.h>

// In arithmetic, % and // are operators, so they start a comment only where they start the line.
static const char *without_comment(Work *work, const char *line, const Alphabet *alphabet, LinesStyle style)
{
    const char *kept = reading_without_comment(work, line, alphabet);
    if (style != LINES_ARITHMETIC || text_is_blank(kept)) {
        return kept;
    }
    const char *mark = alphabet_find(alphabet, '#') == INDEX_NONE ? strstr(line, " #") : NULL;
    return mark == NULL ? line : text_slice(work, line, (size_t)(mark - line));
}

static const char *without_bullet(const char *line, const Alphabet *alphabet)
{
    const char *rest = line;
    uint32_t code = text_next(&rest);
    bool is_bullet = code == '-' || code == '*' || code == U'•' || code == U'·' || code == U'◦';
    return is_bullet && *rest == ' ' && alphabet_find(alphabet, code) == INDEX_NONE ? text_skip_space(rest)
                                                                                    : line;
}

// Markdown's bold, as in "**word:** ab". No regex starts with a star.
static const char *without_bold(Work *work, const char *line, const Alphabet *alphabet)
{
    const char *inside =
        text_starts_with(line, "**") && alphabet_is_sign(alphabet, '*', "*") ? line + strlen("**") : "";
    const char *end = isalpha((unsigned char)*inside) ? strstr(inside, "**") : NULL;
    return end == NULL ? line : text_format(work, "%.*s%s", (int)(end - inside), inside, end + strlen("**"));
}

// LaTeX's & lines up the signs = and ⇒.
static const char *without_alignment(Work *work, const char *line, const Alphabet *alphabet)
{
    Buffer text = {0};
    for (const char *at = line; *at != '\0'; at++) {
        const char *next = alphabet_is_sign(alphabet, *at, "&") ? text_skip_space(at + 1) : "";
        uint32_t code = text_next(&next);
        if (code != '=' && code != U'⇒' && code != U'→' && code != U'≡') {
            buffer_add_bytes(work, &text, at, 1);
        }
    }
    return text_trim(work, buffer_text(&text));
}

Lines lines_split(Work *work, const char *text, const Alphabet *alphabet, LinesStyle style)
{
    text = style == LINES_SUBSCRIPTED ? markup_strip(work, text, alphabet).text
                                      : reading_plain(work, text, alphabet);
    TextList all = text_split(work, text, '\n');
    Lines lines = {0};
    for (size_t at = 0; at < all.count; at++) {
        const char *line = text_trim(work, without_comment(work, all.items[at], alphabet, style));
        line = without_bold(work, without_bullet(line, alphabet), alphabet);
        line = without_alignment(work, line, alphabet);
        if (line[0] != '\0') {
            LIST_PUSH(work, &lines, (Line){line, at + 1});
        }
    }
    return lines;
}

const char *lines_without_number(const char *line, const Alphabet *alphabet)
{
    bool says_step = text_starts_with_fold(line, "step ");
    const char *number = says_step ? line + strlen("step ") : line;
    const char *end = number + strspn(number, "0123456789");
    bool is_numbered =
        end > number && alphabet_is_sign(alphabet, *end, ".):") && (says_step || end[1] == ' ');
    return is_numbered ? text_skip_space(end + 1) : line;
}

const char *lines_without_stop(Work *work, const char *text, const Alphabet *alphabet)
{
    text = text_trim(work, text);
    size_t size = strlen(text);
    while (size > 0 && alphabet_is_sign(alphabet, text[size - 1], ".,; ")) {
        size--;
    }
    return text_slice(work, text, size);
}

const char *lines_unquoted(Work *work, const char *text, const Alphabet *alphabet)
{
    static const char *const pairs[][2] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}};
    for (size_t at = 0; at < COUNT_OF(pairs); at++) {
        const char *inside = text;
        if (text_starts_with(text, pairs[at][0]) &&
            alphabet_find(alphabet, text_next(&inside)) == INDEX_NONE) {
            const char *end = strstr(inside, pairs[at][1]);
            return end != NULL && text_equal(end, pairs[at][1])
                       ? text_slice(work, inside, (size_t)(end - inside))
                       : text;
        }
    }
    return text;
}

bool lines_mention(Work *work, const char *text, const char *words)
{
    TextList found = text_split(work, decode_fold(work, text), ' ');
    for (size_t at = 0; at < found.count; at++) {
        if (found.items[at][0] != '\0' && text_among(found.items[at], words)) {
            return true;
        }
    }
    return false;
}

bool lines_say_only(Work *work, const char *text, const char *words)
{
    static const char punctuation[] = " \t.,:;()[]";
    size_t count = 0;
    for (text += strspn(text, punctuation); *text != '\0'; text += strspn(text, punctuation)) {
        size_t size = strcspn(text, punctuation);
        if (!text_among(text_lower(work, text_slice(work, text, size)), words)) {
            return false;
        }
        text += size;
        count++;
    }
    return count > 0;
}

const char *lines_last_bracket(const char *text)
{
    size_t depth = 0;
    for (size_t at = strlen(text); at-- > 0;) {
        depth += text[at] == ')' || text[at] == ']';
        if (depth == 0) {
            return NULL;
        }
        depth -= text[at] == '(' || text[at] == '[';
        if (depth == 0) {
            return text + at;
        }
    }
    return NULL;
}

const char *lines_value(Work *work, const char *line, const char *keys)
{
    size_t size = strcspn(line, ":=");
    const char *key = text_lower(work, text_trim(work, text_slice(work, line, size)));
    return line[size] != '\0' && key[0] != '\0' && text_among(key, keys) ? text_skip_space(line + size + 1)
                                                                         : NULL;
}

bool lines_refuse(Work *work, Result *result, Line line, const char *message)
{
    return lines_refuse_part(
        work, result, line,
        (Fault){.message = message, .excerpt = fault_underline(work, line.text, 0, strlen(line.text))});
}

bool lines_refuse_part(Work *work, Result *result, Line line, Fault fault)
{
    fault.line = line.number;
    fault.column = 0;
    result_unreadable(work, result, &fault);
    return false;
}

bool lines_word(Work *work, const char *text, const Alphabet *alphabet, Word *word, Fault *fault)
{
    text = lines_unquoted(work, text_trim(work, text), alphabet);
    if (word_parse(work, alphabet, spelling_is_epsilon(text, alphabet) ? "" : text, word, fault)) {
        return true;
    }
    Fault unused = {0};
    bool has_signs = strpbrk(text, "^ (") != NULL || strstr(text, "ε") != NULL || strstr(text, "λ") != NULL;
    const Regex *regex = has_signs ? regex_parse(work, text, alphabet, NOTATION_HOPCROFT, &unused) : NULL;
    regex = regex == NULL ? NULL : regex_expand(work, regex, alphabet->size);
    Buffer symbols = {0};
    for (size_t at = 0; regex != NULL && at < regex->nodes.count; at++) {
        RegexNode node = regex->nodes.items[at];
        buffer_add_bytes(work, &symbols, &(uint8_t){(uint8_t)node.symbol}, node.kind == REGEX_SYMBOL);
        regex = node.kind == REGEX_SYMBOL || node.kind == REGEX_CONCAT || node.kind == REGEX_EPSILON ? regex
                                                                                                     : NULL;
    }
    *word = (Word){(const uint8_t *)symbols.data, symbols.size};
    return regex != NULL;
}
