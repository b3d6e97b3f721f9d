#include "core/pumping/adversary.h"

static Value evaluate(Work *work, const Expr *expr, Number p, Number y_length)
{
    const Number values[EXPR_MOST_VARIABLES] = {[PUMPING_P] = p, [PUMPING_Y] = y_length};
    Value value = expr_evaluate(work, expr, values);
    if (value.state == VALUE_TOO_LARGE) {
        work_give_up(work, STATUS_OUT_OF_STEPS);
    }
    return value;
}

bool adversary_may_choose(Work *work, const Argument *argument, Number p)
{
    return argument->assumption == NULL || value_is_true(evaluate(work, argument->assumption, p, 0));
}

Round adversary_check_word(Work *work, const Language *language, const Argument *argument, Number p)
{
    Round round = {.p = p};
    for (size_t at = 0; at < argument->word.blocks.count; at++) {
        const FormBlock *block = &argument->word.blocks.items[at];
        Value exponent = evaluate(work, block->exponent, p, 0);
        if (!value_is_natural(exponent)) {
            round.flaw = FLAW_EXPONENT;
            return round;
        }
        long_word_repeat(work, &round.word, &block->base, exponent.numerator);
    }
    if (round.word.length < p) {
        round.flaw = FLAW_TOO_SHORT;
    } else if (!language_contains_long(work, language, &round.word)) {
        round.flaw = FLAW_NOT_IN_LANGUAGE;
    }
    return round;
}

void adversary_split(Work *work, Round *round, Number x_length, Number y_length)
{
    round->flaw = FLAW_SPLIT;
    round->x = long_word_slice(work, &round->word, 0, x_length);
    round->y = long_word_slice(work, &round->word, x_length, x_length + y_length);
    round->z = long_word_slice(work, &round->word, x_length + y_length, round->word.length);
}

Value adversary_pump(Work *work, const Round *round, const Expr *pump, LongWord *pumped)
{
    Value times = evaluate(work, pump, round->p, round->y.length);
    *pumped = (LongWord){0};
    if (value_is_natural(times)) {
        long_word_repeat(work, pumped, &round->x, 1);
        long_word_repeat(work, pumped, &round->y, times.numerator);
        long_word_repeat(work, pumped, &round->z, 1);
    }
    return times;
}

static bool some_pump_works(Work *work, const Language *language, const Argument *argument,
                            const Round *round)
{
    for (size_t at = 0; at < argument->pumps.count; at++) {
        LongWord pumped;
        if (value_is_natural(adversary_pump(work, round, argument->pumps.items[at], &pumped)) &&
            !language_contains_long(work, language, &pumped)) {
            return true;
        }
    }
    return false;
}

// A y inside one stretch pumps to the same words wherever it starts, so only its first place is tried.
Round adversary_play(Work *work, const Language *language, const Argument *argument, Number p)
{
    Round round = adversary_check_word(work, language, argument, p);
    Work *scratch = work_child(work);
    Number stretch_start = 0;
    for (size_t at = 0; round.flaw == FLAW_NONE && at < round.word.stretches.count && stretch_start < p;
         at++) {
        Number stretch_end = stretch_start + round.word.stretches.items[at].count;
        Number last_start = stretch_end < p ? stretch_end - 1 : stretch_start;
        for (Number start = stretch_start; start <= last_start && round.flaw == FLAW_NONE; start++) {
            for (Number end = start == stretch_start ? start + 1 : stretch_end + 1;
                 end <= p && round.flaw == FLAW_NONE; end++) {
                Round trial = round;
                adversary_split(scratch, &trial, start, end - start);
                if (!some_pump_works(scratch, language, argument, &trial)) {
                    adversary_split(work, &round, start, end - start);
                }
                work_reset(scratch);
            }
        }
        stretch_start = stretch_end;
    }
    work_free(scratch);
    return round;
}
