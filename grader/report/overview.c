#include "grader/report/overview.h"

#include "core/base/phrase.h"
#include "grader/judge/group.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_KEPT_LINES = 200,
    MOST_NAMED = 12,
    FEWEST_AGREEING = 3,
    AGREEING_FRACTION = 3, // one in this many of those who answered
    FEWEST_SHARED = 3,     // rare wrong answers that make a pair worth a look
    LONGEST_DESCRIPTION = 110,
};

typedef struct {
    Work *work;
    Work *memory; // for what only the gathering needs
    Overview overview;
    bool finds_groups;
    Interner *group_ids; // for each problem
    TextList names;
    LIST_OF(Points) totals;
    Interner layout_ids;
    LIST_OF(Group) layouts; // whose id is the problem's
} Gathering;

static void roll_add(Work *work, Roll *roll, const char *line)
{
    if (roll->count++ < MOST_KEPT_LINES) {
        LIST_PUSH(work, &roll->lines, text_copy(work, line));
    }
}

const char *roll_text(Work *work, const Roll *roll)
{
    if (roll->count <= MOST_NAMED) {
        return phrase_enumerate(work, &roll->lines, "and");
    }
    return text_format(work, "%s and %zu more",
                       text_join(work, &(TextList){roll->lines.items, MOST_NAMED, MOST_NAMED}, ", "),
                       roll->count - MOST_NAMED);
}

static void join_group(Group *group, uint32_t student)
{
    if (group->size < OVERVIEW_RARE) {
        group->members[group->size] = student;
    }
    group->size++;
}

static void count_groups(Gathering *gathering, Work *scratch, size_t at, const Mark *mark)
{
    ProblemOverview *problem = &gathering->overview.problems[at];
    uint32_t student = (uint32_t)gathering->names.count - 1;
    uint32_t number = intern_add_text(gathering->work, &gathering->group_ids[at], mark->group);
    if (number == problem->groups.count) {
        LIST_PUSH(gathering->work, &problem->groups,
                  (Group){.id = gathering->group_ids[at].keys.items[number].bytes,
                          .answer = mark->answer,
                          .verdict = mark->verdict});
    }
    join_group(&problem->groups.items[number], student);
    if (mark->layout != NULL) {
        number = intern_add_text(gathering->memory, &gathering->layout_ids,
                                 text_format(scratch, "%zu %s", at, mark->layout));
        if (number == gathering->layouts.count) {
            LIST_PUSH(gathering->memory, &gathering->layouts,
                      (Group){.id = gathering->overview.ledger->problems.items[at].id});
        }
        join_group(&gathering->layouts.items[number], student);
    }
}

static void count_marks(Gathering *gathering, Work *scratch, const Record *record, const char *name)
{
    Overview *overview = &gathering->overview;
    for (size_t at = 0; at < overview->ledger->problems.count; at++) {
        const Mark *mark = &record->marks[at];
        const ProblemRecord *problem = &overview->ledger->problems.items[at];
        if (mark->is_override_stale || mark->score > problem->points) {
            roll_add(gathering->work, &overview->stale_overrides,
                     text_format(scratch, "%s on %s", name, problem->id));
        } else if (mark->is_override_outgrown) {
            roll_add(gathering->work, &overview->outgrown_overrides,
                     text_format(scratch, "%s on %s", name, problem->id));
        }
        if (record->attempt == 0 || mark->group == NULL) {
            continue;
        }
        overview->problems[at].verdicts[mark->verdict]++;
        overview->problems[at].sum += mark->score == SCORE_NONE ? 0 : mark->score;
        overview->unreadable_count += mark->verdict == VERDICT_UNREADABLE && mark->override_reason == NULL;
        if (gathering->finds_groups && mark->verdict != VERDICT_BLANK) {
            count_groups(gathering, scratch, at, mark);
        }
    }
}

