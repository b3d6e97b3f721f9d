// Infinite families of accepted words, read off a DFA's cycles as in the pumping lemma.
#ifndef KLEENE_AUTOMATA_FAMILY_H
#define KLEENE_AUTOMATA_FAMILY_H

#include "core/automata/dfa.h"

// The words x yⁱ z for every i ≥ 0. y is not empty.
typedef struct {
    Word x;
    Word y;
    Word z;
} Family;

// A family whose xyz is no longer than that of any whose y is a cycle. False if the language is finite.
bool family_shortest(Work *work, const Dfa *dfa, Family *family);

// The shortest family whose y is a cycle from `state`.
bool family_through(Work *work, const Dfa *dfa, uint32_t state, Family *family);

// Where subsets blow up: a family that `inside` accepts and `outside` rejects, found by putting a short y
// somewhere into a word of that kind. False if none of those is one.
bool family_around(Work *work, const Nfa *inside, const Nfa *outside, Word word, Family *family);

Word family_member(Work *work, Family family, size_t times);

static inline size_t family_size(Family family)
{
    return family.x.length + family.y.length + family.z.length;
}

#endif
