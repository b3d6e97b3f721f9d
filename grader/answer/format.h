// The interface of an answer format, and what its readers share.
#ifndef KLEENE_ANSWER_FORMAT_H
#define KLEENE_ANSWER_FORMAT_H

#include "grader/answer/answer.h"

typedef struct {
    Work *work;
    const ReadOptions *options;
    const char *text;
    TextList lines; // without markup or comments, and with q₀ as q0; blank ones are kept, for line numbers
    Answer *answer;
    Fault *fault;
} Reading;

typedef struct {
    bool (*recognize)(const Reading *reading);
    bool (*read)(Reading *reading);
} Format;

extern const Format FORMAT_JFLAP;
extern const Format FORMAT_AUTOMATARIUM;
extern const Format FORMAT_TIKZ;
extern const Format FORMAT_TABLE;
extern const Format FORMAT_MOVES;
extern const Format FORMAT_GRAMMAR;

// Whether the text is a whole file from a drawing program, which a sheet's rules must not touch.
bool format_is_drawing(const char *text);

// Makes the answer an automaton with no states yet.
Automaton *reading_start_automaton(Reading *reading);

// Adds a note, unless it is there already.
void reading_note(Reading *reading, const char *note);

// Text without markup, with subscripts run in.
const char *reading_plain(Work *work, const char *text, const Alphabet *alphabet);

// A line up to a #, % or // that starts a word and is no symbol.
const char *reading_without_comment(Work *work, const char *line, const Alphabet *alphabet);

// Adds the arrows that a label stands for: a symbol, ε, a list, a class, Σ, a word or a regex.
// `is_jflap` adds notes where JFLAP itself reads the label otherwise. The fault has no position.
bool label_add_arrows(Reading *reading, Automaton *automaton, uint32_t from, const char *label, uint32_t to,
                      bool is_jflap);

// Whether a label is a choice of symbols: Σ, 0-9, [ab], [a-c] or [^a].
bool label_is_class(Work *work, const char *label, const Alphabet *alphabet);

// The one symbol, or SYMBOL_EPSILON, that a text stands for. Else INDEX_NONE.
uint32_t label_symbol(const char *text, const Alphabet *alphabet);

// Reads a right side, or a step of a derivation. Unknown capitals become variables of `grammar`.
bool grammar_read_form(Work *work, Grammar *grammar, const char *text, SententialForm *form, Fault *fault);

#endif
