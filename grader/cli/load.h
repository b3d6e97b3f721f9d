// Opens what commands work on. Each says what went wrong on standard error, and returns NULL or false.
#ifndef KLEENE_CLI_LOAD_H
#define KLEENE_CLI_LOAD_H

#include "grader/cli/command.h"
#include "grader/gradebook/records.h"

// A spec or a handout.
const Assignment *load_assignment(Work *work, const char *path);

// A spec that passes lint, or one that is forced with --force.
const Assignment *load_checked_spec(Work *work, const Arguments *arguments, const char *path);

const char *load_gradebook_path(const Arguments *arguments);
Gradebook *load_gradebook(Work *work, const Arguments *arguments, GradebookMode mode);

// `id` may be NULL if the gradebook has one assignment.
bool load_ledger(Work *work, Gradebook *book, const char *id, Ledger *ledger);

// The id of the one student with that id, login, e-mail address or name.
const char *load_student_id(Work *work, Gradebook *book, const char *text);
bool load_record(Work *work, const Ledger *ledger, const char *text, Record *record);

// The problem's index, or SIZE_MAX.
size_t load_problem(Work *work, const Ledger *ledger, const char *id);

// EXIT_YES, or EXIT_BAD if anything went wrong with the gradebook since it was opened.
int load_commit(Work *work, Gradebook *book);

#define OPTION_FORCE                                                                                         \
    {                                                                                                        \
        "--force", NULL, "go on even if the spec fails lint", false                                          \
    }

#endif