static void count_student(Work *scratch, const Record *record, void *context)
{
    Gathering *gathering = context;
    Overview *overview = &gathering->overview;
    Work *work = gathering->work;
    const char *name = text_copy(gathering->memory, person_describe(scratch, &record->person));
    TextList notes = record->notes[0] == '\0' ? (TextList){0} : text_split(scratch, record->notes, '\n');
    LIST_PUSH(gathering->memory, &gathering->names, name);
    overview->student_count++;
    overview->open_reviews += record->open_reviews;
    count_marks(gathering, scratch, record, name);
    for (size_t at = 0; at < notes.count; at++) {
        roll_add(work, &overview->noted, text_format(scratch, "%s: %s", name, notes.items[at]));
    }
    if (record->attempt == 0) {
        roll_add(work, &overview->absent, name);
        return;
    }
    if (record->lateness.days > 0) {
        roll_add(work, record->lateness.is_past_last_day ? &overview->too_late : &overview->late,
                 text_format(scratch, "%s by %s", name, phrase_count(scratch, record->lateness.days, "day")));
    }
    Points points = overview->ledger->points;
    size_t bin = points == 0 ? 0 : (size_t)(record->total * OVERVIEW_BINS / points);
    overview->bins[bin < OVERVIEW_BINS ? bin : OVERVIEW_BINS - 1]++;
    overview->handed_in_count++;
    overview->untimed_count += record->handed_in == INSTANT_NONE;
    LIST_PUSH(gathering->memory, &gathering->totals, record->total);
}

typedef struct {
    Interner keys;
    LIST_OF(TextList) wrong;   // the problems on which each pair shares a rare wrong answer
    LIST_OF(TextList) layouts; // and a layout
} Pairs;

static void add_pairs(Work *work, Pairs *pairs, const Group *group, const char *problem, bool is_layout)
{
    for (uint32_t second = 1; group->size <= OVERVIEW_RARE && second < group->size; second++) {
        for (uint32_t first = 0; first < second; first++) {
            const uint32_t key[] = {group->members[first], group->members[second]};
            uint32_t number = intern_add(work, &pairs->keys, key, sizeof key);
            if (number >= pairs->wrong.count) {
                LIST_PUSH(work, &pairs->wrong, (TextList){WORK_NEW(work, const char *), 0, 1});
                LIST_PUSH(work, &pairs->layouts, (TextList){0});
            }
            LIST_PUSH(work, is_layout ? &pairs->layouts.items[number] : &pairs->wrong.items[number], problem);
        }
    }
}

static void find_look_alikes(Gathering *gathering)
{
    Overview *overview = &gathering->overview;
    Work *memory = gathering->memory;
    Pairs pairs = {0};
    for (size_t at = 0; at < overview->ledger->problems.count; at++) {
        for (size_t next = 0; next < overview->problems[at].groups.count; next++) {
            const Group *group = &overview->problems[at].groups.items[next];
            if (group_is_wrong_language(group->id)) {
                add_pairs(memory, &pairs, group, overview->ledger->problems.items[at].id, false);
            }
        }
    }
    for (size_t at = 0; at < gathering->layouts.count; at++) {
        add_pairs(memory, &pairs, &gathering->layouts.items[at], gathering->layouts.items[at].id, true);
    }
    for (size_t at = 0; at < pairs.wrong.count; at++) {
        const uint32_t *key = pairs.keys.keys.items[at].bytes;
        TextList shared = {0};
        if (pairs.wrong.items[at].count >= FEWEST_SHARED) {
            LIST_PUSH(memory, &shared,
                      text_format(memory, "rare wrong answers to %s",
                                  phrase_enumerate(memory, &pairs.wrong.items[at], "and")));
        }
        if (pairs.layouts.items[at].count > 0) {
            LIST_PUSH(memory, &shared,
                      text_format(memory, "an identical JFLAP layout in %s",
                                  phrase_enumerate(memory, &pairs.layouts.items[at], "and")));
        }
        if (shared.count > 0) {
            roll_add(gathering->work, &overview->look_alike,
                     text_format(memory, "%s and %s share %s.", gathering->names.items[key[0]],
                                 gathering->names.items[key[1]], text_join(memory, &shared, ", and ")));
        }
    }
}

static int compare_points(const void *first, const void *second)
{
    return (*(const Points *)first > *(const Points *)second) -
           (*(const Points *)first < *(const Points *)second);
}

static int compare_groups(const void *first, const void *second)
{
    const Group *one = first;
    const Group *other = second;
    return one->size != other->size ? index_compare(&other->size, &one->size)
                                    : index_compare(one->members, other->members);
}

