// Reads the description of a language, in whichever format its text is.
#ifndef KLEENE_ANSWER_ANSWER_H
#define KLEENE_ANSWER_ANSWER_H

#include "core/grammar/grammar.h"
#include "core/regex/parse.h"

typedef enum {
    ANSWER_ANY, // only as an expectation
    ANSWER_REGEX,
    ANSWER_AUTOMATON,
    ANSWER_GRAMMAR,
} AnswerKind;

typedef struct {
    const Alphabet *alphabet;
    Notation notation;
    AnswerKind expected; // settles only which error is shown for text that is no format at all
} ReadOptions;

typedef struct {
    AnswerKind kind;
    Readings readings;          // of a regex
    const Automaton *automaton; // also of a linear grammar
    const Grammar *grammar;
    TextList notes;     // on how it was read
    const char *layout; // where a drawing puts its states, or NULL
    bool needs_person;  // after a failure: it may be a good answer in a form that cannot be read
} Answer;

bool answer_read(Work *work, const char *text, const ReadOptions *options, Answer *answer, Fault *fault);

// A regex is taken in its first reading. NULL for a grammar that is not linear.
const Nfa *answer_to_nfa(Work *work, const Answer *answer, const Alphabet *alphabet);

// Which rule keeps a grammar from being regular, in whole sentences.
const char *answer_grammar_fault(Work *work, const Grammar *grammar);

// "regex", "automaton" or "grammar".
const char *answer_noun(AnswerKind kind);

#endif
