#include "grader/answer/write.h"

#include "grader/answer/state_names.h"
#include "grader/support/xml_tree.h"

#include <ctype.h>
#include <string.h>

enum {
    GRID_COLUMNS = 4,
    JFLAP_SPACING = 150,
    TIKZ_SPACING = 3,
};

Bundles write_bundles(Work *work, const Automaton *automaton)
{
    Bundles bundles = {0};
    Interner pairs = {0};
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        const Arrow *arrow = &automaton->arrows.items[at];
        const uint32_t pair[] = {arrow->from, arrow->to};
        uint32_t number = intern_add(work, &pairs, pair, sizeof pair);
        if (number >= bundles.count) {
            LIST_PUSH(work, &bundles, (Bundle){arrow->from, arrow->to, {0}});
        }
        LIST_PUSH(work, &bundles.items[number].labels, automaton_label(work, automaton, arrow));
    }
    return bundles;
}

// A drawing program allows any name. A list of moves does not, so odd ones are replaced.
static TextList plain_names(Work *work, const Automaton *automaton)
{
    TextList names = {0};
    bool all_plain = true;
    for (size_t at = 0; at < automaton->states.count; at++) {
        const char *name = automaton->states.items[at].name;
        bool is_set = names_is_set(name) && strpbrk(name, " :=;>*#%\\$&<~_") == NULL;
        for (const char *letter = name; !is_set && *letter != '\0'; letter++) {
            all_plain = all_plain &&
                        (isalnum((unsigned char)*letter) || (*letter == '\'' && letter > name)) &&
                        !text_among(name, "none None and");
        }
        LIST_PUSH(work, &names, name);
    }
    for (size_t at = 0; !all_plain && at < names.count; at++) {
        names.items[at] = text_format(work, "q%zu", at);
    }
    return names;
}

static const char *plain_label(Work *work, const char *label)
{
    bool is_sign = (strlen(label) == 1 && !isalnum((unsigned char)label[0])) || text_among(label, "→ ⇒");
    return is_sign ? text_format(work, "'%s'", label) : text_replace(work, label, " ", "");
}

const char *write_moves(Work *work, const Automaton *automaton)
{
    TextList names = plain_names(work, automaton);
    TextList starts = {0};
    TextList accepts = {0};
    for (size_t at = 0; at < names.count; at++) {
        if (automaton->states.items[at].start) {
            LIST_PUSH(work, &starts, names.items[at]);
        }
        if (automaton->states.items[at].accepting) {
            LIST_PUSH(work, &accepts, names.items[at]);
        }
    }
    Buffer text = {0};
    buffer_format(work, &text, "start: %s\naccept: %s", text_join(work, &starts, ", "),
                  accepts.count == 0 ? "none" : text_join(work, &accepts, ", "));
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        const Arrow *arrow = &automaton->arrows.items[at];
        buffer_format(work, &text, "\n%s %s %s", names.items[arrow->from],
                      plain_label(work, automaton_label(work, automaton, arrow)), names.items[arrow->to]);
    }
    return buffer_text(&text);
}

const char *write_jflap(Work *work, const Automaton *automaton)
{
    Buffer text = {0};
    buffer_add(work, &text,
               "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n  <type>fa</type>\n  <automaton>\n");
    for (size_t at = 0; at < automaton->states.count; at++) {
        const State *state = &automaton->states.items[at];
        buffer_format(work, &text, "    <state id=\"%zu\" name=\"", at);
        xml_escape(work, &text, state->name);
        buffer_format(work, &text, "\"><x>%zu.0</x><y>%zu.0</y>%s%s</state>\n",
                      JFLAP_SPACING * (1 + at % GRID_COLUMNS), JFLAP_SPACING * (1 + at / GRID_COLUMNS),
                      state->start ? "<initial/>" : "", state->accepting ? "<final/>" : "");
    }
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        const Arrow *arrow = &automaton->arrows.items[at];
        buffer_format(work, &text, "    <transition><from>%u</from><to>%u</to><read>", arrow->from,
                      arrow->to);
        xml_escape(work, &text,
                   arrow->symbol == SYMBOL_EPSILON ? "" : automaton_label(work, automaton, arrow));
        buffer_add(work, &text, "</read></transition>\n");
    }
    buffer_add(work, &text, "  </automaton>\n</structure>");
    return buffer_text(&text);
}

