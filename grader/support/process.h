// Runs another program, with no shell in between.
#ifndef KLEENE_SUPPORT_PROCESS_H
#define KLEENE_SUPPORT_PROCESS_H

#include "core/base/text.h"

// What it prints when it is given `input`. NULL if it is missing, fails, or is silent for `seconds`.
const char *process_filter(Work *work, const char *const *arguments, const char *input, int seconds);

#endif
