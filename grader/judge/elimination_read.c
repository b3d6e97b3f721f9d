#include "grader/judge/elimination_read.h"

#include "core/base/phrase.h"
#include "core/convert/working.h"
#include "core/regex/print.h"
#include "grader/answer/state_names.h"
#include "grader/judge/steps.h"

#include <string.h>

#define CHANGE_WORDS "change changes changed"

enum {
    MOST_STATES_NAMED = 12
};

// The parts of "p -> q: ab" or "p --ab--> q".
typedef struct {
    const char *from;
    const char *to;
    const char *regex; // NULL if the text is no label
} LabelText;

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
    if (state == INDEX_NONE && matches == 0 && text_among(text_lower(work, name), "qstart qs")) {
        return elimination->count - 2;
    }
    if (state == INDEX_NONE && matches == 0 && text_among(text_lower(work, name), "qaccept qf")) {
        return elimination->count - 1;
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

void elimination_add_stage(Elimination *elimination, uint32_t ripped)
{
    Stage stage = {ripped, work_alloc(elimination->work, (size_t)elimination->count * elimination->count,
                                      sizeof(Readings *))};
    LIST_PUSH(elimination->work, &elimination->stages, stage);
}

static LabelText split_label(Work *work, const char *text)
{
    const char *target = NULL;
    const char *arrow = find_arrow(text, &target);
    if (arrow == NULL) {
        return (LabelText){0};
    }
    const char *before = text_slice(work, text, (size_t)(arrow - text));
    const char *mark = strpbrk(target, ":=");
    if (mark != NULL) {
        return (LabelText){before, text_slice(work, target, (size_t)(mark - target)), mark + 1};
    }
    const char *shaft = before + strcspn(before, "-");
    const char *regex = shaft + (text_starts_with(shaft, "--") ? strlen("--") : strspn(shaft, "-"));
    return (LabelText){text_slice(work, before, (size_t)(shaft - before)), target,
                       *shaft == '\0' ? NULL : regex};
}

static bool says_no_change(Work *work, const char *text)
{
    return lines_say_only(work, text, "no nothing label labels " CHANGE_WORDS) &&
           lines_mention(work, text, "no nothing") && lines_mention(work, text, CHANGE_WORDS);
}

// Two lines for one label are parallel arrows.
static Readings *unite(Work *work, const Readings *first, const Readings *second)
{
    Readings *both = WORK_NEW(work, Readings);
    for (; both->count < first->count * second->count && both->count < REGEX_MOST_READINGS; both->count++) {
        both->regexes[both->count] = gnfa_union(work, first->regexes[both->count % first->count],
                                                second->regexes[both->count / first->count]);
    }
    return both;
}

static bool add_label(Elimination *elimination, uint32_t from, uint32_t to, Line value, Result *result)
{
    Work *work = elimination->work;
    Readings **label =
        &elimination->stages.items[elimination->stages.count - 1].labels[from * elimination->count + to];
    Readings *readings = WORK_NEW(work, Readings);
    if (!steps_read_label(work, result, value, readings)) {
        return false;
    }
    if (*label != NULL) {
        readings = unite(work, *label, readings);
        value.text = regex_print(work, readings->regexes[0], elimination->problem->alphabet);
        result_say(
            work, result, MESSAGE_READING,
            "Note: Line %zu gives the label %s -> %s again. As with parallel arrows, it is read as %s.",
            value.number, working_state_name(work, elimination->given, from),
            working_state_name(work, elimination->given, to), value.text);
    }
    *label = readings;
    if (from == elimination->count - 2 && to == elimination->count - 1) {
        elimination->last_label = value;
    }
    return true;
}

static bool read_label(Elimination *elimination, Line line, Result *result)
{
    Work *work = elimination->work;
    const Alphabet *alphabet = elimination->problem->alphabet;
    LabelText label = split_label(work, line.text);
    if (label.regex == NULL) {
        return says_no_change(work, line.text) ||
               lines_refuse(work, result, line,
                            "This line is not part of a state elimination. Write \"rip q2\", a label such as "
                            "\"q1 -> q3: ab*a\", or \"answer:\" and the regex.");
    }
    const char *unused = NULL;
    if (alphabet_is_sign(alphabet, '>', ">") &&
        (find_arrow(label.regex, &unused) != NULL || find_arrow(label.to, &unused) != NULL)) {
        return lines_refuse(work, result, line,
                            "This line has more than one label. Write each on its own line.");
    }
    uint32_t from = find_state(elimination, label.from);
    uint32_t to = find_state(elimination, label.to);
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
    return add_label(elimination, from, to, (Line){steps_last_form(work, label.regex, alphabet), line.number},
                     result);
}

// The state of "q2" or "q2 (dead state)". A remark that names another state may mean to rip that too.
static uint32_t find_ripped(const Elimination *elimination, const char *name)
{
    Work *work = elimination->work;
    const char *remark = lines_last_bracket(name);
    if (remark == NULL || remark == name || remark[-1] != ' ') {
        return find_state(elimination, name);
    }
    uint32_t state = find_state(elimination, text_slice(work, name, (size_t)(remark - name)));
    TextList words = names_split(work, text_slice(work, remark + 1, strlen(remark) - strlen("()")), " ,");
    for (size_t at = 0; at < words.count; at++) {
        uint32_t other = find_state(elimination, words.items[at]);
        if (other != state && other < elimination->given->states.count) {
            return INDEX_NONE;
        }
    }
    return state;
}

static const char *name_unripped(const Elimination *elimination)
{
    TextList names = {0};
    for (size_t state = 0; state < elimination->given->states.count; state++) {
        if (!elimination->is_ripped[state]) {
            LIST_PUSH(elimination->work, &names, elimination->given->states.items[state].name);
        }
    }
    return names.count == 0 ? "none" : phrase_list_some(elimination->work, &names, MOST_STATES_NAMED);
}

// A first label may follow on the same line, after a colon.
static bool read_rip(Elimination *elimination, Line line, const char *name, Result *result)
{
    Work *work = elimination->work;
    name += text_starts_with_fold(text_skip_space(name), "state ") ? strlen(" state") : 0;
    uint32_t state = find_ripped(elimination, text_trim(work, text_slice(work, name, strcspn(name, ":"))));
    if (state >= elimination->given->states.count || elimination->is_ripped[state]) {
        return lines_refuse(
            work, result, line,
            text_format(
                work, "Name just one state of the given automaton that is not yet ripped. Still to rip: %s.",
                name_unripped(elimination)));
    }
    elimination->is_ripped[state] = true;
    elimination_add_stage(elimination, state);
    Line label = {text_skip_space(name + strcspn(name, ":") + (strchr(name, ':') != NULL)), line.number};
    return label.text[0] == '\0' || read_label(elimination, label, result);
}

// What follows "rip", or NULL.
static const char *ripped_name(Work *work, const char *line)
{
    line += text_starts_with_fold(line, "after ") ? strlen("after ") : 0;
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
    return ripped_name(work, text) != NULL ||
           (arrow != NULL && arrow < text + strcspn(text, ",;:=") && split_label(work, text).regex != NULL);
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
            steps_is_bare(line.text, alphabet) && !says_no_change(work, line.text)) {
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

bool elimination_read(Work *work, const Problem *problem, const char *text, Elimination *elimination,
                      Result *result)
{
    const Automaton *given = problem->given->automaton;
    *elimination = (Elimination){
        .work = work, .problem = problem, .given = given, .count = (uint32_t)given->states.count + 2};
    elimination->is_ripped = WORK_ARRAY(work, bool, elimination->count);
    elimination_add_stage(elimination, INDEX_NONE);
    Lines lines = steps_lines(work, text, problem->alphabet, LINES_PLAIN, starts_step);
    bool has_lines = lines.count > 1 && steps_answer(work, lines.items[lines.count - 1].text) != NULL;
    for (size_t at = 0; at < lines.count; at++) {
        has_lines = has_lines || ripped_name(work, lines.items[at].text) != NULL;
    }
    if (!has_lines) {
        return description_read(work, text, result);
    }
    return read_lines(elimination, &lines, result) &&
           steps_read_answer(work, result,
                             elimination->answer.text != NULL ? elimination->answer
                                                              : elimination->last_label);
}
