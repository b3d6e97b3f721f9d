// `pumping`: show that a language is not regular. The grader plays the adversary.
#include "grader/judge/pumping.h"

#include "core/base/phrase.h"
#include "core/pumping/adversary.h"
#include "grader/judge/side.h"
#include "grader/judge/types.h"

#define GOOD_WORD_SHARE 0.5
#define FOR_REVIEW (-1.0)

enum {
    OTHER_PUMP_STEPS = 300000000,
    MOST_NAMED = 12,
};

static const char *describe_pumps(Work *work, const Argument *argument, const Round *round,
                                  const Alphabet *alphabet)
{
    TextList clauses = {0};
    for (size_t at = 0; at < argument->pumps.count; at++) {
        LongWord pumped;
        Value times = adversary_pump(work, round, argument->pumps.items[at], &pumped);
        const char *clause = "the pump is not a whole number from 0 up";
        if (value_is_natural(times)) {
            clause = text_format(work, "xy^%sz = %s is still in the language",
                                 number_text(work, times.numerator), long_word_show(work, alphabet, &pumped));
        }
        LIST_PUSH(work, &clauses, clause);
    }
    return phrase_enumerate(work, &clauses, "and");
}

static void state_refutation(Work *work, const PumpingAnswer *answer, const Round *round, Result *result)
{
    const Alphabet *alphabet = result->problem->alphabet;
    const char *choice = text_format(work, "For %s = %s", answer->length_name, number_text(work, round->p));
    const char *word = long_word_show(work, alphabet, &round->word);
    if (round->flaw == FLAW_EXPONENT) {
        result_say(work, result, MESSAGE_FINDING,
                   "%s, an exponent in your word is negative or not a whole number. Change the word, or rule "
                   "such cases out "
                   "with a line like \"assume: %s %% 2 == 0\".",
                   choice, answer->length_name);
    } else if (round->flaw == FLAW_TOO_SHORT) {
        result_say(work, result, MESSAGE_FINDING,
                   "%s, your word is %s, which is shorter than %s. The adversary picks %s, so the word must "
                   "grow with it.",
                   choice, word, answer->length_name, answer->length_name);
    } else if (round->flaw == FLAW_NOT_IN_LANGUAGE) {
        result_say(
            work, result, MESSAGE_FINDING,
            "%s, your word is %s, which is not in the language. The lemma speaks only of words that are.",
            choice, word);
    } else {
        result_say(work, result, MESSAGE_FINDING,
                   "%s, your word is %s. The adversary splits it as x = %s, y = %s, z = %s. Then %s.", choice,
                   word, long_word_show(work, alphabet, &round->x), long_word_show(work, alphabet, &round->y),
                   long_word_show(work, alphabet, &round->z),
                   describe_pumps(work, &answer->argument, round, alphabet));
    }
}

static const char *describe_trials(Work *work, const PumpingAnswer *answer, const PumpingOutcome *outcome)
{
    TextList beyond = {0};
    for (size_t at = 0; at < outcome->tried_beyond.count; at++) {
        LIST_PUSH(work, &beyond, number_text(work, outcome->tried_beyond.items[at]));
    }
    return text_format(work, "kleene played the adversary for every %s%s from 1 to %s%s%s",
                       answer->argument.assumption == NULL ? "" : "allowed ", answer->length_name,
                       number_text(work, outcome->tried_up_to), beyond.count == 0 ? "" : ", and for ",
                       phrase_list_some(work, &beyond, MOST_NAMED));
}

typedef struct {
    const Language *language;
    const Argument *argument;
    PumpingVerdict verdict;
} OtherPump;

static void find_other_pump(Work *work, void *context)
{
    OtherPump *other = context;
    other->verdict = pumping_try_other_pumps(work, other->language, other->argument);
}

