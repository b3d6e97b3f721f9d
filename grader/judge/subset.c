// `method: subset`: the subset construction, with each state named for its set. Every move and accepting mark
// is checked against the set that the student's own state names, so a slip does not spoil the rows after it.
#include "core/automata/run.h"
#include "core/convert/powerset.h"
#include "grader/answer/state_names.h"
#include "grader/judge/form_rules.h"
#include "grader/judge/steps.h"
#include "grader/judge/subset_legend.h"
#include "grader/judge/subset_names.h"
#include "grader/judge/types.h"

#include <string.h>

typedef struct {
    const Automaton *given;
    const Nfa *nfa;
    const Automaton *truth;
} Task;

typedef struct {
    Work *work;
    const Task *task;
    const Automaton *written;
    IndexList *sets;    // for each written state
    const char **names; // as powerset_name() spells its set; NULL if it is none
    uint32_t *targets;  // for each written state and symbol, + 1
    bool *is_seen;
    IndexList order; // reachable states first
    WordList words;  // that reach them
    Tally tally;
    size_t right_on_true_states;
    size_t optional_slips; // in rows that could have been left out
} Working;

static bool prepare(SpecReader *reader, Problem *problem)
{
    if (!steps_require_plain_automaton(reader, problem)) {
        return false;
    }
    Task *task = WORK_NEW(reader->work, Task);
    task->given = problem->given->automaton;
    task->nfa = automaton_to_nfa(reader->work, task->given);
    if (task->nfa->state_count > task->given->states.count) {
        return spec_fail(reader, problem->node,
                         "The subset construction needs an automaton whose moves each read one symbol or ε.");
    }
    task->truth = powerset_build(reader->work, task->given);
    problem->details = task;
    return description_prepare(reader, problem);
}

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    const Task *task = problem->details;
    size_t count = task->truth->states.count -
                   (automaton_find(task->truth, "∅") != INDEX_NONE && !problem->rules.complete);
    lint_fact(work, remarks, "The construction reaches %zu subsets.", task->truth->states.count);
    if (problem->rules.max_states > 0 && problem->rules.max_states < count) {
        lint_error(work, remarks,
                   "No answer can meet max_states: %zu, because the construction has %zu states.",
                   problem->rules.max_states, count);
    }
}

static bool is_trap(const Automaton *automaton, uint32_t state)
{
    bool stays = !automaton->states.items[state].accepting;
    for (size_t at = 0; stays && at < automaton->arrows.count; at++) {
        stays = automaton->arrows.items[at].from != state || automaton->arrows.items[at].to == state;
    }
    return stays;
}

// Whether a name is a set's in a loose spelling. A trap may be called q2 or 0 and still stand for ∅.
static bool read_loosely(const Working *working, uint32_t state, IndexList *set)
{
    Work *work = working->work;
    const Task *task = working->task;
    const char *name = working->written->states.items[state].name;
    if (!subset_read_name(work, task->given, name, SUBSET_LOOSE, set)) {
        return false;
    }
    uint32_t true_state = automaton_find(task->truth, powerset_name(work, task->given, set));
    work_spend(work, task->truth->arrows.count);
    return names_is_set(name) || !is_trap(working->written, state) ||
           (true_state != INDEX_NONE && is_trap(task->truth, true_state));
}

// A given state's bare name is the set of just it, and a trap under any other name is ∅.
static void name_set(Working *working, uint32_t state)
{
    Work *work = working->work;
    const Automaton *given = working->task->given;
    const char *name = working->written->states.items[state].name;
    IndexList *set = &working->sets[state];
    work_spend(work, working->written->arrows.count);
    if (subset_read_name(work, given, name, SUBSET_EXACT, set) || read_loosely(working, state, set)) {
        working->names[state] = powerset_name(work, given, set);
        return;
    }
    set->count = 0;
    working->names[state] = !names_is_set(name) && is_trap(working->written, state) ? "∅" : NULL;
}

static void reach(Working *working, uint32_t state, Word word)
{
    if (!working->is_seen[state]) {
        working->is_seen[state] = true;
        LIST_PUSH(working->work, &working->order, state);
        LIST_PUSH(working->work, &working->words, word);
    }
}

