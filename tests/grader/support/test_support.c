#include "grader/spec/deadline.h"
#include "grader/support/decode.h"
#include "grader/support/digest.h"
#include "grader/support/rows.h"
#include "tests/support/support.h"

#define BYTES(literal) ((Bytes){literal, sizeof(literal) - 1})

TEST(every_encoding_gives_the_same_text)
{
    const Bytes saved[] = {BYTES("\xC3\xAB\nb"),
                           BYTES("\xEF\xBB\xBF\xC3\xAB\r\nb"),
                           BYTES("\xEB\rb"),
                           BYTES("\xFF\xFE\xEB\0\r\0\n\0b\0"),
                           BYTES("\0\xEB\0\n\0b"),
                           BYTES("e\xCC\x88\nb\x1A"),
                           BYTES("\xC3\x83\xC2\xAB\nb")};
    for (size_t at = 0; at < COUNT_OF(saved); at++) {
        assert_string_equal(decode_text(work, saved[at]), "ë\nb");
    }
    assert_null(decode_text(work, BYTES("\x7F"
                                        "ELF\x02\x01\x01\0\0")));
    assert_string_equal(decode_fold(work, " O’Neill,  Zoë-Ann"), "oneill zoe ann");
}

static const char *utc(const char *text, DateOrder order)
{
    Timestamp timestamp;
    Zone east = {.is_known = true, .offset = SECONDS_PER_HOUR};
    return timestamp_parse(work, text, order, &timestamp)
               ? instant_text(work, timestamp_instant(work, timestamp, east))
               : "refused";
}

TEST(times_are_read_as_course_sites_write_them)
{
    static const char *const same[] = {"2031-03-04 20:07:00 UTC",
                                       "2031-03-04T12:07:00.123456-08:00",
                                       "2031-03-04-21-07-00",
                                       "Mar 4, 2031 907 PM",
                                       "Tuesday, 4 March 2031, 9:07 PM",
                                       "2031/03/05 1:37:00 AM GMT+5:30",
                                       "Tuesday, March 4, 2031 3:07:00 PM EST",
                                       "2031-03-04 15:07 America/New_York",
                                       "4.3.31 21:07"};
    for (size_t at = 0; at < COUNT_OF(same); at++) {
        assert_string_equal(utc(same[at], DATE_DAY_FIRST), "2031-03-04 20:07:00 UTC");
    }
    assert_string_equal(utc("Jul 4, 2031 1205 AM", DATE_ORDER_UNKNOWN), "2031-07-03 23:05:00 UTC");
    assert_string_equal(utc("3/4/31 21:07", DATE_ORDER_UNKNOWN), "refused");
    assert_string_equal(utc("2031-02-30 10:00", DATE_ORDER_UNKNOWN), "refused");
    assert_string_equal(utc("2031-03-04 10:00 Mars/Olympus", DATE_ORDER_UNKNOWN), "refused");
}

TEST(lateness_counts_days_begun)
{
    const Deadline deadline = {.due = 1000, .per_day = 0.1, .grace = 900, .max_days = 2};
    const Instant day = SECONDS_PER_DAY;
    assert_int_equal(deadline_lateness(&deadline, INSTANT_NONE, 1900, 2000).penalty, 0);
    assert_int_equal(deadline_lateness(&deadline, INSTANT_NONE, 1901, 2000).penalty, 200);
    assert_int_equal(deadline_lateness(&deadline, INSTANT_NONE, 1001 + day, 2000).penalty, 400);
    assert_int_equal(deadline_lateness(&deadline, INSTANT_NONE, 1001 + 2 * day, 2000).penalty, 2000);
    assert_int_equal(deadline_lateness(&deadline, 1000 + 2 * day, 1001 + 2 * day, 2000).penalty, 0);
    assert_int_equal(deadline_lateness(&deadline, INSTANT_NONE, INSTANT_NONE, 2000).penalty, 0);
}

TEST(points_are_exact_hundredths)
{
    Points points = 0;
    assert_true(points_parse("2.50", &points));
    assert_string_equal(points_text(work, points), "2.5");
    assert_false(points_parse("1.005", &points) || points_parse("-1", &points) || points_parse(".", &points));
    assert_int_equal(points_share(500, 0.8 * 0.75), 300);
    assert_int_equal(points_share(100, 0.999), 99);
}

TEST(rows_round_trip_and_an_open_quote_is_refused)
{
    Buffer text = {0};
    TextList row = text_split(work, "a,b|say \"x\"|two\nlines|", '|');
    Rows rows;
    rows_write(work, &text, &row, ',', false);
    assert_true(rows_parse(work, buffer_text(&text), ',', &rows));
    assert_string_equal(text_join(work, &rows.items[0], "|"), "a,b|say \"x\"|two\nlines|");
    assert_false(rows_parse(work, "a,\"b\nc,d\n", ',', &rows));
}

TEST(the_digest_is_sha_256)
{
    // That of one zero byte.
    assert_string_equal(digest_text(work, "", text_bytes(""), 16), "6e340b9cffb37a98");
}

SUITE(CASE(every_encoding_gives_the_same_text), CASE(times_are_read_as_course_sites_write_them),
      CASE(lateness_counts_days_begun), CASE(points_are_exact_hundredths),
      CASE(rows_round_trip_and_an_open_quote_is_refused), CASE(the_digest_is_sha_256))
