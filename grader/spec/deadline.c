#include "grader/spec/deadline.h"

#include <string.h>

static bool read_grace(SpecReader *reader, const YamlNode *late, int64_t *grace)
{
    static const struct {
        const char *names;
        int64_t seconds;
    } units[] = {{"s sec second seconds", 1},
                 {"m min mins minute minutes", SECONDS_PER_MINUTE},
                 {"h hour hours", SECONDS_PER_HOUR},
                 {"d day days", SECONDS_PER_DAY}};
    const char *text = "0";
    if (!spec_text(reader, late, "grace", &text)) {
        return false;
    }
    size_t digits = strspn(text, "0123456789");
    uint64_t number = 0;
    bool is_number = text_to_number(text_slice(reader->work, text, digits), INT32_MAX, &number);
    for (size_t at = 0; is_number && at < COUNT_OF(units); at++) {
        if (text_among(text_skip_space(text + digits), units[at].names) || text_equal(text, "0")) {
            *grace = (int64_t)number * units[at].seconds;
            return true;
        }
    }
    return spec_fail(reader, yaml_get(late, "grace"),
                     "'grace' must be a length of time, such as 15m, 2h or 1d.");
}

bool deadline_read(SpecReader *reader, const YamlNode *root, Deadline *deadline)
{
    const YamlNode *late = yaml_get(root, "late");
    const char *due = NULL;
    Timestamp timestamp;
    *deadline = (Deadline){.due = INSTANT_NONE, .max_days = SIZE_MAX};
    if (!spec_text(reader, root, "due", &due)) {
        return false;
    }
    if (due == NULL) {
        return late == NULL || spec_fail(reader, late, "'late' needs a 'due' time beside it.");
    }
    if (!timestamp_parse(reader->work, due, DATE_ORDER_UNKNOWN, &timestamp)) {
        return spec_fail(
            reader, yaml_get(root, "due"),
            "'%s' %s. Write it as 2027-02-01 23:59 -05:00, or with a zone such as America/New_York.", due,
            timestamp.is_ambiguous ? "could have the day or the month first" : "is not a date and time");
    }
    deadline->zone = timestamp.zone;
    deadline->due = timestamp_deadline(reader->work, timestamp, timestamp.zone);
    return late == NULL || (spec_check_keys(reader, late, "'late'", "per_day grace max_days") &&
                            spec_share(reader, late, "per_day", &deadline->per_day) &&
                            read_grace(reader, late, &deadline->grace) &&
                            spec_count(reader, late, "max_days", 0, &deadline->max_days));
}

Lateness deadline_lateness(const Deadline *deadline, Instant extension, Instant handed_in, Points earned)
{
    Lateness lateness = {0};
    Instant due = extension == INSTANT_NONE || extension < deadline->due ? deadline->due : extension;
    if (deadline->due == INSTANT_NONE || handed_in == INSTANT_NONE || handed_in <= due + deadline->grace) {
        return lateness;
    }
    lateness.days = (size_t)((handed_in - due + SECONDS_PER_DAY - 1) / SECONDS_PER_DAY);
    lateness.is_past_last_day = lateness.days > deadline->max_days;
    double share = deadline->per_day * (double)lateness.days;
    lateness.penalty = lateness.is_past_last_day || share >= 1 ? earned : points_share(earned, share);
    return lateness;
}
