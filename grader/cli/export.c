#include "grader/report/export.h"
#include "core/base/phrase.h"
#include "grader/cli/load.h"
#include "grader/report/overview.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

#include <unistd.h>

static bool load_ledgers(Work *work, const Arguments *arguments, const Exporter *exporter, Export *export)
{
    Gradebook *book = load_gradebook(work, arguments, GRADEBOOK_READ);
    const char *id = arguments_get(arguments, "--assignment", NULL);
    if (book == NULL) {
        return false;
    }
    TextList ids =
        id == NULL && exporter->takes_several ? records_assignments(work, book) : (TextList){&id, 1, 1};
    Ledger *ledgers = WORK_ARRAY(work, Ledger, ids.count + 1);
    ledgers[0].book = book;
    export->ledgers = ledgers;
    export->ledger_count = ids.count;
    for (size_t at = 0; at < ids.count; at++) {
        if (!load_ledger(work, book, ids.items[at], &ledgers[at])) {
            return false;
        }
    }
    return true;
}

static void gather_warnings(Work *work, Export *export)
{
    for (size_t at = 0; at < export->ledger_count; at++) {
        Overview overview = overview_gather(work, &export->ledgers[at], false);
        TextList warnings = overview_warnings(work, &overview);
        if (overview.absent.count > 0) {
            LIST_PUSH(work, &warnings,
                      text_format(work, "Handed in nothing, which counts as 0: %s.",
                                  roll_text(work, &overview.absent)));
        }
        if (overview.noted.count > 0) {
            LIST_PUSH(work, &warnings,
                      text_format(work,
                                  "Some of what was handed in was not graded. Read the %s in `kleene report` "
                                  "before the grades go out.",
                                  phrase_count(work, overview.noted.count, "note")));
        }
        for (size_t next = 0; next < warnings.count; next++) {
            LIST_PUSH(work, &export->warnings,
                      text_format(work, "%s: %s", export->ledgers[at].id, warnings.items[next]));
        }
    }
}

static int run(Work *work, const Arguments *arguments)
{
    const char *format = arguments_get(arguments, "--format", "");
    const Exporter *exporter = EXPORTERS;
    Export export = {.path = arguments_get(arguments, "-o", "-"),
                     .column = arguments_get(arguments, "--column", NULL),
                     .stream = stdout};
    bool is_to_file = !text_equal(export.path, "-");
    Fault fault = {0};
    while (exporter->name != NULL && !text_equal_fold(exporter->name, format)) {
        exporter++;
    }
    if (exporter->name == NULL) {
        return command_fail(
            work, "--format takes csv, json, xlsx, canvas, moodle, blackboard or brightspace, not '%s'.",
            format);
    }
    if (!is_to_file && text_equal(exporter->name, "xlsx") && isatty(STDOUT_FILENO)) {
        return command_fail(work, "A workbook is not text. Name a file for it, as in -o grades.xlsx.");
    }
    if (!command_spares_input(work, export.path, load_gradebook_path(arguments)) ||
        !load_ledgers(work, arguments, exporter, &export)) {
        return EXIT_BAD;
    }
    Draft *draft = is_to_file ? file_begin(work, export.path, &fault) : NULL;
    export.stream = draft == NULL ? stdout : draft->stream;
    gather_warnings(work, &export);
    if ((is_to_file && draft == NULL) || !exporter->write(work, &export, &fault) ||
        !gradebook_commit(export.ledgers[0].book, &fault) ||
        (draft != NULL && !file_finish(work, draft, &fault))) {
        return command_fault(work, &fault);
    }
    for (size_t at = 0; at < export.warnings.count; at++) {
        terminal_warn(work, "%s", export.warnings.items[at]);
    }
    return EXIT_YES;
}

const Command COMMAND_EXPORT = {
    .name = "export",
    .operands = "",
    .summary = "Write the grades for a spreadsheet or a course site",
    .details = "A course site's upload needs that site's ids: grade with its download, or with its grade "
               "export as --roster. "
               "It warns while answers wait for review.",
    .example = "kleene export --format canvas -o upload.csv",
    .options =
        (const Option[]){
            {"--format", "NAME", "csv, json, xlsx, canvas, moodle, blackboard or brightspace", true},
            OPTION_ASSIGNMENT,
            OPTION_DB,
            {"-o", "FILE", "write to a file, which is replaced whole or not at all", false},
            {"--column", "HEADING", "the course site's heading for the grade column", false},
            {0}},
    .run = run,
};
