// Breadth-first over goals: a variable, and the stretch of the target form that it has yet to become. A
// regular grammar has at most one goal for each variable and place.
#include "core/grammar/distance.h"

typedef struct {
    uint32_t variable;
    uint32_t start;
    uint32_t end;
} Goal;

typedef struct {
    const SententialForm *target;
    Interner goals;
} Search;

static bool same_item(GrammarItem first, GrammarItem second)
{
    return first.is_variable == second.is_variable && first.index == second.index;
}

// Whether the form's items from `start` up to `end` stand in `target` at `place`.
static bool stands_at(const SententialForm *form, size_t start, size_t end, const SententialForm *target,
                      size_t place)
{
    for (size_t at = start; at < end; at++) {
        if (!same_item(form->items[at], target->items[place + at - start])) {
            return false;
        }
    }
    return true;
}

bool distance_is_zero(const SententialForm *first, const SententialForm *second)
{
    return first->count == second->count && stands_at(first, 0, first->count, second, 0);
}

// Whether the form is that stretch of the target. If it may yet become it, its variable is a new goal.
static bool lay_over(Work *work, Search *search, const SententialForm *form, size_t start, size_t end)
{
    const SententialForm *target = search->target;
    work_spend(work, INTERN_STEPS + form->count);
    if (form->count == end - start && stands_at(form, 0, form->count, target, start)) {
        return true;
    }
    size_t before = 0;
    while (before < form->count && !form->items[before].is_variable) {
        before++;
    }
    if (before == form->count || form->count - 1 > end - start) {
        return false;
    }
    size_t after = form->count - before - 1;
    if (stands_at(form, 0, before, target, start) &&
        stands_at(form, before + 1, form->count, target, end - after)) {
        Goal goal = {form->items[before].index, (uint32_t)(start + before), (uint32_t)(end - after)};
        intern_add(work, &search->goals, &goal, sizeof goal);
    }
    return false;
}

size_t distance_between(Work *work, const Grammar *grammar, const SententialForm *from,
                        const SententialForm *to)
{
    Search search = {.target = to};
    if (lay_over(work, &search, from, 0, to->count)) {
        return 0;
    }
    size_t next = 0;
    for (size_t distance = 1; next < search.goals.keys.count; distance++) {
        for (size_t level_end = search.goals.keys.count; next < level_end; next++) {
            Goal goal = *(const Goal *)search.goals.keys.items[next].bytes;
            work_spend(work, grammar->rules.count);
            for (size_t at = 0; at < grammar->rules.count; at++) {
                const Rule *rule = &grammar->rules.items[at];
                if (rule->left == goal.variable &&
                    lay_over(work, &search, &rule->right, goal.start, goal.end)) {
                    return distance;
                }
            }
        }
    }
    return DISTANCE_NONE;
}
