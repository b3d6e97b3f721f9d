// Hopcroft's minimisation (1971) on a refinable partition, in O(kn log n) for n states and k symbols.
#include "core/automata/dfa.h"

// Block b is members[first[b]] up to members[end[b]], with its `marked[b]` marked states at the front.
typedef struct {
    uint32_t *members;
    uint32_t *position;
    uint32_t *block;
    uint32_t *first;
    uint32_t *end;
    uint32_t *marked;
    uint32_t *touched; // the blocks with a marked state
    uint32_t touched_count;
    uint32_t block_count;
} Partition;

// The sources of the moves into each (state, symbol), as chains of move numbers.
typedef struct {
    uint32_t *last;    // a move's number + 1, or 0
    uint32_t *earlier; // likewise
} Sources;

static Partition partition_new(Work *work, uint32_t count)
{
    Partition partition = {.block_count = 1};
    uint32_t **arrays[] = {&partition.members, &partition.position, &partition.block,  &partition.first,
                           &partition.end,     &partition.marked,   &partition.touched};
    for (size_t at = 0; at < COUNT_OF(arrays); at++) {
        *arrays[at] = WORK_ARRAY(work, uint32_t, count);
    }
    for (uint32_t state = 0; state < count; state++) {
        partition.members[state] = state;
        partition.position[state] = state;
    }
    partition.end[0] = count;
    return partition;
}

static void mark(Partition *partition, uint32_t state)
{
    uint32_t block = partition->block[state];
    uint32_t front = partition->first[block] + partition->marked[block];
    uint32_t displaced = partition->members[front];
    partition->members[partition->position[state]] = displaced;
    partition->position[displaced] = partition->position[state];
    partition->members[front] = state;
    partition->position[state] = front;
    if (partition->marked[block]++ == 0) {
        partition->touched[partition->touched_count++] = block;
    }
}

// The smaller half of each split gets the new number, so every new block is a splitter to be tried.
static void split_marked(Partition *partition)
{
    while (partition->touched_count > 0) {
        uint32_t block = partition->touched[--partition->touched_count];
        uint32_t middle = partition->first[block] + partition->marked[block];
        partition->marked[block] = 0;
        if (middle == partition->end[block]) {
            continue;
        }
        uint32_t half = partition->block_count++;
        if (middle - partition->first[block] <= partition->end[block] - middle) {
            partition->first[half] = partition->first[block];
            partition->end[half] = middle;
            partition->first[block] = middle;
        } else {
            partition->first[half] = middle;
            partition->end[half] = partition->end[block];
            partition->end[block] = middle;
        }
        for (uint32_t at = partition->first[half]; at < partition->end[half]; at++) {
            partition->block[partition->members[at]] = half;
        }
    }
}

static Sources find_sources(Work *work, const Dfa *dfa)
{
    size_t move_count = (size_t)dfa->state_count * dfa->symbol_count;
    Sources sources = {WORK_ARRAY(work, uint32_t, move_count), WORK_ARRAY(work, uint32_t, move_count)};
    for (uint32_t move = 0; move < move_count; move++) {
        size_t slot = (size_t)dfa->next[move] * dfa->symbol_count + move % dfa->symbol_count;
        sources.earlier[move] = sources.last[slot];
        sources.last[slot] = move + 1;
    }
    return sources;
}

static void refine(Work *work, const Dfa *dfa, Partition *partition)
{
    Sources sources = find_sources(work, dfa);
    uint32_t *splitter = WORK_ARRAY(work, uint32_t, dfa->state_count);
    for (uint32_t block = 1; block < partition->block_count; block++) {
        uint32_t size = partition->end[block] - partition->first[block];
        work_spend(work, (uint64_t)size * dfa->symbol_count * 4);
        for (uint32_t at = 0; at < size; at++) {
            splitter[at] = partition->members[partition->first[block] + at];
        }
        for (uint32_t symbol = 0; symbol < dfa->symbol_count; symbol++) {
            for (uint32_t at = 0; at < size; at++) {
                uint32_t move = sources.last[(size_t)splitter[at] * dfa->symbol_count + symbol];
                for (; move != 0; move = sources.earlier[move - 1]) {
                    mark(partition, (move - 1) / dfa->symbol_count);
                }
            }
            split_marked(partition);
        }
    }
}

// Numbers the reachable blocks breadth-first.
static const Dfa *quotient(Work *work, const Dfa *dfa, const Partition *partition)
{
    Dfa *minimal = dfa_new(work, partition->block_count, dfa->symbol_count);
    uint32_t *numbers = WORK_ARRAY(work, uint32_t, partition->block_count); // + 1, or 0
    uint32_t *samples = WORK_ARRAY(work, uint32_t, partition->block_count);
    minimal->state_count = 1;
    numbers[partition->block[0]] = 1;
    for (uint32_t state = 0; state < minimal->state_count; state++) {
        minimal->accepting[state] = dfa->accepting[samples[state]];
        for (uint32_t symbol = 0; symbol < dfa->symbol_count; symbol++) {
            uint32_t target = dfa_next(dfa, samples[state], symbol);
            uint32_t *number = &numbers[partition->block[target]];
            if (*number == 0) {
                samples[minimal->state_count++] = target;
                *number = minimal->state_count;
            }
            minimal->next[(size_t)state * dfa->symbol_count + symbol] = *number - 1;
        }
    }
    return minimal;
}

const Dfa *dfa_minimize(Work *work, const Dfa *dfa)
{
    Partition partition = partition_new(work, dfa->state_count);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        if (dfa->accepting[state]) {
            mark(&partition, state);
        }
    }
    split_marked(&partition);
    refine(work, dfa, &partition);
    return quotient(work, dfa, &partition);
}
