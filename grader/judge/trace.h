// How a description treats one word, in the student's own terms.
#ifndef KLEENE_JUDGE_TRACE_H
#define KLEENE_JUDGE_TRACE_H

#include "grader/answer/answer.h"

// A sentence: an automaton's run, a grammar's derivation, or what each part of a regex gives.
// NULL where there is nothing useful to say, as for a word that a regex rejects, or a very long one.
const char *trace_explain(Work *work, const Answer *answer, const Alphabet *alphabet, Word word,
                          bool is_accepted);

#endif
