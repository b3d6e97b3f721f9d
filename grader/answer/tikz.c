// Pictures drawn with TikZ's automata library:
//
//   \node[state, initial, accepting] (name) at (…) {text};
//   \draw (p) edge[…] node[…]{label} (q);      also \path, "to", "--", and edge["label"]
//
// Anything that could hide states or moves, such as \foreach, is refused rather than skipped.
#include "grader/answer/state_names.h"
#include "grader/answer/tikz_style.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const char *from;
    const char *to;
    const char *label; // NULL if it has none
    const char *at;
    bool is_two_way;
} Edge;

typedef struct {
    Reading *reading;
    Work *work;
    const char *text; // without comments
    const char *cursor;
    Automaton *automaton;
    TikzStyles styles;
    TikzLook look; // from the picture's own options
    Interner nodes;
    IndexList node_states; // INDEX_NONE for a node that is no state
    LIST_OF(Edge) edges;
} Picture;

// What has been read of the path's current operation.
typedef struct {
    const char *current; // the node where the pen is
    Edge edge;
    bool is_open;
    bool moves_pen;
    TikzLook look;
    TikzLook path_look; // what each of its operations starts with
    size_t first_edge;
} Path;

static bool recognize(const Reading *reading)
{
    return strstr(reading->text, "{tikzpicture}") != NULL ||
           (strstr(reading->text, "\\node") != NULL && strstr(reading->text, "state") != NULL);
}

static bool fail(const Picture *picture, const char *at, const char *message)
{
    return fault_at(picture->work, picture->reading->fault, picture->text, (size_t)(at - picture->text), "%s",
                    message);
}

static const char *blank_comments(Work *work, const char *text)
{
    char *copy = work_copy(work, text, strlen(text) + 1, 1);
    for (char *at = copy; *at != '\0'; at++) {
        if (*at == '\\' && at[1] != '\0') {
            at++;
        } else if (*at == '%') {
            memset(at, ' ', strcspn(at, "\n"));
        }
    }
    return copy;
}

static bool accept_word(Picture *picture, const char *word)
{
    const char *at = text_skip_space(picture->cursor);
    bool found = text_starts_with(at, word) &&
                 !(isalpha((unsigned char)word[1]) && isalpha((unsigned char)at[strlen(word)]));
    picture->cursor = found ? at + strlen(word) : at;
    return found;
}

// What stands between a pair of brackets at the cursor, or NULL if none opens there.
static const char *accept_group(Picture *picture, const char *pair)
{
    const char *start = text_skip_space(picture->cursor);
    const char *end = start + 1;
    if (*start != pair[0]) {
        return NULL;
    }
    for (size_t depth = 1; *end != '\0'; end++) {
        if (*end == '\\' && end[1] != '\0') {
            end++;
        } else if (*end == pair[0]) {
            depth++;
        } else if (*end == pair[1] && --depth == 0) {
            break;
        }
    }
    picture->cursor = end + (*end != '\0');
    return text_trim(picture->work, text_slice(picture->work, start + 1, (size_t)(end - start - 1)));
}

// Reads a node's options, name and place in any order, and returns its text.
static const char *read_node_parts(Picture *picture, Buffer *options, const char **name)
{
    for (;;) {
        const char *group = accept_group(picture, "[]");
        if (group != NULL) {
            buffer_format(picture->work, options, "%s,", group);
        } else if (accept_word(picture, "at")) {
            accept_group(picture, "()");
        } else if ((group = accept_group(picture, "()")) != NULL) {
            *name = group;
        } else {
            return accept_group(picture, "{}");
        }
    }
}

static bool declare_node(Picture *picture, const char *at, const char *name, TikzLook look, const char *text)
{
    Work *work = picture->work;
    bool is_state = look.is_state || look.is_circle || look.is_start || look.is_accepting || look.is_double;
    if (look.undefined != NULL) {
        return fail(picture, at,
                    text_format(work,
                                "The style \"%s\" is not defined here. Use the automata library's own "
                                "\"initial\" and \"accepting\".",
                                look.undefined));
    }
    uint32_t state = INDEX_NONE;
    if (name == NULL && !is_state) {
        return true;
    }
    name = name == NULL ? text_format(work, "(%zu)", picture->node_states.count) : name;
    if (intern_add_text(work, &picture->nodes, name) < picture->node_states.count) {
        return fail(picture, at,
                    text_format(work,
                                "Two nodes are named (%s). Give each its own name, and keep to one picture.",
                                name));
    }
    if (is_state) {
        const char *shown = text_trim(work, reading_plain(work, text, picture->automaton->alphabet));
        state = automaton_fresh_state(work, picture->automaton,
                                      shown[0] == '\0' ? name : names_canonical(work, shown));
        picture->automaton->states.items[state].start = look.is_start;
        picture->automaton->states.items[state].accepting = look.is_accepting || look.is_double;
    }
    LIST_PUSH(work, &picture->node_states, state);
    return true;
}

