// Spreads independent tasks over threads.
#ifndef KLEENE_SUPPORT_PARALLEL_H
#define KLEENE_SUPPORT_PARALLEL_H

#include "core/base/work.h"

// `kept` lasts until the caller's Work is released; `scratch` only for the call.
typedef void (*ParallelTask)(Work *kept, Work *scratch, size_t index, void *context);

// Runs on the calling thread, in the caller's Work, while later tasks go on.
typedef void (*ParallelSequel)(Work *work, size_t index, void *context);

// Calls the task for each index below `count`, and after it the sequel, in order of index. If either runs
// out of memory, so does the caller's attempt.
void parallel_for(Work *work, size_t count, size_t jobs, ParallelTask task, ParallelSequel sequel,
                  void *context);

size_t parallel_core_count(void);

#endif
