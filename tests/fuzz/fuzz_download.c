// File names, receipts, Gradescope's metadata and tables of responses. Form feeds part the input into files,
// each of which has its path on its first line.
#include "grader/intake/intake.h"
#include "grader/judge/judge.h"
#include "tests/fuzz/harness.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char SPEC[] = "{id: hw1, alphabet: ab, due: 2031-03-04 23:59 +00:00, problems: ["
                           "{id: p1, type: regex, prompt: Ends in a, solution: a},"
                           "{id: p2, type: regex, solution: b}]}";

static void close_file(void *file)
{
    fclose(file);
}

// The path of a tar of those files, which lasts as long as `work`.
static const char *pack(Work *work, const TextList *files)
{
    FILE *stream = tmpfile();
    if (stream == NULL) {
        abort();
    }
    work_defer(work, close_file, stream);
    const char **paths = WORK_ARRAY(work, const char *, files->count);
    for (size_t at = 0; at < files->count; at++) {
        paths[at] = text_slice(work, files->items[at], strcspn(files->items[at], "\n"));
    }
    struct archive *archive = archive_write_new();
    archive_write_set_format_gnutar(archive);
    archive_write_open_fd(archive, fileno(stream));
    for (size_t at = 0; at < files->count; at++) {
        const char *content = text_skip_space(files->items[at] + strlen(paths[at]));
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, paths[at]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)strlen(content));
        if (archive_write_header(archive, entry) == ARCHIVE_OK) {
            archive_write_data(archive, content, strlen(content));
        }
        archive_entry_free(entry);
    }
    archive_write_free(archive);
    return text_format(work, "/dev/fd/%d", fileno(stream));
}

static bool keep_nothing(void *context, uint32_t number, const WalkedFile *file)
{
    (void)context;
    (void)number;
    (void)file;
    return true;
}

void fuzz(Work *work, Bytes input)
{
    Fault fault = {0};
    TextList files = text_split(work, text_slice(work, input.data, input.size), '\f');
    Person ada = person_new();
    ada.fields[PERSON_ID] = "ada";
    ada.fields[PERSON_NAME] = "Ada Eg";
    ada.fields[PERSON_CANVAS_ID] = "4021";
    ada.fields[PERSON_PARTICIPANT] = "7";
    Directory directory = directory_new(work, (People){&ada, 1, 1}, true);
    SpecSource source = {.name = "spec.yaml", .bytes = text_bytes(SPEC)};
    Intake intake = {.work = work,
                     .assignment = assignment_read(work, source, PROBLEM_TYPES, &fault),
                     .directory = &directory,
                     .keep = keep_nothing};
    if (intake.assignment == NULL) {
        abort();
    }
    intake_read(&intake, pack(work, &files), &fault);
}
