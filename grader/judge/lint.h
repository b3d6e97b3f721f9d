// Checks an answer key before it grades anyone.
#ifndef KLEENE_JUDGE_LINT_H
#define KLEENE_JUDGE_LINT_H

#include "grader/spec/assignment.h"

typedef enum {
    LINT_FACT,
    LINT_WARNING,
    LINT_ERROR,
} LintLevel;

typedef struct {
    LintLevel level;
    const char *text;
} LintRemark;

typedef struct Lint {
    LIST_OF(LintRemark) remarks;
    size_t errors;
} Lint;

Lint lint_problem(Work *work, const Problem *problem);

PRINTF_LIKE(3) void lint_fact(Work *work, Lint *lint, const char *format, ...);
PRINTF_LIKE(3) void lint_warning(Work *work, Lint *lint, const char *format, ...);
PRINTF_LIKE(3) void lint_error(Work *work, Lint *lint, const char *format, ...);

#endif
