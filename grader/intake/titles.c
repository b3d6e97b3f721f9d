// Blackboard's file names say which assignment they are for. Work for another one is no resubmission.
#include "grader/intake/layouts.h"
#include "grader/support/decode.h"

#include <string.h>

// The start of a username with an underscore may have been taken for the end of the title.
static bool fits(Work *work, const char *title, const char *wanted)
{
    const char *key = decode_squash(work, wanted);
    for (const char *end = strchr(title, '_'); end != NULL; end = strchr(end + 1, '_')) {
        if (text_equal(decode_squash(work, text_slice(work, title, (size_t)(end - title))), key)) {
            return true;
        }
    }
    return text_equal(decode_squash(work, title), key);
}

static bool is_own(Work *work, const Assignment *assignment, const char *title)
{
    return fits(work, title, assignment->title) || fits(work, title, assignment->id);
}

static void set_aside(Intake *intake, Work *scratch, Attempt *attempt)
{
    const char *reason =
        text_format(intake->work, "handed in for \"%s\", another assignment", attempt->title);
    for (size_t at = 0; at < attempt->files.count; at++) {
        IntakeFile *file = &intake->files.items[attempt->files.items[at]];
        file->reason = reason;
        file->is_stray = true;
    }
    intake_warn(intake, text_format(scratch,
                                    "The download also holds work for \"%s\", which is not this assignment's "
                                    "title, so that work was not "
                                    "graded. If it does belong here, grade it in a run of its own.",
                                    attempt->title));
    attempt->people.count = 0;
    attempt->title = NULL;
}

void layout_check_titles(Intake *intake, Work *scratch)
{
    const char *first = NULL;
    bool has_own = false;
    for (size_t at = 0; at < intake->attempts.count; at++) {
        const char *title = intake->attempts.items[at].title;
        first = first == NULL ? title : first;
        has_own = has_own || (title != NULL && is_own(scratch, intake->assignment, title));
        work_reset(scratch);
    }
    for (size_t at = 0; at < intake->attempts.count; at++) {
        Attempt *attempt = &intake->attempts.items[at];
        const char *title = attempt->title;
        if (title == NULL || is_own(scratch, intake->assignment, title)) {
            continue;
        }
        if (has_own) {
            set_aside(intake, scratch, attempt);
        } else if (!fits(scratch, title, first) && !fits(scratch, first, title)) {
            intake_warn(
                intake,
                text_format(scratch,
                            "The download mixes work for \"%s\" and \"%s\", and each student's last attempt "
                            "at either counts. "
                            "To grade only one, make it the spec's title and start with a new gradebook.",
                            first, title));
        }
        work_reset(scratch);
    }
}
