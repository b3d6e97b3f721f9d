#include "grader/answer/known_states.h"

#include "grader/answer/state_names.h"

#include <string.h>

static const char NO_STATE[] = "- -- --- _ none (none)";
static const char NO_MOVE[] = "x × ✗ / . n/a null nil phi empty undefined ø Ø ϕ ε λ";

static const char *set_key(Work *work, const char *name)
{
    return names_canonical(work, names_is_set(name) ? name : text_format(work, "{%s}", name));
}

void known_add_source(KnownStates *states, const char *name)
{
    Work *work = states->work;
    intern_add_text(work, &states->sources, name);
    if (intern_add_text(work, &states->set_keys, set_key(work, name)) == states->set_owners.count) {
        LIST_PUSH(work, &states->set_owners, name);
    }
    // An NFA's table may have a row for ∅ too.
    states->has_sets = states->has_sets || (names_is_set(name) && !text_equal(name, "∅"));
    states->has_tuples = states->has_tuples || names_is_tuple(name);
}

void known_add_targets(KnownStates *states, const char *text)
{
    Work *work = states->work;
    intern_add_text(work, &states->targets, names_canonical(work, text));
    for (const char *at = text; *at != '\0';) {
        size_t size = strcspn(at, " \t,|{}[]()*\"");
        intern_add_text(work, &states->targets, text_slice(work, at, size));
        at += size + (at[size] != '\0');
    }
}

bool known_is_mentioned(const KnownStates *states, const char *name)
{
    return intern_find_text(&states->targets, name) != INDEX_NONE ||
           automaton_find(states->automaton, name) != INDEX_NONE;
}

bool known_has(const KnownStates *states, const char *name)
{
    return intern_find_text(&states->sources, name) != INDEX_NONE;
}

// The source that a text spells, with or without braces. Else NULL.
static const char *find_source(const KnownStates *states, const char *text)
{
    const char *name = names_canonical(states->work, text);
    if (known_has(states, name)) {
        return name;
    }
    uint32_t key =
        text[0] == '\0' ? INDEX_NONE : intern_find_text(&states->set_keys, set_key(states->work, name));
    return key == INDEX_NONE ? NULL : states->set_owners.items[key];
}

uint32_t known_declare(KnownStates *states, const char *name, size_t line, bool is_listed)
{
    const char *source = find_source(states, name);
    uint32_t state = automaton_state(states->work, states->automaton,
                                     source != NULL ? source : names_canonical(states->work, name));
    if (state == states->mentions.count) {
        LIST_PUSH(states->work, &states->mentions, (Mentions){.line = line});
        states->automaton->states.items[state].accepting = states->all_accept;
    }
    states->mentions.items[state].is_listed |= is_listed;
    return state;
}

// Whether the brackets around a text gather several states, rather than spell the name of one.
static bool is_collection(const KnownStates *states, const char *text, bool is_alone)
{
    if (find_source(states, text) != NULL) {
        return false;
    }
    if (names_is_set(text)) {
        return !states->has_sets || strpbrk(text + 1, "{[") != NULL;
    }
    bool is_pair = names_is_tuple(text) && states->has_tuples && strchr(text + 1, '(') == NULL;
    return is_alone && names_is_round(text) && !is_pair;
}

static const char *unions_as_commas(Work *work, const char *text)
{
    Buffer commas = {0};
    while (*text != '\0') {
        uint32_t code = text_next(&text);
        buffer_add_code(work, &commas, code == U'∪' || code == '|' ? ',' : code);
    }
    return buffer_text(&commas);
}

static TextList split_names(const KnownStates *states, const char *text)
{
    Work *work = states->work;
    TextList parts =
        names_split_grouped(work, states->has_sets ? text : unions_as_commas(work, text), ", \t");
    TextList names = {0};
    for (size_t at = 0; at < parts.count; at++) {
        const char *part = names_without_wrapping(work, parts.items[at]);
        bool is_conjunction = text_among(part, "and or &") && at > 0 && at + 1 < parts.count;
        bool is_none = text_among(text_lower(work, part), NO_STATE);
        if ((is_conjunction || is_none) && !known_has(states, part)) {
            continue;
        }
        if (!is_collection(states, part, parts.count == 1)) {
            LIST_PUSH(work, &names, part);
            continue;
        }
        TextList members = names_split_grouped(work, names_inside(work, part), ", \t");
        for (size_t member = 0; member < members.count; member++) {
            LIST_PUSH(work, &names, members.items[member]);
        }
    }
    return names;
}

static TextList only(Work *work, const char *name)
{
    TextList names = {0};
    LIST_PUSH(work, &names, name);
    return names;
}

TextList known_heading_names(const KnownStates *states, const char *text)
{
    text = names_without_wrapping(states->work, text);
    if (known_has(states, text)) {
        return only(states->work, text);
    }
    // Commas alone part names that hold spaces.
    TextList parts = names_split_grouped(states->work, text, ",");
    for (size_t at = 0; at < parts.count; at++) {
        if (!known_has(states, parts.items[at])) {
            const char *source = parts.count > 1 ? find_source(states, text) : NULL;
            return source != NULL ? only(states->work, source) : split_names(states, text);
        }
    }
    return parts;
}

static bool fail_on(Reading *reading, size_t line)
{
    reading->fault->line = line;
    return false;
}

// A line with no target must still have a label, or it is no move at all.
static bool check_label(Reading *reading, const char *from, const char *label, const char *to)
{
    Automaton *scratch = automaton_new(reading->work, reading->options->alphabet);
    uint32_t source = automaton_state(reading->work, scratch, from);
    return label_add_arrows(reading, scratch, source, label, automaton_state(reading->work, scratch, to),
                            false);
}

bool known_add_moves(Reading *reading, KnownStates *states, uint32_t from, const char *label,
                     const char *targets, size_t line)
{
    Work *work = reading->work;
    const char *source = find_source(states, targets);
    source = source != NULL ? source : find_source(states, names_strip_marks(work, targets, &(State){0}));
    TextList names = source != NULL ? only(work, source) : known_heading_names(states, targets);
    bool is_phrase = names.count > 1 && strpbrk(targets, ",|{") == NULL && strstr(targets, "∪") == NULL;
    for (size_t at = 0; at < names.count; at++) {
        const char *name = names_strip_marks(work, names.items[at], &(State){0});
        name = name[0] == '\0' || known_has(states, names.items[at]) ? names.items[at] : name;
        bool is_known =
            find_source(states, name) != NULL || automaton_find(states->automaton, name) != INDEX_NONE;
        if (!is_known && names.count == 1 && text_among(text_lower(work, name), NO_MOVE)) {
            return check_label(reading, states->automaton->states.items[from].name, label, name) ||
                   fail_on(reading, line);
        }
        if (!is_known && is_phrase && strpbrk(name, "0123456789") == NULL) {
            return fault_on_line(work, reading->fault, line,
                                 "\"%s\" is not a state or a list of states. Put commas between several "
                                 "targets, and write - where there is no move.",
                                 targets);
        }
        uint32_t to = known_declare(states, name, line, false);
        states->mentions.items[to].is_target = true;
        if (!label_add_arrows(reading, states->automaton, from, label, to, false)) {
            return fail_on(reading, line);
        }
    }
    return true;
}
