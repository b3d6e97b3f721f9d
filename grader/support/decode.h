// The one place where bytes become text.
#ifndef KLEENE_SUPPORT_DECODE_H
#define KLEENE_SUPPORT_DECODE_H

#include "core/base/text.h"

// From UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or else Windows-1252, to composed
// UTF-8 whose lines end with \n. NULL if the bytes are not text.
const char *decode_text(Work *work, Bytes bytes);

// The same for a file's name, which is always some text.
const char *decode_name(Work *work, const char *name);

// Converts between iconv's encodings. False if the bytes do not fit.
bool decode_convert(Work *work, Bytes bytes, const char *from, const char *to, Bytes *converted);

// Only the letters and digits, without case or accents, and with one space between words: the form in
// which names and column headings are compared.
const char *decode_fold(Work *work, const char *text);

// The same without the spaces.
const char *decode_squash(Work *work, const char *text);

#endif
