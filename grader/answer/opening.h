// Which lines of a sheet carry a problem's label.
#ifndef KLEENE_ANSWER_OPENING_H
#define KLEENE_ANSWER_OPENING_H

#include "core/base/text.h"

typedef enum {
    OPENING_NONE,
    OPENING_USUAL,  // "p2:", "p2.", "Problem 2", "## p2"
    OPENING_ODD,    // "p2 (DFA):", "p₂:", "2(a)"; nothing else looks like these
    OPENING_LOOSE,  // "p2 =", "p2 -", "# p2: a*"; only for a problem that has no usual label
    OPENING_NUMBER, // "2."; the same, and only among usual labels
    OPENING_LETTER, // "Q2:"; only among usual labels
} OpeningKind;

typedef struct {
    OpeningKind kind;
    uint32_t problem; // INDEX_NONE if there is no such problem
    size_t indent;
    bool is_heading;
    bool is_doubtful; // the label may number a line of an answer, or its own answer may be cut short by such
    const char *label;
    const char *rest; // of the line
} Opening;

// `above` holds the last few lines of the answer that the line would end, and may be NULL above all
// answers. It tells a label from a state that is named like one.
Opening opening_find_usual(Work *work, const char *line, const TextList *ids, const char *above);
Opening opening_find_odd(Work *work, const char *line, const TextList *ids, const char *above);

// The marks that would close the styles which a label's line opens and its label does not close: the ** of
// "**p1: a**". Often "".
const char *opening_unclosed(Work *work, const char *line, const Opening *opening);

// Whether a text has an English word. Words over the usual alphabets, such as abc and xyz, are none.
bool opening_has_prose(const char *text);

#endif
