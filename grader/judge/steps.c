#include "grader/judge/steps.h"

#include "core/convert/gnfa.h"
#include "core/regex/print.h"
#include "grader/judge/feedback.h"
#include "grader/spec/problem_type.h"

#include <string.h>

enum {
    MOST_LATER_SLIPS_SHOWN = 2
};

bool steps_require_plain_automaton(SpecReader *reader, const Problem *problem)
{
    if (!problem_require_given(reader, problem, ANSWER_AUTOMATON)) {
        return false;
    }
    const Automaton *given = problem->given->automaton;
    for (size_t at = 0; at < given->states.count; at++) {
        if (strpbrk(given->states.items[at].name, " ,{}[]:") != NULL) {
            return spec_fail(reader, problem->node,
                             "Students cannot write the state name \"%s\" in their working. Rename it, "
                             "without spaces, commas or brackets.",
                             given->states.items[at].name);
        }
    }
    return true;
}

void steps_slip(Work *work, Tally *tally, const char *finding)
{
    tally->slips++;
    LIST_PUSH(work, &tally->findings, finding);
}

const char *steps_answer(Work *work, const char *line)
{
    line += text_starts_with_fold(line, "final ") && strchr(":=", line[strlen("final ")]) == NULL
                ? strlen("final ")
                : 0;
    return lines_value(work, line, "answer result regex final r");
}

static void add_step(Work *work, Lines *steps, Line line, const Alphabet *alphabet)
{
    line.text =
        lines_without_stop(work, lines_without_number(text_skip_space(line.text), alphabet), alphabet);
    Line *last = steps->count == 0 ? NULL : &steps->items[steps->count - 1];
    const char *answer = last == NULL ? NULL : steps_answer(work, last->text);
    if (last != NULL &&
        (alphabet_is_sign(alphabet, line.text[0], "=") || (answer != NULL && answer[0] == '\0'))) {
        work_spend(work, strlen(last->text));
        last->text = text_format(work, "%s %s", last->text, line.text);
    } else if (line.text[0] != '\0') {
        LIST_PUSH(work, steps, line);
    }
}

Lines steps_lines(Work *work, const char *text, const Alphabet *alphabet, LinesStyle style,
                  bool (*starts_step)(Work *work, const char *text))
{
    Lines lines = lines_split(work, text, alphabet, style);
    Lines steps = {0};
    for (size_t at = 0; at < lines.count; at++) {
        Line line = lines.items[at];
        for (const char *end = line.text; *end != '\0'; end++) {
            const char *rest = alphabet_is_sign(alphabet, *end, ",;") ? text_skip_space(end + 1) : NULL;
            work_spend(work, rest == NULL ? 0 : strlen(rest));
            if (rest != NULL && (steps_answer(work, rest) != NULL || starts_step(work, rest))) {
                add_step(work, &steps,
                         (Line){text_slice(work, line.text, (size_t)(end - line.text)), line.number},
                         alphabet);
                line.text = end + 1;
            }
        }
        add_step(work, &steps, line, alphabet);
    }
    return steps;
}

TextList steps_forms(Work *work, const char *text, const Alphabet *alphabet)
{
    return text_split(work, text, alphabet_is_sign(alphabet, '=', "=") ? '=' : '\n');
}

const char *steps_last_form(Work *work, const char *text, const Alphabet *alphabet)
{
    TextList forms = steps_forms(work, text, alphabet);
    return forms.count == 0 ? "" : forms.items[forms.count - 1];
}

bool steps_is_bare(const char *line, const Alphabet *alphabet)
{
    for (const char *at = line; *at != '\0'; at++) {
        if (alphabet_is_sign(alphabet, *at, ":=>") || text_starts_with(at, "→")) {
            return false;
        }
    }
    return true;
}

bool steps_read_label(Work *work, Result *result, Line line, Readings *readings)
{
    const Problem *problem = result->problem;
    Fault fault = {0};
    if (!regex_parse_readings(work, line.text, problem->alphabet, problem->notation, readings, &fault)) {
        return lines_refuse_part(work, result, line, fault);
    }
    readings->count = problem->is_key ? 1 : readings->count;
    return true;
}

// Whether the regex has ∅⁺. The recurrences are full of ∅+R, and nobody means that by it.
static bool repeats_empty_set(const Regex *regex)
{
    for (size_t at = 1; at < regex->nodes.count; at++) {
        if (regex->nodes.items[at].kind == REGEX_PLUS && regex->nodes.items[at - 1].kind == REGEX_EMPTY_SET) {
            return true;
        }
    }
    return false;
}

static const Regex *reading_equal_to(Work *work, const Readings *readings, const Nfa *nfa)
{
    for (size_t at = 0; at < readings->count; at++) {
        const Regex *regex = readings->regexes[at];
        if (at > 0 && repeats_empty_set(regex)) {
            continue;
        }
        if (!difference_found(compare_nfas(work, nfa, nfa_from_regex(work, regex, nfa->symbol_count)))) {
            return regex;
        }
    }
    return NULL;
}

