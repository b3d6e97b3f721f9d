#include "grader/spec/reader.h"

#include "core/base/phrase.h"
#include "core/regex/spelling.h"
#include "grader/support/points.h"

#include <ctype.h>
#include <string.h>

enum {
    LARGEST_COUNT = 1000000,
    PERCENT = 100,
};

bool spec_fail(SpecReader *reader, const YamlNode *node, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = text_format_list(reader->work, format, arguments);
    va_end(arguments);
    return fault_on_line(reader->work, reader->fault, node->line, "%s", message);
}

void spec_warn(SpecReader *reader, const YamlNode *node, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = text_format_list(reader->work, format, arguments);
    va_end(arguments);
    const char *warning = text_format(reader->work, "line %zu: %s", node->line, message);
    work_spend(reader->work, reader->warnings.count);
    if (text_list_find(&reader->warnings, warning) == INDEX_NONE) {
        LIST_PUSH(reader->work, &reader->warnings, warning);
    }
}

bool spec_fail_within(SpecReader *reader, const YamlNode *node, const char *what)
{
    Fault inner = *reader->fault;
    spec_fail(reader, node, "%s cannot be read. %s", what, inner.message);
    reader->fault->line += node->is_block ? inner.line : 0;
    reader->fault->excerpt = inner.excerpt;
    return false;
}

bool spec_check_keys(SpecReader *reader, const YamlNode *map, const char *what, const char *keys)
{
    Work *work = reader->work;
    if (map->kind != YAML_MAP) {
        return spec_fail(reader, map, "%s must be a mapping: lines of the form \"key: value\".", what);
    }
    for (size_t at = 0; at < map->keys.count; at++) {
        const YamlNode *key = map->keys.items[at];
        if (key->text[0] == '\0' || !text_among(key->text, keys)) {
            TextList known = text_split(work, text_trim(work, keys), ' ');
            const YamlNode *value = map->items.items[at];
            bool looks_cut = value->is_plain && value->text[0] == '\0';
            return spec_fail(reader, key, "%s has no key '%s'. The nearest is '%s'. It takes: %s.%s", what,
                             key->text,
                             phrase_nearest(work, phrase_shorten(work, key->text, PERCENT), &known),
                             text_join(work, &known, ", "),
                             looks_cut ? " A value with a comma or a brace in it needs quotes." : "");
        }
    }
    return true;
}

bool spec_require(SpecReader *reader, const YamlNode *map, const char *what, const char *key)
{
    return yaml_get(map, key) != NULL || spec_fail(reader, map, "%s needs the key '%s'.", what, key);
}

bool spec_text(SpecReader *reader, const YamlNode *map, const char *key, const char **text)
{
    const YamlNode *node = yaml_get(map, key);
    if (node != NULL && node->kind != YAML_TEXT) {
        return spec_fail(reader, node,
                         "'%s' must be text. If it starts with [ or {, put it in quotes; for several lines, "
                         "write \"%s: |\" and indent them.",
                         key, key);
    }
    *text = node == NULL ? *text : node->text;
    return true;
}

bool spec_flag(SpecReader *reader, const YamlNode *map, const char *key, bool *flag)
{
    const YamlNode *node = yaml_get(map, key);
    if (node == NULL) {
        return true;
    }
    const char *text = node->kind == YAML_TEXT ? text_lower(reader->work, node->text) : "?";
    *flag = text_among(text, "true yes on");
    return *flag || text_among(text, "false no off") ||
           spec_fail(reader, node, "'%s' must be true or false.", key);
}

bool spec_count(SpecReader *reader, const YamlNode *map, const char *key, size_t least, size_t *count)
{
    const YamlNode *node = yaml_get(map, key);
    uint64_t number = *count;
    if (node != NULL &&
        (node->kind != YAML_TEXT || !text_to_number(node->text, LARGEST_COUNT, &number) || number < least)) {
        return spec_fail(reader, node, "'%s' must be a whole number from %zu to 1,000,000.", key, least);
    }
    *count = number;
    return true;
}

bool spec_share(SpecReader *reader, const YamlNode *map, const char *key, double *share)
{
    const YamlNode *node = yaml_get(map, key);
    if (node == NULL) {
        return true;
    }
    const char *text = node->kind == YAML_TEXT ? node->text : "";
    bool is_percent = text_ends_with(text, "%");
    Points hundredths = 0;
    bool is_number = points_parse(
        text_trim(reader->work, text_slice(reader->work, text, strlen(text) - is_percent)), &hundredths);
    *share = (double)hundredths / (is_percent ? POINTS_ONE * PERCENT : POINTS_ONE);
    return (is_number && *share <= 1) ||
           spec_fail(reader, node, "'%s' must be a share such as 0.25 or 25%%.", key);
}