static double assess_refuted(Work *work, const PumpingAnswer *answer, const PumpingOutcome *outcome,
                             Result *result)
{
    OtherPump other = {result->problem->language, &answer->argument, PUMPING_UNSURE};
    state_refutation(work, answer, &outcome->refutation, result);
    if (!outcome->is_proved) {
        result_say(work, result, MESSAGE_FINDING, "It fails for large %s too: %s.", answer->length_name,
                   describe_trials(work, answer, outcome));
    }
    if (outcome->refutation.flaw == FLAW_SPLIT) {
        Work *scratch = work_child(work);
        work_attempt(scratch, OTHER_PUMP_STEPS, find_other_pump, &other);
        result->is_lower_bound = other.verdict == PUMPING_UNSURE;
        work_free(scratch);
    }
    if (other.verdict == PUMPING_HOLDS && result->problem->credit.gives_hints) {
        result_say(work, result, MESSAGE_FINDING,
                   "Hint: Your word is good. Think again about how often to repeat y.");
    }
    return other.verdict == PUMPING_HOLDS ? GOOD_WORD_SHARE : 0;
}

double pumping_assess(Work *work, const PumpingAnswer *answer, Result *result)
{
    const char *name = answer->length_name;
    PumpingOutcome outcome = pumping_decide(work, result->problem->language, &answer->argument);
    result->is_proved = work_copy(work, &outcome.is_proved, 1, sizeof(bool));
    switch (outcome.verdict) {
    case PUMPING_HOLDS:
        result_say(
            work, result, MESSAGE_FINDING, "%s",
            outcome.is_proved
                ? text_format(
                      work, "The argument holds for every split, and that is proved for all large enough %s.",
                      name)
                : text_format(work,
                              "The argument held wherever it was tried, which is not a proof for all %s: %s.",
                              name, describe_trials(work, answer, &outcome)));
        if (outcome.last_failure > 0) {
            result_say(work, result, MESSAGE_FINDING,
                       "Note: It fails for some small %s, the largest being %s. That does no harm, since a "
                       "pumping length can always be raised.",
                       name, number_text(work, outcome.last_failure));
        }
        return 1;
    case PUMPING_REFUTED:
        return assess_refuted(work, answer, &outcome, result);
    case PUMPING_VACUOUS:
        result_say(work, result, MESSAGE_FINDING,
                   "Only finitely many %s meet your assumption, and the adversary may pick a larger one. "
                   "Assume only what holds for infinitely many.",
                   name);
        return 0;
    case PUMPING_UNSURE_ASSUMED:
        result_review(work, result,
                      text_format(work,
                                  "kleene cannot show that infinitely many %s meet your assumption, so a "
                                  "person must look at it.",
                                  name));
        return FOR_REVIEW;
    default:
        if (outcome.refutation.flaw != FLAW_NONE) {
            state_refutation(work, answer, &outcome.refutation, result);
        }
        result_review(
            work, result,
            text_format(work,
                        "What happens for all large %s is not settled, so a person must look at it: %s.",
                        name, describe_trials(work, answer, &outcome)));
        return FOR_REVIEW;
    }
}

static bool prepare(SpecReader *reader, Problem *problem)
{
    problem->is_pumped = true;
    return problem->language != NULL || problem->is_withheld ||
           spec_fail(reader, problem->node, "A pumping problem needs the key 'language'.");
}

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    if (problem->language != NULL && problem->language->acceptor.nfa != NULL) {
        lint_error(work, remarks, "No argument can be right: this language is regular.");
    }
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    Statement statement = side_read(work, text_skip_space(text));
    bool has_heading = statement.side == SIDE_NOT_REGULAR;
    Lines lines =
        lines_split(work, has_heading ? statement.evidence : text, problem->alphabet, LINES_ARITHMETIC);
    PumpingAnswer answer;
    if (!pumping_read(work, &lines, &answer, result) || problem->is_withheld) {
        return;
    }
    double share = pumping_assess(work, &answer, result);
    if (share == 1) {
        result_correct(result);
    } else if (share >= 0) {
        result_award(work, result, share,
                     share > 0 ? "for a word that works with another pump (× 0.5)"
                               : "as the word does not lead to a contradiction with a fixed pump");
    }
}

const ProblemType TYPE_PUMPING = {
    .name = "pumping",
    .keys = "language given",
    .instruction = "With p as the pumping length, give a word and how often to repeat y, on lines such as "
                   "\"word: x^p y^(2p)\" and \"pump: 5\".",
    .prepare = prepare,
    .lint = lint,
    .judge = judge,
};