const Regex *steps_check_label(Work *work, const Problem *problem, Tally *tally, const LabelStep *step)
{
    uint32_t symbol_count = problem->alphabet->size;
    tally->required += step->is_required;
    if (step->written == NULL) {
        if (step->is_required) {
            steps_slip(work, tally, text_format(work, "%s is missing.", step->name));
        }
        return NULL;
    }
    const Regex *right = reading_equal_to(work, step->written, step->truth);
    for (size_t at = 0; right == NULL && tally->earlier_slips > 0 && at < COUNT_OF(step->follow_ups); at++) {
        const Regex *following = reading_equal_to(
            work, step->written, nfa_from_regex(work, gnfa_regex(work, step->follow_ups[at]), symbol_count));
        if (following != NULL && tally->earlier_slips > STEPS_MOST_FORGIVEN_SLIPS) {
            return following;
        }
        tally->carried += following != NULL;
        right = following;
    }
    if (right != NULL) {
        if (right != step->written->regexes[0] && tally->rereading == NULL) {
            tally->rereading = text_format(work, "%s was read as %s", step->name,
                                           regex_print(work, right, problem->alphabet));
        }
        tally->right += step->is_required;
        return right;
    }
    const Regex *written = step->written->regexes[0];
    Difference difference = compare_nfas(work, step->truth, nfa_from_regex(work, written, symbol_count));
    tally->required += !step->is_required;
    steps_slip(work, tally,
               text_format(work, "%s is wrong: %s.", step->name,
                           feedback_contrast(work, problem->alphabet, difference, "the right one", "yours")));
    return written;
}

bool steps_read_answer(Work *work, Result *result, Line line)
{
    if (line.text == NULL) {
        return true;
    }
    // Blank lines before it keep an error's line number right.
    Buffer text = {0};
    for (size_t number = 1; number < line.number; number++) {
        buffer_add(work, &text, "\n");
    }
    buffer_add(work, &text, line.text);
    return description_read(work, buffer_text(&text), result);
}

static void state_findings(Work *work, Result *result, const Tally *tally)
{
    for (size_t at = 0; at < tally->findings.count && at <= MOST_LATER_SLIPS_SHOWN; at++) {
        result_say(work, result, MESSAGE_FINDING, "%s %s",
                   at == 0 ? "First wrong step:" : "Also:", tally->findings.items[at]);
    }
    if (tally->findings.count > MOST_LATER_SLIPS_SHOWN + 1) {
        result_say(work, result, MESSAGE_FINDING, "In all, %zu steps are wrong or missing.",
                   tally->findings.count);
    }
    if (tally->rereading != NULL) {
        result_say(work, result, MESSAGE_FINDING,
                   "Note: %s. To leave no doubt, write ∪ or | for union and ^+ for one-or-more.",
                   tally->rereading);
    }
    if (tally->carried > 0) {
        result_say(work, result, MESSAGE_FINDING,
                   "Note: %s rightly from your own earlier ones, at no further cost.",
                   tally->carried == 1 ? "One later step follows"
                                       : text_format(work, "%zu later steps follow", tally->carried));
    }
}

void steps_award(Work *work, Result *result, const Tally *tally, bool has_working)
{
    const Problem *problem = result->problem;
    if (problem->is_withheld) {
        return;
    }
    // The first wrong step is a better pointer than a hint at the result.
    Problem *quiet = work_copy(work, problem, 1, sizeof(Problem));
    quiet->credit.gives_hints = problem->credit.gives_hints && (!has_working || tally->slips == 0);
    if (has_working) {
        state_findings(work, result, tally);
    }
    if (result->answer.kind == ANSWER_ANY) {
        result_say(work, result, MESSAGE_READING,
                   "The final answer is missing. End with \"answer:\" and the regex.");
        result_award_steps(work, result, tally->right, tally->required, 0);
        return;
    }
    result->problem = quiet;
    Assessment assessment = description_assess(work, result);
    result->problem = problem;
    if (!has_working && assessment.form_factor > 0) {
        result->lacks_working = assessment.is_right_language;
        result_say(work, result, MESSAGE_FINDING, "%s working is missing. %s",
                   assessment.is_right_language ? "The language is right, but the" : "The",
                   problem->instruction);
        assessment_fault_form(&assessment, problem->credit.wrong_form, "as the working is missing");
    }
    if (!has_working || assessment.form_factor == 0 || (assessment.is_right_language && tally->slips == 0)) {
        description_award(work, &assessment, result);
        return;
    }
    if (tally->slips == 0) {
        result_say(work, result, MESSAGE_FINDING,
                   "The working is right, but the final answer does not match it.");
    }
    result_award_steps(work, result, tally->right, tally->required,
                       assessment_share(&assessment) * problem->credit.wrong_form);
}