static bool read_node(Picture *picture, Path *path, const char *at)
{
    Buffer options = {0};
    const char *name = NULL;
    const char *text = read_node_parts(picture, &options, &name);
    if (text == NULL) {
        return fail(picture, at, "This node has no text in braces.");
    }
    Edge *last =
        picture->edges.count > path->first_edge ? &picture->edges.items[picture->edges.count - 1] : NULL;
    Edge *edge = path->is_open ? &path->edge : last;
    TikzLook look = {0};
    tikz_apply_options(picture->work, &picture->styles, buffer_text(&options), &look);
    if (edge == NULL || look.is_state || (!path->is_open && edge->label != NULL)) {
        // Edges may follow a node in its own command.
        path->current =
            name != NULL && !path->is_open && (path->current == NULL || look.is_state) ? name : path->current;
        return declare_node(picture, at, name, look, text);
    }
    edge->label = edge->label == NULL ? text : text_format(picture->work, "%s\n%s", edge->label, text);
    return true;
}

static void read_options(Picture *picture, Path *path, const char *options)
{
    const char *quote = strchr(options, '"');
    tikz_apply_options(picture->work, &picture->styles, options,
                       path->is_open ? &path->look : &path->path_look);
    if (quote != NULL && path->is_open) {
        path->edge.label = text_slice(picture->work, quote + 1, strcspn(quote + 1, "\""));
    }
}

static void reach(Picture *picture, Path *path, const char *name)
{
    // (q0.north) is a place on q0, and () is where the pen is.
    name = name[0] == '\0' ? path->current : text_slice(picture->work, name, strcspn(name, "."));
    if (path->is_open && name != NULL && path->current != NULL) {
        // TikZ draws a loop back to its source, whatever target is written.
        const char *target = path->look.is_loop ? path->current : name;
        Edge edge = path->edge;
        edge.from = path->look.direction == TIKZ_BACKWARD ? target : path->current;
        edge.to = path->look.direction == TIKZ_BACKWARD ? path->current : target;
        edge.is_two_way = path->look.direction == TIKZ_BOTH;
        LIST_PUSH(picture->work, &picture->edges, edge);
    }
    path->current = !path->is_open || path->moves_pen ? name : path->current;
    path->is_open = false;
}

// Ends an operation that has not reached a target. Only a loop needs none.
static bool close_edge(Picture *picture, Path *path)
{
    if (path->is_open && !path->look.is_loop) {
        return fail(picture, path->edge.at, "This edge has no target. Name one after its label, as in (q1).");
    }
    if (path->is_open) {
        reach(picture, path, "");
    }
    return true;
}

static bool open_edge(Picture *picture, Path *path, const char *at, bool moves_pen)
{
    if (!close_edge(picture, path)) {
        return false;
    }
    if (path->current == NULL) {
        return fail(picture, at, "This edge has no source. Name one before it, as in \\draw (q0) edge.");
    }
    path->edge = (Edge){.at = at};
    path->is_open = true;
    path->moves_pen = moves_pen;
    path->look = path->path_look;
    tikz_apply_options(picture->work, &picture->styles, moves_pen ? "every to" : "every edge", &path->look);
    return true;
}

static bool read_path(Picture *picture, bool starts_with_node)
{
    Path path = {.path_look = picture->look, .first_edge = picture->edges.count};
    if (starts_with_node && !read_node(picture, &path, picture->cursor)) {
        return false;
    }
    while (!accept_word(picture, ";")) {
        const char *at = picture->cursor;
        const char *group = NULL;
        bool is_edge = accept_word(picture, "edge");
        if (is_edge || accept_word(picture, "to") || accept_word(picture, "--")) {
            if (!open_edge(picture, &path, at, !is_edge)) {
                return false;
            }
        } else if (accept_word(picture, "node")) {
            if (!read_node(picture, &path, at)) {
                return false;
            }
        } else if ((group = accept_group(picture, "[]")) != NULL) {
            read_options(picture, &path, group);
        } else if ((group = accept_group(picture, "()")) != NULL) {
            reach(picture, &path, group);
        } else if (*at == '\0' || text_starts_with(at, "\\end")) {
            break;
        } else {
            return fail(picture, at,
                        "This part of the picture cannot be read. Draw states with \\node[state] (q0) {…}; "
                        "and moves with "
                        "\\draw (q0) edge node{a} (q1); and end each command with a semicolon.");
        }
    }
    return close_edge(picture, &path);
}

