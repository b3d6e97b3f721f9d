// Membership in a form, in two stages. First the blocks are laid over the word's stretches in every way,
// which gives equations such as "these two exponents add up to 5040". Then the equations and the condition
// are solved by bisecting the variables' ranges, so the cost follows the digits of a count, not the count.
#include "core/language/form.h"

#include "core/arithmetic/range.h"

#include <string.h>

// One block's part in a layout. A chain of them runs from the last block laid back to the first.
typedef struct Share {
    const struct Share *earlier;
    uint32_t block; // INDEX_NONE on a share that only closes the open stretch
    bool is_open;   // the block's symbols go towards the stretch that is next closed
    Number total;   // the block's exponent, or the symbols of the closed stretch
} Share;

typedef struct {
    uint32_t block;
    size_t stretch;
    Number used; // symbols of that stretch taken by longer bases
    bool is_open;
    const Share *shares;
} Layout;

typedef struct {
    Range variables[EXPR_MOST_VARIABLES];
} Box;

typedef struct {
    Work *work;
    const Form *form;
    const LongWord *word;
    LIST_OF(Layout) layouts;
    bool is_unsure;
} Matcher;

static bool is_point(const Matcher *matcher, const Box *box, size_t *widest)
{
    Number most = 0;
    for (size_t variable = 0; variable < matcher->form->variables.count; variable++) {
        Range range = box->variables[variable];
        Number width = range.high == NUMBER_HUGE ? 2 * NUMBER_HUGE - range.low : range.high - range.low;
        *widest = width > most ? variable : *widest;
        most = number_max(most, width);
    }
    return most == 0;
}

// Exact if `values` is given; an empty range stands for a value that is not a natural.
static Range measure(Matcher *matcher, const Expr *expr, const Box *box, const Number *values)
{
    if (values == NULL) {
        Range range = range_of(matcher->work, expr, box->variables);
        return (Range){number_max(range.low, 0), range.high};
    }
    Value value = expr_evaluate(matcher->work, expr, values);
    matcher->is_unsure = matcher->is_unsure || value.state == VALUE_TOO_LARGE;
    return value_is_natural(value) ? (Range){value.numerator, value.numerator} : (Range){0, -1};
}

static bool may_fit(Matcher *matcher, const Share *shares, const Box *box, const Number *values)
{
    Range missing = {0, 0}; // of the stretch being summed
    for (const Share *share = shares; share != NULL; share = share->earlier) {
        if (share->block == INDEX_NONE) {
            if (missing.low > 0 || missing.high < 0) {
                return false;
            }
            missing = (Range){share->total, share->total};
            continue;
        }
        const FormBlock *block = &matcher->form->blocks.items[share->block];
        Range exponent = measure(matcher, block->exponent, box, values);
        bool is_fixed = !share->is_open && block->base.length > 0;
        if (exponent.high < exponent.low ||
            (is_fixed && (share->total < exponent.low || share->total > exponent.high))) {
            return false;
        }
        if (share->is_open) {
            missing = range_add(missing,
                                range_multiply(exponent, (Range){-block->base.length, -block->base.length}));
        }
    }
    const Expr *condition = matcher->form->condition;
    return missing.low <= 0 && missing.high >= 0 &&
           (condition == NULL || measure(matcher, condition, box, values).high > 0);
}

// An exponent that is a bare variable gives that variable's range at once.
static Box first_box(const Matcher *matcher, const Share *shares)
{
    Box box;
    for (size_t variable = 0; variable < EXPR_MOST_VARIABLES; variable++) {
        box.variables[variable] = RANGE_NATURAL;
    }
    const Share *closing = NULL;
    for (const Share *share = shares; share != NULL; share = share->earlier) {
        if (share->block == INDEX_NONE) {
            closing = share;
            continue;
        }
        const FormBlock *block = &matcher->form->blocks.items[share->block];
        const ExprNode *root = &block->exponent->nodes.items[expr_root(block->exponent)];
        if (root->kind == EXPR_VARIABLE && block->base.length > 0) {
            Range *range = &box.variables[(size_t)root->value];
            Number most =
                share->is_open && closing != NULL ? closing->total / block->base.length : share->total;
            bool is_alone = closing != NULL && closing->earlier == share &&
                            (share->earlier == NULL || share->earlier->block == INDEX_NONE);
            *range = (Range){number_max(range->low, share->is_open && !is_alone ? 0 : most),
                             number_min(range->high, most)};
            range->low = number_min(range->low, range->high);
        }
    }
    return box;
}

