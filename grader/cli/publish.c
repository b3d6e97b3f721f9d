#include "grader/spec/publish.h"
#include "grader/cli/load.h"
#include "grader/spec/statement.h"
#include "grader/support/decode.h"
#include "grader/support/digest.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

#include <string.h>
#include <sys/random.h>

enum {
    SALT_BYTES = 16
};

static const char *sheet_beside(Work *work, const char *handout)
{
    const char *dot = strrchr(path_name(handout), '.');
    return text_format(work, "%.*s-answers.txt",
                       (int)(dot == NULL ? strlen(handout) : (size_t)(dot - handout)), handout);
}

// Whether the file has anything but the comments and bare labels of a blank sheet.
static bool holds_answers(Work *work, const char *path)
{
    Bytes bytes;
    if (text_starts_with(path, "/dev/") || !file_exists(path) ||
        !file_read(work, path, &bytes, &(Fault){0})) {
        return false;
    }
    const char *text = decode_text(work, bytes);
    TextList lines = text_split(work, text == NULL ? "" : text, '\n');
    for (size_t at = 0; at < lines.count; at++) {
        const char *line = text_trim(work, lines.items[at]);
        if (line[0] != '\0' && !text_starts_with(line, "//") && !text_ends_with(line, ":")) {
            return true;
        }
    }
    return text == NULL;
}

static int run(Work *work, const Arguments *arguments)
{
    const char *spec = arguments->operands.items[0];
    const char *path = arguments_get(arguments, "-o", "");
    const char *sheet = arguments_get(arguments, "--sheet", sheet_beside(work, path));
    uint8_t salt[SALT_BYTES];
    TextList warnings = {0};
    Fault fault = {0};
    const Assignment *assignment = load_checked_spec(work, arguments, spec);
    if (assignment == NULL || !command_spares_input(work, path, spec) ||
        !command_spares_input(work, sheet, spec)) {
        return EXIT_BAD;
    }
    if (holds_answers(work, sheet)) {
        return command_fail(work,
                            "%s is there already and is not blank, so nothing was written. Name another file "
                            "for the blank sheet with --sheet.",
                            sheet);
    }
    if (getentropy(salt, sizeof salt) != 0) {
        return command_fail(work, "This system gave no random bytes for the salt.");
    }
    const char *handout = publish_handout(work, assignment, digest_hex(work, salt, sizeof salt), &warnings);
    if (!file_replace(work, path, text_bytes(handout), &fault) ||
        !file_replace(work, sheet, text_bytes(statement_blank_sheet(work, assignment)), &fault)) {
        return command_fault(work, &fault);
    }
    for (size_t at = 0; at < warnings.count; at++) {
        terminal_warn(work, "%s", warnings.items[at]);
    }
    terminal_print(work, "Wrote the handout %s and the blank sheet %s.\nStudents run: kleene check %s %s\n",
                   path, sheet, path_name(path), path_name(sheet));
    return EXIT_YES;
}

const Command COMMAND_PUBLISH = {
    .name = "publish",
    .operands = "SPEC",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Write a handout that checks answers without holding the key",
    .details = "`kleene check` takes it in place of the spec. A secret language is kept as a salted hash and "
               "a table of short words. "
               "A blank answer sheet is written too.",
    .example = "kleene publish hw1.yaml -o hw1.handout",
    .options =
        (const Option[]){{"-o", "HANDOUT", "the file to write", true},
                         {"--sheet", "FILE", "the blank sheet (default NAME-answers.txt, beside it)", false},
                         OPTION_FORCE,
                         {0}},
    .run = run,
};
