#include "grader/cli/help.h"

#include "grader/support/assets.h"

#include <string.h>

#define TAGLINE "grades regular-language homework exactly"
#define EXIT_STATUS                                                                                          \
    "0 for success; 1 for \"no\" (not all correct, different, rejected, lint errors); 2 for a bad call, "    \
    "spec or file."

enum {
    WIDTH = 80
};

static const char *spell(Work *work, const Option *option)
{
    return option->value == NULL ? option->name : text_format(work, "%s %s", option->name, option->value);
}

const char *help_usage(Work *work, const Command *command)
{
    Buffer usage = {0};
    buffer_format(work, &usage, "kleene %s%s%s", command->name, command->operands[0] == '\0' ? "" : " ",
                  command->operands);
    for (const Option *option = command->options; option != NULL && option->name != NULL; option++) {
        buffer_format(work, &usage, option->is_required ? " %s" : " [%s]", spell(work, option));
    }
    return buffer_text(&usage);
}

static const char *wrap(Work *work, const char *text)
{
    TextList words = text_split(work, text, ' ');
    Buffer lines = {0};
    for (size_t at = 0, column = 0; at < words.count; at++) {
        bool breaks = column + 1 + text_length(words.items[at]) > WIDTH;
        const char *gap = breaks ? "\n" : " ";
        buffer_format(work, &lines, "%s%s", at == 0 ? "" : gap, words.items[at]);
        column = (breaks ? 0 : column + 1) + text_length(words.items[at]);
    }
    return buffer_text(&lines);
}

const char *help_command(Work *work, const Command *command)
{
    Buffer text = {0};
    buffer_format(work, &text, "Usage: %s\n\n%s\n", help_usage(work, command),
                  wrap(work, text_format(work, "%s. %s", command->summary, command->details)));
    for (const Option *option = command->options; option != NULL && option->name != NULL; option++) {
        buffer_format(work, &text, "%s  %-20s %s\n", option == command->options ? "\n" : "",
                      spell(work, option), option->help);
    }
    buffer_format(work, &text, "\nExample:\n  %s\n", command->example);
    return buffer_text(&text);
}

const char *help_overview(Work *work)
{
    Buffer text = {0};
    buffer_add(work, &text, "kleene " TAGLINE ".\n\nUsage: kleene COMMAND ...\n\n");
    for (const Command *const *command = COMMANDS; *command != NULL; command++) {
        buffer_format(work, &text, "  %-11s %s\n", (*command)->name, (*command)->summary);
    }
    buffer_format(
        work, &text,
        "\nExample:\n  kleene init hw1 && kleene check hw1/assignment.yaml hw1/submissions/sample.txt\n\n"
        "`kleene COMMAND --help` explains a command, and `kleene --version` names this one.\n%s\n",
        wrap(work, "Exit status: " EXIT_STATUS));
    return buffer_text(&text);
}

static const char *roff(Work *work, const char *text)
{
    Buffer escaped = {0};
    buffer_add(work, &escaped, "\\&");
    while (*text != '\0') {
        uint32_t code = text_next(&text);
        if (code == '\\' || code == '-' || code == '\'') {
            buffer_add(work, &escaped,
                       code == '-' ? "\\-" : text_format(work, "\\(%s", code == '\\' ? "rs" : "aq"));
        } else {
            buffer_format(work, &escaped, code < 0x80 ? "%c" : "\\[u%04X]", code);
        }
    }
    return buffer_text(&escaped);
}

const char *help_manual_page(Work *work)
{
    Buffer page = {0};
    buffer_add(work, &page,
               ".TH KLEENE 1 \"\" \"kleene " KLEENE_VERSION
               "\" \"User Commands\"\n.SH NAME\nkleene \\- " TAGLINE "\n"
               ".SH SYNOPSIS\n.B kleene\n.I command\n.RI [ argument ...]\n.SH COMMANDS\n");
    for (const Command *const *next = COMMANDS; *next != NULL; next++) {
        const Command *command = *next;
        buffer_format(work, &page, ".SS %s\n.B %s\n.PP\n%s.\n%s\n", command->name,
                      roff(work, help_usage(work, command)), roff(work, command->summary),
                      roff(work, command->details));
        for (const Option *option = command->options; option != NULL && option->name != NULL; option++) {
            buffer_format(work, &page, ".TP\n.B %s\n%s\n", roff(work, spell(work, option)),
                          roff(work, option->help));
        }
        buffer_format(work, &page, ".PP\nExample:\n.IP\n%s\n", roff(work, command->example));
    }
    buffer_add(work, &page,
               ".SH EXIT STATUS\n" EXIT_STATUS "\n.SH ENVIRONMENT\n.TP\n.B NO_COLOR\nTurns colour off.\n"
               ".SH SEE ALSO\nThe manual, in share/doc/kleene under the installation prefix.\n");
    return buffer_text(&page);
}

const char *help_completion(Work *work)
{
    Buffer script = {0};
    buffer_add(work, &script, "declare -gA _kleene_options=(\n");
    for (const Command *const *command = COMMANDS; *command != NULL; command++) {
        buffer_format(work, &script, "    [%s]='--help", (*command)->name);
        for (const Option *option = (*command)->options; option != NULL && option->name != NULL; option++) {
            buffer_format(work, &script, " %s", option->name);
        }
        buffer_add(work, &script, "'\n");
    }
    buffer_format(work, &script, ")\n%s", asset_text("grader/cli/assets/completion.bash"));
    return buffer_text(&script);
}
