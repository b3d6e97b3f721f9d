// Any word can be a state's name, so a misread line still makes an automaton, only the wrong one. These are
// the signs of that. A name that moves both reach and leave was meant, however odd it looks.
#include "grader/answer/known_states.h"
#include "grader/answer/state_names.h"

#include <ctype.h>
#include <string.h>

static const char PROSE[] = "all any every both only state states is are the no not empty null nil n/a phi "
                            "except to through";
static const char DIGITS[] = "0123456789";

enum {
    SHAPE_DIGIT = 1,
    SHAPE_CAPITAL = 2,
    SHAPE_SMALL = 4,
    SHAPE_LONG = 8, // several letters
    SHAPE_COUNT = 16,
};

// What the states that have moves look like.
typedef struct {
    Interner skeletons;
    Interner source_skeletons;
    bool has_shape[SHAPE_COUNT];
    bool has_any;
    bool has_run_together;
    size_t starts;
    size_t accepts;
} Survey;

static const char *name_of(const KnownStates *states, uint32_t state)
{
    return states->automaton->states.items[state].name;
}

static bool is_isolated(const KnownStates *states, uint32_t state)
{
    return !states->mentions.items[state].is_target && !known_has(states, name_of(states, state));
}

static unsigned shape_of(const char *name)
{
    unsigned shape = 0;
    for (const unsigned char *at = (const unsigned char *)name; *at != '\0'; at++) {
        shape |= isalpha(*at) && (shape & (SHAPE_CAPITAL | SHAPE_SMALL)) != 0 ? SHAPE_LONG : 0;
        shape |= isdigit(*at) ? SHAPE_DIGIT : 0;
        shape |= isupper(*at) ? SHAPE_CAPITAL : 0;
        shape |= islower(*at) ? SHAPE_SMALL : 0;
    }
    return shape;
}

// The same for names that are easily mistyped for each other: ql, q1, q_1 and 1.
static const char *skeleton_of(Work *work, const char *name)
{
    Buffer skeleton = {0};
    for (const char *at = name + (name[0] == 'q' && name[1] != '\0'); *at != '\0'; at++) {
        const char *plain = strchr("oO", *at) != NULL ? "0" : at;
        plain = strchr("lI", *at) != NULL ? "1" : plain;
        buffer_add_bytes(work, &skeleton, plain, *at != '_');
    }
    return buffer_text(&skeleton);
}

// Whether a name is several numbered states with nothing between them, as in q0q1.
static bool is_run_together(const KnownStates *states, const char *name)
{
    size_t count = 0;
    for (const char *at = name; *at != '\0'; count++) {
        size_t letters = strcspn(at, DIGITS);
        size_t size = letters + strspn(at + letters, DIGITS);
        if (letters == 0 || size == letters ||
            automaton_find(states->automaton, text_slice(states->work, at, size)) == INDEX_NONE) {
            return false;
        }
        at += size;
    }
    return count > 1;
}

static Survey survey_states(const KnownStates *states)
{
    Survey survey = {0};
    for (uint32_t state = 0; state < states->mentions.count; state++) {
        survey.starts += states->automaton->states.items[state].start;
        survey.accepts += states->automaton->states.items[state].accepting;
        if (known_has(states, name_of(states, state))) {
            survey.has_run_together |= is_run_together(states, name_of(states, state));
            intern_add_text(states->work, &survey.source_skeletons,
                            skeleton_of(states->work, name_of(states, state)));
        }
        if (!is_isolated(states, state)) {
            intern_add_text(states->work, &survey.skeletons,
                            skeleton_of(states->work, name_of(states, state)));
            survey.has_shape[shape_of(name_of(states, state))] = true;
            survey.has_any = true;
        }
    }
    return survey;
}

static bool has_stray_sign(const KnownStates *states, const char *name)
{
    bool is_pair = names_is_round(name) && states->has_tuples;
    return strpbrk(name, "\"*=:|>;@") != NULL || (!is_pair && strpbrk(name, "()") != NULL) ||
           strstr(name, "..") != NULL || strstr(name, "…") != NULL || strstr(name, "→") != NULL ||
           strstr(name, "∪") != NULL;
}

// The name without whatever stands around its letters and digits; for a set, its first member.
static const char *core_of(Work *work, const char *name)
{
    while (*name != '\0' && !isalnum((unsigned char)*name)) {
        name++;
    }
    size_t size = 0;
    while (isalnum((unsigned char)name[size]) || name[size] == '\'' || name[size] == '_') {
        size++;
    }
    return text_slice(work, name, size);
}

// The state that this one seems to be, but for a mark or a remark. Else NULL.
static const char *find_twin(const KnownStates *states, uint32_t state)
{
    const char *name = name_of(states, state);
    const char *core = core_of(states->work, name);
    // The F of q1F may be a mark, which only a table can have.
    if (text_ends_with(core, "F") && known_has(states, name)) {
        core = text_slice(states->work, core, strlen(core) - 1);
    }
    uint32_t twin = automaton_find(states->automaton, core);
    if (twin == INDEX_NONE || twin == state) {
        return NULL;
    }
    bool is_source = known_has(states, name);
    bool is_target = states->mentions.items[state].is_target;
    bool takes_its_moves = is_source && !is_target && !known_has(states, name_of(states, twin));
    // A subset or a counter's -1 may be reached and lack a row.
    bool may_lack_row = is_target && (names_is_set(name) || names_is_tuple(name) ||
                                      name[1 + strspn(name + 1, DIGITS)] == '\0');
    return takes_its_moves || (!is_source && !may_lack_row) ? name_of(states, twin) : NULL;
}

