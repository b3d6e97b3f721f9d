// Decides a linear argument for every p. For each kind of flaw it builds the set of p that have it; the
// argument holds if all those sets are finite. For splits, it takes each pair of spans in which y can start
// and end, so that every pumped word is again a row of spans.
#include "core/pumping/adversary.h"
#include "core/pumping/symbolic.h"

enum {
    SMALLEST_TELLING_P = 3, // a refutation with a smaller p could look like a corner case
    MOST_PUMPED_SPANS = 40,
    MOST_WORD_SPANS = 16,
};

typedef struct {
    Work *work;
    Solver *solver;
    const Language *language;
    const Argument *argument;
    SymbolicWord word;
    Linear *p;
    Linear *y_start;
    Linear *y_end;
} Prover;

// Appends the part of the word from `start`, in span `first`, to `end`, in span `last`.
static void add_part(const Prover *prover, SymbolicWord *pumped, size_t first, Linear *start, size_t last,
                     Linear *end)
{
    for (size_t at = first; at <= last; at++) {
        Span span = prover->word.spans.items[at];
        Linear *count = linear_apply(prover->solver, EXPR_SUBTRACT, at == last ? end : span.end,
                                     at == first ? start : span.start);
        symbolic_add(prover->work, prover->solver, pumped, span.symbol, count);
    }
}

static bool pump_word(const Prover *prover, size_t first, size_t last, Number times, SymbolicWord *pumped)
{
    Solver *solver = prover->solver;
    *pumped = symbolic_empty_word(solver);
    add_part(prover, pumped, 0, linear_number(solver, 0), first, prover->y_start);
    if (first == last) {
        Linear *count = linear_apply(solver, EXPR_MULTIPLY, linear_coordinate(solver, COORDINATE_Y),
                                     linear_number(solver, times));
        symbolic_add(prover->work, solver, pumped, prover->word.spans.items[first].symbol, count);
    }
    for (Number time = 0; first != last && time < times && pumped->spans.count <= MOST_PUMPED_SPANS; time++) {
        add_part(prover, pumped, first, prover->y_start, last, prover->y_end);
    }
    add_part(prover, pumped, last, prover->y_end, prover->word.spans.count - 1, prover->word.length);
    return pumped->spans.count <= MOST_PUMPED_SPANS;
}

// The splits with y from span `first` to span `last` that no pump defeats. NULL if that is not linear.
static Formula *lost_splits(const Prover *prover, Formula *splits, size_t first, size_t last)
{
    const Number no_values[EXPR_MOST_VARIABLES] = {0};
    const Span *spans = prover->word.spans.items;
    splits = formula_and_compare(prover->solver, splits, spans[first].start, EXPR_AT_MOST, prover->y_start);
    splits = formula_and_compare(prover->solver, splits, prover->y_start, EXPR_LESS, spans[first].end);
    splits = formula_and_compare(prover->solver, splits, spans[last].start, EXPR_LESS, prover->y_end);
    splits = formula_and_compare(prover->solver, splits, prover->y_end, EXPR_AT_MOST, spans[last].end);
    for (size_t at = 0;
         at < prover->argument->pumps.count && splits != NULL && !formula_is_empty(prover->solver, splits);
         at++) {
        Value times = expr_evaluate(prover->work, prover->argument->pumps.items[at], no_values);
        SymbolicWord pumped;
        if (times.state == VALUE_TOO_LARGE ||
            (value_is_natural(times) && !pump_word(prover, first, last, times.numerator, &pumped))) {
            return NULL;
        }
        if (value_is_natural(times)) {
            splits = symbolic_contains(prover->work, prover->solver, prover->language, &pumped, splits);
        }
    }
    return splits;
}

static Formula *all_lost_splits(const Prover *prover, Formula *good_p)
{
    Formula *splits = formula_and_compare(prover->solver, good_p, prover->y_end, EXPR_AT_MOST, prover->p);
    splits = formula_and_compare(prover->solver, splits, prover->y_start, EXPR_LESS, prover->y_end);
    Formula *all = formula_constant(prover->solver, false);
    for (size_t first = 0; first < prover->word.spans.count; first++) {
        for (size_t last = first; last < prover->word.spans.count; last++) {
            Formula *lost = lost_splits(prover, splits, first, last);
            if (lost == NULL) {
                return NULL;
            }
            all = formula_or(prover->solver, all, lost);
        }
    }
    return all;
}

