// Automatarium's JSON project. Each character of a label is a symbol of its own, so "ab" means a or b.
#include "grader/answer/format.h"
#include "grader/support/json.h"

#include <string.h>

static bool recognize(const Reading *reading)
{
    return text_skip_space(reading->text)[0] == '{' &&
           (strstr(reading->text, "\"transitions\"") != NULL || strstr(reading->text, "\"states\"") != NULL);
}

static const char *id_of(Work *work, const json_t *value)
{
    if (json_is_integer(value)) {
        return text_format(work, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    }
    return json_is_string(value) ? json_string_value(value) : "(none)";
}

static bool add_label(Reading *reading, Automaton *automaton, uint32_t from, const char *label, uint32_t to)
{
    enum {
        RANGE_SIZE = sizeof "[a-c]" - 1
    };
    Work *work = reading->work;
    const Alphabet *alphabet = automaton->alphabet;
    if (text_is_blank(label)) {
        return label_add_arrows(reading, automaton, from, "", to, false);
    }
    if (label[0] == '!' && alphabet_find(alphabet, '!') == INDEX_NONE) {
        return fault_set(
            work, reading->fault,
            "The label \"%s\" starts with !, which cannot be read. List the symbols that the move takes.",
            label);
    }
    for (const char *at = text_skip_space(label); *at != '\0'; at = text_skip_space(at)) {
        const char *start = at;
        bool is_range = strnlen(at, RANGE_SIZE) == RANGE_SIZE && at[0] == '[' && at[2] == '-' && at[4] == ']';
        uint32_t code = text_next(&at);
        at = is_range ? start + RANGE_SIZE : at;
        bool is_separator = (code == ',' || code == '|' || code == '+' || code == U'∪') &&
                            alphabet_find(alphabet, code) == INDEX_NONE;
        if (!is_separator && !label_add_arrows(reading, automaton, from,
                                               text_slice(work, start, (size_t)(at - start)), to, false)) {
            return false;
        }
    }
    return true;
}

static bool add_transitions(Reading *reading, Automaton *automaton, const json_t *transitions,
                            const Interner *ids)
{
    Work *work = reading->work;
    for (size_t at = 0; at < json_array_size(transitions); at++) {
        const json_t *transition = json_array_get(transitions, at);
        const char *ends[] = {id_of(work, json_object_get(transition, "from")),
                              id_of(work, json_object_get(transition, "to"))};
        uint32_t from = intern_find_text(ids, ends[0]);
        uint32_t to = intern_find_text(ids, ends[1]);
        const char *label = json_get_text(transition, "read");
        if (from == INDEX_NONE || to == INDEX_NONE) {
            return fault_set(work, reading->fault,
                             "A transition names the state with id %s, but there is no such state. Export "
                             "the project again.",
                             ends[from != INDEX_NONE]);
        }
        if (label == NULL) {
            return fault_set(
                work, reading->fault,
                "A transition has no \"read\" label. Give it one, and export the project again.");
        }
        if (!add_label(reading, automaton, from, label, to)) {
            return false;
        }
    }
    return true;
}

static bool read(Reading *reading)
{
    Work *work = reading->work;
    json_error_t error;
    const json_t *project = json_parse(work, text_bytes(reading->text), &error);
    if (project == NULL) {
        return fault_on_line(work, reading->fault, error.line > 0 ? (size_t)error.line : 0,
                             "This JSON file is damaged or cut short. Export it again from Automatarium.");
    }
    const json_t *config = json_object_get(project, "config");
    const json_t *states = json_object_get(project, "states");
    const char *type = json_get_text(config, "type") != NULL ? json_get_text(config, "type")
                                                             : json_get_text(project, "projectType");
    const char *prefix =
        json_get_text(config, "statePrefix") != NULL ? json_get_text(config, "statePrefix") : "q";
    if (type != NULL && !text_equal(type, "FSA")) {
        return fault_set(
            work, reading->fault,
            "This Automatarium project is of type %s. Start a finite state automaton (FSA) instead.", type);
    }
    Automaton *automaton = reading_start_automaton(reading);
    Interner ids = {0};
    for (size_t at = 0; at < json_array_size(states); at++) {
        const json_t *state = json_array_get(states, at);
        const char *id = id_of(work, json_object_get(state, "id"));
        const char *name = json_get_text(state, "name");
        if (json_object_get(state, "id") == NULL || intern_add_text(work, &ids, id) < at) {
            return fault_set(work, reading->fault,
                             "This JSON is not an Automatarium project: each state needs an id of its own.");
        }
        automaton_fresh_state(work, automaton,
                              name == NULL || text_is_blank(name) ? text_format(work, "%s%s", prefix, id)
                                                                  : name);
        automaton->states.items[at].accepting = json_is_true(json_object_get(state, "isFinal"));
        automaton->states.items[at].start =
            text_equal(id, id_of(work, json_object_get(project, "initialState")));
    }
    if (!json_is_array(states) || !json_is_array(json_object_get(project, "transitions"))) {
        return fault_set(
            work, reading->fault,
            "This JSON is not an Automatarium project: it needs lists of states and transitions.");
    }
    return add_transitions(reading, automaton, json_object_get(project, "transitions"), &ids);
}

const Format FORMAT_AUTOMATARIUM = {recognize, read};
