// `derivation`: derive a word in a given grammar, one rule a step.
#include "core/grammar/distance.h"
#include "grader/judge/chain.h"
#include "grader/judge/derivation_read.h"
#include "grader/judge/types.h"

enum {
    SEVERAL = 2 // faults, which is enough to earn nothing
};

static bool prepare(SpecReader *reader, Problem *problem)
{
    Word *word = WORK_NEW(reader->work, Word);
    problem->details = word;
    if (!problem_require_given(reader, problem, ANSWER_GRAMMAR) ||
        !spec_require(reader, problem->node, "A derivation problem", "word") ||
        !spec_word(reader, yaml_get(problem->node, "word"), problem->alphabet, word)) {
        return false;
    }
    problem->instruction =
        text_format(reader->work, "Derive %s, one rule a step, in the style of \"S => bS => baT => ba\".",
                    word_show(reader->work, problem->alphabet, *word));
    return true;
}

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    const Word *word = problem->details;
    if (!language_contains(work, problem->language, *word)) {
        lint_error(work, remarks, "No answer can be right: the grammar does not derive %s.",
                   word_show(work, problem->alphabet, *word));
    }
}

// The forms as written, between the start variable and the word. Step i leads from form i to form i + 1, so
// the first and the last step stand for the derivation's ends, and have no rule if all is well.
typedef struct {
    const Grammar *grammar;
    Forms forms;
    TextList shown;
    size_t *faults; // for each step, how many are wrong or missing there
} Derivation;

static bool is_end(const Derivation *derivation, size_t step)
{
    return step == 0 || step + 2 == derivation->forms.count;
}

static size_t count_symbols(const SententialForm *form)
{
    size_t count = 0;
    for (size_t at = 0; at < form->count; at++) {
        count += !form->items[at].is_variable;
    }
    return count;
}

// Whether a step adds more symbols than two rules could.
static bool is_leap(const Grammar *grammar, const SententialForm *from, const SententialForm *to)
{
    size_t most = 0;
    for (size_t at = 0; at < grammar->rules.count; at++) {
        size_t count = count_symbols(&grammar->rules.items[at].right);
        most = count > most ? count : most;
    }
    return count_symbols(to) > count_symbols(from) + 2 * most;
}

static size_t count_faults(Work *work, const Derivation *derivation, size_t step)
{
    const SententialForm *from = &derivation->forms.items[step];
    size_t rules = distance_between(work, derivation->grammar, from, from + 1);
    if (is_end(derivation, step)) {
        return rules < SEVERAL ? rules : SEVERAL;
    }
    if (rules == DISTANCE_NONE) {
        return is_leap(derivation->grammar, from, from + 1) ? SEVERAL : 1;
    }
    return rules - 1;
}

// Whether the derivation would be right around this form if the form were changed or left out.
static bool is_stray(Work *work, const Derivation *derivation, size_t place)
{
    const SententialForm *form = &derivation->forms.items[place];
    size_t steps = (size_t)!is_end(derivation, place - 1) + (size_t)!is_end(derivation, place);
    return distance_between(work, derivation->grammar, form - 1, form + 1) <= steps;
}

static const char *describe_fault(Work *work, const Derivation *derivation, size_t step)
{
    const char *from = derivation->shown.items[step];
    const char *to = derivation->shown.items[step + 1];
    if (step == 0) {
        return text_format(work, "A derivation starts at %s, and this one starts at %s.", from, to);
    }
    if (is_end(derivation, step)) {
        return text_format(work, "The derivation ends at %s, not at %s.", from, to);
    }
    return text_format(work, "Step %zu is wrong: no single rule turns %s into %s.", step, from, to);
}

// One stray form spoils the steps on both sides of it, but is one wrong step.
static Chain check_steps(Work *work, const Derivation *derivation, Result *result)
{
    Chain chain = {0};
    const size_t *faults = derivation->faults;
    for (size_t step = 0; step + 1 < derivation->forms.count; step++) {
        bool has_next = step + 2 < derivation->forms.count;
        if (has_next && faults[step] + faults[step + 1] > 1 && is_stray(work, derivation, step + 1)) {
            chain_fault(work, result, &chain, 1,
                        describe_fault(work, derivation, faults[step] > 0 ? step : step + 1));
            step++;
        } else if (faults[step] > 0) {
            chain_fault(work, result, &chain, faults[step], describe_fault(work, derivation, step));
        } else {
            chain.right += !is_end(derivation, step);
        }
    }
    return chain;
}

static Forms with_ends(Work *work, const Forms *written, Word word)
{
    SententialForm start = {0};
    SententialForm goal = {0};
    Forms forms = {0};
    LIST_PUSH(work, &start, (GrammarItem){true, 0});
    for (size_t at = 0; at < word.length; at++) {
        LIST_PUSH(work, &goal, (GrammarItem){false, word.symbols[at]});
    }
    LIST_PUSH(work, &forms, start);
    for (size_t at = 0; at < written->count; at++) {
        LIST_PUSH(work, &forms, written->items[at]);
    }
    LIST_PUSH(work, &forms, goal);
    return forms;
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    const Grammar *given = problem->given->grammar;
    const Word *word = problem->details;
    Grammar *names = grammar_new(work, problem->alphabet);
    Forms written = {0};
    for (size_t at = 0; at < given->variables.count; at++) {
        grammar_variable(work, names, given->variables.items[at]);
    }
    if (!derivation_read(work, names, text, &written, result)) {
        return;
    }
    Derivation derivation = {.grammar = given, .forms = with_ends(work, &written, *word)};
    derivation.faults = WORK_ARRAY(work, size_t, written.count + 1);
    for (size_t at = 0; at < derivation.forms.count; at++) {
        LIST_PUSH(work, &derivation.shown, grammar_form_text(work, names, &derivation.forms.items[at]));
    }
    for (size_t step = 0; step <= written.count; step++) {
        derivation.faults[step] = count_faults(work, &derivation, step);
    }
    result->read_as =
        text_join(work, &(TextList){derivation.shown.items + 1, written.count, written.count}, " ⇒ ");
    chain_award(work, result, check_steps(work, &derivation, result));
}

const ProblemType TYPE_DERIVATION = {
    .name = "derivation",
    .keys = "given word",
    .prepare = prepare,
    .lint = lint,
    .judge = judge,
};
