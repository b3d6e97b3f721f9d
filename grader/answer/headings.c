#include "grader/answer/headings.h"

#include "grader/answer/state_names.h"
#include "grader/support/decode.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_KEY = 40,
    TUPLE_SIZE = 5,
    LONGEST_REMARK = 80,
};

static const char CAPTION_WORDS[] =
    "dfa nfa transition transitions table function moves δ delta state states "
    "input inputs symbol symbols present current next from to the where";
static const char LINKING_WORDS[] =
    "is are given by defined described shown as in follows following below and with";

// The words of a text in lower case, without any signs.
static TextList words_of(const Reading *reading, const char *text)
{
    return names_split(reading->work, decode_fold(reading->work, text), " ");
}

// Whether a symbol stands by itself, as in the heading row "state + -".
static bool has_lone_symbol(const Reading *reading, const char *text)
{
    TextList cells = names_split(reading->work, text, "|&,; \t");
    for (size_t at = 0; at < cells.count; at++) {
        const char *rest = cells.items[at];
        if (alphabet_find(reading->options->alphabet, text_next(&rest)) != INDEX_NONE && *rest == '\0') {
            return true;
        }
    }
    return false;
}

static bool is_caption(const Reading *reading, const char *text)
{
    TextList words = words_of(reading, text);
    bool has_subject = false;
    for (size_t at = 0; at < words.count; at++) {
        if (text_among(words.items[at], CAPTION_WORDS)) {
            has_subject = true;
        } else if (!text_among(words.items[at], LINKING_WORDS)) {
            return false;
        }
    }
    return has_subject && !has_lone_symbol(reading, text);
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
    TextList words = words_of(reading, key);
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

static bool has_start_word(const Reading *reading)
{
    work_spend(reading->work, strlen(reading->text));
    const char *text = text_lower(reading->work, reading->text);
    return strstr(text, "start") != NULL || strstr(text, "initial") != NULL;
}

static Heading heading_of_letter(const Reading *reading, const char *key, char sign)
{
    if (text_among(key, "F Q")) {
        return key[0] == 'F' ? HEADING_ACCEPT : HEADING_STATES;
    }
    if (sign != '=') {
        return HEADING_NONE;
    }
    // Where = is a symbol, "q0 = q1" is a move. So is "s = q1", if words name the start.
    if (alphabet_find(reading->options->alphabet, '=') != INDEX_NONE) {
        return text_equal(key, "s") && !has_start_word(reading) ? HEADING_START : HEADING_NONE;
    }
    if (text_equal(key, "K")) {
        return HEADING_STATES;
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
    while (size < LONGEST_KEY && strchr(size == 0 ? ":=,>" : ":=,>|", text[size]) == NULL) {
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

// What follows the word and its space, or NULL if the text starts with none of `words`.
static const char *after_word(Work *work, const char *text, const char *words)
{
    size_t size = strcspn(text, " \t");
    return text_among(text_lower(work, text_slice(work, text, size)), words) ? text_skip_space(text + size)
                                                                             : NULL;
}

// Whether the end of a value only leads on, as in "where δ is given by", or says again what the value is.
static bool is_remark(const Reading *reading, const char *text, Heading heading)
{
    Work *work = reading->work;
    const char *role = after_word(work, text, "is are");
    if (role != NULL) {
        return heading_of_words(reading, role) == heading;
    }
    const char *rest = after_word(work, text, "where with and");
    return rest != NULL &&
           (rest[0] == '\0' ||
            (after_word(work, rest, "δ the transition transitions") != NULL && is_caption(reading, rest)));
}

static const char *without_remark(const Reading *reading, const char *value, Heading heading)
{
    Work *work = reading->work;
    value = without_stop(work, value);
    for (const char *at = value; *at != '\0'; at++) {
        if (at[0] == ' ' && strnlen(at, LONGEST_REMARK) < LONGEST_REMARK &&
            is_remark(reading, at + 1, heading)) {
            return without_stop(work, text_slice(work, value, (size_t)(at - value)));
        }
    }
    return value;
}

bool headings_have(const Clauses *clauses, Heading heading, const char *text)
{
    for (size_t at = 0; at < clauses->count; at++) {
        if (clauses->items[at].heading == heading &&
            (text == NULL || text_equal(clauses->items[at].text, text))) {
            return true;
        }
    }
    return false;
}

// The regex (a,b,c,d,e) has no δ.
static bool is_delta(const char *member)
{
    return text_among(member, "δ Δ δ' δ1 δ2 δD δN d delta T");
}

// In (Q, Σ, δ, q0, F), or Martin's (Q, Σ, q0, A, δ), a letter stands for what another line defines.
static bool add_tuple(Work *work, Clause tuple, Clauses *clauses)
{
    static const Heading usual[TUPLE_SIZE] = {HEADING_STATES, HEADING_ALPHABET, HEADING_NONE,
                                              HEADING_TUPLE_START, HEADING_ACCEPT};
    static const Heading martins[TUPLE_SIZE] = {HEADING_STATES, HEADING_ALPHABET, HEADING_TUPLE_START,
                                                HEADING_ACCEPT, HEADING_NONE};
    bool is_wrapped = names_is_tuple(tuple.text) || (tuple.text[0] == '<' && text_ends_with(tuple.text, ">"));
    TextList members =
        is_wrapped ? names_split_grouped(work, names_inside(work, tuple.text), ",") : (TextList){0};
    if (members.count != TUPLE_SIZE) {
        return false;
    }
    const char *middle = members.items[TUPLE_SIZE / 2];
    bool is_usual = is_delta(middle) || strchr(middle, '(') != NULL;
    if (!is_usual && !is_delta(members.items[TUPLE_SIZE - 1])) {
        return false;
    }
    for (size_t at = 0; at < members.count; at++) {
        const char *member = members.items[at];
        Heading heading = is_usual ? usual[at] : martins[at];
        if (!is_usual && heading == HEADING_ACCEPT && text_equal(member, "A")) {
            LIST_PUSH(work, clauses, (Clause){HEADING_TUPLE, member, tuple.line, true});
        } else if (names_is_set(member) || heading == HEADING_TUPLE_START ||
                   (heading == HEADING_ACCEPT && !text_equal(member, "F"))) {
            LIST_PUSH(work, clauses, (Clause){heading, member, tuple.line, true});
        }
    }
    return true;
}

// Whether a text only gives δ's type, as in Q × Σ → Q.
static bool is_signature(Work *work, const char *text)
{
    TextList words = names_split(work, text, " (");
    const char *joined = text_join(work, &words, "");
    return (text_starts_with(joined, "Q×Σ") || text_starts_with(joined, "QxΣ")) && strchr(text, '=') == NULL;
}

// S = {…} may be the set of all states, unless that has another name or there is just one.
static bool is_start_set(const Reading *reading, const char *set, const Clauses *clauses)
{
    return headings_have(clauses, HEADING_STATES, NULL) || headings_have(clauses, HEADING_TUPLE_START, "S") ||
           (reading->options->expected == ANSWER_AUTOMATON && names_members(reading->work, set).count == 1);
}

static bool names_states(Heading heading)
{
    return heading == HEADING_START || heading == HEADING_ACCEPT;
}

// Whether a value is the "a -> q1" of a move from a state that is named like a heading. In "start: ->q0",
// the arrow is a mark.
static bool is_rest_of_move(Clause clause)
{
    const char *arrow = strstr(clause.text, "->");
    arrow = arrow != NULL ? arrow : strstr(clause.text, "→");
    return names_states(clause.heading) && arrow != NULL &&
           arrow > clause.text + strspn(clause.text, "*@<-{ ");
}

// False if it is no heading after all, as in the move "F: a -> G".
static bool add_clause(const Reading *reading, Clause clause, char initial, Clauses *clauses)
{
    Work *work = reading->work;
    bool may_be_tuple = clause.heading == HEADING_TUPLE || clause.heading == HEADING_MOVES;
    if ((may_be_tuple && add_tuple(work, clause, clauses)) ||
        (clause.heading == HEADING_MOVES && is_signature(work, clause.text))) {
        return true;
    }
    bool is_terse_set = clause.is_terse && names_is_set(clause.text);
    work_spend(work, is_terse_set ? clauses->count : 0);
    if (is_terse_set && initial == 'A' && headings_have(clauses, HEADING_TUPLE, "A")) {
        clause.heading = HEADING_ACCEPT;
    }
    bool is_unclear =
        is_terse_set && clause.heading == HEADING_START && !is_start_set(reading, clause.text, clauses);
    if (clause.heading == HEADING_TUPLE || is_unclear || is_rest_of_move(clause) ||
        (clause.is_terse && (names_split_words(work, clause.text).count != 1 ||
                             strchr(clause.text, '>') != NULL || strstr(clause.text, "→") != NULL))) {
        return false;
    }
    clause.heading = clause.heading == HEADING_MOVES ? HEADING_NONE : clause.heading;
    clause.is_terse = clause.is_terse && !is_terse_set;
    LIST_PUSH(work, clauses, clause);
    return true;
}

// "q0 is the start state" or "The final states are q1 and q2".
static Clause read_sentence(const Reading *reading, const char *text)
{
    Work *work = reading->work;
    const char *verb = strstr(text, " is ");
    verb = verb != NULL ? verb : strstr(text, " are ");
    if (verb == NULL) {
        return (Clause){0};
    }
    const char *subject = text_trim(work, text_slice(work, text, (size_t)(verb - text)));
    const char *complement = text_skip_space(strchr(verb + 1, ' '));
    const char *noun = after_word(work, complement, "a an");
    Heading role = heading_of_words(reading, noun != NULL ? noun : complement);
    if (names_states(role)) {
        return (Clause){.heading = role, .text = subject};
    }
    Heading heading = heading_of_words(reading, subject);
    return (Clause){.heading = names_states(heading) ? heading : HEADING_NONE, .text = complement};
}

// "start q0". If the first word stands anywhere else too, it may be a state's name.
static Clause read_bare_key(const Reading *reading, const char *text)
{
    Work *work = reading->work;
    TextList words = names_split_words(work, text);
    if (words.count < 2 || reading->options->expected == ANSWER_REGEX) {
        return (Clause){0};
    }
    const char *value = words.items[--words.count];
    const char *key = text_lower(work, text_join(work, &words, " "));
    Heading heading = key[strspn(key, "abcdefghijklmnopqrstuvwxyz ")] == '\0' ? heading_of_words(reading, key)
                                                                              : HEADING_NONE;
    if (!names_states(heading) || text_among(text_lower(work, value), CAPTION_WORDS)) {
        return (Clause){0};
    }
    work_spend(work, strlen(reading->text));
    const char *first = strstr(reading->text, words.items[0]);
    bool is_alone = first != NULL && strstr(first + 1, words.items[0]) == NULL;
    return (Clause){.heading = is_alone ? heading : HEADING_NONE, .text = value};
}

// Most moves have no word as long as "init", and so need no closer look.
static bool has_long_word(const char *text)
{
    size_t letters = 0;
    for (; *text != '\0' && letters < strlen("init"); text++) {
        letters = isalpha((unsigned char)*text) ? letters + 1 : 0;
    }
    return letters == strlen("init");
}

// A heading that has no colon or equals sign. Else the line as it stands.
static Clause read_unkeyed(const Reading *reading, const char *text, const char *item, size_t line)
{
    if (!has_long_word(item)) {
        return (Clause){HEADING_NONE, text, line, false};
    }
    item = without_remark(reading, item, HEADING_MOVES);
    Clause clause = read_sentence(reading, item);
    clause = clause.heading != HEADING_NONE ? clause : read_bare_key(reading, item);
    return (Clause){clause.heading, clause.heading == HEADING_NONE ? text : clause.text, line, false};
}

void headings_split(const Reading *reading, const char *text, size_t line, Clauses *clauses)
{
    Work *work = reading->work;
    const char *item = names_without_bullet(text_skip_space(text));
    if (is_caption(reading, item)) {
        return;
    }
    const char *after_lead = has_long_word(item) || strchr(item, '=') != NULL
                                 ? after_word(work, item, "let where with and")
                                 : NULL;
    item = after_lead != NULL && after_lead[0] != '\0' ? after_lead : item;
    size_t count_before = clauses->count;
    for (const char *rest = item; *rest != '\0';) {
        char initial = rest[0];
        Clause clause = take_key(reading, rest);
        if (clause.heading != HEADING_NONE) {
            rest = find_next_key(reading, clause.text);
            clause.text = without_remark(reading, text_slice(work, clause.text, (size_t)(rest - clause.text)),
                                         clause.heading);
            clause.line = line;
        }
        if (clause.heading == HEADING_NONE || !add_clause(reading, clause, initial, clauses)) {
            clauses->count = count_before;
            LIST_PUSH(work, clauses, read_unkeyed(reading, text, item, line));
            return;
        }
    }
}
