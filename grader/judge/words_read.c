#include "grader/judge/words_read.h"

#include "core/regex/spelling.h"
#include "grader/answer/state_names.h"
#include "grader/judge/lines.h"
#include "grader/support/decode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_KEY = 32
};

// Without spaces and hyphens.
static const char *const KEYS[SIDES] = {
    [OUT] = "out outside reject rejected notin notinl notinthelanguage nonmember nonmembers notmember "
            "notmembers notaccepted outofl",
    [IN] = "in inside accept accepted all words l inl inthelanguage member members",
};

typedef enum {
    SPACES_JOIN,
    SPACES_PART,
    SPACES_UNCLEAR,
} Spaces;

// The side that the text's key names, or SIDES. With a key, the text is advanced past it.
static size_t read_key(Work *work, const char **text)
{
    size_t size = strcspn(*text, ":=,;");
    const char *key = text_slice(work, *text, size < LONGEST_KEY ? size : 0);
    bool has_mark = (*text)[size] == ':' || (*text)[size] == '=';
    // Signs such as ∉ would be lost with the punctuation.
    bool is_plain = text_length(key) == strlen(key) && strpbrk(key, "!~^'") == NULL;
    key = decode_squash(work, key);
    for (size_t side = OUT; has_mark && is_plain && key[0] != '\0' && side < SIDES; side++) {
        if (text_among(key, KEYS[side])) {
            *text += size + 1;
            return side;
        }
    }
    return SIDES;
}

// A line may hold both lists: "in: b, ab; out: a".
static TextList split_lists(Work *work, const char *line, const Alphabet *alphabet)
{
    char *copy = work_copy(work, line, strlen(line) + 1, 1);
    for (char *at = copy; *at != '\0'; at++) {
        const char *rest = at + 1;
        if (alphabet_is_sign(alphabet, *at, ",;") && read_key(work, &rest) < SIDES) {
            *at = '\n';
        }
    }
    return text_split(work, copy, '\n');
}

// In "1) ab 2) ba", the numbers part the words.
static const char *without_numbers(Work *work, const char *text, const Alphabet *alphabet)
{
    const char *rest = lines_without_number(text, alphabet);
    if (rest == text || !isdigit((unsigned char)text[0]) || text[0] == '0') {
        return text;
    }
    Buffer list = {0};
    char mark = text[strspn(text, "0123456789")];
    for (unsigned long number = strtoul(text, NULL, 10) + 1;; number++) {
        const char *label = text_format(work, " %lu%c ", number, mark);
        const char *found = strstr(rest, label);
        if (found == NULL) {
            buffer_add(work, &list, rest);
            return buffer_text(&list);
        }
        buffer_add_bytes(work, &list, rest, (size_t)(found - rest));
        buffer_add(work, &list, alphabet_is_sign(alphabet, ',', ",") ? " " : ",");
        rest = found + strlen(label);
    }
}

// Whether the text is "the empty string" or the like, with one of the space-separated `nouns`.
static bool names_empty(Work *work, const char *text, const char *nouns, const Alphabet *alphabet)
{
    Word unused;
    return lines_say_only(work, text, text_format(work, "the empty %s", nouns)) &&
           lines_mention(work, text, "empty") && lines_mention(work, text, nouns) &&
           !word_parse(work, alphabet, "empty", &unused, &(Fault){0});
}

// The parts between commas, or between spaces where the comma is a symbol.
static TextList split_items(Work *work, const char *text, const Alphabet *alphabet)
{
    bool has_comma_symbol = alphabet_find(alphabet, ',') != INDEX_NONE;
    if (alphabet_is_sign(alphabet, '{', "{")) {
        text = text_replace(work, text_replace(work, text, "{ }", "{∅}"), "{}", "{∅}");
    }
    char *copy = work_copy(work, text, strlen(text) + 1, 1);
    for (char *at = copy; *at != '\0'; at++) {
        bool is_sign = strchr("[];", *at) != NULL || (*at == '.' && at[1] == '\0') ||
                       (*at == '{' && (at == copy || at[-1] != '^'));
        size_t exponent = *at == '^' && at[1] == '{' ? strcspn(at, "}") : 0;
        if ((is_sign || *at == '}') && alphabet_find(alphabet, (uint8_t)*at) == INDEX_NONE) {
            *at = has_comma_symbol ? ' ' : ',';
        }
        at += at[exponent] == '}' ? exponent : 0;
    }
    Word unused;
    bool is_and_a_word = word_parse(work, alphabet, "and", &unused, &(Fault){0});
    text = is_and_a_word || has_comma_symbol ? copy : text_replace(work, copy, " and ", ",");
    return names_split(work, text, has_comma_symbol ? " \t" : ",");
}

// One symbol or bracket, perhaps with a power.
static bool is_block(const char *text)
{
    const char *rest = text;
    if (text_next(&rest) == '(' && strchr(rest, ')') != NULL) {
        rest = strchr(rest, ')') + 1;
    }
    if (*rest != '^') {
        return *rest == '\0';
    }
    return rest[1] == '{' ? strcspn(rest, "}") + 1 == strlen(rest)
                          : text_is_blank(rest + 1 + strspn(rest + 1, "0123456789"));
}

