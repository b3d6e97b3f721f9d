// Pictures drawn with TikZ's automata library:
//
//   \node[state, initial, accepting] (name) at (…) {text};
//   \draw (p) edge[…] node[…]{label} (q);      also \path, "to", "--", ".. controls", and edge["label"]
//
// Anything that could hide states or moves, such as \foreach, is left to a person rather than skipped.
#include "grader/answer/state_names.h"
#include "grader/answer/tikz_style.h"
#include "grader/answer/tikz_text.h"

#include <string.h>

typedef struct {
    const char *from;
    const char *to;
    const char *label; // NULL if it has none
    const char *at;
    bool is_two_way;
} Edge;

// The picture, or a scope in it.
typedef struct {
    TikzLook look;       // from its options
    size_t outer_styles; // how many were defined when it began
} Scope;

typedef struct {
    Reading *reading;
    Work *work;
    const char *text; // without comments
    const char *cursor;
    Automaton *automaton;
    TikzStyles styles;
    const char *styles_end; // how far the text has been searched for styles
    Scope scope;
    LIST_OF(Scope) outer_scopes;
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
    bool is_curve;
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

// A picture may be a good automaton though it is drawn in a way that cannot be read.
static bool leave_to_person(const Picture *picture, const char *at, const char *message)
{
    picture->reading->answer->needs_person = true;
    return fail(picture, at, message);
}

static bool accept_word(Picture *picture, const char *word)
{
    return tikz_accept_word(&picture->cursor, word);
}

static const char *accept_group(Picture *picture, const char *pair)
{
    return tikz_accept_group(picture->work, &picture->cursor, pair);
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
    bool is_state = tikz_is_state(&look);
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
        name = name != NULL ? name : look.name;
        look = tikz_node_look(picture->work, &picture->styles, &picture->scope.look, buffer_text(&options));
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
    tikz_add_styles(picture->work, &picture->styles, options);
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
        if (path->look.label != NULL) {
            edge.label =
                text_format(picture->work, "%s\n%s", path->look.label, edge.label == NULL ? "" : edge.label);
        }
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
    path->is_curve = false;
    path->look = path->path_look;
    tikz_apply_options(picture->work, &picture->styles, moves_pen ? "every to" : "every edge", &path->look);
    return true;
}

// Takes the signs that only shape a line: ++ before a place, and the control points of a curve.
static bool accept_shape(Picture *picture, const Path *path)
{
    if (!path->is_open || !path->is_curve) {
        return accept_word(picture, "+");
    }
    if (!accept_word(picture, "controls") && !accept_word(picture, "and")) {
        return accept_word(picture, "..");
    }
    picture->cursor += strspn(picture->cursor, "+ \t\n");
    accept_group(picture, "()");
    return true;
}

static bool read_path(Picture *picture, bool starts_with_node)
{
    Path path = {
        .path_look = {.direction = picture->scope.look.direction, .is_loop = picture->scope.look.is_loop},
        .first_edge = picture->edges.count};
    if (starts_with_node && !read_node(picture, &path, picture->cursor)) {
        return false;
    }
    while (!accept_word(picture, ";")) {
        const char *at = picture->cursor;
        const char *group = NULL;
        if (accept_shape(picture, &path)) {
            continue;
        }
        bool is_edge = accept_word(picture, "edge");
        bool is_curve = !is_edge && accept_word(picture, "..");
        if (is_edge || is_curve || accept_word(picture, "to") || accept_word(picture, "--")) {
            if (!open_edge(picture, &path, at, !is_edge)) {
                return false;
            }
            path.is_curve = is_curve;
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
            return leave_to_person(
                picture, at,
                "This part of the picture cannot be read. Draw states with \\node[state] (q0) {…}; "
                "and moves with "
                "\\draw (q0) edge node{a} (q1); and end each command with a semicolon.");
        }
    }
    return close_edge(picture, &path);
}

// An arrow from a node that is no state, and has no label, marks the start.
static bool add_edge(Picture *picture, const Edge *edge)
{
    Work *work = picture->work;
    uint32_t nodes[] = {intern_find_text(&picture->nodes, edge->from),
                        intern_find_text(&picture->nodes, edge->to)};
    uint32_t from = nodes[0] == INDEX_NONE ? INDEX_NONE : picture->node_states.items[nodes[0]];
    uint32_t to = nodes[1] == INDEX_NONE ? INDEX_NONE : picture->node_states.items[nodes[1]];
    const char *label =
        text_trim(work, reading_plain(work, tikz_bare_label(work, edge->label == NULL ? "" : edge->label),
                                      picture->automaton->alphabet));
    if (from == INDEX_NONE && to != INDEX_NONE && (label[0] == '\0' || text_equal_fold(label, "start"))) {
        picture->automaton->states.items[to].start = true;
        return true;
    }
    if (from == INDEX_NONE || to == INDEX_NONE) {
        return fail(picture, edge->at,
                    text_format(work, "This edge names (%s), which is not declared with \\node[state].",
                                from == INDEX_NONE ? edge->from : edge->to));
    }
    if (text_is_blank(label)) {
        return fail(picture, edge->at,
                    "This edge has no label. Add node{a}, or node{$\\varepsilon$} for an ε-move.");
    }
    bool is_added =
        label_add_arrows(picture->reading, picture->automaton, from, label, to, false) &&
        (!edge->is_two_way || label_add_arrows(picture->reading, picture->automaton, to, label, from, false));
    return is_added || fail(picture, edge->at, picture->reading->fault->message);
}

// Defines the styles that stand between the last command and `end`.
static void catch_up_styles(Picture *picture, const char *end)
{
    tikz_add_styles(picture->work, &picture->styles,
                    text_slice(picture->work, picture->styles_end, (size_t)(end - picture->styles_end)));
    picture->styles_end = end;
}

// The cursor is at the options of a picture or a scope.
static void open_scope(Picture *picture)
{
    catch_up_styles(picture, picture->cursor);
    LIST_PUSH(picture->work, &picture->outer_scopes, picture->scope);
    picture->scope.outer_styles = picture->styles.count;
    const char *options = accept_group(picture, "[]");
    catch_up_styles(picture, picture->cursor);
    tikz_apply_options(picture->work, &picture->styles, options == NULL ? "" : options, &picture->scope.look);
}

static void close_scope(Picture *picture)
{
    if (picture->outer_scopes.count > 1) {
        picture->styles_end = picture->cursor;
        picture->styles.count = picture->scope.outer_styles;
        picture->scope = picture->outer_scopes.items[--picture->outer_scopes.count];
    }
}

// The cursor is at a backslash.
static bool read_command(Picture *picture)
{
    const char *at = picture->cursor;
    bool is_node = accept_word(picture, "\\node");
    if (is_node || accept_word(picture, "\\draw") || accept_word(picture, "\\path")) {
        catch_up_styles(picture, at);
        size_t outer_styles = picture->styles.count;
        bool is_read = read_path(picture, is_node);
        picture->styles.count = outer_styles;
        picture->styles_end = picture->cursor;
        return is_read;
    }
    if (accept_word(picture, "\\foreach") || accept_word(picture, "\\graph") ||
        accept_word(picture, "\\matrix") || accept_word(picture, "\\iffalse")) {
        return leave_to_person(
            picture, at,
            "Loops, conditions, graphs and matrices cannot be read. Write each state and edge out.");
    }
    if (text_starts_with(at, "\\begin{scope}")) {
        picture->cursor += strlen("\\begin{scope}");
        open_scope(picture);
        return true;
    }
    if (text_starts_with(at, "\\end{scope}")) {
        close_scope(picture);
    }
    picture->cursor++;
    return true;
}

static bool read(Reading *reading)
{
    Picture picture = {
        .reading = reading, .work = reading->work, .automaton = reading_start_automaton(reading)};
    picture.text = tikz_blank_comments(reading->work, reading->text);
    picture.styles_end = picture.text;
    const char *begin = strstr(picture.text, "\\begin{tikzpicture}");
    picture.cursor = begin == NULL ? picture.text : begin + strlen("\\begin{tikzpicture}");
    open_scope(&picture);
    // Among a whole picture's options, these only say how marks are drawn.
    picture.scope.look.is_start = false;
    picture.scope.look.is_accepting = false;
    while ((picture.cursor = strchr(picture.cursor, '\\')) != NULL) {
        if (!read_command(&picture)) {
            return false;
        }
    }
    if (picture.automaton->states.count == 0) {
        return leave_to_person(
            &picture, begin == NULL ? picture.text : begin,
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
