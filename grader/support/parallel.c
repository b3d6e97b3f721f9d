#include "grader/support/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

typedef struct {
    atomic_size_t next;
    size_t count;
    atomic_bool *is_done;
    size_t followed;
    ParallelTask task;
    ParallelSequel sequel;
    void *context;
} Queue;

typedef struct {
    Queue *queue;
    Work *work;
    Work *caller; // for the calling thread's worker, else NULL
    pthread_t thread;
    bool is_started;
    Status status;
} Worker;

static void run_sequels(Work *work, void *context)
{
    Queue *queue = context;
    while (queue->followed < queue->count && queue->is_done[queue->followed]) {
        queue->sequel(work, queue->followed++, queue->context);
    }
}

static void take_tasks(Work *work, void *context)
{
    Worker *worker = context;
    Queue *queue = worker->queue;
    Work *scratch = work_child(work);
    for (size_t index = queue->next++; index < queue->count; index = queue->next++) {
        queue->task(work, scratch, index, queue->context);
        queue->is_done[index] = true;
        work_reset(scratch);
        // A failure must not unwind the caller while other threads still use its memory.
        Status status = worker->caller == NULL
                            ? STATUS_OK
                            : work_attempt(worker->caller, WORK_UNLIMITED, run_sequels, queue);
        if (status != STATUS_OK) {
            work_give_up(work, status);
        }
    }
}

static void *run_worker(void *context)
{
    Worker *worker = context;
    worker->status = work_attempt(worker->work, WORK_UNLIMITED, take_tasks, worker);
    return NULL;
}

void parallel_for(Work *work, size_t count, size_t jobs, ParallelTask task, ParallelSequel sequel,
                  void *context)
{
    Queue queue = {0, count, WORK_ARRAY(work, atomic_bool, count), 0, task, sequel, context};
    jobs = jobs < count ? jobs : count;
    Worker *workers = WORK_ARRAY(work, Worker, jobs);
    for (size_t at = 0; at < jobs; at++) {
        workers[at] =
            (Worker){.queue = &queue, .work = work_apart(work, SIZE_MAX), .caller = at == 0 ? work : NULL};
    }
    // The calling thread is the first worker, so the tasks get done even if no thread can be made.
    for (size_t at = jobs; at-- > 0;) {
        workers[at].is_started =
            at > 0 && pthread_create(&workers[at].thread, NULL, run_worker, &workers[at]) == 0;
    }
    Status status = STATUS_OK;
    for (size_t at = 0; at < jobs; at++) {
        if (at == 0) {
            run_worker(&workers[at]);
        } else if (workers[at].is_started) {
            pthread_join(workers[at].thread, NULL);
        }
        status = status == STATUS_OK ? workers[at].status : status;
    }
    if (status != STATUS_OK) {
        work_give_up(work, status);
    }
    run_sequels(work, &queue);
}

size_t parallel_core_count(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count < 1 ? 1 : (size_t)count;
}
