// Grades a description of a language: its language against the target, and its form against the rules.
#ifndef KLEENE_JUDGE_DESCRIPTION_H
#define KLEENE_JUDGE_DESCRIPTION_H

#include "grader/judge/lint.h"
#include "grader/judge/result.h"

typedef struct {
    bool is_decided; // if not, the result says why
    bool is_right_language;
    double language_share;
    const char *language_reason; // for the line that explains the score
    double form_factor;
    const char *form_reason;
} Assessment;

// Reads the answer into the result. False, with the verdict given, if it is unreadable.
bool description_read(Work *work, const char *text, Result *result);

// Adds the findings to the result, but gives no verdict yet.
Assessment description_assess(Work *work, Result *result);

// Lowers the factor for form, as for working that is absent.
void assessment_fault_form(Assessment *assessment, double factor, const char *reason);

double assessment_share(const Assessment *assessment);
void description_award(Work *work, const Assessment *assessment, Result *result);

// The hooks of a type that asks for nothing more.
bool description_prepare(SpecReader *reader, Problem *problem);
void description_judge(Work *work, const Problem *problem, const char *text, Result *result);

#endif
