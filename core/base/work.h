// A Work is an arena with a budget of steps and bytes. Every computation takes one, allocates its
// results there and frees nothing: the owner releases everything at once.
//
// When a budget runs out, control returns to the innermost work_attempt(), as with Lua's protected
// calls. So no function ever returns half a result that could be taken for a verdict, and budgets
// count steps, never time, so the same input always ends the same way.
//
// A Work belongs to one thread. What has been built in it may be read by many.
#ifndef KLEENE_BASE_WORK_H
#define KLEENE_BASE_WORK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    STATUS_OK,
    STATUS_OUT_OF_STEPS,
    STATUS_OUT_OF_MEMORY,
} Status;

typedef struct Work Work;

#define WORK_UNLIMITED UINT64_MAX

// Returns NULL if there is no memory. Steps are unlimited until work_attempt() limits them.
Work *work_new(size_t byte_limit);

// An arena that can be reset or freed on its own, but spends from its parent's budget and is freed
// with the parent at the latest.
Work *work_child(Work *parent);

// A Work with budgets and attempts of its own, which is freed when `owner` is reset or freed.
Work *work_apart(Work *owner, size_t byte_limit);

// Runs the deferred cleanups and releases all memory. Freeing NULL does nothing.
void work_free(Work *work);

// As work_free(), but the Work stays usable.
void work_reset(Work *work);

// Calls task(work, context) with at most `steps` steps, which also count against any outer attempt.
// After a failure, whatever the task was building or changing must not be used.
Status work_attempt(Work *work, uint64_t steps, void (*task)(Work *, void *), void *context);

// One step is about one inner-loop iteration. Every loop that input can make long spends steps.
void work_spend(Work *work, uint64_t steps);

// Ends the innermost attempt: for when a library reports that it ran out of memory or operations.
_Noreturn void work_give_up(Work *work, Status status);

// Zeroed memory for `count` items. Never NULL.
__attribute__((returns_nonnull)) void *work_alloc(Work *work, size_t count, size_t size);
__attribute__((returns_nonnull)) void *work_copy(Work *work, const void *items, size_t count, size_t size);

// As work_alloc(), but not zeroed: room for a list that is then filled.
__attribute__((returns_nonnull)) void *work_reserve(Work *work, size_t count, size_t size);

#define WORK_NEW(work, Type) ((Type *)work_alloc(work, 1, sizeof(Type)))
#define WORK_ARRAY(work, Type, count) ((Type *)work_alloc(work, count, sizeof(Type)))

// Calls cleanup(resource) when the Work is reset or freed, newest first. A library's handle that is
// held across an allocation must be registered here, or a failed attempt would leak it.
void work_defer(Work *work, void (*cleanup)(void *), void *resource);

// For tests: the allocation that comes after `successes` more of them fails.
void work_fail_after(Work *work, uint64_t successes);

#endif
