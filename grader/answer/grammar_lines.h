// The lines of a typed grammar: its rules, with their right sides still as text, and its start.
#ifndef KLEENE_ANSWER_GRAMMAR_LINES_H
#define KLEENE_ANSWER_GRAMMAR_LINES_H

#include "grader/answer/format.h"

typedef struct {
    const char *left;
    const char *right;
    size_t line;
} Production;

typedef struct {
    LIST_OF(Production) productions;
    const char *start; // as a "start:" line names it, or NULL
    size_t start_line;
    TextList tuple; // the parts of G = (V, Σ, P, S); books differ on which is the start
} GrammarLines;

bool grammar_lines_read(Work *work, const TextList *lines, const Alphabet *alphabet, GrammarLines *read,
                        Fault *fault);

bool grammar_lines_have_rule(const Reading *reading);

// Whether the text is a grammar, though a "start:" line or a leading arrow makes it look like an automaton.
bool grammar_lines_are_certain(const Reading *reading);

// The choices of a right side.
TextList grammar_choices(Work *work, const char *right, const Alphabet *alphabet);

// Refuses a rule whose left side is not one variable. Returns false.
bool grammar_refuse_left(Reading *reading, const Production *production, const char *advice);

#endif
