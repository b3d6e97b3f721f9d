// Dates and times as specs and course sites spell them.
#ifndef KLEENE_SUPPORT_TIMESTAMP_H
#define KLEENE_SUPPORT_TIMESTAMP_H

#include "core/base/text.h"

// Seconds since 1970 began in UTC.
typedef int64_t Instant;

#define INSTANT_NONE INT64_MIN

enum {
    SECONDS_PER_MINUTE = 60,
    SECONDS_PER_HOUR = 3600,
    SECONDS_PER_DAY = 86400,
};

// A zeroed Zone is this machine's.
typedef struct {
    bool is_known;
    const char *name; // such as America/New_York; NULL for a fixed offset
    int offset;       // seconds east of UTC
} Zone;

typedef enum {
    DATE_ORDER_UNKNOWN,
    DATE_MONTH_FIRST,
    DATE_DAY_FIRST,
} DateOrder;

typedef struct {
    int year;
    int month;
    int day;
    int hour; // a date alone is its last second
    int minute;
    int second;
    bool has_seconds;
    Zone zone;
    DateOrder order; // what a date such as 13/4/31 shows
    bool is_ambiguous;
} Timestamp;

// False if it is no date, or one such as 3/4/31 that needs an order; then `is_ambiguous` is set.
bool timestamp_parse(Work *work, const char *text, DateOrder order, Timestamp *timestamp);

// In its own zone, or else in `zone`. Not for use beside other threads, as it may set TZ.
Instant timestamp_instant(Work *work, Timestamp timestamp, Zone zone);

// The same, but 23:59 lasts until that minute ends.
Instant timestamp_deadline(Work *work, Timestamp timestamp, Zone zone);

// "2031-03-04 21:07:55 UTC".
const char *instant_text(Work *work, Instant instant);

#endif
