#include "grader/cli/command.h"
#include "grader/support/assets.h"
#include "grader/support/decode.h"
#include "grader/support/files.h"
#include "grader/support/json.h"
#include "grader/support/terminal.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

// Each assignment needs an id of its own in a gradebook, so it is named for its folder.
static const char *starter_spec(Work *work, const char *folder)
{
    static const char placeholder[] = "id: hw1";
    const char *starter = asset_text("grader/cli/assets/starter.yaml");
    const char *place = strstr(starter, placeholder);
    char whole[PATH_MAX];
    const char *name = realpath(folder, whole) == NULL ? "" : path_name(whole);
    if (place == NULL || name[0] == '\0') {
        return starter;
    }
    const char *id = json_write(work, json_keep(work, json_text(decode_name(work, name))), false);
    return text_format(work, "%.*sid: %s%s", (int)(place - starter), starter,
                       text_equal(path_safe_name(work, name), name) ? name : id, place + strlen(placeholder));
}

static int run(Work *work, const Arguments *arguments)
{
    const char *folder = arguments->operands.items[0][0] == '\0' ? "." : arguments->operands.items[0];
    const char *submissions = text_format(work, "%s/submissions", folder);
    const char *spec = text_format(work, "%s/assignment.yaml", folder);
    const char *sheet = text_format(work, "%s/sample.txt", submissions);
    Fault fault = {0};
    if (file_exists(spec) || file_exists(sheet)) {
        return command_fail(work, "%s is there already, so nothing was written. Name another folder.",
                            file_exists(spec) ? spec : sheet);
    }
    if (!file_make_folder(work, submissions, &fault) ||
        !file_replace(work, spec, text_bytes(starter_spec(work, folder)), &fault) ||
        !file_replace(work, sheet, text_bytes(asset_text("grader/cli/assets/starter.txt")), &fault)) {
        return command_fault(work, &fault);
    }
    terminal_print(work,
                   "Wrote %s and %s. Try:\n  kleene lint %s\n  kleene check %s %s\n  kleene grade %s %s\n",
                   spec, sheet, spec, spec, sheet, spec, submissions);
    return EXIT_YES;
}

const Command COMMAND_INIT = {
    .name = "init",
    .operands = "DIR",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Write a starter assignment and a sample answer sheet",
    .details = "The assignment takes its id from the folder, and has comments that explain its keys. Nothing "
               "that exists is overwritten.",
    .example = "kleene init hw1",
    .run = run,
};
