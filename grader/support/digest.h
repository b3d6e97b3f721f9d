// SHA-256, from libmd.
#ifndef KLEENE_SUPPORT_DIGEST_H
#define KLEENE_SUPPORT_DIGEST_H

#include "core/base/text.h"

enum {
    DIGEST_BYTES = 32
};

typedef struct {
    uint8_t bytes[DIGEST_BYTES];
} Digest;

// Of the prefix, a zero byte, and the content.
Digest digest_of(const char *prefix, Bytes content);

// The same in hexadecimal, cut to `digits`.
const char *digest_text(Work *work, const char *prefix, Bytes content, size_t digits);

const char *digest_hex(Work *work, const uint8_t *bytes, size_t size);

#endif
