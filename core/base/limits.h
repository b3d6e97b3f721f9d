// The documented limits on input. Past one of them, an answer is refused with the limit's name.
#ifndef KLEENE_BASE_LIMITS_H
#define KLEENE_BASE_LIMITS_H

#include <stddef.h>

#define MEBIBYTE ((size_t)1 << 20)

enum {
    LIMIT_ANSWER_BYTES = 1 << 20,
    LIMIT_NESTING = 1000,
    LIMIT_EXPANDED_SYMBOLS = 1000000,
    LIMIT_ALPHABET = 256,
};

#endif