// Spaces stand inside "a^2 b^2" and "a b, a a b", but between the words of "a b" and "a^2b a^3b".
static Spaces read_spaces(const TextList *pieces, bool has_commas, size_t asked)
{
    size_t blocks = 0;
    size_t powers = 0;
    bool repeats_base = false;
    for (size_t at = 0; at < pieces->count; at++) {
        const char *piece = pieces->items[at];
        blocks += is_block(piece);
        powers += strchr(piece, '^') != NULL;
        repeats_base =
            repeats_base || (at > 0 && strncmp(piece, pieces->items[at - 1], strcspn(piece, "^")) == 0);
    }
    if (has_commas) {
        return blocks == pieces->count || (powers > 0 && blocks > 0) ? SPACES_JOIN : SPACES_UNCLEAR;
    }
    if (powers == 0 || blocks == 0) {
        return SPACES_PART;
    }
    return asked == 1 || (blocks == pieces->count && !repeats_base && asked != pieces->count)
               ? SPACES_JOIN
               : SPACES_UNCLEAR;
}

static bool add_word(Work *work, const char *text, const Alphabet *alphabet, size_t side, Lists *lists,
                     Fault *fault)
{
    Word word;
    if (!lines_word(work, text, alphabet, &word, fault)) {
        bool is_empty_set = spelling_is_empty_set(text, alphabet);
        lists->has_empty_set[side] = lists->has_empty_set[side] || is_empty_set;
        return is_empty_set || text_among(text, "and none");
    }
    if (intern_add(work, &lists->seen[side], word.symbols, word.length) == lists->words[side].count) {
        LIST_PUSH(work, &lists->words[side], word);
    }
    return true;
}

static bool read_list(Work *work, Line line, size_t side, size_t asked, Lists *lists, Result *result)
{
    const Alphabet *alphabet = result->problem->alphabet;
    TextList items = split_items(work, line.text, alphabet);
    for (size_t at = 0; at < items.count; at++) {
        if (names_empty(work, items.items[at], "string word", alphabet)) {
            items.items[at] = "";
        }
        TextList pieces = names_split(work, items.items[at], " \t");
        bool is_whole = pieces.count <= 1 || spelling_is_epsilon(items.items[at], alphabet);
        Spaces spaces = is_whole ? SPACES_JOIN : read_spaces(&pieces, items.count > 1, asked);
        if (spaces == SPACES_UNCLEAR) {
            return lines_refuse(work, result, line,
                                text_format(work,
                                            "\"%s\" could be one word or several. Put commas between words, "
                                            "and no spaces inside them.",
                                            items.items[at]));
        }
        if (spaces == SPACES_JOIN) {
            pieces = (TextList){&items.items[at], 1, 1};
        }
        for (size_t next = 0; next < pieces.count; next++) {
            Fault fault = {0};
            if (!add_word(work, pieces.items[next], alphabet, side, lists, &fault)) {
                return lines_refuse_part(work, result, line, fault);
            }
        }
    }
    return true;
}

// "L(r) = {…}" and "L1L2 = {…}" name the language. With a second =, it is not clear which list is the answer.
static const char *without_name(const char *line, const char *answer, const Alphabet *alphabet)
{
    bool is_name = alphabet_is_sign(alphabet, line[0], "L") && !islower((unsigned char)line[1]) &&
                   alphabet_is_sign(alphabet, '=', "=") && strchr(line, '=') != NULL;
    return is_name && strchr(answer, '=') == strrchr(answer, '=') ? strchr(line, '=') + 1 : line;
}

static bool says_none(Work *work, const char *text, const Alphabet *alphabet)
{
    return spelling_is_empty_set(lines_without_stop(work, text, alphabet), alphabet) ||
           names_empty(work, text, "set language", alphabet);
}

bool words_read(Work *work, const char *text, const size_t *asked, Lists *lists, Result *result)
{
    const Alphabet *alphabet = result->problem->alphabet;
    Lines lines = lines_split(work, text, alphabet, LINES_PLAIN);
    size_t side = asked[IN] == 0 ? OUT : SIDES;
    side = asked[OUT] == 0 ? IN : side;
    bool is_said_empty[SIDES] = {false};
    if (asked[OUT] == 0 && lines.count > 0) {
        lines.items[0].text = without_name(lines.items[0].text, text, alphabet);
    }
    for (size_t at = 0; at < lines.count; at++) {
        TextList parts = split_lists(work, lines.items[at].text, alphabet);
        for (size_t next = 0; next < parts.count; next++) {
            Line line = {parts.items[next], lines.items[at].number};
            const char *rest = lines_without_number(line.text, alphabet);
            size_t named = read_key(work, &rest);
            if (named < SIDES) {
                side = named;
                line.text = rest;
            }
            if (side == SIDES) {
                return lines_refuse(
                    work, result, line,
                    "Say which words are which, on two lines such as \"in: ab, abb\" and \"out: ε, b\".");
            }
            line.text = without_numbers(work, text_skip_space(line.text), alphabet);
            if (says_none(work, line.text, alphabet)) {
                is_said_empty[side] = true;
            } else if (!read_list(work, line, side, asked[side], lists, result)) {
                return false;
            }
        }
    }
    for (side = OUT; side < SIDES; side++) {
        if (is_said_empty[side] && lists->words[side].count > 0) {
            lists->has_empty_set[side] = true;
        }
    }
    return true;
}