static bool is_true_state(const Working *working, uint32_t state)
{
    const char *name = working->names[state];
    return name != NULL && automaton_find(working->task->truth, name) != INDEX_NONE;
}

// The steps of a state that nothing reaches count only if they are wrong, and then add to the required ones.
static void tally_step(Working *working, uint32_t state, bool is_reached, const char *finding)
{
    if (finding != NULL) {
        steps_slip(working->work, &working->tally, finding);
        working->optional_slips += !is_reached;
    } else if (is_reached) {
        bool is_true = is_true_state(working, state);
        working->tally.right++;
        working->tally.carried += !is_true;
        working->right_on_true_states += is_true;
    }
}

static void check_move(Working *working, size_t place, uint32_t symbol, bool is_reached)
{
    Work *work = working->work;
    const Alphabet *alphabet = working->written->alphabet;
    uint32_t state = working->order.items[place];
    uint32_t target = working->targets[(size_t)state * alphabet->size + symbol];
    IndexList next = run_step(work, working->task->nfa, &working->sets[state], symbol);
    const char *wanted = powerset_name(work, working->task->given, &next);
    const char *found = target == 0 ? "∅" : working->names[target - 1];
    Word word = word_concat(work, working->words.items[place], (Word){(uint8_t[]){(uint8_t)symbol}, 1});
    const char *finding = NULL;
    if (found == NULL || !text_equal(found, wanted)) {
        finding = text_format(
            work, "The move from %s on %s %s, but the given automaton can then be in %s%s.",
            working->written->states.items[state].name, alphabet_symbol_text(work, alphabet, symbol),
            target == 0 ? "is missing"
                        : text_format(work, "goes to %s", working->written->states.items[target - 1].name),
            wanted,
            is_reached && working->tally.slips == 0
                ? text_format(work, ", as on the word %s", word_show(work, alphabet, word))
                : "");
    }
    tally_step(working, state, is_reached, finding);
    if (target != 0 && is_reached) {
        reach(working, target - 1, word);
    }
}

static void check_state(Working *working, size_t place, bool is_reached)
{
    Work *work = working->work;
    uint32_t state = working->order.items[place];
    const State *written = &working->written->states.items[state];
    if (working->names[state] == NULL) {
        tally_step(working, state, is_reached,
                   text_format(work, "The state %s is not named as a set of the given automaton's states.",
                               written->name));
        return;
    }
    bool accepts = run_any_accepts(working->task->nfa, &working->sets[state]);
    const char *finding =
        text_format(work, "%s %s be accepting, as it holds %s accepting state of the given automaton.",
                    written->name, accepts ? "must" : "must not", accepts ? "an" : "no");
    // ∅ may be left out, so its steps earn nothing.
    is_reached = is_reached && working->sets[state].count > 0;
    tally_step(working, state, is_reached, accepts == written->accepting ? NULL : finding);
    for (uint32_t symbol = 0; symbol < working->written->alphabet->size; symbol++) {
        check_move(working, place, symbol, is_reached);
    }
}

// The states from this place of the order on, and all that they lead to.
static void check_reached(Working *working, size_t first)
{
    for (size_t place = first; place < working->order.count; place++) {
        check_state(working, place, true);
    }
}

// The true construction sets how many steps there are, so that a slip cannot shorten the task.
static Tally finish_tally(const Working *working)
{
    const Automaton *truth = working->task->truth;
    Tally tally = working->tally;
    size_t true_steps =
        (truth->states.count - (automaton_find(truth, "∅") != INDEX_NONE)) * (truth->alphabet->size + 1);
    if (tally.slips > STEPS_MOST_FORGIVEN_SLIPS) {
        tally.right = working->right_on_true_states;
        tally.carried = 0;
    }
    tally.required = true_steps + working->optional_slips;
    size_t most_right = tally.slips < tally.required ? tally.required - tally.slips : 0;
    tally.right = tally.right < most_right ? tally.right : most_right;
    return tally;
}

