// The labels of arrows, in every automaton format.
#include "core/base/phrase.h"
#include "core/regex/spelling.h"
#include "grader/answer/format.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_QUOTED = 40,
    RANGE_SIZE = sizeof "a-c" - 1,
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

static bool starts_with_range(const char *text)
{
    const unsigned char *at = (const unsigned char *)text;
    return isalnum(at[0]) && at[1] == '-' && at[0] < at[2] &&
           ((isdigit(at[0]) && isdigit(at[2])) || (islower(at[0]) && islower(at[2])) ||
            (isupper(at[0]) && isupper(at[2])));
}

static bool is_bare_range(const char *label)
{
    return starts_with_range(label) && label[RANGE_SIZE] == '\0';
}

// False if the range holds no symbol.
static bool mark_range(const Alphabet *alphabet, const char *range, bool *members)
{
    bool has_any = false;
    for (uint32_t code = (uint8_t)range[0]; code <= (uint8_t)range[2]; code++) {
        uint32_t symbol = alphabet_resolve(alphabet, code);
        if (symbol != INDEX_NONE) {
            members[symbol] = true;
            has_any = true;
        }
    }
    return has_any;
}

// False unless there are only symbols and ranges from `at` to `end`.
static bool mark_members(const Alphabet *alphabet, const char *at, const char *end, bool *members)
{
    while (at < end) {
        bool is_sole_range = end - at == RANGE_SIZE && at[1] == '-' && alphabet_is_sign(alphabet, '-', "-");
        if (is_sole_range || starts_with_range(at)) {
            if (!mark_range(alphabet, at, members)) {
                return false;
            }
            at += RANGE_SIZE;
        } else if (alphabet_is_sign(alphabet, *at, ", ")) {
            at++;
        } else {
            uint32_t code = text_next(&at);
            bool may_learn = code < ASCII_COUNT && isalnum((int)code);
            uint32_t symbol = may_learn ? alphabet_resolve(alphabet, code) : alphabet_find(alphabet, code);
            if (symbol == INDEX_NONE) {
                return false;
            }
            members[symbol] = true;
        }
    }
    return true;
}

// Σ, 0-9, [ab], [a-c] and [^a] stand for one arrow a symbol. Returns which symbols, or NULL for another
// label.
static const bool *read_class(Work *work, const char *label, const Alphabet *alphabet)
{
    size_t size = strlen(label);
    bool is_all = text_equal(label, "Σ") && alphabet_find(alphabet, U'Σ') == INDEX_NONE;
    bool is_range = is_bare_range(label) && alphabet_is_sign(alphabet, '-', "-");
    bool is_bracketed =
        size > 2 && label[0] == '[' && label[size - 1] == ']' &&
        (alphabet_is_sign(alphabet, '[', "[") || is_bare_range(text_slice(work, label + 1, size - 2)));
    if (!is_all && !is_range && !is_bracketed) {
        return NULL;
    }
    bool *members = WORK_ARRAY(work, bool, LIMIT_ALPHABET);
    bool is_negated = is_bracketed && alphabet_is_sign(alphabet, label[1], "^");
    const char *first = label + is_bracketed + is_negated;
    const char *end = label + size - is_bracketed;
    if (!is_all &&
        (first == end || spelling_is_epsilon(text_slice(work, first, (size_t)(end - first)), alphabet) ||
         !mark_members(alphabet, first, end, members))) {
        return NULL;
    }
    for (uint32_t symbol = 0; symbol < alphabet->size; symbol++) {
        members[symbol] = members[symbol] != (is_all || is_negated);
    }
    return members;
}

bool label_is_class(Work *work, const char *label, const Alphabet *alphabet)
{
    return read_class(work, label, alphabet) != NULL;
}

static bool add_class(Ends ends, const char *label, bool is_jflap)
{
    Work *work = ends.reading->work;
    const bool *members = read_class(work, label, ends.automaton->alphabet);
    if (members == NULL) {
        return false;
    }
    for (uint32_t symbol = 0; symbol < ends.automaton->alphabet->size; symbol++) {
        if (members[symbol]) {
            add_symbol(ends, symbol);
        }
    }
    if (is_jflap && !(strlen(label) == strlen("[a-c]") && label[2] == '-')) {
        reading_note(ends.reading,
                     text_format(work,
                                 "The label %s was read as a choice of one symbol. JFLAP itself "
                                 "knows only ranges such as [a-c].",
                                 label));
    }
    return true;
}

