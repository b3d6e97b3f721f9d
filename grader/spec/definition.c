// Definitions nest. They are first listed, each before its operands, and then built from the last back.
#include "grader/spec/definition.h"

#include "core/automata/closure.h"
#include "grader/spec/slips.h"

#define LANGUAGE_KEYS                                                                                        \
    "regex automaton grammar file words contains starts_with ends_with where form family all any concat "    \
    "difference not star reverse image preimage"

enum {
    MOST_PARTS = 2000
};

typedef struct {
    const YamlNode *node;
    ReadOptions options;
    bool may_set_alphabet; // it is the `of` of a homomorphism
    Homomorphism map;      // that homomorphism
    size_t first_operand;
    Definition definition;
} Part;

typedef LIST_OF(Part) Parts;

bool definition_describe(SpecReader *reader, const YamlNode *node, const char *text,
                         const ReadOptions *options, const char *what, Definition *definition)
{
    Work *work = reader->work;
    Answer *answer = WORK_NEW(work, Answer);
    if (!answer_read(work, text, options, answer, reader->fault)) {
        return spec_fail_within(reader, node, what);
    }
    const Nfa *nfa = answer_to_nfa(work, answer, options->alphabet);
    if (nfa == NULL) {
        return spec_fail(reader, node, "%s", answer_grammar_fault(work, answer->grammar));
    }
    if (nfa->starts.count == 0) {
        return spec_fail(reader, node, "%s has no start state. Add a line such as \"start: q0\".", what);
    }
    if (answer->kind == ANSWER_REGEX) {
        slips_check_regex(reader, node, text, &answer->readings, options->alphabet);
    }
    *definition = (Definition){language_of_nfa(work, nfa), answer, text};
    return true;
}

static bool read_description(SpecReader *reader, const char *key, const YamlNode *node, ReadOptions options,
                             Definition *definition)
{
    bool is_file = text_equal(key, "file");
    const char *text = is_file ? reader->read_file(reader, node) : node->text;
    for (AnswerKind kind = ANSWER_REGEX; kind <= ANSWER_GRAMMAR; kind++) {
        options.expected = text_equal(key, answer_noun(kind)) ? kind : options.expected;
    }
    const char *what =
        text_format(reader->work, "The %s%s%s", key, is_file ? " " : "", is_file ? node->text : "");
    return text != NULL && definition_describe(reader, node, text, &options, what, definition);
}

static const Language *read_words(SpecReader *reader, const YamlNode *node, const Alphabet *alphabet)
{
    WordList words = {0};
    for (size_t at = 0; at < node->items.count; at++) {
        Word word;
        if (!spec_word(reader, node->items.items[at], alphabet, &word)) {
            return NULL;
        }
        LIST_PUSH(reader->work, &words, word);
    }
    return language_of_nfa(reader->work, nfa_from_words(reader->work, &words, alphabet->size));
}

static const Language *read_with_part(SpecReader *reader, const char *key, const YamlNode *node,
                                      const ReadOptions *options)
{
    Work *work = reader->work;
    Readings readings;
    if (!regex_parse_readings(work, node->text, options->alphabet, options->notation, &readings,
                              reader->fault)) {
        spec_fail_within(reader, node, text_format(work, "The regex after '%s'", key));
        return NULL;
    }
    slips_check_regex(reader, node, node->text, &readings, options->alphabet);
    Regex anything = {0};
    regex_push(work, &anything, REGEX_ANY);
    regex_push(work, &anything, REGEX_STAR);
    const Nfa *padding = nfa_from_regex(work, &anything, options->alphabet->size);
    const Nfa *nfa = nfa_from_regex(work, readings.regexes[0], options->alphabet->size);
    nfa = text_equal(key, "starts_with") ? nfa : nfa_concat(work, padding, nfa);
    return language_of_nfa(work, text_equal(key, "ends_with") ? nfa : nfa_concat(work, nfa, padding));
}

static const Language *read_family(SpecReader *reader, const YamlNode *map, const Alphabet *alphabet)
{
    unsigned family = 0;
    if (!spec_choice(reader, map, "family", "palindromes ww wwr balanced", &family)) {
        return NULL;
    }
    if (LANGUAGE_PALINDROMES + family == LANGUAGE_BALANCED && alphabet->size < 2) {
        spec_fail(reader, map, "'balanced' needs two symbols: the first opens and the second closes.");
        return NULL;
    }
    return language_of_family(reader->work, (LanguageKind)(LANGUAGE_PALINDROMES + family), alphabet->size);
}