static bool is_stray_word(const KnownStates *states, const Survey *survey, uint32_t number)
{
    const State *state = &states->automaton->states.items[number];
    if (!is_isolated(states, number) || !survey->has_any) {
        return false;
    }
    if (text_among(text_lower(states->work, state->name), PROSE)) {
        return true;
    }
    // What is left of "accept: Q - {q1}".
    bool is_state_set =
        state->accepting && !state->start && text_equal(core_of(states->work, state->name), "Q");
    bool has_company = (state->start && survey->starts > 1) || (state->accepting && survey->accepts > 1);
    return !states->mentions.items[number].is_listed &&
           (is_state_set || (has_company && !survey->has_shape[shape_of(state->name)]) ||
            intern_find_text(&survey->skeletons, skeleton_of(states->work, state->name)) != INDEX_NONE);
}

static bool check_state(Reading *reading, const KnownStates *states, const Survey *survey, uint32_t state)
{
    Work *work = reading->work;
    const char *name = name_of(states, state);
    Mentions mentions = states->mentions.items[state];
    bool is_meant = mentions.is_target && known_has(states, name) && name[0] != '*';
    if (!is_meant && strchr(name, '=') != NULL && strchr(name, '{') != NULL) {
        return fault_on_line(
            work, reading->fault, mentions.line,
            "\"%s\" gives one state two names. Write the set alone, here and wherever the state stands.",
            name);
    }
    if (!is_meant && has_stray_sign(states, name)) {
        return fault_on_line(
            work, reading->fault, mentions.line,
            "\"%s\" cannot be read as a state's name. Write each state by its name alone, "
            "without remarks. Mark the start with -> and accepting states with * in a table, "
            "or name them as in \"start: q0\" and \"accept: q1, q2\".",
            name);
    }
    const char *twin = find_twin(states, state);
    if (twin != NULL) {
        return fault_on_line(work, reading->fault, mentions.line,
                             "It is unclear whether \"%s\" means the state %s. Spell each state the same way "
                             "throughout, with commas between states, and use only the marks -> and *.",
                             name, twin);
    }
    if (mentions.is_target && !mentions.is_listed && !known_has(states, name) &&
        intern_find_text(&survey->source_skeletons, skeleton_of(work, name)) != INDEX_NONE) {
        return fault_on_line(work, reading->fault, mentions.line,
                             "The target \"%s\" has no moves, and looks like a slip for another state. Spell "
                             "each state the same way throughout, and write - where there is no move.",
                             name);
    }
    if (!mentions.is_listed && !survey->has_run_together &&
        !states->automaton->states.items[state].accepting && is_run_together(states, name)) {
        return fault_on_line(
            work, reading->fault, mentions.line,
            "The target \"%s\" has no moves, and looks like several states run together. Put "
            "commas between them. If it is one state, list it under \"states:\".",
            name);
    }
    if (is_stray_word(states, survey, state)) {
        return fault_on_line(
            work, reading->fault, mentions.line,
            "No move mentions \"%s\". Name states as the moves do, without remarks. If it is "
            "a state with no moves, list it on a line such as \"states: q0, q1\".",
            name);
    }
    return true;
}

// Refuses an automaton in which Q1 is plainly a slip for q1.
static bool check_case(Reading *reading, const Automaton *automaton)
{
    Work *work = reading->work;
    bool *has_moves = WORK_ARRAY(work, bool, automaton->states.count);
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        const Arrow *arrow = &automaton->arrows.items[at];
        has_moves[arrow->from] = true;
        has_moves[arrow->to] = has_moves[arrow->to] || strlen(automaton->states.items[arrow->to].name) == 1;
    }
    Interner lowered = {0};
    IndexList firsts = {0};
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        const char *name = automaton->states.items[state].name;
        uint32_t number = intern_add_text(work, &lowered, text_lower(work, name));
        if (number == firsts.count) {
            LIST_PUSH(work, &firsts, state);
        } else if (firsts.items != NULL && (!has_moves[state] || !has_moves[firsts.items[number]])) {
            return fault_set(
                work, reading->fault,
                "The state names %s and %s differ only in letter case. If they are one state, spell it "
                "the same way throughout; if they are two, rename one.",
                automaton->states.items[firsts.items[number]].name, name);
        }
    }
    return true;
}

bool known_check(Reading *reading, const KnownStates *states)
{
    if (!check_case(reading, states->automaton)) {
        return false;
    }
    Survey survey = survey_states(states);
    for (uint32_t state = 0; state < states->mentions.count; state++) {
        if (!check_state(reading, states, &survey, state)) {
            return false;
        }
    }
    return true;
}