// Fills a set for each flaw. False if one is not linear.
static bool find_flaws(Prover *prover, Formula **flaws)
{
    Work *work = prover->work;
    Solver *solver = prover->solver;
    const Argument *argument = prover->argument;
    Linear *variables[EXPR_MOST_VARIABLES] = {[PUMPING_P] = prover->p};
    Formula *chosen = formula_compare(solver, prover->p, EXPR_AT_LEAST, linear_number(solver, 1));
    Formula *assumed = argument->assumption == NULL
                           ? chosen
                           : symbolic_evaluate(work, solver, argument->assumption, variables).truth;
    Formula *natural = symbolic_form(work, solver, &argument->word, variables, &prover->word);
    if (assumed == NULL || natural == NULL || prover->word.spans.count > MOST_WORD_SPANS) {
        return false;
    }
    chosen = formula_and(solver, chosen, assumed);
    flaws[FLAW_EXPONENT] = formula_and_not(solver, chosen, natural);
    chosen = formula_and(solver, chosen, natural);
    flaws[FLAW_TOO_SHORT] =
        formula_and_compare(prover->solver, chosen, prover->word.length, EXPR_LESS, prover->p);
    chosen = formula_and_not(solver, chosen, flaws[FLAW_TOO_SHORT]);
    Formula *members = symbolic_contains(work, solver, prover->language, &prover->word, chosen);
    if (members == NULL) {
        return false;
    }
    flaws[FLAW_NOT_IN_LANGUAGE] = formula_and_not(solver, chosen, members);
    flaws[FLAW_SPLIT] = all_lost_splits(prover, members);
    return flaws[FLAW_SPLIT] != NULL;
}

static Round refute(const Prover *prover, Flaw flaw, Formula *flawed)
{
    Number point[COORDINATE_FIRST_FREE] = {0};
    flawed = formula_and_compare(prover->solver, flawed, prover->p, EXPR_AT_LEAST,
                                 linear_number(prover->solver, SMALLEST_TELLING_P));
    formula_extreme(prover->solver, flawed, false, flaw == FLAW_SPLIT ? COORDINATE_FIRST_FREE : 1, point);
    Round round = adversary_check_word(prover->work, prover->language, prover->argument, point[COORDINATE_P]);
    if (flaw == FLAW_SPLIT) {
        adversary_split(prover->work, &round, point[COORDINATE_X], point[COORDINATE_Y]);
    }
    return round;
}

bool pumping_prove(Work *work, const Language *language, const Argument *argument, PumpingOutcome *outcome)
{
    for (size_t at = 0; at < argument->pumps.count; at++) {
        if (expr_variables(argument->pumps.items[at]) != 0) {
            return false;
        }
    }
    Solver *solver = solver_new(work, symbolic_coordinates(work, language));
    Prover prover = {.work = work, .solver = solver, .language = language, .argument = argument};
    prover.p = linear_coordinate(solver, COORDINATE_P);
    prover.y_start = linear_coordinate(solver, COORDINATE_X);
    prover.y_end = linear_apply(solver, EXPR_ADD, prover.y_start, linear_coordinate(solver, COORDINATE_Y));
    Formula *flaws[FLAW_SPLIT + 1] = {0};
    if (!find_flaws(&prover, flaws)) {
        return false;
    }
    PumpingOutcome proved = {.verdict = PUMPING_HOLDS, .is_proved = true};
    for (Flaw flaw = FLAW_EXPONENT; flaw <= FLAW_SPLIT && proved.verdict == PUMPING_HOLDS; flaw++) {
        Number last = 0;
        if (formula_is_unbounded(solver, flaws[flaw])) {
            proved.verdict = PUMPING_REFUTED;
            proved.refutation = refute(&prover, flaw, flaws[flaw]);
        } else if (!formula_is_empty(solver, flaws[flaw])) {
            formula_extreme(solver, flaws[flaw], true, 1, &last);
        }
        proved.last_failure = number_max(proved.last_failure, last);
    }
    *outcome = proved;
    return true;
}