static const Language *read_set_builder(SpecReader *reader, const YamlNode *map, const YamlNode *node,
                                        const Alphabet *alphabet)
{
    const char *form = NULL;
    const char *where = NULL;
    if (!spec_text(reader, map, "form", &form) || !spec_text(reader, map, "where", &where)) {
        return NULL;
    }
    const Language *language = language_parse(reader->work, form, where, alphabet, reader->fault);
    if (language == NULL) {
        spec_fail_within(reader, node, form == NULL ? "The condition" : "The form or its condition");
    } else if (language->form != NULL) {
        slips_check_form(reader, node, language->form);
    }
    return language;
}

static const Language *combine_list(Work *work, const char *key, size_t count, const Part *operands)
{
    LanguageKind kind = text_equal(key, "concat") ? LANGUAGE_CONCAT : LANGUAGE_ALL;
    const Language *language = operands[0].definition.language;
    for (size_t at = 1; at < count; at++) {
        const Language *next = operands[at].definition.language;
        next = text_equal(key, "difference") ? language_combine(work, LANGUAGE_NOT, next, NULL) : next;
        language = language_combine(work, text_equal(key, "any") ? LANGUAGE_ANY : kind, language, next);
    }
    return language;
}

static size_t operand_count(const char *key, const YamlNode *value)
{
    return text_among(key, "all any concat difference") ? value->items.count
                                                        : text_among(key, "not star reverse image preimage");
}

static const Language *build_operation(Work *work, const char *key, const YamlNode *value,
                                       const Part *operands)
{
    const Language *first = operands[0].definition.language;
    if (text_among(key, "image preimage")) {
        return (key[0] == 'i' ? language_image : language_preimage)(work, first, operands[0].map);
    }
    if (text_among(key, "not star reverse")) {
        LanguageKind kind = text_equal(key, "not") ? LANGUAGE_NOT : LANGUAGE_STAR;
        return language_combine(work, text_equal(key, "reverse") ? LANGUAGE_REVERSE : kind, first, NULL);
    }
    return combine_list(work, key, value->items.count, operands);
}

static bool build_key(SpecReader *reader, const Part *part, size_t index, const Part *operands,
                      Definition *definition)
{
    const char *key = part->node->keys.items[index]->text;
    const YamlNode *value = part->node->items.items[index];
    const char *text = NULL;
    *definition = (Definition){0};
    if (operand_count(key, value) > 0) {
        definition->language = build_operation(reader->work, key, value, operands);
    } else if (text_equal(key, "words")) {
        definition->language = read_words(reader, value, part->options.alphabet);
    } else if (!spec_text(reader, part->node, key, &text)) {
        return false;
    } else if (text_among(key, "regex automaton grammar file")) {
        return read_description(reader, key, value, part->options, definition);
    } else if (text_among(key, "form where")) {
        definition->language = read_set_builder(reader, part->node, value, part->options.alphabet);
    } else if (text_equal(key, "family")) {
        definition->language = read_family(reader, part->node, part->options.alphabet);
    } else {
        definition->language = read_with_part(reader, key, value, &part->options);
    }
    return definition->language != NULL;
}

static bool build(SpecReader *reader, Part *part, const Part *operands)
{
    if (part->node->kind == YAML_TEXT) {
        return read_description(reader, "regex", part->node, part->options, &part->definition);
    }
    for (size_t at = 0; at < part->node->keys.count; at++) {
        const char *key = part->node->keys.items[at]->text;
        Definition next;
        if (text_equal(key, "alphabet") ||
            (text_equal(key, "where") && yaml_get(part->node, "form") != NULL)) {
            continue;
        }
        if (!build_key(reader, part, at, operands, &next)) {
            return false;
        }
        operands += operand_count(key, part->node->items.items[at]);
        const Language *earlier = part->definition.language;
        part->definition = earlier == NULL
                               ? next
                               : (Definition){.language = language_combine(reader->work, LANGUAGE_ALL,
                                                                           earlier, next.language)};
    }
    return part->definition.language != NULL ||
           spec_fail(reader, part->node,
                     "This language is empty of keys. Give one, such as regex or contains.");
}