Overview overview_gather(Work *work, const Ledger *ledger, bool finds_groups)
{
    Gathering gathering = {
        .work = work, .memory = work_child(work), .overview.ledger = ledger, .finds_groups = finds_groups};
    Overview *overview = &gathering.overview;
    overview->problems = WORK_ARRAY(work, ProblemOverview, ledger->problems.count);
    gathering.group_ids = WORK_ARRAY(work, Interner, ledger->problems.count);
    records_each(work, ledger, count_student, &gathering);
    find_look_alikes(&gathering);
    for (size_t at = 0; at < ledger->problems.count; at++) {
        if (overview->problems[at].groups.count > 1) {
            qsort(overview->problems[at].groups.items, overview->problems[at].groups.count, sizeof(Group),
                  compare_groups);
        }
    }
    size_t count = gathering.totals.count;
    if (count > 0) {
        qsort(gathering.totals.items, count, sizeof(Points), compare_points);
        for (size_t at = 0; at < count; at++) {
            overview->mean += gathering.totals.items[at];
        }
        overview->mean = (overview->mean + (Points)count / 2) / (Points)count;
        overview->median = (gathering.totals.items[count / 2] + gathering.totals.items[(count - 1) / 2]) / 2;
    }
    work_free(gathering.memory);
    return *overview;
}

const char *overview_describe(Work *work, const Ledger *ledger, const Group *group)
{
    const char *text = NULL;
    const json_t *result = records_answer(work, ledger->book, group->answer, &text);
    const char *words[] = {json_get_text(result, "wrongly_rejected"),
                           json_get_text(result, "wrongly_accepted")};
    const char *message = json_string_value(json_array_get(json_object_get(result, "messages"), 0));
    TextList clauses = {0};
    for (size_t side = 0; side < COUNT_OF(words) && group_is_wrong_language(group->id); side++) {
        if (words[side] != NULL) {
            LIST_PUSH(work, &clauses,
                      text_format(work, "wrongly %s %s", side == 0 ? "rejects" : "accepts",
                                  words[side][0] == '\0' ? "ε" : words[side]));
        }
    }
    if (clauses.count > 0) {
        message = text_join(work, &clauses, "; ");
    }
    return group->verdict == VERDICT_CORRECT || message == NULL
               ? verdict_name(group->verdict)
               : phrase_shorten(work, text_slice(work, message, strcspn(message, "\n")), LONGEST_DESCRIPTION);
}

static void warn_of_agreement(Work *work, const Overview *overview, TextList *warnings)
{
    for (size_t at = 0; at < overview->ledger->problems.count; at++) {
        const ProblemOverview *problem = &overview->problems[at];
        size_t answered = overview->handed_in_count - problem->verdicts[VERDICT_BLANK];
        for (size_t next = 0; next < problem->groups.count; next++) {
            const Group *group = &problem->groups.items[next];
            if (group_is_wrong_language(group->id) && group->size >= FEWEST_AGREEING &&
                (size_t)AGREEING_FRACTION * group->size >= answered) {
                LIST_PUSH(work, warnings,
                          text_format(work,
                                      "%s: %u of %zu students agree on a language that differs from the key "
                                      "(it %s). Check the key and the prompt. Their group is %s.",
                                      overview->ledger->problems.items[at].id, group->size, answered,
                                      overview_describe(work, overview->ledger, group), group->id));
            }
        }
    }
}

TextList overview_warnings(Work *work, const Overview *overview)
{
    TextList warnings = {0};
    const Deadline *deadline = &overview->ledger->deadline;
    warn_of_agreement(work, overview, &warnings);
    if (overview->open_reviews > 0) {
        LIST_PUSH(work, &warnings,
                  text_format(work, "%zu %s as 0 until you give a score with `kleene override`.",
                              overview->open_reviews,
                              overview->open_reviews == 1 ? "answer needs review. It counts"
                                                          : "answers need review. They count"));
    }
    if (overview->stale_overrides.count > 0) {
        LIST_PUSH(work, &warnings,
                  text_format(work,
                              "The answer or its points have changed since it was overridden, and the "
                              "override still counts: %s.",
                              roll_text(work, &overview->stale_overrides)));
    }
    if (overview->outgrown_overrides.count > 0) {
        LIST_PUSH(work, &warnings,
                  text_format(work,
                              "Regrading now gives more than the override, which still counts until you run "
                              "`kleene override --clear`: %s.",
                              roll_text(work, &overview->outgrown_overrides)));
    }
    if (overview->too_late.count > 0) {
        LIST_PUSH(
            work, &warnings,
            text_format(work,
                        "Later than max_days allows, so their total is 0 unless you run `kleene extend`: %s.",
                        roll_text(work, &overview->too_late)));
    }
    if (deadline->due != INSTANT_NONE && overview->untimed_count > 0) {
        LIST_PUSH(work, &warnings,
                  text_format(work,
                              "There is no time of handing in for %s, so no late penalty is taken from them.",
                              phrase_count(work, overview->untimed_count, "student")));
    }
    return warnings;
}
