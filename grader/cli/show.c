#include "core/base/phrase.h"
#include "grader/answer/format.h"
#include "grader/cli/load.h"
#include "grader/report/plain.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

enum {
    LONGEST_ANSWER = 4000
};

static void print_lines(Work *work, const char *indent, TextList lines)
{
    for (size_t at = 0; at < lines.count; at++) {
        terminal_indent(work, stdout, indent, lines.items[at]);
    }
}

static void show_problem(Work *work, const Ledger *ledger, const Record *record, size_t at)
{
    const Mark *mark = &record->marks[at];
    const char *text = NULL;
    const json_t *result = records_result(work, ledger->book, mark, &text);
    terminal_print(work, "\n");
    plain_print(work, result);
    if (mark->override_reason != NULL) {
        terminal_print(work, "    Overridden: %s%s\n", mark->override_reason,
                       mark->is_override_stale ? " (the answer has changed since)" : "");
    }
    if (text != NULL) {
        terminal_print(work, "    Answer, in group %s:\n", mark->group);
        terminal_indent(work, stdout, "      | ",
                        format_is_drawing(text) ? "(a drawing; --save writes out the files)"
                                                : phrase_shorten(work, text, LONGEST_ANSWER));
    }
    terminal_print(work, "    History:\n");
    print_lines(
        work, "      ",
        records_history(work, ledger, record->person.fields[PERSON_ID], ledger->problems.items[at].id));
}

static void show_record(Work *work, const Ledger *ledger, const Record *record)
{
    terminal_write(stdout, COLOUR_BOLD,
                   text_format(work, "%s, %s: %s/%s\n", person_describe(work, &record->person), ledger->id,
                               points_text(work, record->total), points_text(work, ledger->points)));
    print_lines(work, "  Handed in: ", records_attempts(work, ledger, record));
    print_lines(work, "  ", plain_remarks(work, record));
    for (size_t at = 0; at < ledger->problems.count; at++) {
        show_problem(work, ledger, record, at);
    }
}

// A person needs the files themselves to review a photo or a PDF.
static bool save_files(Work *work, const Ledger *ledger, const Record *record, const char *folder,
                       Fault *fault)
{
    HandedFiles files = records_files(work, ledger->book, record->attempt);
    bool is_saved = file_make_folder(work, folder, fault);
    for (size_t at = 0; is_saved && at < files.count; at++) {
        const char *path = text_format(work, "%s/%s-%zu-%s", folder, path_safe_name(work, ledger->id), at + 1,
                                       path_safe_name(work, path_name(files.items[at].name)));
        is_saved = file_replace(work, path, files.items[at].bytes, fault);
        terminal_print(work, "%s", is_saved ? text_format(work, "Wrote %s\n", path) : "");
    }
    return is_saved;
}

static int run(Work *work, const Arguments *arguments)
{
    Gradebook *book = load_gradebook(work, arguments, GRADEBOOK_READ);
    const char *student = book == NULL ? NULL : load_student_id(work, book, arguments->operands.items[0]);
    const char *folder = arguments_get(arguments, "--save", NULL);
    if (student == NULL) {
        return EXIT_BAD;
    }
    TextList ids = arguments_has(arguments, "--assignment") ? arguments_all(work, arguments, "--assignment")
                                                            : records_assignments(work, book);
    size_t shown = 0;
    for (size_t at = 0; at < ids.count; at++) {
        Ledger ledger;
        Record record;
        Fault fault = {0};
        if (!load_ledger(work, book, ids.items[at], &ledger)) {
            return EXIT_BAD;
        }
        if (!records_find(work, &ledger, student, &record)) {
            continue;
        }
        terminal_print(work, "%s", shown++ == 0 ? "" : "\n");
        show_record(work, &ledger, &record);
        if (folder != NULL && !save_files(work, &ledger, &record, folder, &fault)) {
            return command_fault(work, &fault);
        }
    }
    return shown == 0 && gradebook_is_sound(book) ? command_fail(work, "%s has no record there.", student)
                                                  : load_commit(work, book);
}

const Command COMMAND_SHOW = {
    .name = "show",
    .operands = "STUDENT",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Show one student's answers, feedback and score history",
    .details = "STUDENT is an id, a login, an e-mail address or a full name.",
    .example = "kleene show 00417",
    .options =
        (const Option[]){OPTION_DB,
                         {"--assignment", "ID", "only this assignment; may be repeated", false},
                         {"--save", "DIR", "also write out the files of the attempt that counts", false},
                         {0}},
    .run = run,
};
