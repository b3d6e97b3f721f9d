#include "grader/judge/subset_names.h"

#include "grader/answer/state_names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// A way to cut the start of a text into states.
typedef struct {
    const char *rest;
    IndexList members;
} Cut;

// The members that a name lists, as in {1,3}, {1;3}, (1,3), <1,3>, q{1,3} and A={1,3}.
static TextList listed_members(Work *work, const char *name)
{
    const char *opening = strpbrk(name, "{[(<");
    if (opening != NULL && strchr("}])>", name[strlen(name) - 1]) != NULL) {
        name = text_format(work, "{%.*s}", (int)(strlen(opening) - strlen("{}")), opening + 1);
    }
    name = text_replace(work, name, ";", ",");
    return names_is_set(name) ? names_members(work, name) : names_split(work, name, ",");
}

// The size of the state's name at the start of the text, or 0.
static size_t match_state(const char *text, const char *name, SubsetSpelling spelling)
{
    if (text_starts_with(text, name) || (spelling == SUBSET_LOOSE && text_starts_with_fold(text, name))) {
        return strlen(name);
    }
    const char *number = name + (isalpha((unsigned char)name[0]) != 0);
    if (spelling == SUBSET_EXACT || !isdigit((unsigned char)number[0])) {
        return 0;
    }
    size_t added = number == name && tolower((unsigned char)text[0]) == 'q';
    return text_starts_with(text + added, number) ? added + strlen(number) : 0;
}

static Cut extend(Work *work, const Cut *cut, uint32_t state, size_t size, SubsetSpelling spelling)
{
    Cut longer = {.rest = cut->rest + size};
    longer.rest += spelling == SUBSET_LOOSE && longer.rest[0] == '_' && longer.rest[1] != '\0';
    for (size_t at = 0; at < cut->members.count; at++) {
        LIST_PUSH(work, &longer.members, cut->members.items[at]);
    }
    LIST_PUSH(work, &longer.members, state);
    return longer;
}

// Cuts a text such as 13 into different states, if there is just one way to.
static bool cut_apart(Work *work, const Automaton *given, const char *text, SubsetSpelling spelling,
                      IndexList *members)
{
    LIST_OF(Cut) pending = {0};
    size_t readings = 0;
    LIST_PUSH(work, &pending, (Cut){.rest = text});
    while (pending.count > 0 && readings < 2) {
        Cut cut = pending.items[--pending.count];
        if (cut.rest[0] == '\0') {
            *members = cut.members;
            readings++;
            continue;
        }
        work_spend(work, given->states.count + cut.members.count);
        for (uint32_t state = 0; state < given->states.count; state++) {
            size_t size = match_state(cut.rest, given->states.items[state].name, spelling);
            if (size > 0 && !index_list_has(&cut.members, state)) {
                LIST_PUSH(work, &pending, extend(work, &cut, state, size, spelling));
            }
        }
    }
    return readings == 1;
}

// The state that the whole text spells, if there is just one. Else INDEX_NONE.
static uint32_t find_whole(Work *work, const Automaton *given, const char *text, SubsetSpelling spelling)
{
    uint32_t found = automaton_find(given, text);
    if (found != INDEX_NONE) {
        return found;
    }
    size_t count = 0;
    work_spend(work, given->states.count);
    for (uint32_t state = 0; state < given->states.count; state++) {
        if (match_state(text, given->states.items[state].name, spelling) == strlen(text)) {
            found = state;
            count++;
        }
    }
    return count == 1 ? found : INDEX_NONE;
}

// A state, or several run together.
static bool add_members(Work *work, const Automaton *given, const char *text, SubsetSpelling spelling,
                        IndexList *set)
{
    const char *plain =
        automaton_find(given, text) != INDEX_NONE ? text : reading_plain(work, text, given->alphabet);
    uint32_t whole = find_whole(work, given, plain, spelling);
    IndexList members = {0};
    if (whole != INDEX_NONE) {
        LIST_PUSH(work, &members, whole);
    } else if (!cut_apart(work, given, plain, spelling, &members)) {
        return false;
    }
    for (size_t at = 0; at < members.count; at++) {
        if (!index_list_has(set, members.items[at])) {
            LIST_PUSH(work, set, members.items[at]);
        }
    }
    return true;
}

bool subset_read_name(Work *work, const Automaton *given, const char *name, SubsetSpelling spelling,
                      IndexList *set)
{
    bool is_given = automaton_find(given, name) != INDEX_NONE;
    TextList members = is_given ? names_split(work, name, ",") : listed_members(work, name);
    *set = (IndexList){0};
    for (size_t at = 0; at < members.count; at++) {
        if (!add_members(work, given, members.items[at], spelling, set)) {
            return false;
        }
    }
    if (set->count > 1) {
        qsort(set->items, set->count, sizeof(uint32_t), index_compare);
    }
    return true;
}