static Working start_working(Work *work, const Task *task, const Automaton *written)
{
    size_t count = written->states.count;
    size_t symbol_count = written->alphabet->size;
    Working working = {.work = work,
                       .task = task,
                       .written = written,
                       .sets = WORK_ARRAY(work, IndexList, count),
                       .names = WORK_ARRAY(work, const char *, count),
                       .targets = WORK_ARRAY(work, uint32_t, count * symbol_count),
                       .is_seen = WORK_ARRAY(work, bool, count)};
    for (size_t at = 0; at < written->arrows.count; at++) {
        working.targets[written->arrows.items[at].from * symbol_count + written->arrows.items[at].symbol] =
            written->arrows.items[at].to + 1;
    }
    for (uint32_t state = 0; state < count; state++) {
        name_set(&working, state);
    }
    return working;
}

static Tally check_working(Working working)
{
    Work *work = working.work;
    const Task *task = working.task;
    const Automaton *written = working.written;
    size_t count = written->states.count;
    const char *true_start = task->truth->states.items[0].name;
    uint32_t start = INDEX_NONE;
    for (uint32_t state = 0; state < count; state++) {
        start = written->states.items[state].start ? state : start;
    }
    if (start == INDEX_NONE || working.names[start] == NULL ||
        !text_equal(working.names[start], true_start)) {
        tally_step(&working, start, true,
                   text_format(work,
                               "The start state must be %s: all that the given automaton can be in before it "
                               "reads anything.",
                               true_start));
    }
    for (uint32_t state = 0; state < count; state++) {
        if (state == start || (start == INDEX_NONE && working.names[state] != NULL &&
                               text_equal(working.names[state], true_start))) {
            reach(&working, state, (Word){0});
        }
    }
    check_reached(&working, 0);
    // A slip may cut off rows of the true construction, which count all the same.
    for (uint32_t state = 0; state < count; state++) {
        if (!working.is_seen[state] && is_true_state(&working, state)) {
            reach(&working, state, (Word){0});
            check_reached(&working, working.order.count - 1);
        }
    }
    for (uint32_t state = 0; state < count; state++) {
        if (!working.is_seen[state]) {
            reach(&working, state, (Word){0});
            check_state(&working, working.order.count - 1, false);
        }
    }
    return finish_tally(&working);
}

// Whether some state is named for a set: in brackets, as a list, or with its members run together. A loose
// spelling counts only if all states have a set, as q12 may just be one of many numbered states.
static bool shows_sets(const Working *working)
{
    const Automaton *given = working->task->given;
    bool has_several = false;
    bool has_unnamed = false;
    for (size_t at = 0; at < working->written->states.count; at++) {
        const char *name = working->written->states.items[at].name;
        bool is_several = working->sets[at].count > 1;
        bool is_listed = (names_is_set(name) && !text_equal(name, "∅")) || strpbrk(name, ",;{") != NULL;
        if ((is_listed && automaton_find(given, name) == INDEX_NONE) ||
            (is_several && subset_read_name(working->work, given, name, SUBSET_EXACT, &(IndexList){0}))) {
            return true;
        }
        has_several = has_several || is_several;
        has_unnamed = has_unnamed || working->names[at] == NULL;
    }
    return has_several && !has_unnamed;
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    const Task *task = problem->details;
    Fault fault = {0};
    text = subset_without_legend(work, task->given, text, &fault);
    if (text == NULL) {
        result_unreadable(work, result, &fault);
        return;
    }
    if (!description_read(work, text, result) || problem->is_withheld) {
        return;
    }
    const Automaton *written = result->answer.automaton;
    bool has_working = false;
    Tally tally = {0};
    if (result->answer.kind == ANSWER_AUTOMATON && form_nondeterminism(work, written) == NULL) {
        Working working = start_working(work, task, written);
        has_working = shows_sets(&working);
        tally = has_working ? check_working(working) : tally;
    }
    steps_award(work, result, &tally, has_working);
}

const ProblemType TYPE_SUBSET = {
    .name = "dfa",
    .method = "subset",
    .keys = "given method max_states complete",
    .answer_kind = ANSWER_AUTOMATON,
    .instruction = "Name each state for its set, as in \"start: {p}\", \"accept: {p,q}\" and \"{p} a "
                   "{p,q}\". A table will do too.",
    .prepare = prepare,
    .lint = lint,
    .judge = judge,
};
