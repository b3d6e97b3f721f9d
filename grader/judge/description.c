// Also the five problem types that differ only in the kind of description that they ask for.
#include "grader/judge/description.h"

#include "core/automata/run.h"
#include "core/base/phrase.h"
#include "core/regex/print.h"
#include "grader/judge/credit.h"
#include "grader/judge/feedback.h"
#include "grader/judge/form_rules.h"
#include "grader/judge/judge.h"
#include "grader/judge/types.h"
#include "grader/spec/sealed.h"

enum {
    LONGEST_READ_AS = 2000
};

static void show_reading(Work *work, Result *result)
{
    const Answer *answer = &result->answer;
    const char *text = NULL;
    if (answer->kind == ANSWER_REGEX) {
        text = regex_print(work, answer->readings.regexes[0], result->problem->alphabet);
    } else if (answer->kind == ANSWER_GRAMMAR) {
        text = text_replace(work, grammar_text(work, answer->grammar), "\n", "; ");
    } else {
        text = form_summarize(work, answer->automaton);
    }
    result->read_as = phrase_shorten(work, text, LONGEST_READ_AS);
}

bool description_read(Work *work, const char *text, Result *result)
{
    const Problem *problem = result->problem;
    ReadOptions options = {problem->alphabet, problem->notation, problem->type->answer_kind};
    Fault fault = {0};
    if (!answer_read(work, text, &options, &result->answer, &fault)) {
        if (result->answer.needs_person) {
            result->verdict = VERDICT_REVIEW;
            result_say(work, result, MESSAGE_READING, "A person must look at this answer. %s",
                       fault_describe(work, &fault));
        } else {
            result_unreadable(work, result, &fault);
        }
        return false;
    }
    show_reading(work, result);
    for (size_t at = 0; at < result->answer.notes.count; at++) {
        result_say(work, result, MESSAGE_READING, "Note: %s", result->answer.notes.items[at]);
    }
    return true;
}

typedef struct {
    const Problem *problem;
    const Nfa *nfa;
    Difference difference;
    SealedAnswer is_equal;
} Comparison;

static void compare(Work *work, void *context)
{
    Comparison *comparison = context;
    const Problem *problem = comparison->problem;
    if (problem->sealed != NULL) {
        comparison->is_equal = sealed_equals(work, problem->sealed, comparison->nfa, &comparison->difference);
        return;
    }
    comparison->difference = compare_acceptors(work, problem->target, (Acceptor){.nfa = comparison->nfa});
    comparison->is_equal = difference_found(comparison->difference) ? SEALED_NO : SEALED_YES;
}

static Comparison compare_with_target(Work *work, const Problem *problem, const Nfa *nfa)
{
    Comparison comparison = {.problem = problem, .nfa = nfa};
    Status status = work_attempt(work, JUDGE_VERDICT_STEPS, compare, &comparison);
    if (status != STATUS_OK) {
        work_give_up(work, status);
    }
    return comparison;
}

static void note_notation(Work *work, Result *result, Notation notation)
{
    static const char *const meanings[] = {[NOTATION_HOPCROFT] = "+ as union",
                                           [NOTATION_SIPSER] = "+ as one-or-more",
                                           [NOTATION_POSIX] = "the signs of programming languages"};
    result_say(work, result, MESSAGE_FINDING,
               "Note: This was read with %s (%s notation). To leave no doubt, write ∪ or | for union and ^+ "
               "for one-or-more.",
               meanings[notation], notation_name(notation));
}

// Most other readings fail on the same words as the usual one, and need no search.
static bool fails_alike(Work *work, const Regex *regex, uint32_t symbol_count, Difference difference)
{
    Work *scratch = work_child(work);
    const Nfa *nfa = nfa_from_regex(scratch, regex, symbol_count);
    const Word *rejected = difference.only_in_first;
    const Word *accepted = difference.only_in_second;
    bool fails = (rejected != NULL && !run_accepts(scratch, nfa, *rejected)) ||
                 (accepted != NULL && run_accepts(scratch, nfa, *accepted));
    work_free(scratch);
    return fails;
}

// If the usual reading of a regex is wrong and another is right, that one is graded.
static Comparison compare_readings(Work *work, Result *result, const Nfa *nfa)
{
    const Problem *problem = result->problem;
    Readings *readings = &result->answer.readings;
    Comparison first = compare_with_target(work, problem, nfa);
    for (size_t at = 1; first.is_equal == SEALED_NO && at < readings->count && !problem->is_key; at++) {
        if (fails_alike(work, readings->regexes[at], problem->alphabet->size, first.difference)) {
            continue;
        }
        Comparison other = compare_with_target(
            work, problem, nfa_from_regex(work, readings->regexes[at], problem->alphabet->size));
        if (other.is_equal != SEALED_NO) {
            *readings = (Readings){{readings->regexes[at]}, {readings->notations[at]}, 1, true};
            show_reading(work, result);
            first = other;
        }
    }
    if (readings->first_is_fallback && readings->count > 0) {
        note_notation(work, result, readings->notations[0]);
    }
    return first;
}

