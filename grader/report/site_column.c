#include "grader/report/site_column.h"

#include "core/base/phrase.h"
#include "grader/support/decode.h"

#include <stdlib.h>
#include <string.h>

static const char *title_of(Work *work, const char *heading, const char *title_end)
{
    const char *end = heading;
    for (const char *next = strstr(heading, title_end); next != NULL; next = strstr(next + 1, title_end)) {
        end = next;
    }
    return text_slice(work, heading, (size_t)(end - heading));
}

// "HW 1" may stand for hw1, but "HW 1.1" not for hw11.
static const char *loosely(Work *work, const char *title)
{
    const char *words = decode_fold(work, title);
    Buffer loose = {0};
    for (const char *at = words; *at != '\0'; at++) {
        bool parts_digits =
            *at == ' ' && strchr("0123456789", at[-1]) != NULL && strspn(at + 1, "0123456789") > 0;
        buffer_add_bytes(work, &loose, at, *at != ' ' || parts_digits);
    }
    return buffer_text(&loose);
}

static TextList find_headings(Work *work, const Ledger *ledger, const char *title_end)
{
    const char *names[] = {ledger->title, text_format(work, "%s %s", ledger->id, ledger->title), ledger->id};
    TextList found = {0};
    for (size_t name = 0; name < COUNT_OF(names) && found.count == 0; name++) {
        for (size_t at = 0; at < ledger->roster_headings.count; at++) {
            const char *title = loosely(work, title_of(work, ledger->roster_headings.items[at], title_end));
            if (title[0] != '\0' && text_equal(title, loosely(work, names[name]))) {
                LIST_PUSH(work, &found, ledger->roster_headings.items[at]);
            }
        }
    }
    return found;
}

// As the heading or the roster gives it, or "".
static const char *find_maximum(const Ledger *ledger, const char *heading)
{
    static const char *const marks[] = {"[Total Pts:", "MaxPoints:"};
    for (size_t at = 0; at < COUNT_OF(marks); at++) {
        const char *mark = strstr(heading, marks[at]);
        if (mark != NULL) {
            return text_skip_space(mark + strlen(marks[at]));
        }
    }
    uint32_t column = text_list_find(&ledger->roster_headings, heading);
    return column < ledger->roster_maxima.count ? ledger->roster_maxima.items[column] : "";
}

void site_check_maximum(Work *work, Export *export, const char *heading)
{
    const char *written = find_maximum(export->ledgers, heading);
    const char *number = text_slice(work, written, strspn(written, "0123456789.,"));
    const char *points = points_text(work, export->ledgers->points);
    if (number[0] != '\0' && strtod(text_replace(work, number, ",", "."), NULL) != strtod(points, NULL)) {
        LIST_PUSH(work, &export->warnings,
                  text_format(work,
                              "The grades are out of %s, but the site's column \"%s\" says %s. Make the two "
                              "maximums the same before you upload.",
                              points, heading, number));
    }
}

const char *site_column(Work *work, Export *export, const char *title_end, const char *fresh)
{
    TextList found = find_headings(work, export->ledgers, title_end);
    if (export->column != NULL || found.count == 1) {
        const char *heading = export->column != NULL ? export->column : found.items[0];
        site_check_maximum(work, export, heading);
        return heading;
    }
    const char *cause = found.count == 0 ? "No column of the roster has this assignment's title or id"
                                         : text_format(work, "The columns %s all fit this assignment",
                                                       phrase_enumerate(work, &found, "and"));
    LIST_PUSH(work, &export->warnings,
              text_format(work,
                          "%s, so the grades are under \"%s\", which the site may take for a new column. To "
                          "fill an existing one, give its heading with --column.",
                          cause, fresh));
    return fresh;
}
