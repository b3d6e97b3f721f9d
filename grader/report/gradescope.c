// The zip holds kleene's own source, which setup.sh builds against the image's libraries. So it needs nothing
// from the machine that made it.
#include "grader/report/gradescope.h"

#include "grader/judge/judge.h"
#include "grader/report/plain.h"
#include "grader/spec/publish.h"
#include "grader/support/assets.h"

#include <archive.h>
#include <archive_entry.h>
#include <time.h>

enum {
    PLAIN_MODE = 0644,
    RUNNABLE_MODE = 0755,
};

static bool add_entry(struct archive *zip, const char *name, Bytes content, mode_t mode)
{
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, name);
    archive_entry_set_size(entry, (la_int64_t)content.size);
    archive_entry_set_mode(entry, AE_IFREG | mode);
    archive_entry_set_mtime(entry, time(NULL), 0);
    bool is_written = archive_write_header(zip, entry) == ARCHIVE_OK &&
                      archive_write_data(zip, content.data, content.size) >= 0;
    archive_entry_free(entry);
    return is_written;
}

bool gradescope_write_zip(Work *work, const Assignment *assignment, FILE *stream, Fault *fault)
{
    Bytes spec = text_bytes(publish_whole(work, assignment));
    struct archive *zip = archive_write_new();
    bool is_written =
        zip != NULL && archive_write_set_format_zip(zip) == ARCHIVE_OK &&
        archive_write_set_bytes_in_last_block(zip, 1) == ARCHIVE_OK &&
        archive_write_open_FILE(zip, stream) == ARCHIVE_OK &&
        add_entry(zip, "setup.sh", text_bytes(asset_text("grader/report/assets/setup.sh")), RUNNABLE_MODE) &&
        add_entry(zip, "run_autograder", text_bytes(asset_text("grader/report/assets/run_autograder.sh")),
                  RUNNABLE_MODE) &&
        add_entry(zip, "assignment.yaml", spec, PLAIN_MODE) &&
        add_entry(zip, "kleene-source.tar.gz", SOURCE_ARCHIVE[0].content, PLAIN_MODE) &&
        archive_write_close(zip) == ARCHIVE_OK;
    archive_write_free(zip);
    return is_written ||
           fault_set(work, fault, "The zip file could not be written. Check that the disk has room.");
}

static const char *feedback_of(Work *work, const Result *result)
{
    const char *feedback = plain_feedback(work, json_keep(work, result_to_json(work, result)));
    return text_format(work, "%s%s%s",
                       result->verdict == VERDICT_REVIEW
                           ? "This needs review by course staff, and counts as 0 until then."
                           : verdict_name(result->verdict),
                       feedback[0] == '\0' ? "" : "\n", feedback);
}

// A problem whose self_check is `format` is hidden until grades are published; `summary` says if it could be
// read.
static json_t *make_test(Work *work, const Problem *problem, Content content, Buffer *summary,
                         Work *summary_work)
{
    Result result = judge_answer(work, problem, content);
    json_t *test = json_keep(work, json_object());
    const char *full = feedback_of(work, &result);
    bool is_hidden = problem->self_check == SELF_CHECK_FORMAT;
    Result shown = problem->self_check == SELF_CHECK_FULL ? result : judge_self_check(work, problem, content);
    if (is_hidden) {
        buffer_format(summary_work, summary, "%s: %s\n\n", problem->id, feedback_of(work, &shown));
    }
    json_put(work, test, "name", json_text(problem->id));
    json_put(work, test, "name_format", json_text("text"));
    json_put(work, test, "score", points_json(result.has_score ? result.score : 0));
    json_put(work, test, "max_score", points_json(problem->points));
    json_put(work, test, "status", json_text(result.verdict == VERDICT_CORRECT ? "passed" : "failed"));
    json_put(work, test, "output", json_text(is_hidden ? full : feedback_of(work, &shown)));
    json_put(work, test, "output_format", json_text("text"));
    json_put(work, test, "visibility", json_text(is_hidden ? "after_published" : "visible"));
    json_put(work, test, "extra_data", json_pack("{s:s}", "verdict", verdict_name(result.verdict)));
    return json_incref(test);
}

const char *gradescope_results(Work *work, const Assignment *assignment, const HandedFiles *files)
{
    Collection collection = collect_answers(work, assignment->id, &assignment->problem_ids, files);
    json_t *results = json_keep(work, json_object());
    json_t *tests = json_keep(work, json_array());
    Buffer summary = {0};
    Points total = 0;
    for (size_t at = 0; at < collection.notes.count; at++) {
        buffer_format(work, &summary, "%s\n\n", collection.notes.items[at]);
    }
    for (size_t at = 0; at < assignment->problems.count; at++) {
        Work *scratch = work_child(work);
        json_add(work, tests,
                 make_test(scratch, &assignment->problems.items[at], collection.entries[at].content, &summary,
                           work));
        total += points_from_json(json_object_get(json_array_get(tests, at), "score"));
        work_free(scratch);
    }
    json_put(work, results, "score", points_json(total));
    json_put(work, results, "output", json_text(text_trim(work, buffer_text(&summary))));
    json_put(work, results, "output_format", json_text("text"));
    json_put(work, results, "tests", json_incref(tests));
    return text_format(work, "%s\n", json_write(work, results, true));
}
