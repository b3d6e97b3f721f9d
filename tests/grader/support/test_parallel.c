#include "grader/support/parallel.h"
#include "tests/support/support.h"

enum {
    TASK_COUNT = 2000
};

typedef struct {
    size_t jobs;
    size_t failing; // the index whose sequel runs out of memory
    size_t squares[TASK_COUNT];
    size_t in_order;
} Run;

static void square(Work *kept, Work *scratch, size_t index, void *context)
{
    (void)kept;
    (void)scratch;
    ((Run *)context)->squares[index] = index * index;
}

static void follow(Work *caller, size_t index, void *context)
{
    Run *run = context;
    if (index == run->failing) {
        work_give_up(caller, STATUS_OUT_OF_MEMORY);
    }
    run->in_order += index == run->in_order && run->squares[index] == index * index;
}

static void run_all(Work *caller, void *context)
{
    parallel_for(caller, TASK_COUNT, ((Run *)context)->jobs, square, follow, context);
}

TEST(sequels_follow_their_tasks_in_order)
{
    for (size_t jobs = 1; jobs <= 4; jobs++) {
        Run run = {.jobs = jobs, .failing = SIZE_MAX};
        assert_int_equal(work_attempt(work, WORK_UNLIMITED, run_all, &run), STATUS_OK);
        assert_int_equal(run.in_order, TASK_COUNT);
    }
}

TEST(a_failed_sequel_ends_the_callers_attempt)
{
    for (size_t jobs = 1; jobs <= 4; jobs++) {
        Run run = {.jobs = jobs, .failing = 3};
        assert_int_equal(work_attempt(work, WORK_UNLIMITED, run_all, &run), STATUS_OUT_OF_MEMORY);
        assert_int_equal(run.in_order, 3);
    }
}

SUITE(CASE(sequels_follow_their_tasks_in_order), CASE(a_failed_sequel_ends_the_callers_attempt))
