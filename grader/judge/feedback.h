// Explains a wrong language: which way it is wrong, on which words, and how the answer treats them.
#ifndef KLEENE_JUDGE_FEEDBACK_H
#define KLEENE_JUDGE_FEEDBACK_H

#include "grader/judge/result.h"

// The result has its answer and difference. This adds its family and its minimal DFA, where they can be had.
void feedback_explain(Work *work, Result *result, const Nfa *nfa);

// Just the counterexamples, in one sentence.
void feedback_state_words(Work *work, Result *result);

// How two expressions differ, by the shortest word: "ab is in `first` but not in `second`".
const char *feedback_contrast(Work *work, const Alphabet *alphabet, Difference difference, const char *first,
                              const char *second);

#endif
