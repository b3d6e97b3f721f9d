// What the options of a TikZ node or edge mean for an automaton, with the author's own styles expanded.
#ifndef KLEENE_ANSWER_TIKZ_STYLE_H
#define KLEENE_ANSWER_TIKZ_STYLE_H

#include "core/base/intern.h"
#include "core/base/text.h"

typedef struct {
    Interner names;
    TextList options; // for each name
} TikzStyles;

typedef enum {
    TIKZ_FORWARD,
    TIKZ_BACKWARD,
    TIKZ_BOTH,
} TikzDirection;

typedef struct {
    bool is_state;
    bool is_circle;
    bool is_start;
    bool is_accepting;
    bool is_double;
    bool is_loop;
    TikzDirection direction;
    const char *undefined; // a style such as "final" that the text does not define, or NULL
} TikzLook;

// Every name/.style={…} and \tikzstyle{name}=[…] of a text.
TikzStyles tikz_find_styles(Work *work, const char *text);

// Changes `look` by a comma-separated list of options. Later ones win.
void tikz_apply_options(Work *work, const TikzStyles *styles, const char *options, TikzLook *look);

#endif
