// The table of commands, and the reading of their arguments.
#include "grader/cli/command.h"

#include "core/base/phrase.h"
#include "grader/cli/help.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

#include <inttypes.h>
#include <string.h>

extern const Command COMMAND_INIT;
extern const Command COMMAND_LINT;
extern const Command COMMAND_CHECK;
extern const Command COMMAND_GRADE;
extern const Command COMMAND_SHOW;
extern const Command COMMAND_GROUPS;
extern const Command COMMAND_OVERRIDE;
extern const Command COMMAND_EXTEND;
extern const Command COMMAND_EXPORT;
extern const Command COMMAND_REPORT;
extern const Command COMMAND_PUBLISH;
extern const Command COMMAND_SERVE;
extern const Command COMMAND_GRADESCOPE;
extern const Command COMMAND_AUTOGRADE;
extern const Command COMMAND_EQUIV;
extern const Command COMMAND_CONVERT;
extern const Command COMMAND_SIMPLIFY;
extern const Command COMMAND_WORDS;
extern const Command COMMAND_RUN;

const Command *const COMMANDS[] = {
    &COMMAND_INIT,    &COMMAND_LINT,     &COMMAND_CHECK,      &COMMAND_GRADE,     &COMMAND_SHOW,
    &COMMAND_GROUPS,  &COMMAND_OVERRIDE, &COMMAND_EXTEND,     &COMMAND_EXPORT,    &COMMAND_REPORT,
    &COMMAND_PUBLISH, &COMMAND_SERVE,    &COMMAND_GRADESCOPE, &COMMAND_AUTOGRADE, &COMMAND_EQUIV,
    &COMMAND_CONVERT, &COMMAND_SIMPLIFY, &COMMAND_WORDS,      &COMMAND_RUN,       NULL,
};

int command_fail(Work *work, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fflush(stdout);
    terminal_write(stderr, COLOUR_RED, "kleene: ");
    terminal_write(stderr, COLOUR_NONE, text_format(work, "%s\n", text_format_list(work, format, arguments)));
    va_end(arguments);
    return EXIT_BAD;
}

int command_fault(Work *work, const Fault *fault)
{
    return command_fail(work, "%s", fault_describe(work, fault));
}

bool command_spares_input(Work *work, const char *output, const char *input)
{
    if (file_is_same(output, input)) {
        command_fail(work, "Writing %s would replace %s itself. Choose another name.", output, input);
    }
    return !file_is_same(output, input);
}

int command_output(Work *work, const Arguments *arguments, Bytes bytes)
{
    const char *path = arguments_get(arguments, "-o", "-");
    Fault fault = {0};
    if (!text_equal(path, "-")) {
        return file_replace(work, path, bytes, &fault) ? EXIT_YES : command_fault(work, &fault);
    }
    fwrite(bytes.data, 1, bytes.size, stdout);
    return EXIT_YES;
}

const char *arguments_get(const Arguments *arguments, const char *name, const char *otherwise)
{
    for (size_t at = arguments->names.count; at-- > 0;) {
        if (text_equal(arguments->names.items[at], name)) {
            return arguments->values.items[at];
        }
    }
    return otherwise;
}

TextList arguments_all(Work *work, const Arguments *arguments, const char *name)
{
    TextList values = {0};
    for (size_t at = 0; at < arguments->names.count; at++) {
        if (text_equal(arguments->names.items[at], name)) {
            LIST_PUSH(work, &values, arguments->values.items[at]);
        }
    }
    return values;
}

bool arguments_has(const Arguments *arguments, const char *name)
{
    return arguments_get(arguments, name, NULL) != NULL;
}

bool arguments_number(Work *work, const Arguments *arguments, const char *name, uint64_t least, uint64_t most,
                      uint64_t *number)
{
    const char *text = arguments_get(arguments, name, NULL);
    if (text != NULL && (!text_to_number(text, most, number) || *number < least)) {
        command_fail(work, "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'.", name, least,
                     most, text);
        return false;
    }
    return true;
}

static int fail_call(Work *work, const Command *command, const char *problem)
{
    return command_fail(work, "%s\nUsage: %s\nSee `kleene %s --help`.", problem, help_usage(work, command),
                        command->name);
}

