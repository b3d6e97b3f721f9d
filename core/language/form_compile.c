// Each variable falls into finitely many classes. For every choice of classes that meets the condition,
// the words are base^least followed by loops, block by block. Those patterns are merged in a trie.
#include "core/language/form.h"

#include "core/arithmetic/classes.h"
#include "core/base/intern.h"
#include "core/language/language.h"

enum {
    MOST_CHOICES = 4 * LANGUAGE_MOST_STATES,
    MOST_NFA_STATES = 8 * LANGUAGE_MOST_STATES,
};

typedef struct {
    Work *work;
    const Form *form;
    Classes classes[EXPR_MOST_VARIABLES];
    Number values[EXPR_MOST_VARIABLES];
    NfaBuilder builder;
    Interner branches; // the trie's edges
    IndexList branch_targets;
    bool is_too_large;
} Compiler;

// The state that an edge of the trie leads to. `is_new` says whether its moves are yet to be added.
static uint32_t branch(Compiler *compiler, uint32_t from, uint32_t block, uint32_t loop, bool *is_new)
{
    const uint32_t key[] = {from, block, loop};
    uint32_t edge = intern_add(compiler->work, &compiler->branches, key, sizeof key);
    work_spend(compiler->work, INTERN_STEPS);
    *is_new = edge == compiler->branch_targets.count;
    if (*is_new) {
        LIST_PUSH(compiler->work, &compiler->branch_targets, nfa_add_state(&compiler->builder));
    }
    return compiler->branch_targets.items[edge];
}

static void add_path(Compiler *compiler, uint32_t from, const LongWord *base, Number times, uint32_t to)
{
    LongWord repeated = {0};
    long_word_repeat(compiler->work, &repeated, base, times);
    Word word = long_word_expand(compiler->work, &repeated);
    for (size_t at = 0; at < word.length; at++) {
        uint32_t next = at + 1 == word.length ? to : nfa_add_state(&compiler->builder);
        nfa_add_move(compiler->work, &compiler->builder, from, word.symbols[at], next);
        from = next;
    }
}

static uint32_t add_loops(Compiler *compiler, uint32_t state, uint32_t block, Number least)
{
    const FormBlock *part = &compiler->form->blocks.items[block];
    for (size_t variable = 0; variable < compiler->form->variables.count; variable++) {
        Classes classes = compiler->classes[variable];
        if (compiler->values[variable] < classes.threshold) {
            continue;
        }
        compiler->values[variable] += classes.period;
        Number loop = expr_evaluate(compiler->work, part->exponent, compiler->values).numerator - least;
        compiler->values[variable] -= classes.period;
        bool is_new = false;
        uint32_t next = loop > 0 && loop < MOST_NFA_STATES
                            ? branch(compiler, state, block, (uint32_t)loop, &is_new)
                            : state;
        compiler->is_too_large = compiler->is_too_large || loop < 0 || loop >= MOST_NFA_STATES;
        if (is_new) {
            nfa_add_move(compiler->work, &compiler->builder, state, SYMBOL_EPSILON, next);
            add_path(compiler, next, &part->base, loop, next);
        }
        state = next;
    }
    return state;
}

static void add_choice(Compiler *compiler)
{
    uint32_t state = 0;
    for (uint32_t block = 0; block < compiler->form->blocks.count; block++) {
        const FormBlock *part = &compiler->form->blocks.items[block];
        Value least = expr_evaluate(compiler->work, part->exponent, compiler->values);
        if (least.state == VALUE_TOO_LARGE ||
            number_multiply(least.numerator, part->base.length) > MOST_NFA_STATES) {
            compiler->is_too_large = true;
        }
        if (!value_is_natural(least) || compiler->is_too_large) {
            return;
        }
        for (Number copy = 0; copy < least.numerator && part->base.length > 0; copy++) {
            bool is_new = false;
            uint32_t next = branch(compiler, state, block, 0, &is_new);
            if (is_new) {
                add_path(compiler, state, &part->base, 1, next);
            }
            state = next;
        }
        state = part->base.length > 0 ? add_loops(compiler, state, block, least.numerator) : state;
    }
    LIST_PUSH(compiler->work, &compiler->builder.accepts, state);
}

