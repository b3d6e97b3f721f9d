#include "grader/answer/headings.h"

#include "grader/answer/state_names.h"
#include "grader/support/decode.h"

#include <string.h>

enum {
    LONGEST_KEY = 40,
    TUPLE_SIZE = 5,
};

static const char CAPTION_WORDS[] =
    "dfa nfa transition transitions table function moves δ delta state states "
    "input inputs symbol symbols present current next from to the";

// The words of a text in lower case. A separator that is a symbol stays in its word.
static TextList words_of(const Reading *reading, const char *text, const char *separators)
{
    const char *folded = decode_fold(reading->work, text);
    char *copy = work_copy(reading->work, folded, strlen(folded) + 1, 1);
    for (char *at = copy; *at != '\0'; at++) {
        if (strchr(separators, *at) != NULL &&
            alphabet_find(reading->options->alphabet, (uint8_t)*at) == INDEX_NONE) {
            *at = ' ';
        }
    }
    return names_split(reading->work, copy, " \t");
}

static bool is_caption(const Reading *reading, const char *text)
{
    TextList words = words_of(reading, text, "|&,;:/\\*");
    for (size_t at = 0; at < words.count; at++) {
        if (!text_among(words.items[at], CAPTION_WORDS)) {
            return false;
        }
    }
    return words.count > 0;
}

static Heading heading_of_words(const Reading *reading, const char *key)
{
    static const char *const keys[] = {
        [HEADING_START] = "start starts starting initial init begin",
        [HEADING_ACCEPT] = "accept accepts accepting accepted final finals",
        [HEADING_STATES] = "states",
        [HEADING_ALPHABET] = "alphabet sigma σ symbols",
        [HEADING_MOVES] = "transitions transition moves delta δ table dfa nfa",
    };
    TextList words = words_of(reading, key, "_");
    size_t first = 0;
    while (first + 1 < words.count && text_among(words.items[first], "the set of input")) {
        first++;
    }
    for (size_t at = first + 1; at < words.count; at++) {
        if (!text_among(words.items[at], "state states state(s) s function table")) {
            return HEADING_NONE;
        }
    }
    for (Heading heading = HEADING_START; words.count > 0 && heading <= HEADING_MOVES; heading++) {
        if (text_among(words.items[first], keys[heading])) {
            return heading;
        }
    }
    return HEADING_NONE;
}

static Heading heading_of_letter(const Reading *reading, const char *key, char sign)
{
    if (text_among(key, "F Q")) {
        return key[0] == 'F' ? HEADING_ACCEPT : HEADING_STATES;
    }
    // Where = is a symbol, "q0 = q1" is a move.
    if (sign != '=' || alphabet_find(reading->options->alphabet, '=') != INDEX_NONE) {
        return HEADING_NONE;
    }
    if (text_among(key, "s S s0 q0")) {
        return HEADING_START;
    }
    return text_among(key, "M N A D M1 M2 M'") ? HEADING_TUPLE : HEADING_NONE;
}

// The heading that a text starts with. The clause's text is all that follows it.
static Clause take_key(const Reading *reading, const char *text)
{
    Work *work = reading->work;
    size_t size = 0;
    while (size < LONGEST_KEY && strchr(":=,>", text[size]) == NULL) {
        size++;
    }
    if ((text[size] != ':' && text[size] != '=') || text_starts_with(text + size, "::=") ||
        text_starts_with(text + size, "=>")) {
        return (Clause){.text = text};
    }
    const char *key = text_trim(work, text_slice(work, text, size));
    const char *value = text + size + 1 + text_starts_with(text + size, ":=");
    if (text_starts_with(key, "**")) {
        bool is_closed = text_starts_with(value, "**") && !text_ends_with(key, "**");
        value += is_closed ? strlen("**") : 0;
        key = names_without_wrapping(work, is_closed ? text_format(work, "%s**", key) : key);
    }
    Heading heading = heading_of_words(reading, key);
    bool is_terse = heading == HEADING_NONE;
    return (Clause){is_terse ? heading_of_letter(reading, key, text[size]) : heading, value, 0, is_terse};
}

