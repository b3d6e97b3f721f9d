// Specs and handouts, with their forms, conditions and due dates.
#include "grader/judge/judge.h"
#include "tests/fuzz/harness.h"

void fuzz(Work *work, Bytes input)
{
    SpecSource source = {.name = "spec.yaml", .bytes = input, .is_whole = true};
    assignment_read(work, source, PROBLEM_TYPES, &(Fault){0});
}
