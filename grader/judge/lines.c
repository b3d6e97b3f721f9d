#include "grader/judge/lines.h"

#include "core/regex/markup.h"
#include "core/regex/spelling.h"
#include "grader/answer/format.h"

#include <string.h>

Lines lines_split(Work *work, const char *text, const Alphabet *alphabet, bool keeps_subscripts)
{
    TextList all = text_split(work,
                              keeps_subscripts ? markup_strip(work, text, alphabet).text
                                               : reading_plain(work, text, alphabet),
                              '\n');
    Lines lines = {0};
    for (size_t at = 0; at < all.count; at++) {
        const char *line = text_trim(work, reading_without_comment(work, all.items[at], alphabet));
        line += text_starts_with(line, "- ") ? 2 : 0;
        if (line[0] != '\0') {
            LIST_PUSH(work, &lines, (Line){line, at + 1});
        }
    }
    return lines;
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
    text = text_trim(work, text);
    size_t size = strlen(text);
    if (size >= 2 && strchr("\"'", text[0]) != NULL && text[size - 1] == text[0] &&
        alphabet_find(alphabet, (uint8_t)text[0]) == INDEX_NONE) {
        text = text_slice(work, text + 1, size - 2);
    }
    if (word_parse(work, alphabet, spelling_is_epsilon(text, alphabet) ? "" : text, word, fault)) {
        return true;
    }
    Fault unused = {0};
    const Regex *regex =
        strpbrk(text, "^ (") == NULL ? NULL : regex_parse(work, text, alphabet, NOTATION_HOPCROFT, &unused);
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
