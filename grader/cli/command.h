// What a command provides. Its help, the manual page and the completion script are all made from this.
#ifndef KLEENE_CLI_COMMAND_H
#define KLEENE_CLI_COMMAND_H

#include "core/base/fault.h"

enum {
    EXIT_YES = 0,
    EXIT_NO = 1,
    EXIT_BAD = 2, // a bad call, spec or file
};

// A list ends with a NULL name.
typedef struct {
    const char *name;  // "--db", or "-o", which is also "--output"
    const char *value; // its placeholder, or NULL for a switch
    const char *help;
    bool is_required;
} Option;

typedef struct Command Command;

typedef struct {
    const Command *command;
    TextList operands;
    TextList names;
    TextList values;
} Arguments;

struct Command {
    const char *name;
    const char *operands; // as the usage line shows them
    size_t least_operands;
    size_t most_operands;
    const char *summary;
    const char *details;
    const char *example;
    const Option *options;
    int (*run)(Work *work, const Arguments *arguments);
};

// It ends with NULL.
extern const Command *const COMMANDS[];

// Runs `kleene` with the words after its name.
int command_dispatch(Work *work, const TextList *words);

// The last value of an option, "" for a switch, or `otherwise` if it was not given.
const char *arguments_get(const Arguments *arguments, const char *name, const char *otherwise);
TextList arguments_all(Work *work, const Arguments *arguments, const char *name);
bool arguments_has(const Arguments *arguments, const char *name);

// Leaves `number` alone if the option is absent. False, after saying so, if it is out of range.
bool arguments_number(Work *work, const Arguments *arguments, const char *name, uint64_t least, uint64_t most,
                      uint64_t *number);

// These print to standard error and return EXIT_BAD.
PRINTF_LIKE(2) int command_fail(Work *work, const char *format, ...);
int command_fault(Work *work, const Fault *fault);

// False, after saying so, if the two are one file.
bool command_spares_input(Work *work, const char *output, const char *input);

// To the file of -o, or else to standard output.
int command_output(Work *work, const Arguments *arguments, Bytes bytes);

#define OPTION_DB                                                                                            \
    {                                                                                                        \
        "--db", "FILE", "the gradebook (default gradebook.db)", false                                        \
    }
#define OPTION_ASSIGNMENT                                                                                    \
    {                                                                                                        \
        "--assignment", "ID", "which assignment, if the gradebook has several", false                        \
    }
#define OPTION_JSON                                                                                          \
    {                                                                                                        \
        "--json", NULL, "print JSON", false                                                                  \
    }

#endif