// Whether a label holds something like the [ab] of [ab]*.
static bool has_bracketed_word(const char *label, const Alphabet *alphabet)
{
    const char *opening = alphabet_is_sign(alphabet, '[', "[") ? strchr(label, '[') : NULL;
    for (; opening != NULL; opening = strchr(opening + 1, '[')) {
        size_t size = 0;
        while (isalnum((unsigned char)opening[1 + size])) {
            size++;
        }
        if (size > 1 && opening[1 + size] == ']') {
            return true;
        }
    }
    return false;
}

// As a regex or a word, these would be read in a way that was hardly meant.
static bool check_signs(Reading *reading, const char *label, const Alphabet *alphabet)
{
    Work *work = reading->work;
    if (label[0] == '\0') {
        return true;
    }
    if (alphabet_is_sign(alphabet, label[0], "^") ||
        (label[0] == '[' && alphabet_is_sign(alphabet, label[1], "^"))) {
        return fault_set(work, reading->fault,
                         "List the symbols that the move takes, or write [^a] for every symbol but a.");
    }
    if (alphabet_is_sign(alphabet, label[0], "|") ||
        alphabet_is_sign(alphabet, label[strlen(label) - 1], "|") ||
        (strstr(label, "||") != NULL && alphabet_is_sign(alphabet, '|', "|"))) {
        return fault_set(work, reading->fault,
                         "A | has nothing on one side. Take it away, or write ε for the empty word.");
    }
    if (has_bracketed_word(label, alphabet) && reading->options->notation != NOTATION_POSIX) {
        return fault_set(work, reading->fault,
                         "Its square brackets could hold a choice or a word. Write a,b for a choice and ab "
                         "for a word, and use only the alphabet %s.",
                         alphabet_describe(work, alphabet));
    }
    if (is_bare_range(label) && !alphabet_is_sign(alphabet, '-', "-")) {
        return fault_set(work, reading->fault,
                         "As - is a symbol, this could be a range or a word. Write [%s] for the range.",
                         label);
    }
    return true;
}

static bool has_operator(const char *label, const Alphabet *alphabet)
{
    while (*label != '\0') {
        uint32_t code = text_next(&label);
        bool is_operator =
            (spelling_is_operator(code) && code != ' ') || code == U'∪' || code == U'∅' || code == U'ε';
        if (is_operator && alphabet_find(alphabet, code) == INDEX_NONE) {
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
        return true;
    }
    if (add_class(ends, label, is_jflap)) {
        return true;
    }
    if (!check_signs(reading, label, alphabet)) {
        return false;
    }
    if (has_operator(label, alphabet)) {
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

// Whether a label lists single symbols with slashes, as in 0/1.
static bool has_slashes(Work *work, const char *label, const Alphabet *alphabet)
{
    if (strchr(label, '/') == NULL || !alphabet_is_sign(alphabet, '/', "/") || alphabet->learner != NULL) {
        return false;
    }
    TextList parts = text_split(work, label, '/');
    for (size_t at = 0; at < parts.count; at++) {
        if (label_symbol(text_trim(work, parts.items[at]), alphabet) >= SYMBOL_EPSILON) {
            return false;
        }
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
    char separator = is_list ? ',' : '\n';
    if (has_slashes(work, label, alphabet)) {
        separator = '/';
    }
    TextList parts = {0};
    TextList lines = text_split(work, label, '\n');
    for (size_t line = 0; line < lines.count; line++) {
        TextList pieces = text_split(work, lines.items[line], separator);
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
    if (add_class(ends, label, is_jflap)) {
        return true;
    }
    TextList parts =
        split_list(work, without_idle_brackets(work, label, automaton->alphabet), automaton->alphabet);
    if (parts.count == 0) {
        add_symbol(ends, SYMBOL_EPSILON);
    }
    if (parts.count > 1 && is_jflap) {
        reading_note(reading, "A label with commas or slashes was read as a list of symbols. JFLAP itself "
                              "takes it for one word; there, draw one arrow a symbol.");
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
