// Reads the parts in any usual order: numbers, a month's name, a clock time, AM or PM, and a zone.
#include "grader/support/timestamp.h"

#include "grader/support/files.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    DATE_PARTS = 3,
    MONTHS = 12,
    NOON = 12,
    TM_BASE_YEAR = 1900,
    CENTURY = 2000,
    LARGEST_OFFSET = 14 * SECONDS_PER_HOUR,
};

typedef struct {
    Work *work;
    const char *cursor;
    Timestamp *timestamp;
    int numbers[DATE_PARTS];
    size_t number_count;
    bool starts_with_year;
    bool has_clock;
} Reader;

static const struct {
    const char *names;
    int hours;
} ZONES[] = {{"z utc gmt", 0}, {"cet", 1},      {"cest", 2},     {"edt", -4},
             {"est cdt", -5},  {"cst mdt", -6}, {"mst pdt", -7}, {"pst", -8}};

static int read_digits(Reader *reader, size_t most)
{
    int number = 0;
    for (; most > 0 && isdigit((unsigned char)*reader->cursor); most--) {
        number = number * 10 + (*reader->cursor++ - '0');
    }
    return number;
}

static bool skip_before_digit(Reader *reader, const char *marks)
{
    bool found = *reader->cursor != '\0' && strchr(marks, *reader->cursor) != NULL &&
                 isdigit((unsigned char)reader->cursor[1]);
    reader->cursor += found;
    return found;
}

// 21:07:55.123, 21-07-55, 9:07 or 907.
static void read_clock(Reader *reader)
{
    Timestamp *timestamp = reader->timestamp;
    size_t digits = strspn(reader->cursor, "0123456789");
    const char *marks = reader->cursor[digits] == '-' ? "-" : ":._";
    timestamp->hour = read_digits(reader, digits == 3 ? 1 : 2);
    timestamp->minute = digits > 2 || skip_before_digit(reader, marks) ? read_digits(reader, 2) : 0;
    timestamp->has_seconds = skip_before_digit(reader, marks);
    timestamp->second = timestamp->has_seconds ? read_digits(reader, 2) : 0;
    if (timestamp->has_seconds && skip_before_digit(reader, ".")) {
        reader->cursor += strspn(reader->cursor, "0123456789");
    }
    reader->has_clock = true;
}

static bool read_number(Reader *reader)
{
    size_t digits = strspn(reader->cursor, "0123456789");
    size_t wanted = DATE_PARTS - (reader->timestamp->month != 0);
    if (digits > 4 || (reader->has_clock && reader->number_count == wanted)) {
        return false;
    }
    if (reader->number_count == wanted || reader->cursor[digits] == ':') {
        read_clock(reader);
        return true;
    }
    reader->starts_with_year = reader->starts_with_year || (reader->number_count == 0 && digits == 4);
    reader->numbers[reader->number_count++] = read_digits(reader, digits);
    return true;
}

static bool read_offset(Reader *reader)
{
    int sign = *reader->cursor++ == '-' ? -1 : 1;
    int seconds = read_digits(reader, strspn(reader->cursor, "0123456789") == 3 ? 1 : 2) * SECONDS_PER_HOUR;
    skip_before_digit(reader, ":");
    seconds += read_digits(reader, 2) * SECONDS_PER_MINUTE;
    reader->timestamp->zone = (Zone){.is_known = true, .offset = sign * seconds};
    return seconds <= LARGEST_OFFSET;
}

static bool read_zone_name(Reader *reader)
{
    size_t size = strcspn(reader->cursor, " ");
    const char *name = text_slice(reader->work, reader->cursor, size);
    const char *path = text_format(reader->work, "/usr/share/zoneinfo/%s", name);
    reader->cursor += size;
    reader->timestamp->zone = (Zone){.is_known = true, .name = name};
    return strchr(name, '.') == NULL && file_exists(path) && !file_is_folder(path);
}

static bool read_word(Reader *reader)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    Timestamp *timestamp = reader->timestamp;
    size_t size = strspn(reader->cursor, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'");
    if (reader->cursor[size] == '/' && isalpha((unsigned char)reader->cursor[size + 1])) {
        return read_zone_name(reader);
    }
    const char *word = text_lower(reader->work, text_slice(reader->work, reader->cursor, size));
    reader->cursor += size;
    for (size_t at = 0; at < COUNT_OF(months); at++) {
        if (size >= 3 && text_starts_with(months[at], word) && reader->number_count < DATE_PARTS) {
            timestamp->month = (int)at + 1;
            return true;
        }
    }
    for (size_t at = 0; at < COUNT_OF(ZONES); at++) {
        if (text_among(word, ZONES[at].names)) {
            timestamp->zone = (Zone){.is_known = true, .offset = ZONES[at].hours * SECONDS_PER_HOUR};
            return true;
        }
    }
    if (text_among(word, "am pm a p") && reader->has_clock && timestamp->hour <= NOON) {
        timestamp->hour = timestamp->hour % NOON + (word[0] == 'p' ? NOON : 0);
        return true;
    }
    return text_ends_with(word, "day") ||
           text_among(word, "t m at st nd rd th o'clock mon tue wed thu fri sat sun");
}

