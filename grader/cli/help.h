// The help texts, all made from the table of commands.
#ifndef KLEENE_CLI_HELP_H
#define KLEENE_CLI_HELP_H

#include "grader/cli/command.h"

const char *help_usage(Work *work, const Command *command);
const char *help_command(Work *work, const Command *command);
const char *help_overview(Work *work);
const char *help_manual_page(Work *work);
const char *help_completion(Work *work);

#endif