// In TeX a bare $ only opens or closes a formula, even if $ is a symbol.
static const char *without_dollars(Work *work, const char *label)
{
    Buffer text = {0};
    for (const char *at = label; *at != '\0'; at++) {
        buffer_add_bytes(work, &text, at, *at != '$' || (at > label && at[-1] == '\\'));
    }
    return buffer_text(&text);
}

// An arrow from a node that is no state, and has no label, marks the start.
static bool add_edge(Picture *picture, const Edge *edge)
{
    Work *work = picture->work;
    uint32_t nodes[] = {intern_find_text(&picture->nodes, edge->from),
                        intern_find_text(&picture->nodes, edge->to)};
    uint32_t from = nodes[0] == INDEX_NONE ? INDEX_NONE : picture->node_states.items[nodes[0]];
    uint32_t to = nodes[1] == INDEX_NONE ? INDEX_NONE : picture->node_states.items[nodes[1]];
    if (from == INDEX_NONE && to != INDEX_NONE &&
        (edge->label == NULL || text_equal_fold(edge->label, "start"))) {
        picture->automaton->states.items[to].start = true;
        return true;
    }
    if (from == INDEX_NONE || to == INDEX_NONE) {
        return fail(picture, edge->at,
                    text_format(work, "This edge names (%s), which is not declared with \\node[state].",
                                from == INDEX_NONE ? edge->from : edge->to));
    }
    const char *label = edge->label == NULL ? ""
                                            : reading_plain(work, without_dollars(work, edge->label),
                                                            picture->automaton->alphabet);
    if (text_is_blank(label)) {
        return fail(picture, edge->at,
                    "This edge has no label. Add node{a}, or node{$\\varepsilon$} for an ε-move.");
    }
    bool is_added =
        label_add_arrows(picture->reading, picture->automaton, from, label, to, false) &&
        (!edge->is_two_way || label_add_arrows(picture->reading, picture->automaton, to, label, from, false));
    return is_added || fail(picture, edge->at, picture->reading->fault->message);
}

static bool read(Reading *reading)
{
    Picture picture = {
        .reading = reading, .work = reading->work, .automaton = reading_start_automaton(reading)};
    picture.text = blank_comments(reading->work, reading->text);
    const char *begin = strstr(picture.text, "\\begin{tikzpicture}");
    picture.styles = tikz_find_styles(reading->work, picture.text);
    picture.cursor = begin == NULL ? picture.text : begin + strlen("\\begin{tikzpicture}");
    const char *options = accept_group(&picture, "[]");
    tikz_apply_options(reading->work, &picture.styles, options == NULL ? "" : options, &picture.look);
    while ((picture.cursor = strchr(picture.cursor, '\\')) != NULL) {
        const char *at = picture.cursor;
        bool is_node = accept_word(&picture, "\\node");
        if (accept_word(&picture, "\\foreach") || accept_word(&picture, "\\graph") ||
            accept_word(&picture, "\\matrix") || accept_word(&picture, "\\iffalse")) {
            return fail(
                &picture, at,
                "Loops, conditions, graphs and matrices cannot be read. Write each state and edge out.");
        }
        if (!is_node && !accept_word(&picture, "\\draw") && !accept_word(&picture, "\\path")) {
            picture.cursor++;
        } else if (!read_path(&picture, is_node)) {
            return false;
        }
    }
    if (picture.automaton->states.count == 0) {
        return fault_set(
            reading->work, reading->fault,
            "This TikZ picture has no states. Declare them with \\node[state], from the automata library.");
    }
    for (size_t at = 0; at < picture.edges.count; at++) {
        if (!add_edge(&picture, &picture.edges.items[at])) {
            return false;
        }
    }
    return true;
}

const Format FORMAT_TIKZ = {recognize, read};
