#include "core/automata/trail.h"

const Word *trail_word(Work *work, const Trail *trail, uint32_t node)
{
    size_t length = trail->items[node].length;
    uint8_t *symbols = work_alloc(work, length, 1);
    work_spend(work, length);
    for (size_t at = length; at > 0; at--) {
        symbols[at - 1] = (uint8_t)trail->items[node].symbol;
        node = trail->items[node].parent;
    }
    return work_copy(work, &(Word){symbols, length}, 1, sizeof(Word));
}
