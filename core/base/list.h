// Growable arrays in a Work. A zeroed list is empty; to pop, lower `count`. A push may move `items`.
#ifndef KLEENE_BASE_LIST_H
#define KLEENE_BASE_LIST_H

#include "core/base/work.h"

#define LIST_OF(Type)                                                                                        \
    struct {                                                                                                 \
        Type *items; /* NOLINT(bugprone-macro-parentheses) */                                                \
        size_t count;                                                                                        \
        size_t capacity;                                                                                     \
    }

// The value is evaluated after the list has grown, and must not change that list.
#define LIST_PUSH(work, list, ...)                                                                           \
    ((list)->items = list_make_room(work, (list)->items, (list)->count, &(list)->capacity,                   \
                                    sizeof(*(list)->items)), /* NOLINT(bugprone-sizeof-expression) */        \
     (list)->items[(list)->count] = (__VA_ARGS__), (void)(list)->count++)

// Gives an empty list room for `room` items at once. Growing to that size would leave as much again behind.
#define LIST_RESERVE(work, list, room)                                                                       \
    ((list)->capacity = (room),                                                                              \
     (void)((list)->items = work_reserve(work, (list)->capacity, sizeof(*(list)->items))))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef LIST_OF(uint32_t) IndexList;
typedef LIST_OF(const char *) TextList;

// "No such index".
#define INDEX_NONE UINT32_MAX

// Orders uint32_t items, for qsort() and bsearch().
int index_compare(const void *first, const void *second);

bool index_list_has(const IndexList *list, uint32_t index);

__attribute__((returns_nonnull)) void *list_grow(Work *work, void *items, size_t *capacity, size_t size);

static inline void *list_make_room(Work *work, void *items, size_t count, size_t *capacity, size_t size)
{
    return items != NULL && count < *capacity ? items : list_grow(work, items, capacity, size);
}

#endif
