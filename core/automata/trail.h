// The tree that a breadth-first search leaves behind: each node knows the word that reached it.
#ifndef KLEENE_AUTOMATA_TRAIL_H
#define KLEENE_AUTOMATA_TRAIL_H

#include "core/base/alphabet.h"

typedef struct {
    uint32_t parent; // INDEX_NONE for a root
    uint32_t symbol;
    uint32_t length;
} TrailNode;

typedef LIST_OF(TrailNode) Trail;

static inline void trail_add(Work *work, Trail *trail, uint32_t parent, uint32_t symbol)
{
    uint32_t length = parent == INDEX_NONE ? 0 : trail->items[parent].length + 1;
    LIST_PUSH(work, trail, (TrailNode){parent, symbol, length});
}

const Word *trail_word(Work *work, const Trail *trail, uint32_t node);

#endif
