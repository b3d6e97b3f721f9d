// Chooses how an argument is decided: by isl where it is linear, and by playing the game otherwise.
#include "core/pumping/argument.h"

enum {
    PROOF_STEPS = 100000000
};

typedef struct {
    const Language *language;
    const Argument *argument;
    PumpingOutcome outcome;
} Decision;

static void try_proof(Work *work, void *context)
{
    Decision *decision = context;
    pumping_prove(work, decision->language, decision->argument, &decision->outcome);
}

PumpingOutcome pumping_decide(Work *work, const Language *language, const Argument *argument)
{
    Decision decision = {language, argument, {.verdict = PUMPING_HOLDS}};
    if (argument->assumption != NULL) {
        decision.outcome.verdict = pumping_check_assumption(work, argument->assumption);
    }
    if (decision.outcome.verdict != PUMPING_HOLDS) {
        decision.outcome.is_proved = decision.outcome.verdict == PUMPING_VACUOUS;
        return decision.outcome;
    }
    Work *proof = work_child(work);
    work_attempt(proof, PROOF_STEPS, try_proof, &decision);
    if (!decision.outcome.is_proved) {
        work_free(proof);
        pumping_sample(work, language, argument, &decision.outcome);
    }
    return decision.outcome;
}

Number pumping_largest_constant(Work *work, const Language *language, const Argument *argument)
{
    Number largest = number_max(language->largest_constant, form_largest_constant(work, &argument->word));
    for (size_t at = 0; at < argument->pumps.count; at++) {
        largest = number_max(largest, expr_largest_constant(work, argument->pumps.items[at]));
    }
    return argument->assumption == NULL
               ? largest
               : number_max(largest, expr_largest_constant(work, argument->assumption));
}

// Pumping down, pumping up a little, and pumping up past every constant.
PumpingVerdict pumping_try_other_pumps(Work *work, const Language *language, const Argument *argument)
{
    Number largest = number_min(pumping_largest_constant(work, language, argument), INT32_MAX);
    const Number candidates[] = {0, 2, 3, 4, 5, largest + 2, 2 * largest + 3, largest * largest + 2};
    PumpingVerdict best = PUMPING_REFUTED;
    Work *scratch = work_child(work);
    for (size_t at = 0; at < COUNT_OF(candidates) && best != PUMPING_HOLDS; at++) {
        Argument other = {.word = argument->word, .assumption = argument->assumption};
        LIST_PUSH(scratch, &other.pumps, expr_of(scratch, EXPR_NUMBER, candidates[at]));
        PumpingVerdict verdict = pumping_decide(scratch, language, &other).verdict;
        best = verdict == PUMPING_REFUTED ? best : verdict;
        work_reset(scratch);
    }
    work_free(scratch);
    return best;
}
