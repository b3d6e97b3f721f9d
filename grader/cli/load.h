// Opens what commands work on. Each says what went wrong on standard error, and returns NULL or false.
#ifndef KLEENE_CLI_LOAD_H
#define KLEENE_CLI_LOAD_H

#include "grader/cli/command.h"
#include "grader/spec/assignment.h"

// A spec or a handout.
const Assignment *load_assignment(Work *work, const char *path);

// A spec that passes lint, or one that is forced with --force.
const Assignment *load_checked_spec(Work *work, const Arguments *arguments, const char *path);

#define OPTION_FORCE                                                                                         \
    {                                                                                                        \
        "--force", NULL, "go on even if the spec fails lint", false                                          \
    }

#endif
