#include "core/base/list.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 4
};

void *list_grow(Work *work, void *items, size_t *capacity, size_t size)
{
    size_t grown = *capacity == 0 ? FIRST_CAPACITY : 2 * *capacity;
    void *moved = work_alloc(work, grown, size);
    if (items != NULL) {
        memcpy(moved, items, *capacity * size);
    }
    *capacity = grown;
    return moved;
}

int index_compare(const void *first, const void *second)
{
    uint32_t one = *(const uint32_t *)first;
    uint32_t other = *(const uint32_t *)second;
    return (one > other) - (one < other);
}

bool index_list_has(const IndexList *list, uint32_t index)
{
    for (size_t at = 0; at < list->count; at++) {
        if (list->items[at] == index) {
            return true;
        }
    }
    return false;
}
