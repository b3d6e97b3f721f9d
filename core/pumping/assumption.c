// Whether infinitely many p meet an assumption. isl decides a linear one. With prime(ap + b) as one of its
// conjuncts, Dirichlet's theorem does, if the rest holds on a progression that a large prime starts.
#include "core/arithmetic/classes.h"
#include "core/pumping/argument.h"
#include "core/pumping/symbolic.h"

enum {
    MOST_CANDIDATES = 5000
};

// The ap + b of a conjunct prime(ap + b), or NULL.
static const Expr *prime_term(Work *work, const Expr *expr, uint32_t node)
{
    if (expr->nodes.items[node].kind != EXPR_PRIME) {
        return NULL;
    }
    Expr *term = WORK_NEW(work, Expr);
    expr_push_copy(work, term, expr, node - 1);
    return expr_variables(term) != 0 && classes_is_linear(work, term, &RANGE_NATURAL) ? term : NULL;
}

// Whether the term, at p and every `modulus` after it, runs through a progression with infinitely many
// primes.
static bool starts_progression(Work *work, const Expr *term, Number p, Number modulus)
{
    Number first = expr_evaluate(work, term, &p).numerator;
    Number step = expr_evaluate(work, term, &(Number){number_add(p, modulus)}).numerator - first;
    return step > 0 && number_gcd(first, step) == 1;
}

typedef struct {
    Formula *linear;   // the conjuncts that are linear
    const Expr *prime; // the term that must be prime, or NULL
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
        } else if (conjuncts.prime == NULL && prime_term(work, assumption, node) != NULL) {
            conjuncts.prime = prime_term(work, assumption, node);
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
                                   Conjuncts conjuncts)
{
    Number modulus = common_modulus(assumption);
    Number values[EXPR_MOST_VARIABLES] = {0};
    Number first = number_max(expr_largest_constant(work, assumption), modulus) + 1;
    Linear *remainder = linear_apply(solver, EXPR_MODULO, p, linear_number(solver, modulus));
    for (Number start = first; remainder != NULL && start < first + MOST_CANDIDATES; start++) {
        values[PUMPING_P] = start;
        if (value_is_true(expr_evaluate(work, assumption, values)) &&
            starts_progression(work, conjuncts.prime, start, modulus)) {
            Formula *progression = formula_compare(solver, p, EXPR_AT_LEAST, linear_number(solver, start));
            progression = formula_and_compare(solver, progression, remainder, EXPR_EQUAL,
                                              linear_number(solver, start % modulus));
            return formula_is_empty(solver, formula_and_not(solver, progression, conjuncts.linear))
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
    return conjuncts.prime != NULL ? check_primes(work, solver, assumption, p, conjuncts) : PUMPING_HOLDS;
}
