#include "core/base/phrase.h"
#include "tests/support/support.h"

static void spend_ten(Work *inner, void *done)
{
    work_spend(inner, 10);
    *(bool *)done = true;
}

static void spend_within_spend(Work *inner, void *status)
{
    bool done = false;
    *(Status *)status = work_attempt(inner, 100, spend_ten, &done);
}

TEST(an_attempt_ends_where_its_steps_do)
{
    bool done = false;
    Status inner = STATUS_OK;
    assert_int_equal(work_attempt(work, 9, spend_ten, &done), STATUS_OUT_OF_STEPS);
    assert_false(done);
    assert_int_equal(work_attempt(work, 10, spend_ten, &done), STATUS_OK);
    assert_true(done);
    assert_int_equal(work_attempt(work, 5, spend_within_spend, &inner), STATUS_OK);
    assert_int_equal(inner, STATUS_OUT_OF_STEPS);
}

static void allocate(Work *inner, void *count)
{
    work_alloc(inner, *(size_t *)count, 2);
}

TEST(memory_is_limited_and_overflow_is_caught)
{
    Work *small = work_apart(work, MEBIBYTE);
    assert_int_equal(work_attempt(small, 1, allocate, &(size_t){MEBIBYTE / 4}), STATUS_OK);
    assert_int_equal(work_attempt(small, 1, allocate, &(size_t){MEBIBYTE / 3}), STATUS_OUT_OF_MEMORY);
    work_reset(small);
    assert_int_equal(work_attempt(small, 1, allocate, &(size_t){MEBIBYTE / 3}), STATUS_OK);
    assert_int_equal(work_attempt(work, 1, allocate, &(size_t){SIZE_MAX / 2 + 2}), STATUS_OUT_OF_MEMORY);
}

static void count_call(void *count)
{
    ++*(int *)count;
}

TEST(a_childs_cleanups_run_once_with_its_parent)
{
    int count = 0;
    Work *parent = work_child(work);
    work_defer(work_child(work_child(parent)), count_call, &count);
    work_reset(parent);
    work_free(parent);
    assert_int_equal(count, 1);
}

TEST(the_interner_agrees_with_a_list)
{
    Interner interner = {0};
    TextList list = {0};
    for (int round = 0; round < 3000; round++) {
        const char *key = text_format(work, "%0*u", (int)random_below(12), random_below(300));
        assert_int_equal(intern_find_text(&interner, key), text_list_find(&list, key));
        if (intern_add_text(work, &interner, key) == list.count) {
            LIST_PUSH(work, &list, key);
        }
    }
}

TEST(utf8_round_trips_and_bad_bytes_are_replaced)
{
    static const uint32_t codes[] = {'a', 0x7F, 0x80, U'ε', 0x7FF, 0x800, U'∪', 0xFFFF, 0x10000, 0x10FFFF};
    for (size_t at = 0; at < COUNT_OF(codes); at++) {
        const char *text = text_of_code(work, codes[at]);
        assert_int_equal(text_next(&text), codes[at]);
        assert_string_equal(text, "");
    }
    assert_int_equal(text_next(&(const char *){"\xC0\xAF"}), 0xFFFD);
    assert_int_equal(text_length("\xE2\x88"), 2);
}

TEST(a_fault_has_its_place_and_a_caret)
{
    Fault fault = {0};
    fault_at(work, &fault, "ab\nε∪c", 8, "Bad.");
    assert_string_equal(fault_describe(work, &fault), "Line 2, column 3: Bad.\n    ε∪c\n      ^");
    TextList keys = text_split(work, "prompt language points", ' ');
    assert_string_equal(phrase_nearest(work, "Langauge", &keys), "language");
}

SUITE(CASE(an_attempt_ends_where_its_steps_do), CASE(memory_is_limited_and_overflow_is_caught),
      CASE(a_childs_cleanups_run_once_with_its_parent), CASE(the_interner_agrees_with_a_list),
      CASE(utf8_round_trips_and_bad_bytes_are_replaced), CASE(a_fault_has_its_place_and_a_caret))
