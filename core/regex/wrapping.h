// What people type around a regex: a label before it, punctuation after it, and quotes or emphasis.
#ifndef KLEENE_REGEX_WRAPPING_H
#define KLEENE_REGEX_WRAPPING_H

#include "core/base/alphabet.h"

typedef struct {
    const char *start;
    const char *end;
} Span;

// The part of a text without markup that is the regex itself. Only its two ends are looked at.
Span wrapping_drop(Span text, const Alphabet *alphabet, bool is_posix);

#endif
