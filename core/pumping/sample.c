// Where isl cannot decide, the game is played for every small p and for two bands of p far above every
// constant. A failure in the top band refutes. One that is neither there nor among the smallest p could
// recur or not, so a person must look.
#include "core/pumping/adversary.h"

enum {
    SMALL_P = 40,
    SMALLEST_TELLING_P = 3,
    SETTLING_MARGIN = 6, // p may fail up to this far above the constants
    BAND_SIZE = 6,
    WIDE_BAND_SIZE = 120, // after a late failure, the top band is searched for another
    MOST_SKIPPED = 5000,  // p that do not meet the assumption, in one band
    ROUND_STEPS = 40000000,
    BAND_STEPS = 150000000,
};

typedef struct {
    const Language *language;
    const Argument *argument;
    PumpingOutcome *outcome;
    Number p;
    size_t wanted;
    bool was_played;
    LIST_OF(Round) failures; // by rising p
    Number last_played;
} Sampler;

static void play(Work *work, void *context)
{
    Sampler *sampler = context;
    sampler->was_played = adversary_may_choose(work, sampler->argument, sampler->p);
    if (sampler->was_played) {
        Round round = adversary_play(work, sampler->language, sampler->argument, sampler->p);
        if (round.flaw != FLAW_NONE) {
            LIST_PUSH(work, &sampler->failures, round);
        }
        sampler->last_played = sampler->p;
    }
}

static Number last_failure(const Sampler *sampler)
{
    return sampler->failures.count == 0 ? 0 : sampler->failures.items[sampler->failures.count - 1].p;
}

static void play_band(Work *work, void *context)
{
    Sampler *sampler = context;
    Number start = sampler->p;
    for (; sampler->wanted > 0 && sampler->p < start + MOST_SKIPPED && last_failure(sampler) < start;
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
    sampler->p = number_max(start, sampler->last_played + 1);
    sampler->wanted = size;
    work_attempt(work, BAND_STEPS, play_band, sampler);
    return sampler->wanted < size;
}

// The smallest telling failure of the kind that lasts.
static Round pick_refutation(const Sampler *sampler)
{
    Round last = sampler->failures.items[sampler->failures.count - 1];
    for (size_t at = 0; at < sampler->failures.count; at++) {
        if (sampler->failures.items[at].flaw == last.flaw &&
            sampler->failures.items[at].p >= SMALLEST_TELLING_P) {
            return sampler->failures.items[at];
        }
    }
    return last;
}

void pumping_sample(Work *work, const Language *language, const Argument *argument, PumpingOutcome *outcome)
{
    *outcome = (PumpingOutcome){.verdict = PUMPING_UNSURE};
    Sampler sampler = {.language = language, .argument = argument, .outcome = outcome};
    for (sampler.p = 1; sampler.p <= SMALL_P && work_attempt(work, ROUND_STEPS, play, &sampler) == STATUS_OK;
         sampler.p++) {
        outcome->tried_up_to = sampler.p;
    }
    Number settled = number_add(pumping_largest_constant(work, language, argument), SETTLING_MARGIN);
    Number far = number_min(number_multiply(settled, 2), NUMBER_HUGE / SMALL_P);
    // With p! in the word, the top band is the end of what can be computed.
    Number top = number_max(far, outcome->tried_up_to - outcome->tried_up_to / 3);
    for (Number start = number_max(far, SMALL_P + 1), band = 0; band < 2; start *= 3, band++) {
        top = try_band(work, &sampler, start, BAND_SIZE) ? start : top;
    }
    if (last_failure(&sampler) > settled && last_failure(&sampler) < top) {
        try_band(work, &sampler, top, WIDE_BAND_SIZE);
    }
    outcome->last_failure = last_failure(&sampler);
    if (sampler.failures.count > 0) {
        outcome->refutation = pick_refutation(&sampler);
    }
    if (outcome->last_failure >= top) {
        outcome->verdict = PUMPING_REFUTED;
    } else if (sampler.last_played >= top && outcome->last_failure <= settled) {
        outcome->verdict = PUMPING_HOLDS;
    }
}
