// Numbers distinct keys 0, 1, 2, … in order of first sight. With a list beside it, it is a hash map.
#ifndef KLEENE_BASE_INTERN_H
#define KLEENE_BASE_INTERN_H

#include "core/base/list.h"

// About what one look-up costs, for work_spend().
enum {
    INTERN_STEPS = 10
};

typedef struct {
    const void *bytes; // a copy, aligned for any type
    uint32_t size;
    uint32_t hash;
} InternKey;

// A zeroed Interner is empty.
typedef struct {
    LIST_OF(InternKey) keys;
    uint32_t *slots; // open addressing: a key's number + 1, or 0; at most half full
    size_t slot_count;
} Interner;

// The key's number. It is new if it equals keys.count before the call. Padding inside a key counts.
uint32_t intern_add(Work *work, Interner *interner, const void *key, size_t size);

// The key's number, or INDEX_NONE.
uint32_t intern_find(const Interner *interner, const void *key, size_t size);

// The same for strings, whose copies keep their NUL.
uint32_t intern_add_text(Work *work, Interner *interner, const char *text);
uint32_t intern_find_text(const Interner *interner, const char *text);

#endif
