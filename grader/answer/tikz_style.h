// What the options of a TikZ node or edge mean for an automaton, with the author's own styles expanded.
#ifndef KLEENE_ANSWER_TIKZ_STYLE_H
#define KLEENE_ANSWER_TIKZ_STYLE_H

#include "core/base/text.h"

typedef struct {
    const char *name;
    const char *options;
} TikzStyle;

// In order of definition. A later one hides an earlier one of its name.
typedef LIST_OF(TikzStyle) TikzStyles;

typedef enum {
    TIKZ_FORWARD,
    TIKZ_BACKWARD,
    TIKZ_BOTH,
} TikzDirection;

typedef struct {
    bool is_state;
    bool is_circle;
    bool is_start;
    bool has_start_side; // "initial where", which marks a node but not a whole scope
    bool is_accepting;
    bool is_double;
    bool is_loop;
    TikzDirection direction;
    const char *name;      // from name=, or NULL
    const char *label;     // from edge label=, or NULL
    const char *undefined; // a style such as "final" that the text does not define, or NULL
} TikzLook;

// Adds every name/.style={…} and \tikzstyle{name}=[…] of a text.
void tikz_add_styles(Work *work, TikzStyles *styles, const char *text);

// Changes `look` by a comma-separated list of options. Later ones win.
void tikz_apply_options(Work *work, const TikzStyles *styles, const char *options, TikzLook *look);

// Whether a node of that look is a state.
bool tikz_is_state(const TikzLook *look);

// The look of a node with those options. A state also has the marks of its scope, "every node" and "every
// state".
TikzLook tikz_node_look(Work *work, const TikzStyles *styles, const TikzLook *scope, const char *options);

#endif
