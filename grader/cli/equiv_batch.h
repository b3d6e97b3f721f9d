// `kleene equiv --batch`.
#ifndef KLEENE_CLI_EQUIV_BATCH_H
#define KLEENE_CLI_EQUIV_BATCH_H

#include "grader/cli/command.h"

int equiv_batch(Work *work, const Arguments *arguments, const char *path);

#endif
