// The pieces that the text of a TikZ picture is made of.
#ifndef KLEENE_ANSWER_TIKZ_TEXT_H
#define KLEENE_ANSWER_TIKZ_TEXT_H

#include "core/base/text.h"

// With spaces for comments, so that positions stay.
const char *tikz_blank_comments(Work *work, const char *text);

// Moves the cursor past white space, and past the word if that is next.
bool tikz_accept_word(const char **cursor, const char *word);

// What stands between a pair of brackets at the cursor, or NULL if none opens there.
const char *tikz_accept_group(Work *work, const char **cursor, const char *pair);

// A label without what only lays it out.
const char *tikz_bare_label(Work *work, const char *label);

#endif