// The symbols of the map's keys, or of its images together with any that `wider` adds.
static const Alphabet *alphabet_of_map(Work *work, const YamlNode *map, bool of_keys, const Alphabet *wider)
{
    Alphabet *alphabet = WORK_NEW(work, Alphabet);
    bool is_within = true;
    for (size_t at = 0; at < map->keys.count; at++) {
        const char *text = (of_keys ? map->keys.items : map->items.items)[at]->text;
        while (text != NULL && *text != '\0' && !text_among(text, "ε λ")) {
            uint32_t code = text_next(&text);
            alphabet_add(alphabet, code);
            is_within = is_within && alphabet_find(wider, code) != INDEX_NONE;
        }
    }
    return !of_keys && is_within ? wider : alphabet;
}

static bool read_homomorphism(SpecReader *reader, bool is_image, const YamlNode *node, Part *part)
{
    Work *work = reader->work;
    const Alphabet *outer = part->options.alphabet;
    const char *what = is_image ? "'image'" : "'preimage'";
    if (!spec_check_keys(reader, node, what, "of map alphabet") || !spec_require(reader, node, what, "of") ||
        !spec_require(reader, node, what, "map")) {
        return false;
    }
    const YamlNode *map = yaml_get(node, "map");
    part->node = yaml_get(node, "of");
    part->may_set_alphabet = true;
    part->options.alphabet = alphabet_of_map(work, map, is_image, outer);
    if (!spec_alphabet(reader, node, &part->options.alphabet) ||
        !spec_alphabet(reader, part->node, &part->options.alphabet)) {
        return false;
    }
    const Alphabet *source = is_image ? part->options.alphabet : outer;
    const Alphabet *target = is_image ? outer : part->options.alphabet;
    part->map.target_size = target->size;
    for (uint32_t symbol = 0; symbol < source->size; symbol++) {
        const char *name = alphabet_symbol_text(work, source, symbol);
        Word image;
        if (yaml_get(map, name) == NULL) {
            return spec_fail(
                reader, map,
                "'map' has no word for the symbol %s. Write one for each symbol, as in {a: \"00\", b: \"\"}.",
                name);
        }
        if (!spec_word(reader, yaml_get(map, name), target, &image)) {
            return false;
        }
        LIST_PUSH(work, &part->map.images, image);
    }
    return source->size > 0 ||
           spec_fail(reader, map, "'map' must give a word for each symbol, as in {a: \"00\", b: \"\"}.");
}

static bool list_operands(SpecReader *reader, Parts *parts, size_t index)
{
    Part whole = parts->items[index];
    if (whole.node->kind == YAML_TEXT) {
        return true;
    }
    if (whole.node->kind == YAML_LIST) {
        return spec_fail(reader, whole.node,
                         "A language is a regex or a mapping, not a list. Put quotes around a regex that "
                         "starts with [, or write {words: […]}.");
    }
    if (!spec_check_keys(reader, whole.node, "A language",
                         whole.may_set_alphabet ? LANGUAGE_KEYS " alphabet" : LANGUAGE_KEYS)) {
        return false;
    }
    for (size_t at = 0; at < whole.node->keys.count; at++) {
        const char *key = whole.node->keys.items[at]->text;
        const YamlNode *value = whole.node->items.items[at];
        bool takes_list = text_among(key, "all any concat difference words");
        if (takes_list && (value->kind != YAML_LIST || (value->items.count == 0 && key[0] != 'w'))) {
            return spec_fail(reader, value, "'%s' takes a list, as in [first, second].", key);
        }
        for (size_t operand = 0; operand < operand_count(key, value); operand++) {
            Part part = {.node = takes_list ? value->items.items[operand] : value, .options = whole.options};
            if (text_among(key, "image preimage") &&
                !read_homomorphism(reader, key[0] == 'i', value, &part)) {
                return false;
            }
            LIST_PUSH(reader->work, parts, part);
        }
    }
    return parts->count <= MOST_PARTS ||
           spec_fail(reader, whole.node, "This language is past the limit of 2,000 parts.");
}

bool definition_read(SpecReader *reader, const YamlNode *node, const ReadOptions *options,
                     Definition *definition)
{
    Parts parts = {0};
    LIST_PUSH(reader->work, &parts, (Part){.node = node, .options = *options});
    for (size_t next = 0; next < parts.count; next++) {
        parts.items[next].first_operand = parts.count;
        if (!list_operands(reader, &parts, next)) {
            return false;
        }
    }
    for (size_t at = parts.count; at-- > 0;) {
        if (!build(reader, &parts.items[at], &parts.items[parts.items[at].first_operand])) {
            return false;
        }
    }
    *definition = parts.items[0].definition;
    return true;
}
