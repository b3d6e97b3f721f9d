// Decides whether two automata accept the same words, and finds the shortest words that show otherwise.
#ifndef KLEENE_AUTOMATA_COMPARE_H
#define KLEENE_AUTOMATA_COMPARE_H

#include "core/automata/dfa.h"

// Each word is the shortest of its kind, or NULL if there is none. It is also the first in alphabet
// order, unless the subsets blew up and the search went on with antichains.
typedef struct {
    const Word *only_in_first;
    const Word *only_in_second;
} Difference;

static inline bool difference_found(Difference difference)
{
    return difference.only_in_first != NULL || difference.only_in_second != NULL;
}

// The earlier of the two words, or NULL.
static inline const Word *difference_shortest(Difference difference)
{
    const Word *one = difference.only_in_first;
    const Word *other = difference.only_in_second;
    return other == NULL || (one != NULL && word_compare(*one, *other) < 0) ? one : other;
}

Difference compare_acceptors(Work *work, Acceptor first, Acceptor second);
Difference compare_with_regex(Work *work, Acceptor first, const Regex *second);
Difference compare_nfas(Work *work, const Nfa *first, const Nfa *second);
Difference compare_regexes(Work *work, const Regex *first, const Regex *second, uint32_t symbol_count);

#endif
