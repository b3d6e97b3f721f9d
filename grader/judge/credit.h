// Partial credit for a wrong language: the cap times the better of overlap and repair. Also the hint.
#ifndef KLEENE_JUDGE_CREDIT_H
#define KLEENE_JUDGE_CREDIT_H

#include "grader/judge/description.h"

void credit_assess(Work *work, Result *result, const Nfa *nfa, Assessment *assessment);

#endif