static bool solve(Matcher *matcher, const Share *shares)
{
    LIST_OF(Box) halves = {0};
    for (Box box = first_box(matcher, shares);; box = halves.items[--halves.count]) {
        size_t widest = 0;
        while (!is_point(matcher, &box, &widest) && may_fit(matcher, shares, &box, NULL)) {
            Range range = box.variables[widest];
            if (range.high == NUMBER_HUGE && range.low > NUMBER_HUGE / 4) {
                matcher->is_unsure = true;
                break;
            }
            Number middle =
                range.high == NUMBER_HUGE ? 2 * range.low + 1 : range.low + (range.high - range.low) / 2;
            box.variables[widest].low = middle + 1;
            LIST_PUSH(matcher->work, &halves, box);
            box.variables[widest] = (Range){range.low, middle};
        }
        Number values[EXPR_MOST_VARIABLES];
        for (size_t variable = 0; variable < EXPR_MOST_VARIABLES; variable++) {
            values[variable] = box.variables[variable].low;
        }
        if (is_point(matcher, &box, &widest) && may_fit(matcher, shares, &box, values)) {
            return true;
        }
        if (halves.count == 0) {
            return false;
        }
    }
}

static Layout with_share(Matcher *matcher, Layout layout, Share share)
{
    share.earlier = layout.shares;
    layout.shares = work_copy(matcher->work, &share, 1, sizeof share);
    return layout;
}

static void lay_block(Matcher *matcher, Layout layout, bool is_open, Number exponent)
{
    layout =
        with_share(matcher, layout, (Share){.block = layout.block, .is_open = is_open, .total = exponent});
    layout.block++;
    layout.is_open = layout.is_open || is_open;
    LIST_PUSH(matcher->work, &matcher->layouts, layout);
}

static Number left_of(const Matcher *matcher, Layout layout, uint32_t symbol)
{
    const LongWord *word = matcher->word;
    bool fits =
        layout.stretch < word->stretches.count && word->stretches.items[layout.stretch].symbol == symbol;
    return fits ? word->stretches.items[layout.stretch].count - layout.used : 0;
}

static Layout advance(const Matcher *matcher, Layout layout, Number count)
{
    layout.used += count;
    if (layout.used == matcher->word->stretches.items[layout.stretch].count) {
        layout.stretch++;
        layout.used = 0;
    }
    return layout;
}

// The open blocks take the rest of their stretch, except its last `spare` symbols.
static Layout close_stretch(Matcher *matcher, Layout layout, Number spare)
{
    if (!layout.is_open) {
        return layout;
    }
    Number total = number_max(matcher->word->stretches.items[layout.stretch].count - layout.used - spare, 0);
    layout =
        advance(matcher, with_share(matcher, layout, (Share){.block = INDEX_NONE, .total = total}), total);
    layout.is_open = false;
    return layout;
}

static void lay_longer_base(Matcher *matcher, Layout layout, const LongWord *base)
{
    Stretch lead = base->stretches.items[0];
    layout = close_stretch(matcher, layout, left_of(matcher, layout, lead.symbol) > 0 ? lead.count : 0);
    for (Number exponent = 1;; exponent++) {
        for (size_t at = 0; at < base->stretches.count; at++) {
            Stretch stretch = base->stretches.items[at];
            work_spend(matcher->work, 2);
            if (left_of(matcher, layout, stretch.symbol) < stretch.count) {
                return;
            }
            layout = advance(matcher, layout, stretch.count);
        }
        lay_block(matcher, layout, false, exponent);
    }
}

static void extend(Matcher *matcher, Layout layout)
{
    const LongWord *base = &matcher->form->blocks.items[layout.block].base;
    if (base->stretches.count == 1 && left_of(matcher, layout, base->stretches.items[0].symbol) > 0) {
        lay_block(matcher, layout, true, 0);
        return;
    }
    lay_block(matcher, layout, false, 0);
    if (base->stretches.count > 1) {
        lay_longer_base(matcher, layout, base);
    } else if (base->stretches.count == 1 && layout.is_open) {
        layout = close_stretch(matcher, layout, 0);
        if (left_of(matcher, layout, base->stretches.items[0].symbol) > 0) {
            lay_block(matcher, layout, true, 0);
        }
    }
}

bool form_contains(Work *work, const Form *form, const LongWord *word)
{
    Matcher matcher = {.work = work, .form = form, .word = word};
    LIST_PUSH(work, &matcher.layouts, (Layout){0});
    while (matcher.layouts.count > 0) {
        Layout layout = matcher.layouts.items[--matcher.layouts.count];
        work_spend(work, 10);
        if (layout.block < form->blocks.count) {
            extend(&matcher, layout);
            continue;
        }
        layout = close_stretch(&matcher, layout, 0);
        if (layout.stretch == word->stretches.count && solve(&matcher, layout.shares)) {
            return true;
        }
    }
    if (matcher.is_unsure) {
        work_give_up(work, STATUS_OUT_OF_STEPS);
    }
    return false;
}