// Where the next heading on the line starts, or the line's end.
static const char *find_next_key(const Reading *reading, const char *text)
{
    const char *at = text;
    for (; *at != '\0'; at++) {
        bool starts_word = at > text && strchr(" \t,;", at[-1]) != NULL && strchr(" \t", *at) == NULL;
        if (starts_word && take_key(reading, at).heading != HEADING_NONE) {
            break;
        }
    }
    return at;
}

static const char *without_stop(Work *work, const char *value)
{
    value = text_trim(work, value);
    size_t size = strlen(value);
    bool has_stop = size > 0 && strchr(".,;", value[size - 1]) != NULL && !text_ends_with(value, "..");
    return has_stop ? text_trim(work, text_slice(work, value, size - 1)) : value;
}

// In (Q, Σ, δ, q0, F), a letter stands for what another line defines.
static bool add_tuple(Work *work, Clause tuple, Clauses *clauses)
{
    static const Heading headings[TUPLE_SIZE] = {HEADING_STATES, HEADING_ALPHABET, HEADING_NONE,
                                                 HEADING_TUPLE_START, HEADING_ACCEPT};
    TextList members = names_is_tuple(tuple.text)
                           ? names_split_grouped(work, names_inside(work, tuple.text), ",")
                           : (TextList){0};
    // The regex (a,b,c,d,e) has no δ in the middle.
    if (members.count != TUPLE_SIZE ||
        (strchr(members.items[TUPLE_SIZE / 2], '(') == NULL &&
         !text_among(members.items[TUPLE_SIZE / 2], "δ Δ δ' δ1 δ2 δD δN d delta T"))) {
        return false;
    }
    for (size_t at = 0; at < members.count; at++) {
        const char *member = members.items[at];
        bool is_written_out = names_is_set(member) || headings[at] == HEADING_TUPLE_START ||
                              (headings[at] == HEADING_ACCEPT && !text_equal(member, "F"));
        if (is_written_out) {
            LIST_PUSH(work, clauses, (Clause){headings[at], member, tuple.line, true});
        }
    }
    return true;
}

// False if it is no heading after all, as in the move "F: a -> G".
static bool add_clause(Work *work, Clause clause, Clauses *clauses)
{
    bool may_be_tuple = clause.heading == HEADING_TUPLE || clause.heading == HEADING_MOVES;
    if (may_be_tuple && add_tuple(work, clause, clauses)) {
        return true;
    }
    // S = {…} may be the set of all states.
    bool is_unclear = clause.is_terse && clause.heading == HEADING_START && names_is_set(clause.text);
    if (clause.heading == HEADING_TUPLE || is_unclear ||
        (clause.is_terse && (names_split_words(work, clause.text).count != 1 ||
                             strchr(clause.text, '>') != NULL || strstr(clause.text, "→") != NULL))) {
        return false;
    }
    clause.heading = clause.heading == HEADING_MOVES ? HEADING_NONE : clause.heading;
    clause.is_terse = clause.is_terse && !names_is_set(clause.text);
    LIST_PUSH(work, clauses, clause);
    return true;
}

void headings_split(const Reading *reading, const char *text, size_t line, Clauses *clauses)
{
    Work *work = reading->work;
    if (is_caption(reading, text)) {
        return;
    }
    size_t count_before = clauses->count;
    for (const char *rest = names_without_bullet(text_skip_space(text)); *rest != '\0';) {
        Clause clause = take_key(reading, rest);
        if (clause.heading != HEADING_NONE) {
            rest = find_next_key(reading, clause.text);
            clause.text = without_stop(work, text_slice(work, clause.text, (size_t)(rest - clause.text)));
            clause.line = line;
        }
        if (clause.heading == HEADING_NONE || !add_clause(work, clause, clauses)) {
            clauses->count = count_before;
            LIST_PUSH(work, clauses, (Clause){HEADING_NONE, text, line, false});
            return;
        }
    }
}

