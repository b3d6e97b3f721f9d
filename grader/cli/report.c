#include "core/base/phrase.h"
#include "grader/cli/load.h"
#include "grader/judge/judge.h"
#include "grader/report/pages.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

#include <dirent.h>

typedef struct {
    Report report;
    const char *folder;
    Progress progress;
    size_t written;
    Fault fault;
} Writing;

static void write_student(Work *scratch, const Record *record, void *context)
{
    Writing *writing = context;
    Fault fault = {0};
    if (writing->fault.message != NULL) {
        return;
    }
    const char *path =
        text_format(scratch, "%s/%s", writing->folder, page_path(scratch, record->person.fields[PERSON_ID]));
    if (!file_replace(scratch, path, text_bytes(page_for_student(scratch, &writing->report, record)),
                      &fault)) {
        writing->fault.message = text_copy(writing->report.work, fault_describe(scratch, &fault));
    }
    progress_update(&writing->progress, ++writing->written);
}

static void warn_of_older_pages(Work *work, const Writing *writing)
{
    const char *path = text_format(work, "%s/students", writing->folder);
    DIR *folder = opendir(path);
    size_t count = 0;
    if (folder == NULL) {
        return;
    }
    for (const struct dirent *entry = readdir(folder); entry != NULL; entry = readdir(folder)) {
        count += text_ends_with(entry->d_name, ".html");
    }
    closedir(folder);
    if (count > writing->written) {
        terminal_warn(
            work,
            "%s also holds %s from an earlier report. Write to an empty folder before you send pages out.",
            path, phrase_count(work, count - writing->written, "page"));
    }
}

static int run(Work *work, const Arguments *arguments)
{
    Ledger ledger;
    Fault fault = {0};
    if (!load_ledger(work, load_gradebook(work, arguments, GRADEBOOK_READ),
                     arguments_get(arguments, "--assignment", NULL), &ledger)) {
        return EXIT_BAD;
    }
    Writing writing = {.report = {.work = work,
                                  .ledger = &ledger,
                                  .assignment = assignment_read(work, ledger.spec, PROBLEM_TYPES, &fault)},
                       .folder = arguments_get(arguments, "-o", ""),
                       .progress = {.label = "Writing pages", .total = records_count(&ledger)}};
    if (writing.report.assignment == NULL) {
        terminal_warn(work, "The report has no diagrams, because the stored spec cannot be read: %s",
                      fault_describe(work, &fault));
    }
    const char *index = text_format(work, "%s/index.html", writing.folder);
    if (writing.folder[0] == '\0') {
        return command_fail(work, "-o needs the name of a folder.");
    }
    if (!file_make_folder(work, text_format(work, "%s/students", writing.folder), &fault)) {
        return command_fault(work, &fault);
    }
    records_each(work, &ledger, write_student, &writing);
    progress_end(&writing.progress);
    if (writing.fault.message != NULL) {
        return command_fault(work, &writing.fault);
    }
    Bytes page = text_bytes(page_for_class(work, &writing.report));
    if (!gradebook_commit(ledger.book, &fault) || !file_replace(work, index, page, &fault)) {
        return command_fault(work, &fault);
    }
    terminal_print(work, "Wrote %s to %s/students. The class report is %s\n",
                   phrase_count(work, writing.written, "student page"), writing.folder, index);
    warn_of_older_pages(work, &writing);
    return EXIT_YES;
}

const Command COMMAND_REPORT = {
    .name = "report",
    .operands = "",
    .summary = "Write an HTML report for the class, and a page for each student",
    .details = "The pages need no server and make no requests. A student's page holds no key and nobody "
               "else's data, so it can be sent or printed.",
    .example = "kleene report -o hw1-report",
    .options =
        (const Option[]){{"-o", "DIR", "the folder to write to", true}, OPTION_ASSIGNMENT, OPTION_DB, {0}},
    .run = run,
};
