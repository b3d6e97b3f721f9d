// The one judge, behind check, grade, serve and the Gradescope runner.
#ifndef KLEENE_JUDGE_JUDGE_H
#define KLEENE_JUDGE_JUDGE_H

#include "grader/answer/document.h"
#include "grader/judge/result.h"
#include "grader/spec/problem_type.h"

// Every problem type; it ends with NULL.
extern const ProblemType *const PROBLEM_TYPES[];

// The budgets of one answer, and of the comparison that decides its verdict.
#define JUDGE_BYTES (256 * MEBIBYTE)
enum {
    JUDGE_STEPS = 900000000,
    JUDGE_VERDICT_STEPS = 600000000,
};

// The result depends on nothing but the problem and the content. It lives as long as `work`.
Result judge_answer(Work *work, const Problem *problem, Content content);

// The same, showing only what the problem's self_check allows.
Result judge_self_check(Work *work, const Problem *problem, Content content);

#endif
