// Rewrites the ways in which students spell an argument's parts as plain arithmetic.
#ifndef KLEENE_JUDGE_PUMPING_SPELLING_H
#define KLEENE_JUDGE_PUMPING_SPELLING_H

#include "core/base/fault.h"

// LaTeX's arithmetic in plain signs.
const char *pumping_plain_arithmetic(Work *work, const char *text);

// One pump as an expression in |y| and |w|: "xyyz" and "2 (pump up)" are 2, and |v| is |y|. NULL on a fault.
const char *pumping_plain_pump(Work *work, const char *text, Fault *fault);

#endif
