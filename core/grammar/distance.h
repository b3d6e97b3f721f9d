// How many rules lie between two sentential forms of a linear grammar.
#ifndef KLEENE_GRAMMAR_DISTANCE_H
#define KLEENE_GRAMMAR_DISTANCE_H

#include "core/grammar/grammar.h"

#define DISTANCE_NONE SIZE_MAX

bool distance_is_zero(const SententialForm *first, const SententialForm *second);

// The fewest rules that turn `from` into `to`, or DISTANCE_NONE. Only its first variable is rewritten.
size_t distance_between(Work *work, const Grammar *grammar, const SententialForm *from,
                        const SententialForm *to);

#endif
