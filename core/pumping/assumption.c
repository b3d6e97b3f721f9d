// Whether infinitely many p meet an assumption. isl decides a linear one. With prime(p) as one of its
// conjuncts, Dirichlet's theorem does, if the rest holds on a progression that a large prime starts.
#include "core/arithmetic/range.h"
#include "core/pumping/argument.h"
#include "core/pumping/symbolic.h"

enum {
    MOST_CANDIDATES = 5000
};

static bool is_prime_of_p(const Expr *expr, uint32_t node)
{
    return expr->nodes.items[node].kind == EXPR_PRIME && expr->nodes.items[node - 1].kind == EXPR_VARIABLE;
}

typedef struct {
    Formula *linear; // the conjuncts that are linear
    bool needs_prime;
    bool has_other;
} Conjuncts;

static Conjuncts sort_conjuncts(Work *work, Solver *solver, const Expr *assumption, Linear *p)
{
    Linear *variables[EXPR_MOST_VARIABLES] = {[PUMPING_P] = p};
    Conjuncts conjuncts = {.linear = formula_compare(solver, p, EXPR_AT_LEAST, linear_number(solver, 1))};
    IndexList pending = {0};
    LIST_PUSH(work, &pending, expr_root(assumption));
    while (pending.count > 0) {
        uint32_t node = pending.items[--pending.count];
        if (assumption->nodes.items[node].kind == EXPR_AND) {
            LIST_PUSH(work, &pending, node - 1);
            LIST_PUSH(work, &pending, expr_left(assumption, node));
            continue;
        }
        Expr conjunct = {0};
        expr_push_copy(work, &conjunct, assumption, node);
        Formula *truth = symbolic_evaluate(work, solver, &conjunct, variables).truth;
        if (truth != NULL) {
            conjuncts.linear = formula_and(solver, conjuncts.linear, truth);
        } else if (is_prime_of_p(assumption, node)) {
            conjuncts.needs_prime = true;
        } else {
            conjuncts.has_other = true;
        }
    }
    return conjuncts;
}

static Number common_modulus(const Expr *expr)
{
    Number modulus = 1;
    for (size_t at = 1; at < expr->nodes.count; at++) {
        const ExprNode *operand = &expr->nodes.items[at - 1];
        if (expr->nodes.items[at].kind == EXPR_MODULO && operand->kind == EXPR_NUMBER && operand->value > 0) {
            modulus = number_lcm(modulus, operand->value);
        }
    }
    return modulus;
}

static PumpingVerdict check_primes(Work *work, Solver *solver, const Expr *assumption, Linear *p,
                                   Formula *linear)
{
    Number modulus = common_modulus(assumption);
    Number values[EXPR_MOST_VARIABLES] = {0};
    Number first = number_max(expr_largest_constant(work, assumption), modulus) + 1;
    Linear *remainder = linear_apply(solver, EXPR_MODULO, p, linear_number(solver, modulus));
    for (Number prime = first; remainder != NULL && prime < first + MOST_CANDIDATES; prime++) {
        values[PUMPING_P] = prime;
        if (value_is_true(expr_evaluate(work, assumption, values))) {
            Formula *progression = formula_compare(solver, p, EXPR_AT_LEAST, linear_number(solver, prime));
            progression = formula_and_compare(solver, progression, remainder, EXPR_EQUAL,
                                              linear_number(solver, prime % modulus));
            return formula_is_empty(solver, formula_and_not(solver, progression, linear))
                       ? PUMPING_HOLDS
                       : PUMPING_UNSURE_ASSUMED;
        }
    }
    return PUMPING_UNSURE_ASSUMED;
}

PumpingVerdict pumping_check_assumption(Work *work, const Expr *assumption)
{
    Solver *solver = solver_new(work, 1);
    Linear *p = linear_coordinate(solver, COORDINATE_P);
    Conjuncts conjuncts = sort_conjuncts(work, solver, assumption, p);
    Range range = RANGE_NATURAL;
    range_narrow(work, assumption, &range, 1);
    if (range.high < NUMBER_HUGE || !formula_is_unbounded(solver, conjuncts.linear)) {
        return PUMPING_VACUOUS;
    }
    if (conjuncts.has_other) {
        return PUMPING_UNSURE_ASSUMED;
    }
    return conjuncts.needs_prime ? check_primes(work, solver, assumption, p, conjuncts.linear)
                                 : PUMPING_HOLDS;
}
