// What the headings say of the states.
#include "grader/answer/headings.h"
#include "grader/answer/state_names.h"

#include <ctype.h>
#include <string.h>

static bool is_alphabet_item(const char *item, const Alphabet *alphabet)
{
    bool is_range_or_quoted = text_length(item) == strlen("a-z") && strpbrk(item, "-'\"") != NULL;
    if (text_length(item) == 1 || is_range_or_quoted || text_among(item, "and ... eps epsilon lambda")) {
        return true;
    }
    while (*item != '\0') {
        uint32_t code = text_next(&item);
        if (code != '\\' && alphabet->learner == NULL && alphabet_find(alphabet, code) == INDEX_NONE) {
            return false;
        }
    }
    return true;
}

// The problem sets the alphabet, so the line matters only if something else hides on it.
static bool check_alphabet(Reading *reading, const Clause *clause)
{
    Work *work = reading->work;
    bool is_wrapped = names_is_set(clause->text) || names_is_tuple(clause->text);
    TextList items = names_split(work, is_wrapped ? names_inside(work, clause->text) : clause->text, ", \t");
    for (size_t at = 0; at < items.count; at++) {
        if (!is_alphabet_item(items.items[at], reading->options->alphabet)) {
            return fault_on_line(work, reading->fault, clause->line,
                                 "The alphabet's line holds \"%s\", which is no symbol. List only symbols "
                                 "there, as in \"alphabet: a, b\", or leave the line out.",
                                 items.items[at]);
        }
    }
    return true;
}

static void apply_clause(Work *work, KnownStates *states, const Clause *clause)
{
    State marks = {.start = clause->heading == HEADING_START || clause->heading == HEADING_TUPLE_START,
                   .accepting = clause->heading == HEADING_ACCEPT};
    bool is_listing = clause->heading == HEADING_STATES;
    bool is_count = is_listing && clause->text[strspn(clause->text, "0123456789")] == '\0';
    if (is_count || (!marks.start && text_equal(names_canonical(work, clause->text), "∅"))) {
        return;
    }
    TextList names = known_heading_names(states, clause->text);
    State own = marks;
    uint32_t state = INDEX_NONE;
    for (size_t at = 0; at < names.count; at++) {
        const char *name = names.items[at];
        bool is_remark = name[0] == '(';
        name = known_has(states, name) ? name : names_strip_marks(work, name, &own);
        if (name[0] == '\0' && (!is_remark || state == INDEX_NONE)) {
            continue; // the mark is for the next name
        }
        if (name[0] != '\0' && is_listing && text_among(name, ".. ... … ⋯ ··· \\dots \\ldots \\cdots")) {
            continue; // the moves name the states between
        }
        state = name[0] == '\0' ? state : known_declare(states, name, clause->line, is_listing);
        State *marked = &states->automaton->states.items[state];
        marked->start = marked->start || own.start;
        marked->accepting = marked->accepting || own.accepting;
        own = marks;
    }
}

// Whether the Q of "accept: Q" is the set of all states. Among states named P and R it may be one more.
static bool names_all_states(const KnownStates *states, const Clauses *clauses, const Clause *clause)
{
    if (clause->heading != HEADING_ACCEPT || !text_among(clause->text, "Q K") ||
        known_has(states, clause->text) || known_is_mentioned(states, clause->text)) {
        return false;
    }
    bool has_capitals = false;
    for (size_t at = 0; at < states->set_owners.count; at++) {
        const char *name = states->set_owners.items[at];
        has_capitals = has_capitals || (isupper((unsigned char)name[0]) && name[1] == '\0');
    }
    return !has_capitals || clause->is_terse || headings_have(clauses, HEADING_STATES, NULL);
}

static void accept_all(KnownStates *states)
{
    states->all_accept = true;
    for (size_t at = 0; at < states->automaton->states.count; at++) {
        states->automaton->states.items[at].accepting = true;
    }
}

bool headings_apply(Reading *reading, KnownStates *states, const Clauses *clauses)
{
    bool has_start = headings_have(clauses, HEADING_START, NULL);
    for (size_t at = 0; at < states->automaton->states.count; at++) {
        has_start = has_start || states->automaton->states.items[at].start;
    }
    for (size_t at = 0; at < clauses->count; at++) {
        const Clause *clause = &clauses->items[at];
        if (clause->heading == HEADING_NONE || clause->heading == HEADING_TUPLE ||
            (clause->heading == HEADING_TUPLE_START && has_start)) {
            continue;
        }
        bool is_start = clause->heading == HEADING_START || clause->heading == HEADING_TUPLE_START;
        if (is_start && clause->is_terse &&
            !known_has(states, names_canonical(reading->work, clause->text))) {
            return fault_on_line(
                reading->work, reading->fault, clause->line,
                "No move leaves %s, which seems to be the start. Name the start on a line of "
                "its own, as in \"start: q0\".",
                clause->text);
        }
        work_spend(reading->work, states->set_owners.count);
        if (names_all_states(states, clauses, clause)) {
            accept_all(states);
        } else if (clause->heading != HEADING_ALPHABET) {
            apply_clause(reading->work, states, clause);
        } else if (!check_alphabet(reading, clause)) {
            return false;
        }
    }
    return true;
}
