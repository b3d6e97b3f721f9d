// JFLAP's XML: finite automata, regexes and grammars. Versions 4 to 7 name the kind in <type>; version 8
// nests <structure type="…"> elements. States go by id, since names may repeat or be absent.
#include "grader/answer/grammar_lines.h"
#include "grader/support/xml_tree.h"

#include <ctype.h>
#include <string.h>

enum {
    FEWEST_TELLING_STATES = 3 // a smaller drawing could match another by chance
};

typedef struct {
    Reading *reading;
    Automaton *automaton;
    Interner ids;
    Buffer layout;
} Drawing;

static bool recognize(const Reading *reading)
{
    const char *start = text_skip_space(reading->text);
    return text_starts_with(start, "<?xml") || (start[0] == '<' && strstr(start, "<structure") != NULL);
}

static const char *child_text(Work *work, const XmlNode *node, const char *name)
{
    const char *text = xml_text(xml_child(node, name));
    return text_trim(work, text == NULL ? "" : text);
}

static const XmlNode *find_structure(const XmlNode *node, const char *type)
{
    for (; node != NULL; node = xml_following(node)) {
        const char *own = xml_attribute(node, "type");
        if (own != NULL && text_equal(own, type)) {
            return node;
        }
    }
    return NULL;
}

static State *add_state(Drawing *drawing, const XmlNode *node, const char *id, const char *name)
{
    Work *work = drawing->reading->work;
    if (id == NULL ||
        intern_add_text(work, &drawing->ids, text_trim(work, id)) < drawing->automaton->states.count) {
        fault_on_line(work, drawing->reading->fault, node->line,
                      "A state has no id of its own. Save the file again from JFLAP.");
        return NULL;
    }
    name = name == NULL || text_is_blank(name) ? text_format(work, "q%s", id) : text_trim(work, name);
    uint32_t state = automaton_fresh_state(work, drawing->automaton, name);
    return &drawing->automaton->states.items[state];
}

static bool find_state(Drawing *drawing, const XmlNode *node, const char *id, uint32_t *state)
{
    *state = intern_find_text(&drawing->ids, id);
    return *state != INDEX_NONE ||
           fault_on_line(
               drawing->reading->work, drawing->reading->fault, node->line,
               "The file speaks of a state with id %s, but has no such state. Save it again from JFLAP.", id);
}

static bool add_move(Drawing *drawing, const XmlNode *node, const char *from_id, const char *label,
                     const char *to_id)
{
    Reading *reading = drawing->reading;
    uint32_t from = 0;
    uint32_t to = 0;
    return find_state(drawing, node, from_id, &from) && find_state(drawing, node, to_id, &to) &&
           label_add_arrows(reading, drawing->automaton, from,
                            reading_plain(reading->work, label, drawing->automaton->alphabet), to, true);
}

static void note_layout(Drawing *drawing, const XmlNode *root)
{
    Work *work = drawing->reading->work;
    Interner places = {0};
    for (const XmlNode *node = root; node != NULL; node = xml_following(node)) {
        bool is_place = text_equal(node->name, "state") ||
                        (node->parent != NULL && text_equal(node->parent->name, "state_point"));
        if (is_place && xml_child(node, "x") != NULL) {
            const char *place =
                text_format(work, "%s,%s;", child_text(work, node, "x"), child_text(work, node, "y"));
            intern_add_text(work, &places, place);
            buffer_add(work, &drawing->layout, place);
        }
    }
    drawing->reading->answer->layout =
        places.keys.count >= FEWEST_TELLING_STATES ? buffer_text(&drawing->layout) : NULL;
}

static bool read_automaton(Drawing *drawing, const XmlNode *root)
{
    Work *work = drawing->reading->work;
    const XmlNode *body = xml_child(root, "automaton") != NULL ? xml_child(root, "automaton") : root;
    for (const XmlNode *node = xml_child(body, "state"); node != NULL; node = xml_next_sibling(node)) {
        State *state = add_state(drawing, node, xml_attribute(node, "id"), xml_attribute(node, "name"));
        if (state == NULL) {
            return false;
        }
        state->start = xml_child(node, "initial") != NULL;
        state->accepting = xml_child(node, "final") != NULL;
    }
    for (const XmlNode *node = xml_child(body, "transition"); node != NULL; node = xml_next_sibling(node)) {
        if (!add_move(drawing, node, child_text(work, node, "from"), child_text(work, node, "read"),
                      child_text(work, node, "to"))) {
            return false;
        }
    }
    return true;
}

static bool mark_states(Drawing *drawing, const XmlNode *set, bool is_start)
{
    for (const XmlNode *node = xml_child(set, "state"); node != NULL; node = xml_next_sibling(node)) {
        uint32_t number = 0;
        const char *id = child_text(drawing->reading->work, node, "id");
        if (id[0] != '\0' && !find_state(drawing, node, id, &number)) {
            return false;
        }
        if (id[0] != '\0') {
            State *state = &drawing->automaton->states.items[number];
            *(is_start ? &state->start : &state->accepting) = true;
        }
    }
    return true;
}

