// Answers to one problem that have the same language form a group.
#ifndef KLEENE_JUDGE_GROUP_H
#define KLEENE_JUDGE_GROUP_H

#include "grader/judge/result.h"

// A short id, from the answer's canonical minimal DFA. Where there is none, or the language is right and the
// fault lies in working, only equal texts share one; `text_digest` tells those.
const char *group_of(Work *work, const Result *result, const char *text_digest);

// Whether it is the group of a wrong language.
bool group_is_wrong_language(const char *group);

#endif
