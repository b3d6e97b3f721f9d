// A bump allocator over a chain of blocks, and the budget that unwinds to work_attempt().
#include "core/base/work.h"

#include <assert.h>
#include <setjmp.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

// Under AddressSanitizer, unused space is poisoned so that an overrun inside a block is caught.
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define WORK_POISONS
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(WORK_POISONS)
#include <sanitizer/asan_interface.h>
enum {
    RED_ZONE = 16
};
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
enum {
    RED_ZONE = 0
};
#endif

enum {
    BLOCK_BYTES = 64 * 1024,
    ALIGNMENT = alignof(max_align_t),
};

typedef struct Block {
    struct Block *next;
    size_t size;
    size_t used;
    alignas(max_align_t) unsigned char bytes[];
} Block;

typedef struct Cleanup {
    struct Cleanup *next;
    void (*run)(void *);
    void *resource;
} Cleanup;

typedef struct {
    uint64_t steps_left;
    size_t bytes_left;
    uint64_t allocations_left;
    jmp_buf *escape; // of the innermost attempt
    Status failure;
} Budget;

struct Work {
    Block *blocks; // the first one is being filled
    Block *spare;  // kept over a reset
    Cleanup *cleanups;
    Budget *budget; // `own`, or the root's
    Budget own;
    Work *parent;
    Work *first_child;
    Work *next_sibling;
};

Work *work_new(size_t byte_limit)
{
    Work *work = calloc(1, sizeof(Work));
    if (work != NULL) {
        work->own.steps_left = WORK_UNLIMITED;
        work->own.bytes_left = byte_limit;
        work->own.allocations_left = WORK_UNLIMITED;
        work->budget = &work->own;
    }
    return work;
}

Work *work_child(Work *parent)
{
    Work *child = calloc(1, sizeof(Work));
    if (child == NULL) {
        work_give_up(parent, STATUS_OUT_OF_MEMORY);
    }
    child->budget = parent->budget;
    child->parent = parent;
    child->next_sibling = parent->first_child;
    parent->first_child = child;
    return child;
}

static void release_own_memory(Work *work)
{
    for (Cleanup *cleanup = work->cleanups; cleanup != NULL; cleanup = cleanup->next) {
        cleanup->run(cleanup->resource);
    }
    work->cleanups = NULL;
    while (work->blocks != NULL) {
        Block *block = work->blocks;
        work->blocks = block->next;
        work->budget->bytes_left += block->size;
        if (work->spare == NULL && block->size == BLOCK_BYTES) {
            work->spare = block;
        } else {
            free(block);
        }
    }
}

static void free_childless(Work *work)
{
    release_own_memory(work);
    free(work->spare);
    free(work);
}

void work_reset(Work *work)
{
    while (work->first_child != NULL) {
        Work *parent = work;
        while (parent->first_child->first_child != NULL) {
            parent = parent->first_child;
        }
        Work *leaf = parent->first_child;
        parent->first_child = leaf->next_sibling;
        free_childless(leaf);
    }
    release_own_memory(work);
    if (work->spare != NULL) {
        ASAN_POISON_MEMORY_REGION(work->spare->bytes, work->spare->size);
    }
}

void work_free(Work *work)
{
    if (work == NULL) {
        return;
    }
    work_reset(work);
    if (work->parent != NULL) {
        Work **link = &work->parent->first_child;
        while (*link != work) {
            link = &(*link)->next_sibling;
        }
        *link = work->next_sibling;
    }
    free_childless(work);
}

static Status run_protected(Work *work, void (*task)(Work *, void *), void *context)
{
    jmp_buf escape;
    work->budget->escape = &escape;
    if (setjmp(escape) != 0) {
        work->budget->escape = NULL;
        return work->budget->failure;
    }
    task(work, context);
    work->budget->escape = NULL;
    return STATUS_OK;
}

Status work_attempt(Work *work, uint64_t steps, void (*task)(Work *, void *), void *context)
{
    Budget *budget = work->budget;
    jmp_buf *outer_escape = budget->escape;
    uint64_t granted = steps < budget->steps_left ? steps : budget->steps_left;
    uint64_t held_back = budget->steps_left - granted;
    budget->steps_left = granted;
    Status status = run_protected(work, task, context);
    budget->steps_left += held_back;
    budget->escape = outer_escape;
    return status;
}

void work_give_up(Work *work, Status status)
{
    assert(work->budget->escape != NULL && "a budget ran out outside work_attempt()");
    work->budget->failure = status;
    longjmp(*work->budget->escape, 1);
}

void work_spend(Work *work, uint64_t steps)
{
    if (steps > work->budget->steps_left) {
        work->budget->steps_left = 0;
        work_give_up(work, STATUS_OUT_OF_STEPS);
    }
    work->budget->steps_left -= steps;
}

static Block *add_block(Work *work, size_t needed)
{
    size_t size = needed > BLOCK_BYTES ? needed : BLOCK_BYTES;
    if (size > work->budget->bytes_left) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    Block *block = work->spare;
    if (block != NULL && size == BLOCK_BYTES) {
        work->spare = NULL;
    } else {
        block = malloc(sizeof(Block) + size);
    }
    if (block == NULL) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    work->budget->bytes_left -= size;
    block->size = size;
    block->used = 0;
    ASAN_POISON_MEMORY_REGION(block->bytes, size);
    // An oversized block is full at once, so the one being filled stays first.
    Block **link = size > BLOCK_BYTES && work->blocks != NULL ? &work->blocks->next : &work->blocks;
    block->next = *link;
    *link = block;
    return block;
}

void *work_reserve(Work *work, size_t count, size_t size)
{
    size_t bytes = 0;
    bool overflows = __builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2;
    if (overflows || work->budget->allocations_left-- == 0) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    size_t padded = (bytes + RED_ZONE + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    Block *block = work->blocks;
    if (block == NULL || block->size - block->used < padded) {
        block = add_block(work, padded);
    }
    void *memory = block->bytes + block->used;
    block->used += padded;
    ASAN_UNPOISON_MEMORY_REGION(memory, bytes);
    return memory;
}

void *work_alloc(Work *work, size_t count, size_t size)
{
    void *memory = work_reserve(work, count, size);
    return memset(memory, 0, count * size);
}

void *work_copy(Work *work, const void *items, size_t count, size_t size)
{
    void *memory = work_reserve(work, count, size);
    return count == 0 ? memory : memcpy(memory, items, count * size);
}

static void allocate_cleanup(Work *work, void *cleanup)
{
    *(Cleanup **)cleanup = WORK_NEW(work, Cleanup);
}

void work_defer(Work *work, void (*cleanup)(void *), void *resource)
{
    Cleanup *entry = NULL;
    if (work_attempt(work, WORK_UNLIMITED, allocate_cleanup, &entry) != STATUS_OK || entry == NULL) {
        cleanup(resource);
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    *entry = (Cleanup){work->cleanups, cleanup, resource};
    work->cleanups = entry;
}

static void free_apart(void *work)
{
    work_free(work);
}

Work *work_apart(Work *owner, size_t byte_limit)
{
    Work *work = work_new(byte_limit);
    if (work == NULL) {
        work_give_up(owner, STATUS_OUT_OF_MEMORY);
    }
    work_defer(owner, free_apart, work);
    return work;
}

void work_fail_after(Work *work, uint64_t successes)
{
    work->budget->allocations_left = successes;
}