static bool arrange_date(const Reader *reader, DateOrder order)
{
    Timestamp *timestamp = reader->timestamp;
    const int *numbers = reader->numbers;
    size_t last = reader->number_count - 1;
    timestamp->year = numbers[reader->starts_with_year ? 0 : last];
    timestamp->year += timestamp->year < 100 ? CENTURY : 0;
    timestamp->day = numbers[reader->starts_with_year ? last : 0];
    if (timestamp->month != 0) {
        return true;
    }
    timestamp->month = numbers[1];
    if (reader->starts_with_year || numbers[0] == numbers[1]) {
        return true;
    }
    if (numbers[0] > MONTHS || numbers[1] > MONTHS) {
        timestamp->order = numbers[0] > MONTHS ? DATE_DAY_FIRST : DATE_MONTH_FIRST;
        order = timestamp->order;
    }
    if (order == DATE_MONTH_FIRST) {
        timestamp->month = numbers[0];
        timestamp->day = numbers[1];
    }
    timestamp->is_ambiguous = order == DATE_ORDER_UNKNOWN;
    return !timestamp->is_ambiguous;
}

static struct tm broken_down(Timestamp timestamp)
{
    return (struct tm){.tm_year = timestamp.year - TM_BASE_YEAR,
                       .tm_mon = timestamp.month - 1,
                       .tm_mday = timestamp.day,
                       .tm_hour = timestamp.hour,
                       .tm_min = timestamp.minute,
                       .tm_sec = timestamp.second,
                       .tm_isdst = -1};
}

// A real date and time comes through normalising unchanged.
static bool is_real(Timestamp timestamp)
{
    struct tm parts = broken_down(timestamp);
    timegm(&parts);
    return parts.tm_mon == timestamp.month - 1 && parts.tm_mday == timestamp.day &&
           parts.tm_hour == timestamp.hour && parts.tm_min == timestamp.minute;
}

bool timestamp_parse(Work *work, const char *text, DateOrder order, Timestamp *timestamp)
{
    *timestamp = (Timestamp){.hour = 23, .minute = 59, .second = 59};
    Reader reader = {.work = work, .cursor = text, .timestamp = timestamp};
    bool is_read = true;
    while (is_read && *(reader.cursor = text_skip_space(reader.cursor)) != '\0') {
        unsigned char next = (unsigned char)*reader.cursor;
        if (isdigit(next)) {
            is_read = read_number(&reader);
        } else if (isalpha(next)) {
            is_read = read_word(&reader);
        } else if ((next == '+' || next == '-') && reader.has_clock &&
                   isdigit((unsigned char)reader.cursor[1])) {
            is_read = read_offset(&reader);
        } else {
            is_read = strchr("-/.,", *reader.cursor++) != NULL;
        }
    }
    return is_read && reader.number_count + (timestamp->month != 0) == DATE_PARTS &&
           arrange_date(&reader, order) && is_real(*timestamp);
}

Instant timestamp_instant(Work *work, Timestamp timestamp, Zone zone)
{
    struct tm parts = broken_down(timestamp);
    zone = timestamp.zone.is_known ? timestamp.zone : zone;
    if (zone.is_known && zone.name == NULL) {
        return (Instant)timegm(&parts) - zone.offset;
    }
    const char *before = getenv("TZ");
    before = before == NULL ? NULL : text_copy(work, before);
    if (zone.name != NULL) {
        setenv("TZ", zone.name, 1);
    }
    Instant instant = mktime(&parts);
    if (before == NULL) {
        unsetenv("TZ");
    } else {
        setenv("TZ", before, 1);
    }
    return instant;
}

Instant timestamp_deadline(Work *work, Timestamp timestamp, Zone zone)
{
    timestamp.second = timestamp.has_seconds ? timestamp.second : SECONDS_PER_MINUTE - 1;
    return timestamp_instant(work, timestamp, zone);
}

const char *instant_text(Work *work, Instant instant)
{
    char text[64] = "";
    time_t time = (time_t)instant;
    struct tm parts;
    if (gmtime_r(&time, &parts) != NULL) {
        strftime(text, sizeof text, "%Y-%m-%d %H:%M:%S UTC", &parts);
    }
    return text_copy(work, text);
}