static bool next_choice(Compiler *compiler)
{
    for (size_t variable = compiler->form->variables.count; variable-- > 0;) {
        if (++compiler->values[variable] <
            compiler->classes[variable].threshold + compiler->classes[variable].period) {
            return true;
        }
        compiler->values[variable] = 0;
    }
    return false;
}

static const char *check_exponents(Compiler *compiler, const Range *ranges)
{
    const Form *form = compiler->form;
    uint32_t seen = 0;
    for (size_t block = 0; block < form->blocks.count; block++) {
        const Expr *exponent = form->blocks.items[block].exponent;
        if (!classes_is_linear(compiler->work, exponent, ranges)) {
            return "an exponent is not a constant plus whole, positive multiples of its variables";
        }
        for (unsigned variable = 0; variable < form->variables.count; variable++) {
            Classes *classes = &compiler->classes[variable];
            if ((expr_variables(exponent) >> variable & 1U) == 0 || classes->period == 0) {
                continue;
            }
            if ((seen >> variable & 1U) != 0) {
                return text_format(compiler->work, "%s stands in two exponents",
                                   form->variables.items[variable]);
            }
            seen |= 1U << variable;
            // In a^(n-2), the looping classes must start where the exponent is no longer negative.
            classes->threshold =
                number_max(classes->threshold, -range_of(compiler->work, exponent, ranges).low);
        }
    }
    return NULL;
}

// No exponent is negative, so a^(3-n) bounds n.
static void narrow_by_exponents(Work *work, const Form *form, Range *ranges)
{
    for (size_t block = 0; block < form->blocks.count; block++) {
        const Expr *exponent = form->blocks.items[block].exponent;
        if (!classes_is_linear(work, exponent, ranges)) {
            Expr is_natural = {0};
            expr_push_copy(work, &is_natural, exponent, expr_root(exponent));
            expr_push(work, &is_natural, EXPR_NUMBER, 0);
            expr_push(work, &is_natural, EXPR_AT_LEAST, 0);
            range_narrow(work, &is_natural, ranges, form->variables.count);
        }
    }
}

static const char *find_classes(Compiler *compiler)
{
    const Form *form = compiler->form;
    Range ranges[EXPR_MOST_VARIABLES];
    for (size_t variable = 0; variable < EXPR_MOST_VARIABLES; variable++) {
        ranges[variable] = RANGE_NATURAL;
    }
    narrow_by_exponents(compiler->work, form, ranges);
    if (form->condition != NULL) {
        range_narrow(compiler->work, form->condition, ranges, form->variables.count);
    }
    if (!classes_find(compiler->work, form->condition, ranges, form->variables.count, compiler->classes)) {
        return LANGUAGE_UNBOUNDED_CONDITION;
    }
    const char *obstacle = check_exponents(compiler, ranges);
    Number choices = 1;
    for (size_t variable = 0; variable < form->variables.count; variable++) {
        choices = number_multiply(
            choices, number_add(compiler->classes[variable].threshold, compiler->classes[variable].period));
    }
    return obstacle == NULL && choices > MOST_CHOICES ? LANGUAGE_TOO_MANY_STATES : obstacle;
}

const Nfa *form_compile(Work *work, const Form *form, uint32_t symbol_count, const char **obstacle)
{
    Compiler compiler = {
        .work = work, .form = form, .builder = {.symbol_count = symbol_count, .state_count = 1}};
    *obstacle = find_classes(&compiler);
    if (*obstacle != NULL) {
        return NULL;
    }
    LIST_PUSH(work, &compiler.builder.starts, 0);
    do {
        Value holds =
            form->condition == NULL ? value_of(1, 1) : expr_evaluate(work, form->condition, compiler.values);
        if (value_is_true(holds)) {
            add_choice(&compiler);
        }
        if (holds.state == VALUE_TOO_LARGE || compiler.is_too_large ||
            compiler.builder.state_count > MOST_NFA_STATES) {
            *obstacle = LANGUAGE_TOO_MANY_STATES;
            return NULL;
        }
    } while (next_choice(&compiler));
    return nfa_finish(work, &compiler.builder);
}
