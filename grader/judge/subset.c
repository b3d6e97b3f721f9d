// `method: subset`: the subset construction, with each state named for its set. Every move and accepting mark
// is checked against the set that the student's own state names, so a slip does not spoil the rows after it.
#include "core/automata/run.h"
#include "core/convert/powerset.h"
#include "grader/answer/state_names.h"
#include "grader/judge/form_rules.h"
#include "grader/judge/steps.h"
#include "grader/judge/types.h"

#include <stdlib.h>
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

// The members that a name lists, as in {1,3}, {1;3}, (1,3), q{1,3} and A={1,3}.
static TextList listed_members(Work *work, const char *name)
{
    const char *opening = strpbrk(name, "{[(");
    if (opening != NULL && strchr("}])", name[strlen(name) - 1]) != NULL) {
        name = text_format(work, "{%.*s}", (int)(strlen(opening) - strlen("{}")), opening + 1);
    }
    name = lines_replace(work, name, ";", ",");
    return names_is_set(name) ? names_members(work, name) : names_split(work, name, ",");
}

static void add_member(Work *work, IndexList *set, uint32_t member)
{
    if (!index_list_has(set, member)) {
        LIST_PUSH(work, set, member);
    }
}

// The one state whose name the text starts with, or INDEX_NONE.
static uint32_t only_prefix(Work *work, const Automaton *given, const char *text)
{
    uint32_t found = INDEX_NONE;
    size_t count = 0;
    work_spend(work, given->states.count);
    for (uint32_t state = 0; state < given->states.count; state++) {
        if (text_starts_with(text, given->states.items[state].name)) {
            found = state;
            count++;
        }
    }
    return count == 1 ? found : INDEX_NONE;
}

// A state, or several run together as in 13, if there is just one way to cut them apart.
static bool add_members(Working *working, const char *text, IndexList *set)
{
    Work *work = working->work;
    const Automaton *given = working->task->given;
    const char *plain = reading_plain(work, text, working->written->alphabet);
    uint32_t member = automaton_find(given, plain);
    member = member == INDEX_NONE ? automaton_find(given, text) : member;
    if (member != INDEX_NONE) {
        add_member(work, set, member);
        return true;
    }
    while (*plain != '\0' && (member = only_prefix(work, given, plain)) != INDEX_NONE &&
           !index_list_has(set, member)) {
        add_member(work, set, member);
        plain += strlen(given->states.items[member].name);
    }
    return *plain == '\0';
}

// A given state's bare name is the set of just it, and a trap under any other name is ∅.
static void name_set(Working *working, uint32_t state)
{
    Work *work = working->work;
    const char *name = working->written->states.items[state].name;
    bool is_given = automaton_find(working->task->given, name) != INDEX_NONE;
    TextList members = is_given ? names_split(work, name, ",") : listed_members(work, name);
    IndexList *set = &working->sets[state];
    work_spend(work, working->written->arrows.count);
    for (size_t at = 0; at < members.count; at++) {
        if (!add_members(working, members.items[at], set)) {
            set->count = 0;
            working->names[state] = !names_is_set(name) && is_trap(working->written, state) ? "∅" : NULL;
            return;
        }
    }
    if (set->count > 1) {
        qsort(set->items, set->count, sizeof(uint32_t), index_compare);
    }
    working->names[state] = powerset_name(work, working->task->given, set);
}

static void reach(Working *working, uint32_t state, Word word)
{
    if (!working->is_seen[state]) {
        working->is_seen[state] = true;
        LIST_PUSH(working->work, &working->order, state);
        LIST_PUSH(working->work, &working->words, word);
    }
}

// The steps of a state that nothing reaches count only if they are wrong.
static void tally_step(Working *working, uint32_t state, bool is_reached, const char *finding)
{
    if (finding != NULL) {
        steps_slip(working->work, &working->tally, finding);
    } else if (is_reached) {
        bool is_true_state = automaton_find(working->task->truth, working->names[state]) != INDEX_NONE;
        working->tally.right++;
        working->tally.carried += !is_true_state;
        working->right_on_true_states += is_true_state;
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
    tally.required = true_steps;
    size_t most_right = tally.slips < true_steps ? true_steps - tally.slips : 0;
    tally.right = tally.right < most_right ? tally.right : most_right;
    return tally;
}

static Tally check_working(Work *work, const Task *task, const Automaton *written)
{
    size_t count = written->states.count;
    size_t symbol_count = written->alphabet->size;
    Working working = {work,
                       task,
                       written,
                       WORK_ARRAY(work, IndexList, count),
                       WORK_ARRAY(work, const char *, count),
                       WORK_ARRAY(work, uint32_t, count * symbol_count),
                       WORK_ARRAY(work, bool, count),
                       {0},
                       {0},
                       {0},
                       0};
    const char *true_start = task->truth->states.items[0].name;
    uint32_t start = INDEX_NONE;
    for (size_t at = 0; at < written->arrows.count; at++) {
        working.targets[written->arrows.items[at].from * symbol_count + written->arrows.items[at].symbol] =
            written->arrows.items[at].to + 1;
    }
    for (uint32_t state = 0; state < count; state++) {
        name_set(&working, state);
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
    for (size_t place = 0; place < working.order.count; place++) {
        check_state(&working, place, true);
    }
    for (uint32_t state = 0; state < count; state++) {
        if (!working.is_seen[state]) {
            reach(&working, state, (Word){0});
            check_state(&working, working.order.count - 1,
                        working.names[state] != NULL &&
                            automaton_find(task->truth, working.names[state]) != INDEX_NONE);
        }
    }
    return finish_tally(&working);
}

// Whether the state is named for a set: in brackets, as a list, or with its members run together.
static bool shows_set(Work *work, const Task *task, const Automaton *written, const char *name)
{
    Working working = {.work = work, .task = task, .written = written};
    IndexList set = {0};
    if (automaton_find(task->given, name) != INDEX_NONE || text_equal(name, "∅")) {
        return false;
    }
    return names_is_set(name) || strpbrk(name, ",;{") != NULL ||
           (add_members(&working, name, &set) && set.count > 1);
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    if (!description_read(work, text, result) || problem->is_withheld) {
        return;
    }
    const Automaton *written = result->answer.automaton;
    bool has_working = false;
    if (result->answer.kind == ANSWER_AUTOMATON && form_nondeterminism(work, written) == NULL) {
        for (size_t at = 0; at < written->states.count; at++) {
            const char *name = written->states.items[at].name;
            has_working = has_working || shows_set(work, problem->details, written, name);
        }
    }
    Tally tally = has_working ? check_working(work, problem->details, written) : (Tally){0};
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
