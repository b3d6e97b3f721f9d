// Some edit of any repair must touch the runs on a counterexample: it adds something that they reach, or
// takes away something that they use. So each step lists only those edits, for a word that is still wrong.
#include "core/base/bits.h"
#include "core/feedback/repair.h"

#include <assert.h>
#include <string.h>

enum {
    SYMBOL_DROPPED = SYMBOL_EPSILON + 1
};

typedef struct {
    Word word;
    bool is_wanted;
} Example;

typedef LIST_OF(Edit) EditList;

// The automaton under repair. Edits change it in place and are undone in reverse.
typedef struct {
    Work *work;
    Work *scratch;
    Acceptor target;
    const Nfa *answer;
    RepairRules rules;
    Move *moves;
    uint32_t move_count;
    uint32_t epsilon_count;
    uint32_t only_start; // INDEX_NONE while the answer's own starts hold
    size_t words;
    uint64_t *accepts;
    uint64_t *current;
    uint64_t *next;
    bool *is_reached; // for each state and label, whether a run on the example could take such a move
    LIST_OF(Example) examples;
} Machine;

// Returns the edit that undoes it.
static Edit apply(Machine *machine, Edit edit)
{
    Edit undo = edit;
    if (edit.kind == EDIT_FLIP_ACCEPT) {
        machine->accepts[edit.move.from / BITS_PER_WORD] ^= bits_mask(edit.move.from);
    } else if (edit.kind == EDIT_SET_START) {
        undo.move.from = machine->only_start;
        machine->only_start = edit.move.from;
    } else {
        undo.move = machine->moves[edit.slot];
        machine->moves[edit.slot] = edit.move;
        machine->epsilon_count += edit.move.symbol == SYMBOL_EPSILON;
        machine->epsilon_count -= undo.move.symbol == SYMBOL_EPSILON;
    }
    return undo;
}

static void close_current(Machine *machine)
{
    for (bool grew = machine->epsilon_count > 0; grew;) {
        grew = false;
        work_spend(machine->work, machine->move_count);
        for (uint32_t at = 0; at < machine->move_count; at++) {
            Move move = machine->moves[at];
            if (move.symbol == SYMBOL_EPSILON && bits_has(machine->current, move.from) &&
                !bits_has(machine->current, move.to)) {
                bits_add(machine->current, move.to);
                grew = true;
            }
        }
    }
}

static void start_run(Machine *machine)
{
    const IndexList *starts = &machine->answer->starts;
    memset(machine->current, 0, machine->words * sizeof(uint64_t));
    for (size_t at = 0; at < (machine->only_start == INDEX_NONE ? starts->count : 1); at++) {
        bits_add(machine->current,
                 machine->only_start == INDEX_NONE ? starts->items[at] : machine->only_start);
    }
    close_current(machine);
}

static void read_symbol(Machine *machine, uint32_t symbol)
{
    uint64_t *next = memset(machine->next, 0, machine->words * sizeof(uint64_t));
    for (uint32_t at = 0; at < machine->move_count; at++) {
        if (machine->moves[at].symbol == symbol && bits_has(machine->current, machine->moves[at].from)) {
            bits_add(next, machine->moves[at].to);
        }
    }
    machine->next = machine->current;
    machine->current = next;
    close_current(machine);
}

static bool accepts(Machine *machine, Word word)
{
    work_spend(machine->work, (word.length + 1) * machine->move_count);
    start_run(machine);
    for (size_t at = 0; at < word.length; at++) {
        read_symbol(machine, word.symbols[at]);
    }
    return bits_meet(machine->current, machine->accepts, machine->words);
}

static const Nfa *build(Work *work, const Machine *machine)
{
    NfaBuilder builder = {.symbol_count = machine->answer->symbol_count,
                          .state_count = machine->answer->state_count};
    for (uint32_t at = 0; at < machine->move_count; at++) {
        if (machine->moves[at].symbol != SYMBOL_DROPPED) {
            LIST_PUSH(work, &builder.moves, machine->moves[at]);
        }
    }
    for (uint32_t state = 0; state < builder.state_count; state++) {
        if (bits_has(machine->accepts, state)) {
            LIST_PUSH(work, &builder.accepts, state);
        }
    }
    if (machine->only_start == INDEX_NONE) {
        builder.starts = machine->answer->starts;
    } else {
        LIST_PUSH(work, &builder.starts, machine->only_start);
    }
    return nfa_finish(work, &builder);
}

