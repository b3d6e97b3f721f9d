// Each fuzz target defines fuzz(). It runs under a step budget, and may give up at any point.
#ifndef KLEENE_TESTS_FUZZ_HARNESS_H
#define KLEENE_TESTS_FUZZ_HARNESS_H

#include "grader/spec/assignment.h"

void fuzz(Work *work, Bytes input);

// Every example assignment's problems, read once.
const Problem *harness_problem(size_t choice);

#endif