void assessment_fault_form(Assessment *assessment, double factor, const char *reason)
{
    if (factor < assessment->form_factor) {
        assessment->form_factor = factor;
        assessment->form_reason = reason;
    }
}

Assessment description_assess(Work *work, Result *result)
{
    const Problem *problem = result->problem;
    Assessment assessment = {.is_decided = true, .language_share = 1, .form_factor = 1};
    const Nfa *nfa = answer_to_nfa(work, &result->answer, problem->alphabet);
    if (nfa == NULL) {
        result_say(work, result, MESSAGE_FINDING, "%s", answer_grammar_fault(work, result->answer.grammar));
        assessment_fault_form(&assessment, 0, "as the grammar is not regular in form");
        return assessment;
    }
    Comparison comparison = compare_readings(work, result, nfa);
    if (comparison.is_equal == SEALED_UNKNOWN) {
        result_review(work, result,
                      "This answer is right on every word that the handout lists, but is too large to check "
                      "in full without the key.");
        return (Assessment){0};
    }
    assessment.is_right_language = comparison.is_equal == SEALED_YES;
    result->difference = comparison.difference;
    if (assessment.is_right_language) {
        result->dfa = problem->sealed != NULL
                          ? dfa_minimal_from_nfa(work, comparison.nfa, LANGUAGE_MOST_STATES)
                          : problem->target.dfa;
    } else {
        feedback_explain(work, result, comparison.nfa);
    }
    form_check(work, result, comparison.nfa, &assessment);
    if (!assessment.is_right_language && problem->sealed == NULL) {
        credit_assess(work, result, comparison.nfa, &assessment);
    }
    return assessment;
}

double assessment_share(const Assessment *assessment)
{
    return assessment->language_share * assessment->form_factor;
}

void description_award(Work *work, const Assessment *assessment, Result *result)
{
    if (!assessment->is_decided) {
        return;
    }
    if (assessment->is_right_language && assessment->form_factor == 1) {
        result_correct(result);
        return;
    }
    const char *reason =
        assessment->is_right_language ? "for the right language" : assessment->language_reason;
    if (assessment->form_factor == 0) {
        reason = assessment->form_reason;
        result->is_lower_bound = false;
    } else if (assessment->form_factor < 1 && assessment->language_share > 0) {
        reason = text_format(work, "%s, × %s %s", reason, result_factor(work, assessment->form_factor),
                             assessment->form_reason);
    }
    result_award(work, result, assessment_share(assessment), reason);
}

bool description_prepare(SpecReader *reader, Problem *problem)
{
    return problem_require_target(reader, problem, problem->solution);
}

void description_judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    if (description_read(work, text, result) && !problem->is_withheld) {
        Assessment assessment = description_assess(work, result);
        description_award(work, &assessment, result);
    }
}

#define AUTOMATON_INSTRUCTION                                                                                \
    "\"start: q0\", \"accept: q1, q2\", and then one move a line, as in \"q0 a q1\". A table or a JFLAP "    \
    "file will do too."

const ProblemType TYPE_REGEX = {
    .name = "regex",
    .keys = "language given method max_size",
    .answer_kind = ANSWER_REGEX,
    .instruction = "Write a regex, such as (a ∪ b)*ab.",
    .prepare = description_prepare,
    .lint = form_lint,
    .judge = description_judge,
};

const ProblemType TYPE_DFA = {
    .name = "dfa",
    .keys = "language given method max_states minimal complete",
    .answer_kind = ANSWER_AUTOMATON,
    .instruction = "Write a DFA: " AUTOMATON_INSTRUCTION,
    .prepare = description_prepare,
    .lint = form_lint,
    .judge = description_judge,
};

const ProblemType TYPE_NFA = {
    .name = "nfa",
    .keys = "language given method max_states epsilon",
    .answer_kind = ANSWER_AUTOMATON,
    .instruction = "Write an NFA: " AUTOMATON_INSTRUCTION,
    .prepare = description_prepare,
    .lint = form_lint,
    .judge = description_judge,
};

const ProblemType TYPE_GRAMMAR = {
    .name = "grammar",
    .keys = "language given strict",
    .answer_kind = ANSWER_GRAMMAR,
    .instruction = "Write a right- or left-linear grammar, one variable a line, as in \"S -> aS | b\".",
    .prepare = description_prepare,
    .judge = description_judge,
};

const ProblemType TYPE_ANY = {
    .name = "any",
    .keys = "language given",
    .instruction = "Write a regex, an automaton or a regular grammar.",
    .prepare = description_prepare,
    .judge = description_judge,
};