static void learn(Machine *machine, Difference difference)
{
    const Word *words[] = {difference.only_in_second, difference.only_in_first};
    for (size_t wanted = 0; wanted < COUNT_OF(words); wanted++) {
        if (words[wanted] != NULL) {
            Word word = word_copy(machine->work, *words[wanted]);
            LIST_PUSH(machine->work, &machine->examples, (Example){word, wanted == 1});
        }
    }
}

// False if the automaton is now right.
static bool find_mistake(Machine *machine, Example *mistake)
{
    for (size_t at = 0; at < machine->examples.count; at++) {
        *mistake = machine->examples.items[at];
        if (accepts(machine, mistake->word) != mistake->is_wanted) {
            return true;
        }
    }
    work_reset(machine->scratch);
    Difference difference = compare_acceptors(machine->scratch, machine->target,
                                              (Acceptor){.nfa = build(machine->scratch, machine)});
    learn(machine, difference);
    assert(machine->examples.items != NULL);
    *mistake = machine->examples.items[machine->examples.count - 1];
    return difference_found(difference);
}

static bool *reached(const Machine *machine, uint32_t state, uint32_t symbol)
{
    size_t labels = (size_t)machine->answer->symbol_count + 1;
    return &machine->is_reached[state * labels + (symbol == SYMBOL_EPSILON ? labels - 1 : symbol)];
}

// Leaves the run at the end of the word.
static void mark_reached(Machine *machine, Word word)
{
    memset(machine->is_reached, 0,
           machine->answer->state_count * ((size_t)machine->answer->symbol_count + 1));
    work_spend(machine->work, (word.length + machine->answer->symbol_count) * machine->answer->state_count);
    start_run(machine);
    for (size_t at = 0; at <= word.length; at++) {
        uint32_t symbol = at < word.length ? word.symbols[at] : SYMBOL_EPSILON;
        for (uint32_t state = 0; state < machine->answer->state_count; state++) {
            if (bits_has(machine->current, state)) {
                *reached(machine, state, symbol) = true;
                *reached(machine, state, SYMBOL_EPSILON) = true;
            }
        }
        if (at < word.length) {
            read_symbol(machine, symbol);
        }
    }
}

static void list_targets(Machine *machine, EditList *edits, Edit edit, uint32_t except)
{
    work_spend(machine->work, machine->rules.named_states);
    for (edit.move.to = 0; edit.move.to < machine->rules.named_states; edit.move.to++) {
        if (edit.move.to != except) {
            LIST_PUSH(machine->work, edits, edit);
        }
    }
}

static void list_move_edits(Machine *machine, EditList *edits, bool is_wanted, uint32_t free_slot)
{
    for (uint32_t slot = 0; slot < machine->move_count; slot++) {
        Move move = machine->moves[slot];
        if (move.symbol == SYMBOL_DROPPED || !*reached(machine, move.from, move.symbol)) {
            continue;
        }
        if (move.to < machine->rules.named_states) {
            list_targets(machine, edits, (Edit){EDIT_REDIRECT_MOVE, move, slot}, move.to);
        }
        if (!is_wanted) {
            LIST_PUSH(machine->work, edits,
                      (Edit){EDIT_DROP_MOVE, {move.from, SYMBOL_DROPPED, move.to}, slot});
        }
        *reached(machine, move.from, move.symbol) = !machine->rules.is_deterministic;
    }
    uint32_t labels = machine->answer->symbol_count + machine->rules.allows_epsilon;
    for (uint32_t state = 0; is_wanted && state < machine->rules.named_states; state++) {
        for (uint32_t label = 0; label < labels; label++) {
            uint32_t symbol = label == machine->answer->symbol_count ? SYMBOL_EPSILON : label;
            if (*reached(machine, state, symbol)) {
                list_targets(machine, edits, (Edit){EDIT_ADD_MOVE, {state, symbol, 0}, free_slot},
                             INDEX_NONE);
            }
        }
    }
}