bool spec_choice(SpecReader *reader, const YamlNode *map, const char *key, const char *choices,
                 unsigned *choice)
{
    const YamlNode *node = yaml_get(map, key);
    if (node == NULL) {
        return true;
    }
    TextList names = text_split(reader->work, choices, ' ');
    *choice =
        node->kind == YAML_TEXT ? text_list_find(&names, text_lower(reader->work, node->text)) : INDEX_NONE;
    return *choice != INDEX_NONE || spec_fail(reader, node, "'%s' must be %s, not '%s'.", key,
                                              phrase_enumerate(reader->work, &names, "or"),
                                              node->kind == YAML_TEXT ? node->text : "a list or mapping");
}

static bool add_symbol(SpecReader *reader, const YamlNode *node, Alphabet *alphabet, uint32_t code)
{
    const char *name = text_of_code(reader->work, code);
    if (code <= ' ' || text_is_space(code) || code == U'ε' || code == U'∅' || code == U'Σ' || code == U'∪') {
        return spec_fail(
            reader, node,
            "A space, ε, ∅, Σ or ∪ cannot be a symbol. Write the alphabet as [a, b] or as \"ab\".");
    }
    if (alphabet_find(alphabet, code) != INDEX_NONE) {
        return spec_fail(
            reader, node,
            "The symbol '%s' is in the alphabet twice. Write the alphabet as [a, b] or as \"ab\".", name);
    }
    return alphabet_add(alphabet, code) != INDEX_NONE ||
           spec_fail(reader, node, "The alphabet is past the limit of 256 symbols.");
}

// Whether a string of symbols was likely meant as a list or a set, as "a,b" and "{ab}" are.
static bool looks_like_set(const char *text)
{
    const char *second = text;
    text_next(&second);
    bool is_list = *second == ',' && text_length(text) == strlen("a,b");
    bool is_bracketed = (text[0] == '{' && text_ends_with(text, "}")) ||
                        (text[0] == '[' && text_ends_with(text, "]")) ||
                        (text[0] == '(' && text_ends_with(text, ")") && strchr(text, ',') != NULL);
    return is_list || (is_bracketed && !ispunct((unsigned char)*second));
}

bool spec_alphabet(SpecReader *reader, const YamlNode *map, const Alphabet **alphabet)
{
    const YamlNode *node = yaml_get(map, "alphabet");
    if (node == NULL) {
        return true;
    }
    Alphabet *read = WORK_NEW(reader->work, Alphabet);
    if (node->kind == YAML_TEXT && node->is_plain && strchr(node->text, ',') != NULL) {
        return spec_fail(reader, node,
                         "Write a list of symbols in square brackets: [%s]. If the comma is itself a symbol, "
                         "put the alphabet in quotes.",
                         node->text);
    }
    for (const char *cursor = node->kind == YAML_TEXT ? node->text : ""; *cursor != '\0';) {
        if (!add_symbol(reader, node, read, text_next(&cursor))) {
            return false;
        }
    }
    for (size_t at = 0; node->kind == YAML_LIST && at < node->items.count; at++) {
        const YamlNode *item = node->items.items[at];
        const char *cursor = item->kind == YAML_TEXT ? item->text : "";
        if (text_length(cursor) != 1) {
            return spec_fail(reader, item,
                             "Each symbol of an alphabet is one character, and '%s' is not. Put quotes "
                             "around a sign such as \"#\".",
                             cursor);
        }
        if (!add_symbol(reader, item, read, text_next(&cursor))) {
            return false;
        }
    }
    if (node->kind == YAML_TEXT && looks_like_set(node->text)) {
        spec_warn(reader, node,
                  "Every character of the alphabet \"%s\" is a symbol, so it has %u. Write a list without "
                  "quotes around it, as "
                  "in [a, b].",
                  node->text, read->size);
    }
    *alphabet = read;
    return read->size > 0 ||
           spec_fail(reader, node,
                     "An alphabet is a list of symbols, as in [a, b], or a string, as in \"ab\".");
}

bool spec_word(SpecReader *reader, const YamlNode *node, const Alphabet *alphabet, Word *word)
{
    if (node->kind != YAML_TEXT) {
        return spec_fail(reader, node, "A word must be text. For the empty word, write \"\" or ε.");
    }
    const char *text = spelling_is_epsilon(node->text, alphabet) ? "" : node->text;
    return word_parse(reader->work, alphabet, text, word, reader->fault) ||
           spec_fail_within(reader, node, "This word");
}
