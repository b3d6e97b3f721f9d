// `method: elimination`: rip the states of a given automaton one by one, writing each label that changes.
#include "core/convert/working.h"
#include "grader/answer/state_names.h"
#include "grader/judge/steps.h"
#include "grader/judge/types.h"

#include <string.h>

// The labels written after one rip. The first stage has none: it is the GNFA as set up.
typedef struct {
    uint32_t ripped;
    Readings **labels; // for each pair of states
} Stage;

typedef struct {
    Work *work;
    const Problem *problem;
    const Automaton *given;
    uint32_t count; // with the new start and accepting states
    LIST_OF(Stage) stages;
    bool *is_ripped;
    Line answer;
    Line last_label; // from the new start to the new accepting state
} Elimination;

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

// Letter case matters only where it tells two states apart.
static uint32_t find_state(const Elimination *elimination, const char *text)
{
    Work *work = elimination->work;
    const char *name = text_trim(work, text);
    uint32_t state = automaton_find(elimination->given, name);
    uint32_t in_other_case = 0;
    size_t matches = 0;
    for (uint32_t added = elimination->count - 2; state == INDEX_NONE && added < elimination->count;
         added++) {
        const char *own = working_state_name(work, elimination->given, added);
        state = text_equal(name, own) || text_equal(name, text_format(work, "%s'", own)) ? added : INDEX_NONE;
    }
    for (uint32_t other = 0; state == INDEX_NONE && other < elimination->count; other++) {
        if (text_equal_fold(name, working_state_name(work, elimination->given, other))) {
            in_other_case = other;
            matches++;
        }
    }
    return matches == 1 ? in_other_case : state;
}

// Where the first arrow starts, or NULL. `target` is what follows it.
static const char *find_arrow(const char *text, const char **target)
{
    static const char *const arrows[] = {"-->", "->", "→", "⟶"};
    for (; *text != '\0'; text++) {
        for (size_t at = 0; at < COUNT_OF(arrows); at++) {
            if (text_starts_with(text, arrows[at])) {
                *target = text + strlen(arrows[at]);
                return text;
            }
        }
    }
    return NULL;
}

static void add_stage(Elimination *elimination, uint32_t ripped)
{
    Stage stage = {ripped, work_alloc(elimination->work, (size_t)elimination->count * elimination->count,
                                      sizeof(Readings *))};
    LIST_PUSH(elimination->work, &elimination->stages, stage);
}

static bool read_label(Elimination *elimination, Line line, Result *result)
{
    Work *work = elimination->work;
    const Alphabet *alphabet = elimination->problem->alphabet;
    const char *target = NULL;
    const char *arrow = find_arrow(line.text, &target);
    const char *mark = target == NULL ? NULL : strpbrk(target, ":=");
    if (mark == NULL) {
        return lines_refuse(work, result, line,
                            "This line is not part of a state elimination. Write \"rip q2\", a label such as "
                            "\"q1 -> q3: ab*a\", or \"answer:\" and the regex.");
    }
    if (lines_is_sign(alphabet, '>', ">") && find_arrow(mark, &(const char *){NULL}) != NULL) {
        return lines_refuse(work, result, line,
                            "This line has more than one label. Write each on its own line.");
    }
    uint32_t from = find_state(elimination, text_slice(work, line.text, (size_t)(arrow - line.text)));
    uint32_t to = find_state(elimination, text_slice(work, target, (size_t)(mark - target)));
    if (from == INDEX_NONE || to == INDEX_NONE || elimination->is_ripped[from] ||
        elimination->is_ripped[to]) {
        return lines_refuse(
            work, result, line,
            text_format(work,
                        "This label names a state that is not there, or is already ripped. The new start and "
                        "accepting states are %s and %s.",
                        working_state_name(work, elimination->given, elimination->count - 2),
                        working_state_name(work, elimination->given, elimination->count - 1)));
    }
    Readings **label =
        &elimination->stages.items[elimination->stages.count - 1].labels[from * elimination->count + to];
    Line value = {steps_last_form(work, mark + 1, alphabet), line.number};
    *label = WORK_NEW(work, Readings);
    elimination->last_label =
        from == elimination->count - 2 && to == elimination->count - 1 ? value : elimination->last_label;
    return steps_read_label(work, result, line, value.text, *label);
}

// A first label may follow on the same line, after a colon.
static bool read_rip(Elimination *elimination, Line line, const char *name, Result *result)
{
    Work *work = elimination->work;
    name += text_starts_with_fold(text_skip_space(name), "state ") ? strlen(" state") : 0;
    uint32_t state = find_state(elimination, text_slice(work, name, strcspn(name, ":")));
    if (state >= elimination->given->states.count || elimination->is_ripped[state]) {
        return lines_refuse(work, result, line,
                            "Only a state of the given automaton can be ripped, and each only once.");
    }
    elimination->is_ripped[state] = true;
    add_stage(elimination, state);
    Line label = {text_skip_space(name + strcspn(name, ":") + (strchr(name, ':') != NULL)), line.number};
    return label.text[0] == '\0' || read_label(elimination, label, result);
}

