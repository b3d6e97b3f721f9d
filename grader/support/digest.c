#include "grader/support/digest.h"

#include <string.h>
#include <sys/types.h>

#include <sha2.h>

Digest digest_of(const char *prefix, Bytes content)
{
    SHA2_CTX context;
    Digest digest;
    SHA256Init(&context);
    SHA256Update(&context, (const uint8_t *)prefix, strlen(prefix) + 1);
    SHA256Update(&context, (const uint8_t *)content.data, content.size);
    SHA256Final(digest.bytes, &context);
    return digest;
}

const char *digest_hex(Work *work, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "0123456789abcdef";
    char *text = work_alloc(work, 2 * size + 1, 1);
    for (size_t at = 0; at < size; at++) {
        text[2 * at] = digits[bytes[at] / 16];
        text[2 * at + 1] = digits[bytes[at] % 16];
    }
    return text;
}

const char *digest_text(Work *work, const char *prefix, Bytes content, size_t digits)
{
    Digest digest = digest_of(prefix, content);
    return digest_hex(work, digest.bytes, digits / 2);
}
