// Chooses how an argument is decided: by isl where it is linear, and by playing the game otherwise.
#include "core/pumping/argument.h"

enum {
    PROOF_STEPS = 100000000,
    LARGEST_USUAL_MODULUS = 16,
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

static Argument with_pump(Work *work, const Argument *argument, Number pump)
{
    Argument other = {.word = argument->word, .assumption = argument->assumption};
    LIST_PUSH(work, &other.pumps, expr_of(work, EXPR_NUMBER, pump));
    return other;
}

// A pump that passes whatever the constants add up to, and keeps every remainder. Its words are too long to
// be tried one by one, so it counts only where it is proved.
static bool far_pump_is_proved(Work *work, const Language *language, const Argument *argument, Number largest)
{
    Number period = number_max(largest, 1);
    for (Number modulus = 2; modulus <= LARGEST_USUAL_MODULUS; modulus++) {
        period = number_lcm(period, modulus);
    }
    Argument other = with_pump(work, argument, period * number_max(largest, 1) + 1);
    Decision decision = {language, &other, {.verdict = PUMPING_UNSURE}};
    work_attempt(work, PROOF_STEPS, try_proof, &decision);
    return decision.outcome.verdict == PUMPING_HOLDS;
}

// Pumping down, pumping up a little, and pumping up past every constant.
PumpingVerdict pumping_try_other_pumps(Work *work, const Language *language, const Argument *argument)
{
    Number largest = number_min(pumping_largest_constant(work, language, argument), INT32_MAX);
    const Number candidates[] = {
        0, 2, 3, 4, 5, largest + 1, largest + 2, 2 * largest + 3, largest * largest + 2};
    PumpingVerdict best = PUMPING_REFUTED;
    Work *scratch = work_child(work);
    for (size_t at = 0; at < COUNT_OF(candidates) && best != PUMPING_HOLDS; at++) {
        Argument other = with_pump(scratch, argument, candidates[at]);
        PumpingVerdict verdict = pumping_decide(scratch, language, &other).verdict;
        best = verdict == PUMPING_REFUTED ? best : verdict;
        work_reset(scratch);
    }
    if (best != PUMPING_HOLDS && far_pump_is_proved(scratch, language, argument, largest)) {
        best = PUMPING_HOLDS;
    }
    work_free(scratch);
    return best;
}
