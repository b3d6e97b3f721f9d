// How well a wrong language agrees with the target, by exact counting of words.
#ifndef KLEENE_FEEDBACK_OVERLAP_H
#define KLEENE_FEEDBACK_OVERLAP_H

#include "core/automata/dfa.h"

typedef struct {
    double accepted; // the share of the target's words that the answer accepts, as a mean over lengths
    double rejected; // likewise, of the other words that it rejects
    size_t longest;
    bool is_trivial; // the answer is ∅ or Σ*, or finite where the target is infinite
    double overlap;  // max(0, accepted + rejected - 1)², or 0 if it is trivial
} Overlap;

// Both DFAs are minimal.
Overlap overlap_measure(Work *work, const Dfa *target, const Dfa *answer);

#endif
