// Where isl cannot decide, the game is played for every small p and for two bands of p far above every
// constant. A failure in the top band refutes. One that is neither there nor among the smallest p could
// recur or not, so a person must look.
#include "core/pumping/adversary.h"
#include "core/pumping/horizon.h"

enum {
    SMALL_P = 40,
    SMALLEST_TELLING_P = 3,
    SETTLING_MARGIN = 6, // p may fail up to this far above the constants
    BAND_SIZE = 6,       // at least; a band has every remainder of the argument's moduli
    BAND_SPACING = 3,
    USUAL_BANDS = 2,
    BANDS_FOR_PRIMES = 6,
    WIDE_BAND_SIZE = 120, // after a late failure, the top band is searched for another
    MOST_SKIPPED = 5000,  // p that do not meet the assumption, in one band
    ROUND_STEPS = 40000000,
    SMALL_P_STEPS = 200000000, // for all those rounds, so that the bands have steps left
    BAND_STEPS = 150000000,
};

typedef struct {
    const Language *language;
    const Argument *argument;
    PumpingOutcome *outcome;
    Work *scratch; // for one round
    Round
        telling[FLAW_SPLIT + 1]; // for each flaw, its first failure that is no corner case, or else its last
    Number p;
    Number last_failure;
    Number last_played;
    Number longest_run; // of p in a row, above the constants, that were all tried
    size_t wanted;
    Flaw last_flaw;
    bool was_played;
} Sampler;

static LongWord copy_word(Work *work, const LongWord *word)
{
    return long_word_slice(work, word, 0, word->length);
}

static void note_failure(Work *work, Sampler *sampler, Round round)
{
    if (sampler->telling[round.flaw].p < SMALLEST_TELLING_P) {
        round.word = copy_word(work, &round.word);
        round.x = copy_word(work, &round.x);
        round.y = copy_word(work, &round.y);
        round.z = copy_word(work, &round.z);
        sampler->telling[round.flaw] = round;
    }
    sampler->last_flaw = round.flaw;
    sampler->last_failure = round.p;
}

static void play(Work *work, void *context)
{
    Sampler *sampler = context;
    sampler->was_played = adversary_may_choose(work, sampler->argument, sampler->p);
    if (sampler->was_played) {
        Round round = adversary_play(sampler->scratch, sampler->language, sampler->argument, sampler->p);
        if (round.flaw != FLAW_NONE) {
            note_failure(work, sampler, round);
        }
        sampler->last_played = sampler->p;
        work_reset(sampler->scratch);
    }
}

// A round that is cut short gives its memory back too.
static bool attempt(Work *work, Sampler *sampler, uint64_t steps, void (*task)(Work *, void *))
{
    Status status = work_attempt(work, steps, task, sampler);
    work_reset(sampler->scratch);
    return status == STATUS_OK;
}

static void play_small(Work *work, void *context)
{
    Sampler *sampler = context;
    for (sampler->p = 1; sampler->p <= SMALL_P && attempt(work, sampler, ROUND_STEPS, play); sampler->p++) {
        sampler->outcome->tried_up_to = sampler->p;
    }
}

static void play_band(Work *work, void *context)
{
    Sampler *sampler = context;
    Number start = sampler->p;
    for (; sampler->wanted > 0 && sampler->p < start + MOST_SKIPPED && sampler->last_failure < start;
         sampler->p++) {
        play(work, sampler);
        if (sampler->was_played) {
            sampler->wanted--;
            LIST_PUSH(work, &sampler->outcome->tried_beyond, sampler->p);
        }
    }
}

// Whether any p of the band could be played.
static bool try_band(Work *work, Sampler *sampler, Number start, size_t size)
{
    start = number_max(start, sampler->last_played + 1);
    sampler->p = start;
    sampler->wanted = size;
    attempt(work, sampler, BAND_STEPS, play_band);
    sampler->longest_run = number_max(sampler->longest_run, sampler->p - start);
    return sampler->wanted < size;
}

static void sample(Work *work, const Language *language, const Argument *argument, int bands,
                   PumpingOutcome *outcome)
{
    *outcome = (PumpingOutcome){.verdict = PUMPING_UNSURE};
    Sampler sampler = {.language = language, .argument = argument, .outcome = outcome};
    sampler.scratch = work_child(work);
    attempt(work, &sampler, SMALL_P_STEPS, play_small);
    Number settled = number_add(pumping_largest_constant(work, language, argument), SETTLING_MARGIN);
    Number period = horizon_period(work, argument);
    size_t band_size = (size_t)number_min(
        number_max(number_max(period, BAND_SIZE), number_min(language->largest_constant, SMALL_P)),
        MOST_SKIPPED);
    Number far = number_min(number_multiply(settled, 2), NUMBER_HUGE / MOST_SKIPPED);
    sampler.longest_run = outcome->tried_up_to - settled;
    // With p! in the word, the top band is the end of what can be computed.
    Number top = number_max(far, outcome->tried_up_to - outcome->tried_up_to / 3);
    for (Number start = number_max(far, SMALL_P + 1), band = 0; band < bands; start *= BAND_SPACING, band++) {
        top = try_band(work, &sampler, start, band_size) ? start : top;
    }
    // Such a word has left every constant behind long before that.
    bool is_near = sampler.last_played < top && settled < far && horizon_is_near(work, argument);
    if (is_near) {
        try_band(work, &sampler, settled + 1, band_size);
    }
    bool is_far_enough =
        sampler.last_played >= (is_near ? settled + BAND_SIZE : top) && sampler.longest_run >= period;
    if (sampler.last_failure > settled && sampler.last_failure < top) {
        try_band(work, &sampler, top, WIDE_BAND_SIZE);
    }
    work_free(sampler.scratch);
    outcome->last_failure = sampler.last_failure;
    outcome->refutation = sampler.telling[sampler.last_flaw];
    if (horizon_hides_overtaking(work, argument, sampler.last_played)) {
        outcome->verdict = PUMPING_UNSURE;
    } else if (outcome->last_failure >= top) {
        outcome->verdict = PUMPING_REFUTED;
    } else if (is_far_enough && outcome->last_failure <= settled) {
        outcome->verdict = PUMPING_HOLDS;
    }
}

static bool one_pump_holds(Work *work, const Language *language, const Argument *argument)
{
    PumpingOutcome outcome = {.verdict = PUMPING_UNSURE};
    for (size_t at = 0; at < argument->pumps.count && outcome.verdict != PUMPING_HOLDS; at++) {
        Argument single = {.word = argument->word, .assumption = argument->assumption};
        LIST_PUSH(work, &single.pumps, argument->pumps.items[at]);
        sample(work, language, &single, USUAL_BANDS, &outcome);
    }
    return outcome.verdict == PUMPING_HOLDS;
}

// The primes hold progressions of every length (Green and Tao), but long ones lie far out. So a list of pumps
// that each fail can pass every trial by luck.
void pumping_sample(Work *work, const Language *language, const Argument *argument, PumpingOutcome *outcome)
{
    sample(work, language, argument, USUAL_BANDS, outcome);
    if (outcome->verdict != PUMPING_REFUTED && argument->pumps.count > 1 &&
        horizon_has_primes(work, language) && !one_pump_holds(work, language, argument)) {
        sample(work, language, argument, BANDS_FOR_PRIMES, outcome);
        outcome->verdict = outcome->verdict == PUMPING_HOLDS ? PUMPING_UNSURE : outcome->verdict;
    }
}