static bool is_alphabet_item(const char *item, const Alphabet *alphabet)
{
    bool is_range_or_quoted = text_length(item) == strlen("a-z") && strpbrk(item, "-'\"") != NULL;
    if (text_length(item) == 1 || is_range_or_quoted || text_among(item, "and ... eps epsilon lambda")) {
        return true;
    }
    while (*item != '\0') {
        uint32_t code = text_next(&item);
        if (code != '\\' && alphabet->learner == NULL && alphabet_find(alphabet, code) == INDEX_NONE) {
            return false;
        }
    }
    return true;
}

// The problem sets the alphabet, so the line matters only if something else hides on it.
static bool check_alphabet(Reading *reading, const Clause *clause)
{
    Work *work = reading->work;
    bool is_wrapped = names_is_set(clause->text) || names_is_tuple(clause->text);
    TextList items = names_split(work, is_wrapped ? names_inside(work, clause->text) : clause->text, ", \t");
    for (size_t at = 0; at < items.count; at++) {
        if (!is_alphabet_item(items.items[at], reading->options->alphabet)) {
            return fault_on_line(work, reading->fault, clause->line,
                                 "The alphabet's line holds \"%s\", which is no symbol. List only symbols "
                                 "there, as in \"alphabet: a, b\", or leave the line out.",
                                 items.items[at]);
        }
    }
    return true;
}

static void apply_clause(Work *work, KnownStates *states, const Clause *clause)
{
    State marks = {.start = clause->heading == HEADING_START || clause->heading == HEADING_TUPLE_START,
                   .accepting = clause->heading == HEADING_ACCEPT};
    bool is_listing = clause->heading == HEADING_STATES;
    bool is_count = is_listing && clause->text[strspn(clause->text, "0123456789")] == '\0';
    if (is_count || (!marks.start && text_equal(names_canonical(work, clause->text), "∅"))) {
        return;
    }
    TextList names = known_heading_names(states, clause->text);
    State own = marks;
    uint32_t state = INDEX_NONE;
    for (size_t at = 0; at < names.count; at++) {
        const char *name = names.items[at];
        bool is_remark = name[0] == '(';
        name = known_has(states, name) ? name : names_strip_marks(work, name, &own);
        if (name[0] == '\0' && (!is_remark || state == INDEX_NONE)) {
            continue; // the mark is for the next name
        }
        if (name[0] != '\0' && is_listing && text_among(name, ".. ... … ⋯ ··· \\dots \\ldots \\cdots")) {
            continue; // the moves name the states between
        }
        state = name[0] == '\0' ? state : known_declare(states, name, clause->line, is_listing);
        State *marked = &states->automaton->states.items[state];
        marked->start = marked->start || own.start;
        marked->accepting = marked->accepting || own.accepting;
        own = marks;
    }
}

bool headings_apply(Reading *reading, KnownStates *states, const Clauses *clauses)
{
    bool has_start = false;
    for (size_t at = 0; at < clauses->count; at++) {
        has_start = has_start || clauses->items[at].heading == HEADING_START;
    }
    for (size_t at = 0; at < states->automaton->states.count; at++) {
        has_start = has_start || states->automaton->states.items[at].start;
    }
    for (size_t at = 0; at < clauses->count; at++) {
        const Clause *clause = &clauses->items[at];
        if (clause->heading == HEADING_NONE || (clause->heading == HEADING_TUPLE_START && has_start)) {
            continue;
        }
        bool is_start = clause->heading == HEADING_START || clause->heading == HEADING_TUPLE_START;
        if (is_start && clause->is_terse && !known_has(states, clause->text)) {
            return fault_on_line(
                reading->work, reading->fault, clause->line,
                "No move leaves %s, which seems to be the start. Name the start on a line of "
                "its own, as in \"start: q0\".",
                clause->text);
        }
        if (clause->heading != HEADING_ALPHABET) {
            apply_clause(reading->work, states, clause);
        } else if (!check_alphabet(reading, clause)) {
            return false;
        }
    }
    return true;
}