// Reads the option at `*next`, and its value. Returns what is wrong with it, or NULL.
static const char *read_option(Work *work, const TextList *words, size_t *next, Arguments *arguments)
{
    const char *word = words->items[(*next)++];
    const char *equals = strchr(word, '=');
    const char *name = equals == NULL ? word : text_slice(work, word, (size_t)(equals - word));
    const Option *option = arguments->command->options;
    TextList known = {0};
    name = text_equal(name, "--output") ? "-o" : name;
    for (; option != NULL && option->name != NULL && !text_equal(option->name, name); option++) {
        LIST_PUSH(work, &known, option->name);
    }
    if (option == NULL || option->name == NULL) {
        return text_format(
            work, "There is no option %s.%s", name,
            known.count == 0 ? ""
                             : text_format(work, " The nearest is %s.", phrase_nearest(work, name, &known)));
    }
    if (option->value == NULL ? equals != NULL : equals == NULL && *next == words->count) {
        return text_format(work, option->value == NULL ? "%s takes no value." : "%s needs a value.", name);
    }
    // The help is the one place that says so, and thus cannot disagree.
    bool is_repeatable = option->value == NULL || text_ends_with(option->help, "may be repeated");
    if (!is_repeatable && arguments_has(arguments, name)) {
        return text_format(work, "%s is given twice, but takes one %s. Give it once.", name, option->value);
    }
    const char *value = equals != NULL ? equals + 1 : "";
    LIST_PUSH(work, &arguments->names, option->name);
    LIST_PUSH(work, &arguments->values,
              option->value != NULL && equals == NULL ? words->items[(*next)++] : value);
    return NULL;
}

static int run_command(Work *work, const Command *command, const TextList *words)
{
    Arguments arguments = {.command = command};
    bool takes_options = true;
    for (size_t next = 1; next < words->count;) {
        const char *word = words->items[next];
        const char *problem = NULL;
        if (takes_options && text_among(word, "--help -h")) {
            terminal_print(work, "%s", help_command(work, command));
            return EXIT_YES;
        }
        if (takes_options && text_equal(word, "--")) {
            takes_options = false;
            next++;
        } else if (!takes_options || word[0] != '-' || word[1] == '\0') {
            LIST_PUSH(work, &arguments.operands, words->items[next++]);
        } else if ((problem = read_option(work, words, &next, &arguments)) != NULL) {
            return fail_call(work, command, problem);
        }
    }
    if (arguments.operands.count < command->least_operands ||
        arguments.operands.count > command->most_operands) {
        return fail_call(
            work, command,
            arguments.operands.count < command->least_operands
                ? "An argument is missing."
                : "There are too many arguments. Put quotes around a regex or a name with spaces.");
    }
    for (const Option *option = command->options; option != NULL && option->name != NULL; option++) {
        if (option->is_required && !arguments_has(&arguments, option->name)) {
            return fail_call(work, command, text_format(work, "The option %s is missing.", option->name));
        }
    }
    return command->run(work, &arguments);
}

static const Command *find_command(const char *name)
{
    const Command *const *command = COMMANDS;
    while (*command != NULL && !text_equal((*command)->name, name)) {
        command++;
    }
    return *command;
}

int command_dispatch(Work *work, const TextList *words)
{
    if (words->count == 0) {
        terminal_write(stderr, COLOUR_NONE, help_overview(work));
        return EXIT_BAD;
    }
    const char *name = words->items[0];
    const char *topic = words->count > 1 ? words->items[1] : "";
    if (text_among(name, "--version version")) {
        terminal_print(work, "kleene %s\n", KLEENE_VERSION);
        return EXIT_YES;
    }
    if (text_among(name, "--help -h help")) {
        const char *text =
            find_command(topic) != NULL ? help_command(work, find_command(topic)) : help_overview(work);
        text = text_equal(topic, "--man") ? help_manual_page(work) : text;
        terminal_print(work, "%s", text_equal(topic, "--bash") ? help_completion(work) : text);
        return EXIT_YES;
    }
    if (find_command(name) != NULL) {
        return run_command(work, find_command(name), words);
    }
    TextList names = {0};
    for (const Command *const *command = COMMANDS; *command != NULL; command++) {
        LIST_PUSH(work, &names, (*command)->name);
    }
    return command_fail(work, "There is no command '%s'. The nearest is '%s'. See `kleene --help`.", name,
                        phrase_nearest(work, name, &names));
}