static bool read_automaton_8(Drawing *drawing, const XmlNode *root)
{
    Work *work = drawing->reading->work;
    for (const XmlNode *node = xml_child(find_structure(root, "state_set"), "state"); node != NULL;
         node = xml_next_sibling(node)) {
        if (add_state(drawing, node, xml_text(xml_child(node, "id")), child_text(work, node, "name")) ==
            NULL) {
            return false;
        }
    }
    for (const XmlNode *node = xml_child(find_structure(root, "transition_set"), "fsa_trans"); node != NULL;
         node = xml_next_sibling(node)) {
        if (!add_move(drawing, node, child_text(work, xml_child(node, "from"), "id"),
                      child_text(work, node, "input"), child_text(work, xml_child(node, "to"), "id"))) {
            return false;
        }
    }
    return mark_states(drawing, find_structure(root, "start_state"), true) &&
           mark_states(drawing, find_structure(root, "final_states"), false);
}

// JFLAP's variables are single capitals; version 8 also has names in brackets.
static bool is_one_variable(const char *name)
{
    size_t size = strlen(name);
    if (size > 2 && strchr("<([", name[0]) != NULL) {
        return strcspn(name, ">)]") == size - 1;
    }
    return size == 1 && isupper((unsigned char)name[0]);
}

static bool read_grammar(Reading *reading, const XmlNode *rules, const char *start, const char *left,
                         const char *right)
{
    Work *work = reading->work;
    Grammar *grammar = grammar_new(work, reading->options->alphabet);
    if (start[0] != '\0') {
        grammar_variable(work, grammar, start);
    }
    for (const XmlNode *node = xml_child(rules, "production"); node != NULL; node = xml_next_sibling(node)) {
        Production production = {child_text(work, node, left), child_text(work, node, right), 0};
        if (production.left[0] == '\0') {
            continue;
        }
        if (!is_one_variable(production.left)) {
            return grammar_refuse_left(reading, &production, "In JFLAP, a variable is one capital letter.");
        }
        grammar_variable(work, grammar, production.left);
    }
    for (const XmlNode *node = xml_child(rules, "production"); node != NULL; node = xml_next_sibling(node)) {
        const char *name = child_text(work, node, left);
        TextList choices = text_split(work, child_text(work, node, right),
                                      alphabet_find(grammar->alphabet, '|') == INDEX_NONE ? '|' : '\n');
        for (size_t at = 0; name[0] != '\0' && at < choices.count; at++) {
            Rule rule = {.left = grammar_variable(work, grammar, name)};
            if (!grammar_read_form(work, grammar, reading_plain(work, choices.items[at], grammar->alphabet),
                                   &rule.right, reading->fault)) {
                return fault_set(work, reading->fault, "The rule %s → %s cannot be read. %s", name,
                                 choices.items[at], reading->fault->message);
            }
            LIST_PUSH(work, &grammar->rules, rule);
        }
    }
    reading->answer->kind = ANSWER_GRAMMAR;
    reading->answer->grammar = grammar;
    return grammar->variables.count > 0 ||
           fault_set(work, reading->fault, "This JFLAP grammar has no rules.");
}

static bool read_regex(Reading *reading, const XmlNode *root)
{
    const XmlNode *node = root;
    while (node != NULL && !text_among(node->name, "expression exp")) {
        node = xml_following(node);
    }
    reading->answer->kind = ANSWER_REGEX;
    return regex_parse_readings(reading->work, node == NULL ? "" : xml_text(node), reading->options->alphabet,
                                NOTATION_HOPCROFT, &reading->answer->readings, reading->fault);
}

// Version 8 wraps the kind in panels and graphs.
static const char *find_type(Work *work, const XmlNode *root)
{
    for (const XmlNode *node = root; node != NULL && xml_child(root, "type") == NULL;
         node = xml_following(node)) {
        const char *type = xml_attribute(node, "type");
        if (type != NULL &&
            !text_among(type, "editor_panel transition_graph block_graph block_editor_panel")) {
            return type;
        }
    }
    return child_text(work, root, "type");
}

static bool read(Reading *reading)
{
    Work *work = reading->work;
    const XmlNode *root = xml_parse(work, text_skip_space(reading->text), reading->fault);
    if (root == NULL) {
        return false;
    }
    const char *type = text_equal(root->name, "structure") ? find_type(work, root) : "";
    if (text_among(type, "fa fsa")) {
        Drawing drawing = {.reading = reading, .automaton = reading_start_automaton(reading)};
        note_layout(&drawing, root);
        return text_equal(type, "fa") ? read_automaton(&drawing, root) : read_automaton_8(&drawing, root);
    }
    if (text_among(type, "re regex")) {
        return read_regex(reading, root);
    }
    if (text_equal(type, "grammar")) {
        const XmlNode *rules = find_structure(root, "production_set");
        return rules == NULL
                   ? read_grammar(reading, root, "", "left", "right")
                   : read_grammar(reading, rules,
                                  child_text(work, find_structure(root, "start_var"), "value"), "lhs", "rhs");
    }
    if (type[0] == '\0') {
        return fault_set(
            work, reading->fault,
            "This is an XML file, but not one from JFLAP. Hand in the .jff file that JFLAP saves.");
    }
    return fault_set(
        work, reading->fault,
        "This JFLAP file is of type %s. Only a finite automaton, a regular expression or a grammar "
        "describes a regular language; start a new one from JFLAP's menu.",
        type);
}

const Format FORMAT_JFLAP = {recognize, read};
