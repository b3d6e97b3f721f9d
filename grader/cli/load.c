#include "grader/cli/load.h"

#include "core/base/phrase.h"
#include "grader/intake/directory.h"
#include "grader/judge/judge.h"
#include "grader/judge/lint.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

const Assignment *load_assignment(Work *work, const char *path)
{
    SpecSource source = {.name = path};
    Fault fault = {0};
    const Assignment *assignment = file_read(work, path, &source.bytes, &fault)
                                       ? assignment_read(work, source, PROBLEM_TYPES, &fault)
                                       : NULL;
    if (assignment == NULL) {
        command_fault(work, &fault);
    }
    return assignment;
}

const Assignment *load_checked_spec(Work *work, const Arguments *arguments, const char *path)
{
    const Assignment *assignment = load_assignment(work, path);
    size_t errors = 0;
    if (assignment != NULL && assignment->is_handout) {
        command_fail(work, "%s is a handout, which has no key. `kleene %s` needs the instructor's spec.",
                     path, arguments->command->name);
        return NULL;
    }
    for (size_t at = 0; assignment != NULL && at < assignment->problems.count; at++) {
        const Problem *problem = &assignment->problems.items[at];
        Work *scratch = work_child(work);
        Lint lint = lint_problem(scratch, problem);
        for (size_t next = 0; next < lint.remarks.count; next++) {
            LintRemark remark = lint.remarks.items[next];
            if (remark.level != LINT_FACT) {
                terminal_write(stderr, remark.level == LINT_ERROR ? COLOUR_RED : COLOUR_YELLOW,
                               remark.level == LINT_ERROR ? "error: " : "warning: ");
                terminal_write(stderr, COLOUR_NONE,
                               text_format(scratch, "%s:%zu: %s: %s\n", path, problem->node->line,
                                           problem->id, remark.text));
            }
        }
        errors += lint.errors;
        work_free(scratch);
    }
    if (errors > 0 && !arguments_has(arguments, "--force")) {
        command_fail(work,
                     "The spec fails lint, so nothing was done. Fix it, or add --force to go on regardless.");
        return NULL;
    }
    return assignment;
}

const char *load_gradebook_path(const Arguments *arguments)
{
    return arguments_get(arguments, "--db", "gradebook.db");
}

Gradebook *load_gradebook(Work *work, const Arguments *arguments, GradebookMode mode)
{
    Fault fault = {0};
    Gradebook *book = gradebook_open(work, load_gradebook_path(arguments), mode, &fault);
    if (book == NULL) {
        command_fault(work, &fault);
    }
    return book;
}

int load_commit(Work *work, Gradebook *book)
{
    Fault fault = {0};
    return gradebook_commit(book, &fault) ? EXIT_YES : command_fault(work, &fault);
}

bool load_ledger(Work *work, Gradebook *book, const char *id, Ledger *ledger)
{
    if (book == NULL) {
        return false;
    }
    TextList ids = records_assignments(work, book);
    id = id == NULL && ids.count == 1 ? ids.items[0] : id;
    if (id != NULL && records_ledger(work, book, id, ledger)) {
        return true;
    }
    if (load_commit(work, book) == EXIT_YES) {
        command_fail(work, "%s The gradebook has %s.",
                     id == NULL ? "Choose an assignment with --assignment."
                                : text_format(work, "There is no assignment %s.", id),
                     ids.count == 0 ? "none" : phrase_enumerate(work, &ids, "and"));
    }
    return false;
}

const char *load_student_id(Work *work, Gradebook *book, const char *text)
{
    Directory directory = directory_new(work, records_people(work, book, "", false), true);
    uint32_t found = directory_find_text(work, &directory, text);
    TextList ids = {0};
    for (size_t at = 0; at < directory.people.count; at++) {
        LIST_PUSH(work, &ids, directory.people.items[at].fields[PERSON_ID]);
    }
    if (text_list_find(&ids, text) != INDEX_NONE) {
        return text;
    }
    if (found < directory.people.count) {
        return directory.people.items[found].fields[PERSON_ID];
    }
    if (found == DIRECTORY_AMBIGUOUS) {
        command_fail(
            work, "'%s' fits more than one student. Give their id, as `kleene export --format csv` lists it.",
            text);
    } else if (load_commit(work, book) == EXIT_YES) {
        command_fail(work, "There is no student '%s'.%s", text,
                     ids.count == 0
                         ? ""
                         : text_format(work, " The nearest id is %s.", phrase_nearest(work, text, &ids)));
    }
    return NULL;
}

bool load_record(Work *work, const Ledger *ledger, const char *text, Record *record)
{
    const char *id = load_student_id(work, ledger->book, text);
    bool is_found = id != NULL && records_find(work, ledger, id, record);
    if (id != NULL && !is_found) {
        command_fail(
            work,
            "%s has no record for %s. Run `kleene grade` with their work, or with a --roster that has them.",
            id, ledger->id);
    }
    return is_found;
}

size_t load_problem(Work *work, const Ledger *ledger, const char *id)
{
    TextList ids = {0};
    for (size_t at = 0; at < ledger->problems.count; at++) {
        if (text_equal_fold(ledger->problems.items[at].id, id)) {
            return at;
        }
        LIST_PUSH(work, &ids, ledger->problems.items[at].id);
    }
    command_fail(work, "%s has no problem %s. Its problems are %s.", ledger->id, id,
                 phrase_enumerate(work, &ids, "and"));
    return SIZE_MAX;
}