// What follows "rip", or NULL.
static const char *ripped_name(Work *work, const char *line)
{
    size_t verb = strcspn(line, " :");
    const char *target = NULL;
    bool is_rip = line[verb] != '\0' && find_arrow(line, &target) != text_skip_space(line + verb) &&
                  text_among(text_lower(work, text_slice(work, line, verb)),
                             "rip remove eliminate ripping removing eliminating");
    return is_rip ? line + verb + (line[verb] == ':') : NULL;
}

static bool starts_step(Work *work, const char *text)
{
    const char *target = NULL;
    const char *arrow = find_arrow(text, &target);
    return ripped_name(work, text) != NULL || (arrow != NULL && arrow < text + strcspn(text, ",;:="));
}

static bool read_lines(Elimination *elimination, const Lines *lines, Result *result)
{
    Work *work = elimination->work;
    for (size_t at = 0; at < lines->count; at++) {
        Line line = lines->items[at];
        const char *answer = steps_answer(work, line.text);
        const char *ripped = ripped_name(work, line.text);
        const Alphabet *alphabet = elimination->problem->alphabet;
        if (at + 1 == lines->count && ripped == NULL && elimination->answer.text == NULL && answer == NULL &&
            steps_is_bare(line.text, alphabet)) {
            elimination->answer = line;
        } else if (answer != NULL) {
            elimination->answer = (Line){steps_last_form(work, answer, alphabet), line.number};
        } else if (ripped != NULL ? !read_rip(elimination, line, ripped, result)
                                  : !read_label(elimination, line, result)) {
            return false;
        }
    }
    return true;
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

// From the first rip that is out of the problem's order, the working is taken as not written.
static void keep_to_order(Elimination *elimination, Tally *tally)
{
    const IndexList *order = elimination->problem->details;
    const Automaton *given = elimination->given;
    for (size_t at = 0; at < order->count && at + 1 < elimination->stages.count; at++) {
        uint32_t ripped = elimination->stages.items[at + 1].ripped;
        if (ripped != order->items[at]) {
            steps_slip(elimination->work, tally,
                       text_format(elimination->work, "The problem asks to rip %s next, not %s.",
                                   given->states.items[order->items[at]].name,
                                   given->states.items[ripped].name));
            while (elimination->stages.count > at + 1) {
                elimination->is_ripped[elimination->stages.items[--elimination->stages.count].ripped] = false;
            }
        }
    }
    for (size_t at = 0; at < order->count + given->states.count; at++) {
        uint32_t state = at < order->count ? order->items[at] : (uint32_t)(at - order->count);
        if (!elimination->is_ripped[state]) {
            elimination->is_ripped[state] = true;
            add_stage(elimination, state);
        }
    }
}

static Tally check_working(Elimination *elimination, const Result *result)
{
    Work *work = elimination->work;
    Gnfa plain = gnfa_from_automaton(work, elimination->given);
    Check check = {plain, {plain, plain}, WORK_ARRAY(work, bool, elimination->count), {0}};
    size_t written_stages = elimination->stages.count;
    keep_to_order(elimination, &check.tally);
    // The answer is the last rip's label, so it need not be written twice.
    Readings **last = &elimination->stages.items[elimination->stages.count - 1]
                           .labels[gnfa_start(&plain) * elimination->count + gnfa_accept(&plain)];
    if (*last == NULL && result->answer.kind == ANSWER_REGEX && written_stages == elimination->stages.count &&
        check.tally.slips == 0) {
        *last = work_copy(work, &result->answer.readings, 1, sizeof(Readings));
    }
    for (size_t at = 0; at < elimination->stages.count; at++) {
        check_stage(elimination, &check, &elimination->stages.items[at]);
    }
    return check.tally;
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    const Automaton *given = problem->given->automaton;
    Elimination elimination = {
        .work = work, .problem = problem, .given = given, .count = (uint32_t)given->states.count + 2};
    Lines lines = steps_lines(work, text, problem->alphabet, LINES_PLAIN, starts_step);
    bool has_working = false;
    for (size_t at = 0; at < lines.count; at++) {
        has_working = has_working || ripped_name(work, lines.items[at].text) != NULL;
    }
    elimination.is_ripped = WORK_ARRAY(work, bool, elimination.count);
    add_stage(&elimination, INDEX_NONE);
    bool has_lines =
        has_working || (lines.count > 1 && steps_answer(work, lines.items[lines.count - 1].text) != NULL);
    if (has_lines && !read_lines(&elimination, &lines, result)) {
        return;
    }
    Line answer = elimination.answer.text != NULL ? elimination.answer : elimination.last_label;
    if (has_lines ? steps_read_answer(work, result, answer) : description_read(work, text, result)) {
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
