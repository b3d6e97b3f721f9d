#include "grader/answer/state_names.h"

#include "grader/support/decode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

TextList names_split(Work *work, const char *text, const char *separators)
{
    TextList parts = {0};
    const char *last_closing[] = {strrchr(text, '}'), strrchr(text, ']')};
    size_t depth = 0;
    for (const char *start = text, *at = text;; at++) {
        if (*at == '\0' || (depth == 0 && strchr(separators, *at) != NULL)) {
            const char *part = text_trim(work, text_slice(work, start, (size_t)(at - start)));
            if (part[0] != '\0') {
                LIST_PUSH(work, &parts, part);
            }
            start = at + 1;
        }
        if (*at == '\0') {
            return parts;
        }
        // A bracket that nothing closes is a symbol.
        const char *closing = last_closing[*at == '['];
        depth += (*at == '{' || *at == '[') && closing != NULL && closing > at;
        depth -= (*at == '}' || *at == ']') && depth > 0;
    }
}

TextList names_split_words(Work *work, const char *text)
{
    TextList pieces = names_split(work, text, " \t");
    TextList words = {0};
    Buffer word = {0};
    for (size_t at = 0; at < pieces.count; at++) {
        buffer_add(work, &word, pieces.items[at]);
        if (at + 1 == pieces.count ||
            (!text_ends_with(pieces.items[at], ",") && pieces.items[at + 1][0] != ',')) {
            LIST_PUSH(work, &words, buffer_text(&word));
            word = (Buffer){0};
        }
    }
    return words;
}

static bool is_bracketed(const char *name)
{
    return (name[0] == '{' && text_ends_with(name, "}")) || (name[0] == '[' && text_ends_with(name, "]"));
}

static bool is_empty_set(const char *name)
{
    return text_among(name, "∅ φ Φ {} [] {∅}") || text_equal(name, "{ }");
}

bool names_is_set(const char *name)
{
    return is_bracketed(name) || is_empty_set(name);
}

static const char *inside(Work *work, const char *name)
{
    return text_slice(work, name + 1, strlen(name) - 2);
}

// q2 comes before q10.
static int compare_names(const void *first, const void *second)
{
    const char *one = *(const char *const *)first;
    const char *other = *(const char *const *)second;
    return strlen(one) == strlen(other) ? strcmp(one, other)
                                        : (strlen(one) > strlen(other)) - (strlen(one) < strlen(other));
}

TextList names_members(Work *work, const char *name)
{
    TextList members = names_split(work, is_empty_set(name) ? "" : inside(work, name), ", \t");
    size_t kept = 0;
    if (members.count > 1) {
        qsort(members.items, members.count, sizeof members.items[0], compare_names);
    }
    for (size_t at = 0; at < members.count; at++) {
        if (kept == 0 || !text_equal(members.items[at], members.items[kept - 1])) {
            members.items[kept++] = members.items[at];
        }
    }
    members.count = kept;
    return members;
}

const char *names_canonical(Work *work, const char *name)
{
    if (!names_is_set(name)) {
        return name;
    }
    TextList members = names_members(work, name);
    return members.count == 0 ? "∅" : text_format(work, "{%s}", text_join(work, &members, ","));
}

TextList names_list(Work *work, const char *text, bool has_set_names)
{
    TextList parts = names_split(work, text, ", \t");
    if (parts.count == 1 && is_bracketed(parts.items[0])) {
        TextList members = names_split(work, inside(work, parts.items[0]), ", \t");
        parts = !has_set_names || (members.count > 0 && is_bracketed(members.items[0])) ? members : parts;
    }
    TextList names = {0};
    for (size_t at = 0; at < parts.count; at++) {
        const char *part = parts.items[at];
        bool is_none =
            text_among(part, "- -- --- _ none None (none)") || (!has_set_names && is_empty_set(part));
        bool is_conjunction = text_among(part, "and &") && at > 0 && at + 1 < parts.count;
        if (!is_none && !is_conjunction) {
            LIST_PUSH(work, &names, names_canonical(work, part));
        }
    }
    return names;
}

Heading names_heading(Work *work, const char *line, const char **value)
{
    static const char *const keys[] = {
        [HEADING_START] = "start starts starting initial init begin",
        [HEADING_ACCEPT] = "accept accepts accepting accepted final finals",
        [HEADING_STATES] = "states",
        [HEADING_OTHER] = "alphabet sigma σ symbols transitions transition moves delta δ table dfa nfa",
    };
    size_t size = strcspn(line, ":=");
    const char *written = text_trim(work, text_slice(work, line, size));
    if (line[size] == '\0' || strchr(written, ',') != NULL || strchr(written, '>') != NULL) {
        return HEADING_NONE;
    }
    *value = text_trim(work, line + size + 1);
    if (text_ends_with(*value, ".") || text_ends_with(*value, ";")) {
        *value = text_slice(work, *value, strlen(*value) - 1);
    }
    if (text_among(written, "F Q") && line[size] == '=' && names_is_set(*value) && line[size - 1] != ':') {
        return written[0] == 'F' ? HEADING_ACCEPT : HEADING_STATES;
    }
    TextList words = text_split(work, decode_fold(work, written), ' ');
    for (size_t at = 1; at < words.count; at++) {
        if (!text_among(words.items[at], "state states s function table")) {
            return HEADING_NONE;
        }
    }
    for (Heading heading = HEADING_START; heading <= HEADING_OTHER; heading++) {
        if (text_among(words.items[0], keys[heading]) && !text_starts_with(line + size, "::=")) {
            return heading;
        }
    }
    return HEADING_NONE;
}

void names_apply_heading(Work *work, Automaton *automaton, Heading heading, const char *value,
                         bool has_set_names)
{
    bool is_none = heading == HEADING_OTHER || (heading == HEADING_ACCEPT && is_empty_set(value));
    TextList names = names_list(work, is_none ? "" : value, has_set_names);
    for (size_t at = 0; at < names.count; at++) {
        uint32_t number = automaton_state(work, automaton, names.items[at]);
        State *state = &automaton->states.items[number];
        state->start = state->start || heading == HEADING_START;
        state->accepting = state->accepting || heading == HEADING_ACCEPT;
    }
}

bool names_check_case(Reading *reading, const Automaton *automaton)
{
    Work *work = reading->work;
    bool *has_moves = WORK_ARRAY(work, bool, automaton->states.count);
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        const Arrow *arrow = &automaton->arrows.items[at];
        has_moves[arrow->from] = true;
        has_moves[arrow->to] = has_moves[arrow->to] || strlen(automaton->states.items[arrow->to].name) == 1;
    }
    Interner lowered = {0};
    IndexList firsts = {0};
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        const char *name = automaton->states.items[state].name;
        uint32_t number = intern_add_text(work, &lowered, text_lower(work, name));
        if (number == firsts.count) {
            LIST_PUSH(work, &firsts, state);
        } else if (firsts.items != NULL && (!has_moves[state] || !has_moves[firsts.items[number]])) {
            return fault_set(
                work, reading->fault,
                "The state names %s and %s differ only in letter case. If they are one state, spell it "
                "the same way throughout; if they are two, rename one.",
                automaton->states.items[firsts.items[number]].name, name);
        }
    }
    return true;
}
