// A hash table with linear probing and a multiply-and-fold hash over 8-byte words.
#include "core/base/intern.h"

#include <string.h>

enum {
    FIRST_SLOT_COUNT = 32
};

static uint64_t mix(uint64_t hash, uint64_t word)
{
    const uint64_t golden_ratio = UINT64_C(0x9E3779B97F4A7C15);
    hash = (hash ^ word) * golden_ratio;
    return hash ^ (hash >> 32);
}

static uint32_t hash_bytes(const unsigned char *bytes, size_t size)
{
    uint64_t hash = size;
    uint64_t word = 0;
    size_t at = 0;
    for (; at + sizeof word <= size; at += sizeof word) {
        memcpy(&word, bytes + at, sizeof word);
        hash = mix(hash, word);
    }
    for (word = 0; at < size; at++) {
        word = word << 8 | bytes[at];
    }
    return (uint32_t)mix(mix(hash, word), 0);
}

// The slot that holds the key, or the empty one where it belongs.
static uint32_t *find_slot(const Interner *interner, const void *key, size_t size, uint32_t hash)
{
    size_t mask = interner->slot_count - 1;
    size_t at = hash & mask;
    for (; interner->slots[at] != 0; at = (at + 1) & mask) {
        const InternKey *known = &interner->keys.items[interner->slots[at] - 1];
        if (known->hash == hash && known->size == size &&
            (size == 0 || memcmp(known->bytes, key, size) == 0)) {
            break;
        }
    }
    return &interner->slots[at];
}

static void grow(Work *work, Interner *interner)
{
    size_t slot_count = interner->slot_count == 0 ? FIRST_SLOT_COUNT : 2 * interner->slot_count;
    uint32_t *slots = WORK_ARRAY(work, uint32_t, slot_count);
    for (uint32_t number = 0; number < interner->keys.count; number++) {
        size_t at = interner->keys.items[number].hash & (slot_count - 1);
        while (slots[at] != 0) {
            at = (at + 1) & (slot_count - 1);
        }
        slots[at] = number + 1;
    }
    interner->slots = slots;
    interner->slot_count = slot_count;
}

uint32_t intern_add(Work *work, Interner *interner, const void *key, size_t size)
{
    if (size >= UINT32_MAX) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    if (2 * interner->keys.count >= interner->slot_count) {
        grow(work, interner);
    }
    uint32_t hash = hash_bytes(key, size);
    uint32_t *slot = find_slot(interner, key, size, hash);
    if (*slot == 0) {
        InternKey copy = {work_copy(work, key, size, 1), (uint32_t)size, hash};
        LIST_PUSH(work, &interner->keys, copy);
        *slot = (uint32_t)interner->keys.count;
    }
    return *slot - 1;
}

uint32_t intern_find(const Interner *interner, const void *key, size_t size)
{
    if (interner->slot_count == 0) {
        return INDEX_NONE;
    }
    uint32_t slot = *find_slot(interner, key, size, hash_bytes(key, size));
    return slot == 0 ? INDEX_NONE : slot - 1;
}

uint32_t intern_add_text(Work *work, Interner *interner, const char *text)
{
    return intern_add(work, interner, text, strlen(text) + 1);
}

uint32_t intern_find_text(const Interner *interner, const char *text)
{
    return intern_find(interner, text, strlen(text) + 1);
}
