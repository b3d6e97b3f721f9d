// Reads and judges a pumping argument, for `pumping` and as the evidence of `regular`.
#ifndef KLEENE_JUDGE_PUMPING_H
#define KLEENE_JUDGE_PUMPING_H

#include "core/pumping/argument.h"
#include "grader/judge/lines.h"

typedef struct {
    Argument argument;
    const char *length_name; // p, k, n or m
    Buffer reading;          // as it is shown to the student
} PumpingAnswer;

// Whether a line is one of an argument's.
bool pumping_recognize(Work *work, const char *line);

// The same, counting short keys such as "w =" too.
bool pumping_is_part(Work *work, const char *line);

// False, with the verdict given, if it cannot be judged.
bool pumping_read(Work *work, const Lines *lines, PumpingAnswer *answer, Result *result);

// Adds the findings and returns the share that the argument earns. A negative share stands for review.
double pumping_assess(Work *work, const PumpingAnswer *answer, Result *result);

#endif