static void add_latex(Work *work, Buffer *text, const char *plain)
{
    static const char *const commands[][2] = {
        {"ε", "\\varepsilon "}, {"∅", "\\emptyset "}, {"∪", "\\cup "}, {"Σ", "\\Sigma "}, {"⁺", "^+"}};
    while (*plain != '\0') {
        const char *sign = text_of_code(work, text_next(&plain));
        for (size_t at = 0; at < COUNT_OF(commands); at++) {
            sign = text_equal(sign, commands[at][0]) ? commands[at][1] : sign;
        }
        buffer_format(work, text, "%s%s", strchr("{}$&#%_", sign[0]) != NULL ? "\\" : "", sign);
    }
}

const char *write_tikz(Work *work, const Automaton *automaton)
{
    TextList names = plain_names(work, automaton);
    Bundles bundles = write_bundles(work, automaton);
    Buffer text = {0};
    buffer_add(work, &text, "% Needs \\usetikzlibrary{automata}\n\\begin{tikzpicture}[->, auto]\n");
    for (size_t at = 0; at < names.count; at++) {
        const State *state = &automaton->states.items[at];
        buffer_format(work, &text, "  \\node[state%s%s] (n%zu) at (%zu,-%zu) {$",
                      state->start ? ", initial" : "", state->accepting ? ", accepting" : "", at,
                      TIKZ_SPACING * (at % GRID_COLUMNS), TIKZ_SPACING * (at / GRID_COLUMNS));
        add_latex(work, &text, names.items[at]);
        buffer_add(work, &text, "$};\n");
    }
    for (size_t at = 0; at < bundles.count; at++) {
        const Bundle *bundle = &bundles.items[at];
        bool has_comma_symbol = alphabet_find(automaton->alphabet, ',') != INDEX_NONE;
        buffer_format(work, &text, "  \\draw (n%u) edge[%s] node%s {$", bundle->from,
                      bundle->from == bundle->to ? "loop above" : "bend left",
                      has_comma_symbol ? "[align=center]" : "");
        add_latex(work, &text, text_join(work, &bundle->labels, has_comma_symbol ? "\n" : ","));
        buffer_format(work, &text, "$} (n%u);\n", bundle->to);
    }
    buffer_add(work, &text, "\\end{tikzpicture}");
    return buffer_text(&text);
}

static void add_padded(Work *work, Buffer *text, const char *cell, size_t width)
{
    buffer_format(work, text, "%s%*s", cell, (int)(width + 2 - text_length(cell)), "");
}

const char *write_table(Work *work, const Automaton *automaton)
{
    TextList labels = {0};
    size_t rows = automaton->states.count + 1;
    LIST_OF(TextList *) columns = {0};
    LIST_PUSH(work, &columns, WORK_ARRAY(work, TextList, rows));
    for (size_t at = 0; at < automaton->states.count; at++) {
        const State *state = &automaton->states.items[at];
        LIST_PUSH(
            work, &columns.items[0][at + 1],
            text_format(work, "%s%s%s", state->start ? "→" : " ", state->accepting ? "*" : " ", state->name));
    }
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        const Arrow *arrow = &automaton->arrows.items[at];
        const char *label = automaton_label(work, automaton, arrow);
        if (text_list_find(&labels, label) == INDEX_NONE) {
            LIST_PUSH(work, &labels, label);
            LIST_PUSH(work, &columns, WORK_ARRAY(work, TextList, rows));
            LIST_PUSH(work, &columns.items[labels.count][0], label);
        }
        LIST_PUSH(work, &columns.items[text_list_find(&labels, label) + 1][arrow->from + 1],
                  automaton->states.items[arrow->to].name);
    }
    Buffer *lines = WORK_ARRAY(work, Buffer, rows);
    for (size_t column = 0; column < columns.count; column++) {
        size_t width = 1;
        for (size_t row = 0; row < rows; row++) {
            size_t length = text_length(text_join(work, &columns.items[column][row], ","));
            width = length > width ? length : width;
        }
        for (size_t row = 0; row < rows; row++) {
            const TextList *cell = &columns.items[column][row];
            add_padded(work, &lines[row], cell->count == 0 && row > 0 ? "-" : text_join(work, cell, ","),
                       width);
        }
    }
    Buffer text = {0};
    for (size_t row = 0; row < rows; row++) {
        buffer_format(work, &text, "%s%s", row == 0 ? "" : "\n", buffer_text(&lines[row]));
    }
    return buffer_text(&text);
}