static void list_edits(Machine *machine, Example mistake, size_t depth, EditList *edits)
{
    edits->count = 0;
    mark_reached(machine, mistake.word);
    for (uint32_t state = 0; state < machine->rules.named_states; state++) {
        if (bits_has(machine->current, state) && bits_has(machine->accepts, state) != mistake.is_wanted) {
            LIST_PUSH(machine->work, edits, (Edit){.kind = EDIT_FLIP_ACCEPT, .move.from = state});
        }
    }
    list_move_edits(machine, edits, mistake.is_wanted, nfa_move_count(machine->answer) + (uint32_t)depth);
    for (uint32_t state = 0; state < machine->rules.named_states; state++) {
        LIST_PUSH(machine->work, edits, (Edit){.kind = EDIT_SET_START, .move.from = state});
    }
}

// Leaves the edit applied if it makes the automaton right.
static bool find_last_edit(Machine *machine, size_t depth, EditList *edits, Edit *found)
{
    Example mistake;
    if (!find_mistake(machine, &mistake)) {
        return false;
    }
    list_edits(machine, mistake, depth, edits);
    for (size_t at = 0; at < edits->count; at++) {
        Example other;
        Edit undo = apply(machine, edits->items[at]);
        if (accepts(machine, mistake.word) == mistake.is_wanted && !find_mistake(machine, &other)) {
            *found = edits->items[at];
            return true;
        }
        apply(machine, undo);
    }
    return false;
}

static bool find_two_edits(Machine *machine, Edit *found)
{
    EditList firsts = {0};
    EditList seconds = {0};
    Example mistake;
    if (find_mistake(machine, &mistake)) {
        list_edits(machine, mistake, 0, &firsts);
    }
    for (size_t at = 0; at < firsts.count; at++) {
        Edit undo = apply(machine, firsts.items[at]);
        if (find_last_edit(machine, 1, &seconds, &found[1])) {
            found[0] = firsts.items[at];
            return true;
        }
        apply(machine, undo);
    }
    return false;
}

static Machine machine_new(Work *work, Acceptor target, const Nfa *answer, RepairRules rules)
{
    Machine machine = {
        .work = work, .scratch = work_child(work), .target = target, .answer = answer, .rules = rules};
    machine.only_start = INDEX_NONE;
    machine.move_count = nfa_move_count(answer) + REPAIR_MOST_EDITS;
    machine.moves = WORK_ARRAY(work, Move, machine.move_count);
    machine.words = bits_words(answer->state_count);
    machine.accepts = WORK_ARRAY(work, uint64_t, machine.words);
    machine.current = WORK_ARRAY(work, uint64_t, machine.words);
    machine.next = WORK_ARRAY(work, uint64_t, machine.words);
    machine.is_reached = WORK_ARRAY(work, bool, answer->state_count *((size_t)answer->symbol_count + 1));
    for (uint32_t at = 0; at < machine.move_count; at++) {
        machine.moves[at] =
            at < nfa_move_count(answer) ? answer->moves[at] : (Move){.symbol = SYMBOL_DROPPED};
        machine.epsilon_count += machine.moves[at].symbol == SYMBOL_EPSILON;
    }
    for (uint32_t state = 0; state < answer->state_count; state++) {
        if (answer->accepting[state]) {
            bits_add(machine.accepts, state);
        }
    }
    return machine;
}

bool repair_automaton(Work *work, Acceptor target, const Nfa *answer, RepairRules rules,
                      Difference difference, size_t edits, AutomatonRepair *repair)
{
    Machine machine = machine_new(work, target, answer, rules);
    EditList candidates = {0};
    learn(&machine, difference);
    bool is_found = edits == 1 ? find_last_edit(&machine, 0, &candidates, repair->edits)
                               : find_two_edits(&machine, repair->edits);
    if (is_found) {
        repair->edit_count = edits;
        repair->repaired = build(work, &machine);
    }
    work_free(machine.scratch);
    return is_found;
}
