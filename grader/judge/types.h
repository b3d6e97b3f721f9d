// The problem types. A type with a method is a type of its own.
#ifndef KLEENE_JUDGE_TYPES_H
#define KLEENE_JUDGE_TYPES_H

#include "grader/judge/lint.h"
#include "grader/judge/result.h"
#include "grader/spec/problem_type.h"

extern const ProblemType TYPE_REGEX;
extern const ProblemType TYPE_DFA;
extern const ProblemType TYPE_NFA;
extern const ProblemType TYPE_GRAMMAR;
extern const ProblemType TYPE_ANY;
extern const ProblemType TYPE_WORDS;
extern const ProblemType TYPE_DERIVATION;
extern const ProblemType TYPE_LAW;
extern const ProblemType TYPE_PROOF;
extern const ProblemType TYPE_PUMPING;
extern const ProblemType TYPE_REGULAR;
extern const ProblemType TYPE_THOMPSON;
extern const ProblemType TYPE_SUBSET;
extern const ProblemType TYPE_ELIMINATION;
extern const ProblemType TYPE_RIJK;

#endif
