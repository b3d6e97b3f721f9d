// Variants of reading_plain() for the whole text of an automaton or a grammar, where \( \) only delimit.
#ifndef KLEENE_ANSWER_PLAIN_H
#define KLEENE_ANSWER_PLAIN_H

#include "grader/answer/format.h"

typedef enum {
    SUBSCRIPTS_RUN_IN, // q₁, q_1 and q_{1} are q1
    SUBSCRIPTS_MARKED, // they are q_1
} Subscripts;

// The lines of the answer, without markup or comments. Blank ones are kept, for line numbers.
TextList plain_lines(const Reading *reading, Subscripts subscripts);

// Puts spaces in place of a leading "Answer:", "Ans." or "\textbf{Solution.}", so that columns keep their
// places.
const char *plain_without_lead_in(Work *work, const char *text, const Alphabet *alphabet);

#endif
