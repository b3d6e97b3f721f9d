#include "core/pumping/horizon.h"

// A ratio of two terms that rises by this factor while p doubles is taken to rise for good.
#define TELLING_RISE 1.5

typedef LIST_OF(const Expr *) Terms;

// An exponent or a pump, at some p and at half of it.
typedef struct {
    bool is_fast;
    double late;
    double early;
} Growth;

static Terms terms_of(Work *work, const Argument *argument)
{
    Terms terms = {0};
    for (size_t at = 0; at < argument->word.blocks.count; at++) {
        LIST_PUSH(work, &terms, argument->word.blocks.items[at].exponent);
    }
    for (size_t at = 0; at < argument->pumps.count; at++) {
        LIST_PUSH(work, &terms, argument->pumps.items[at]);
    }
    return terms;
}

static Expr last_operand(Work *work, const Expr *expr, uint32_t node)
{
    Expr operand = {0};
    work_spend(work, node);
    expr_push_copy(work, &operand, expr, node - 1);
    return operand;
}

Number horizon_period(Work *work, const Argument *argument)
{
    Terms terms = terms_of(work, argument);
    Number period = 1;
    for (size_t at = 0; at < terms.count; at++) {
        const Expr *term = terms.items[at];
        for (uint32_t node = 0; node < term->nodes.count; node++) {
            if (term->nodes.items[node].kind != EXPR_MODULO && term->nodes.items[node].kind != EXPR_DIVIDE) {
                continue;
            }
            Expr divisor = last_operand(work, term, node);
            Number size = expr_variables(&divisor) == 0 ? expr_evaluate(work, &divisor, NULL).numerator : 0;
            period = size > 0 ? number_lcm(period, size) : period;
        }
    }
    return period;
}

// Faster than any polynomial in p.
static bool is_fast(Work *work, const Expr *term)
{
    for (uint32_t node = 0; node < term->nodes.count; node++) {
        if (term->nodes.items[node].kind == EXPR_POWER || term->nodes.items[node].kind == EXPR_FACTORIAL) {
            Expr operand = last_operand(work, term, node);
            if ((expr_variables(&operand) >> PUMPING_P & 1U) != 0) {
                return true;
            }
        }
    }
    return false;
}

bool horizon_is_near(Work *work, const Argument *argument)
{
    for (size_t at = 0; at < argument->word.blocks.count; at++) {
        const Expr *exponent = argument->word.blocks.items[at].exponent;
        if (expr_variables(exponent) != 0 && !is_fast(work, exponent)) {
            return false;
        }
    }
    return true;
}

static double size_at(Work *work, const Expr *term, Number p)
{
    const Number values[EXPR_MOST_VARIABLES] = {[PUMPING_P] = p, [PUMPING_Y] = 1};
    Value value = expr_evaluate(work, term, values);
    return (double)(value.state == VALUE_TOO_LARGE ? NUMBER_HUGE
                                                   : number_max(value.numerator / value.denominator, 1));
}

// A pump counts up to p times over, as y may be that long.
static bool will_overtake(Growth runner, Growth leader, Number p)
{
    bool is_gaining =
        !leader.is_fast || runner.late / leader.late > TELLING_RISE * runner.early / leader.early;
    return runner.is_fast && is_gaining && runner.late < leader.late * (leader.is_fast ? 1 : (double)p);
}

bool horizon_hides_overtaking(Work *work, const Argument *argument, Number p)
{
    Terms terms = terms_of(work, argument);
    Growth *growths = WORK_ARRAY(work, Growth, terms.count);
    for (size_t at = 0; at < terms.count; at++) {
        const Expr *term = terms.items[at];
        growths[at] = (Growth){is_fast(work, term), size_at(work, term, p), size_at(work, term, p / 2)};
    }
    work_spend(work, terms.count * terms.count);
    for (size_t one = 0; one < terms.count; one++) {
        for (size_t other = 0; other < terms.count; other++) {
            if (will_overtake(growths[one], growths[other], p)) {
                return true;
            }
        }
    }
    return false;
}

static bool tests_primes(const Expr *condition)
{
    for (size_t at = 0; condition != NULL && at < condition->nodes.count; at++) {
        if (condition->nodes.items[at].kind == EXPR_PRIME) {
            return true;
        }
    }
    return false;
}

bool horizon_has_primes(Work *work, const Language *language)
{
    LIST_OF(const Language *) pending = {0};
    LIST_PUSH(work, &pending, language);
    while (pending.count > 0) {
        const Language *part = pending.items[--pending.count];
        work_spend(work, 1);
        if ((part->form != NULL && tests_primes(part->form->condition)) ||
            (part->counting != NULL && tests_primes(part->counting->condition))) {
            return true;
        }
        for (size_t at = 0; at < COUNT_OF(part->operands) && part->operands[at] != NULL; at++) {
            LIST_PUSH(work, &pending, part->operands[at]);
        }
    }
    return false;
}
