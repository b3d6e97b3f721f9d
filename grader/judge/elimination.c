// `method: elimination`: rip the states of a given automaton one by one, writing each label that changes.
#include "core/convert/working.h"
#include "grader/answer/state_names.h"
#include "grader/judge/elimination_read.h"
#include "grader/judge/steps.h"
#include "grader/judge/types.h"

static bool prepare(SpecReader *reader, Problem *problem)
{
    Work *work = reader->work;
    IndexList *order = WORK_NEW(work, IndexList);
    if (!steps_require_plain_automaton(reader, problem)) {
        return false;
    }
    const Automaton *given = problem->given->automaton;
    const YamlNode *node = yaml_get(problem->node, "order");
    TextList names =
        node != NULL && node->kind == YAML_TEXT ? names_split(work, node->text, ", ") : (TextList){0};
    for (size_t at = 0; node != NULL && at < node->items.count; at++) {
        LIST_PUSH(work, &names, node->items.items[at]->kind == YAML_TEXT ? node->items.items[at]->text : "");
    }
    for (size_t at = 0; at < names.count; at++) {
        uint32_t state = automaton_find(given, reading_plain(work, names.items[at], problem->alphabet));
        if (state == INDEX_NONE || index_list_has(order, state)) {
            return spec_fail(reader, node, "'order' names %s %s.", names.items[at],
                             state == INDEX_NONE ? "but the automaton has no such state" : "twice");
        }
        LIST_PUSH(work, order, state);
    }
    uint32_t count = (uint32_t)given->states.count;
    problem->details = order;
    problem->instruction =
        text_format(work,
                    "Add a new start state %s and accepting state %s. Write \"rip\" and a state, then each "
                    "label that changes, as in "
                    "\"p -> q: ab*\". End with \"answer:\" and the regex.%s%s%s",
                    working_state_name(work, given, count), working_state_name(work, given, count + 1),
                    names.count > 0 ? " Rip in the order " : "", text_join(work, &names, ", "),
                    names.count > 0 ? "." : "");
    return description_prepare(reader, problem);
}

typedef struct {
    Gnfa plain;
    Gnfa own[2]; // the student's labels; one that they left out is unchanged in the first and worked out in
                 // the second
    bool *may_pass;
    Tally tally;
} Check;

static void check_stage(const Elimination *elimination, Check *check, const Stage *stage)
{
    Work *work = elimination->work;
    const Automaton *given = elimination->given;
    bool rips = stage->ripped != INDEX_NONE;
    const bool *passed_before = work_copy(work, check->may_pass, elimination->count, sizeof(bool));
    Gnfa before[] = {check->own[0], check->own[1]};
    Gnfa due[] = {before[0], before[1]};
    for (size_t at = 0; rips && at < COUNT_OF(due); at++) {
        due[at] = gnfa_rip(work, &before[at], stage->ripped);
        check->may_pass[stage->ripped] = true;
    }
    check->tally.earlier_slips = check->tally.slips;
    check->own[0] = gnfa_copy(work, &before[0]);
    check->own[1] = gnfa_copy(work, &due[1]);
    for (uint32_t pair = 0; pair < elimination->count * elimination->count; pair++) {
        uint32_t from = pair / elimination->count;
        uint32_t to = pair % elimination->count;
        if (check->may_pass[from] || check->may_pass[to]) {
            check->own[0].labels[pair] = NULL;
            continue;
        }
        LabelStep step = {.written = stage->labels[pair],
                          .truth = gnfa_paths(work, &check->plain, from, to, check->may_pass),
                          .follow_ups = {due[0].labels[pair], due[1].labels[pair]}};
        step.is_required =
            rips && difference_found(compare_nfas(work, step.truth,
                                                  gnfa_paths(work, &check->plain, from, to, passed_before)));
        step.name = text_format(work, "%s%s%she label %s -> %s", rips ? "After ripping " : "",
                                rips ? given->states.items[stage->ripped].name : "", rips ? ", t" : "T",
                                working_state_name(work, given, from), working_state_name(work, given, to));
        const Regex *written = steps_check_label(work, elimination->problem, &check->tally, &step);
        for (size_t at = 0; written != NULL && at < COUNT_OF(due); at++) {
            check->own[at].labels[pair] = written;
        }
    }
}

// From the first rip that is out of the problem's order, the working is taken as not written. Returns the
// finding on that rip, or NULL.
static const char *keep_to_order(Elimination *elimination)
{
    const char *finding = NULL;
    const IndexList *order = elimination->problem->details;
    const Automaton *given = elimination->given;
    for (size_t at = 0; at < order->count && at + 1 < elimination->stages.count; at++) {
        uint32_t ripped = elimination->stages.items[at + 1].ripped;
        if (ripped != order->items[at]) {
            finding =
                text_format(elimination->work, "The problem asks to rip %s next, not %s.",
                            given->states.items[order->items[at]].name, given->states.items[ripped].name);
            while (elimination->stages.count > at + 1) {
                elimination->is_ripped[elimination->stages.items[--elimination->stages.count].ripped] = false;
            }
        }
    }
    return finding;
}

static void rip_the_rest(Elimination *elimination)
{
    const IndexList *order = elimination->problem->details;
    for (size_t at = 0; at < order->count + elimination->given->states.count; at++) {
        uint32_t state = at < order->count ? order->items[at] : (uint32_t)(at - order->count);
        if (!elimination->is_ripped[state]) {
            elimination->is_ripped[state] = true;
            elimination_add_stage(elimination, state);
        }
    }
}

static Tally check_working(Elimination *elimination, const Result *result)
{
    Work *work = elimination->work;
    Gnfa plain = gnfa_from_automaton(work, elimination->given);
    Check check = {plain, {plain, plain}, WORK_ARRAY(work, bool, elimination->count), {0}};
    const char *disorder = keep_to_order(elimination);
    size_t written_stages = elimination->stages.count;
    rip_the_rest(elimination);
    // The answer is the last rip's label, so it need not be written twice.
    Readings **last = &elimination->stages.items[elimination->stages.count - 1]
                           .labels[gnfa_start(&plain) * elimination->count + gnfa_accept(&plain)];
    if (*last == NULL && result->answer.kind == ANSWER_REGEX && written_stages == elimination->stages.count) {
        *last = work_copy(work, &result->answer.readings, 1, sizeof(Readings));
    }
    for (size_t at = 0; at < elimination->stages.count; at++) {
        if (at == written_stages && disorder != NULL) {
            steps_slip(work, &check.tally, disorder);
        }
        check_stage(elimination, &check, &elimination->stages.items[at]);
    }
    return check.tally;
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    Elimination elimination;
    if (elimination_read(work, problem, text, &elimination, result)) {
        bool has_working = elimination.stages.count > 1;
        Tally tally = has_working ? check_working(&elimination, result) : (Tally){0};
        steps_award(work, result, &tally, has_working);
    }
}

const ProblemType TYPE_ELIMINATION = {
    .name = "regex",
    .method = "elimination",
    .keys = "given method order max_size",
    .answer_kind = ANSWER_REGEX,
    .prepare = prepare,
    .judge = judge,
};
