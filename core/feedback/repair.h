// Searches for the fewest edits that make a wrong answer right. Counterexamples sift the candidates, and
// an exact comparison confirms the one that is returned.
#ifndef KLEENE_FEEDBACK_REPAIR_H
#define KLEENE_FEEDBACK_REPAIR_H

#include "core/automata/compare.h"

typedef struct {
    uint32_t node; // where the edit is made
    const Regex *repaired;
} RegexRepair;

// One edit. `difference` has the target as its first side. False if no edit is enough.
bool repair_regex(Work *work, Acceptor target, const Regex *answer, Difference difference,
                  RegexRepair *repair);

typedef enum {
    EDIT_FLIP_ACCEPT,
    EDIT_SET_START,
    EDIT_REDIRECT_MOVE,
    EDIT_DROP_MOVE,
    EDIT_ADD_MOVE,
} EditKind;

typedef struct {
    EditKind kind;
    Move move;     // the move as it becomes; the first two kinds use only `from`
    uint32_t slot; // which move is redirected or dropped
} Edit;

enum {
    REPAIR_MOST_EDITS = 2
};

// What a repaired automaton must keep to.
typedef struct {
    uint32_t named_states; // those after them lie inside long labels
    bool is_deterministic;
    bool allows_epsilon;
} RepairRules;

typedef struct {
    Edit edits[REPAIR_MOST_EDITS];
    size_t edit_count;
    const Nfa *repaired;
} AutomatonRepair;

// Exactly `edits` edits, 1 or 2; try 1 first. False if that many are not enough.
bool repair_automaton(Work *work, Acceptor target, const Nfa *answer, RepairRules rules,
                      Difference difference, size_t edits, AutomatonRepair *repair);

#endif
