// Sets of small numbers as arrays of 64-bit words.
#ifndef KLEENE_BASE_BITS_H
#define KLEENE_BASE_BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    BITS_PER_WORD = 64
};

static inline size_t bits_words(size_t count)
{
    return (count + BITS_PER_WORD - 1) / BITS_PER_WORD;
}

static inline uint64_t bits_mask(size_t member)
{
    return UINT64_C(1) << (member % BITS_PER_WORD);
}

static inline bool bits_has(const uint64_t *set, size_t member)
{
    return (set[member / BITS_PER_WORD] & bits_mask(member)) != 0;
}

static inline void bits_add(uint64_t *set, size_t member)
{
    set[member / BITS_PER_WORD] |= bits_mask(member);
}

static inline void bits_remove(uint64_t *set, size_t member)
{
    set[member / BITS_PER_WORD] &= ~bits_mask(member);
}

static inline void bits_unite(uint64_t *set, const uint64_t *other, size_t words)
{
    for (size_t word = 0; word < words; word++) {
        set[word] |= other[word];
    }
}

static inline bool bits_within(const uint64_t *part, const uint64_t *whole, size_t words)
{
    for (size_t word = 0; word < words; word++) {
        if ((part[word] & ~whole[word]) != 0) {
            return false;
        }
    }
    return true;
}

static inline bool bits_meet(const uint64_t *first, const uint64_t *second, size_t words)
{
    for (size_t word = 0; word < words; word++) {
        if ((first[word] & second[word]) != 0) {
            return true;
        }
    }
    return false;
}

// The lowest member of a word that is not zero.
static inline uint32_t bits_lowest(uint64_t word)
{
    return (uint32_t)__builtin_ctzll(word);
}

// The least member that is not below `from`, or UINT32_MAX.
static inline uint32_t bits_next(const uint64_t *set, size_t words, uint32_t from)
{
    uint64_t wanted = ~(bits_mask(from) - 1);
    for (uint32_t word = from / BITS_PER_WORD; word < words; word++) {
        if ((set[word] & wanted) != 0) {
            return word * BITS_PER_WORD + bits_lowest(set[word] & wanted);
        }
        wanted = UINT64_MAX;
    }
    return UINT32_MAX;
}

#endif
