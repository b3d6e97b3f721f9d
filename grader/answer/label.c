// The labels of arrows, in every automaton format.
#include "core/base/phrase.h"
#include "core/regex/spelling.h"
#include "grader/answer/format.h"

#include <string.h>

enum {
    LONGEST_QUOTED = 40
};

typedef struct {
    Reading *reading;
    Automaton *automaton;
    uint32_t from;
    uint32_t to;
} Ends;

static uint32_t lone_code(const char *text)
{
    const char *cursor = text;
    uint32_t first = text_next(&cursor);
    uint32_t second = text_next(&cursor);
    bool is_quoted = (first == '\'' || first == '"') && cursor[0] == (char)first && cursor[1] == '\0';
    if (is_quoted || (first == '\\' && second != 0 && *cursor == '\0')) {
        return second;
    }
    return second == 0 ? first : 0;
}

uint32_t label_symbol(const char *text, const Alphabet *alphabet)
{
    if (spelling_is_epsilon(text, alphabet)) {
        return SYMBOL_EPSILON;
    }
    uint32_t code = lone_code(text);
    return code == 0 || code == U'Σ' || code == U'∅' ? alphabet_find(alphabet, code)
                                                     : alphabet_resolve(alphabet, code);
}

static void add_symbol(Ends ends, uint32_t symbol)
{
    automaton_add_arrow(ends.reading->work, ends.automaton, (Arrow){ends.from, symbol, ends.to, NULL});
}

// [a-c] and Σ stand for one arrow a symbol.
static bool add_class(Ends ends, const char *label)
{
    const Alphabet *alphabet = ends.automaton->alphabet;
    bool is_range = strlen(label) == strlen("[a-c]") && label[0] == '[' && label[2] == '-' && label[4] == ']';
    uint32_t low = is_range ? (uint8_t)label[1] : 0;
    uint32_t high = is_range ? (uint8_t)label[3] : UINT32_MAX;
    bool is_added = false;
    for (uint32_t code = low; is_range && code <= high; code++) {
        alphabet_resolve(alphabet, code);
    }
    for (uint32_t symbol = 0; (is_range || text_equal(label, "Σ")) && symbol < alphabet->size; symbol++) {
        if (alphabet->codes[symbol] >= low && alphabet->codes[symbol] <= high) {
            add_symbol(ends, symbol);
            is_added = true;
        }
    }
    return is_added;
}

static bool has_operator(const char *label, const Alphabet *alphabet)
{
    while (*label != '\0') {
        uint32_t code = text_next(&label);
        bool is_sign =
            (spelling_is_operator(code) && code != ' ') || code == U'∪' || code == U'∅' || code == U'ε';
        if (is_sign && alphabet_find(alphabet, code) == INDEX_NONE) {
            return true;
        }
    }
    return false;
}

static bool add_one(Ends ends, const char *label, bool is_jflap)
{
    Reading *reading = ends.reading;
    Work *work = reading->work;
    const Alphabet *alphabet = ends.automaton->alphabet;
    uint32_t symbol = label_symbol(label, alphabet);
    Word word;
    if (symbol == SYMBOL_EPSILON && is_jflap) {
        reading_note(reading, text_format(work,
                                          "The label %s was read as an ε-move. JFLAP itself takes it for a "
                                          "symbol; there, leave the label empty.",
                                          label));
    }
    if (symbol != INDEX_NONE) {
        add_symbol(ends, symbol);
    } else if (add_class(ends, label)) {
        return true;
    } else if (has_operator(label, alphabet)) {
        const Regex *regex = regex_parse(work, label, alphabet, reading->options->notation, reading->fault);
        if (regex == NULL) {
            return false;
        }
        automaton_add_arrow(work, ends.automaton, (Arrow){ends.from, SYMBOL_REGEX, ends.to, regex});
    } else if (label[0] == '\0' || strchr(label, ' ') != NULL) {
        return fault_set(work, reading->fault,
                         "Put one comma between symbols, as in a,b, or write ε for the empty word.");
    } else if (word_parse(work, alphabet, label, &word, reading->fault)) {
        automaton_add_word(work, ends.automaton, ends.from, word, ends.to);
    } else {
        return false;
    }
    return true;
}

static TextList split_list(Work *work, const char *label, const Alphabet *alphabet)
{
    size_t size = strlen(label);
    if (size > 2 && label[0] == '{' && strchr(label, '}') == label + size - 1 &&
        alphabet_find(alphabet, '{') == INDEX_NONE) {
        label = text_slice(work, label + 1, size - 2);
    }
    bool is_list = size > 1 && lone_code(label) == 0 && alphabet_find(alphabet, ',') == INDEX_NONE &&
                   (strchr(label, '(') == NULL || alphabet_find(alphabet, '(') != INDEX_NONE);
    TextList parts = {0};
    TextList lines = text_split(work, label, '\n');
    for (size_t line = 0; line < lines.count; line++) {
        TextList pieces = text_split(work, lines.items[line], is_list ? ',' : '\n');
        for (size_t at = 0; at < pieces.count; at++) {
            if (!text_is_blank(pieces.items[at]) || (at + 1 < pieces.count)) {
                LIST_PUSH(work, &parts, text_trim(work, pieces.items[at]));
            }
        }
    }
    return parts;
}

// Brackets around single symbols, as in (a), [a,b] or {a},{b}, make no regex.
static const char *without_idle_brackets(Work *work, const char *label, const Alphabet *alphabet)
{
    size_t size = strlen(label);
    if (size <= 2 || strchr("([{", label[0]) == NULL || strchr(")]}", label[size - 1]) == NULL) {
        return label;
    }
    Buffer bare = {0};
    for (const char *at = label; *at != '\0'; at++) {
        bool is_bracket = strchr("()[]{}", *at) != NULL;
        if (is_bracket && alphabet_find(alphabet, (uint8_t)*at) != INDEX_NONE) {
            return label;
        }
        buffer_add_bytes(work, &bare, at, !is_bracket);
    }
    TextList parts =
        text_split(work, buffer_text(&bare), alphabet_find(alphabet, ',') == INDEX_NONE ? ',' : '\n');
    for (size_t at = 0; at < parts.count; at++) {
        const char *part = text_trim(work, parts.items[at]);
        if (part[0] == '\0' || label_symbol(part, alphabet) == INDEX_NONE) {
            return label;
        }
    }
    return text_trim(work, buffer_text(&bare));
}

bool label_add_arrows(Reading *reading, Automaton *automaton, uint32_t from, const char *label, uint32_t to,
                      bool is_jflap)
{
    Work *work = reading->work;
    Ends ends = {reading, automaton, from, to};
    label = text_trim(work, label);
    TextList parts =
        split_list(work, without_idle_brackets(work, label, automaton->alphabet), automaton->alphabet);
    if (parts.count == 0) {
        add_symbol(ends, SYMBOL_EPSILON);
    }
    if (parts.count > 1 && is_jflap) {
        reading_note(reading, "A label with commas was read as a list of symbols. JFLAP itself takes it for "
                              "one word; there, draw one arrow a symbol.");
    }
    for (size_t at = 0; at < parts.count; at++) {
        if (!add_one(ends, without_idle_brackets(work, parts.items[at], automaton->alphabet), is_jflap)) {
            return fault_set(work, reading->fault,
                             "The label \"%s\" on the move from %s to %s cannot be read. %s",
                             phrase_shorten(work, label, LONGEST_QUOTED), automaton->states.items[from].name,
                             automaton->states.items[to].name, reading->fault->message);
        }
    }
    return true;
}
