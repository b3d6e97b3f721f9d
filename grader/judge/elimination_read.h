// Reads the working of a state elimination.
#ifndef KLEENE_JUDGE_ELIMINATION_READ_H
#define KLEENE_JUDGE_ELIMINATION_READ_H

#include "grader/judge/lines.h"

// The labels written after one rip. The first stage has none: it is the GNFA as set up.
typedef struct {
    uint32_t ripped;
    Readings **labels; // for each pair of states
} Stage;

typedef struct {
    Work *work;
    const Problem *problem;
    const Automaton *given;
    uint32_t count; // with the new start and accepting states
    LIST_OF(Stage) stages;
    bool *is_ripped;
    Line answer;
    Line last_label; // from the new start to the new accepting state
} Elimination;

// Adds a stage without labels.
void elimination_add_stage(Elimination *elimination, uint32_t ripped);

// Reads the stages, and the final answer into the result. With no rip, there is only the first stage. False,
// with the verdict given, if it cannot be read.
bool elimination_read(Work *work, const Problem *problem, const char *text, Elimination *elimination,
                      Result *result);

#endif
