// Thompson's construction, in the two variants that textbooks teach.
#ifndef KLEENE_CONVERT_THOMPSON_H
#define KLEENE_CONVERT_THOMPSON_H

#include "core/automata/nfa.h"

typedef enum {
    THOMPSON_HOPCROFT, // one accepting state; a union and a star each add two states
    THOMPSON_SIPSER,   // many accepting states; each adds one
} ThompsonVariant;

// R⁺ is built as RR*, and R? as R ∪ ε. `groups_right` builds a ∪ b ∪ c as a ∪ (b ∪ c).
const Nfa *thompson_build(Work *work, const Regex *regex, uint32_t symbol_count, ThompsonVariant variant,
                          bool groups_right);

// Whether the NFA is that construction, in any variant and grouping, up to the numbering of its states.
bool thompson_matches(Work *work, const Regex *regex, const Nfa *nfa);

#endif
