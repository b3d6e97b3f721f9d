// Joins a `form` with its `where`. The condition may speak of the form's variables, of measures, or of both.
#include "core/language/language.h"

#include "core/regex/markup.h"

// Pushes the sum over the blocks of their exponent times what one copy of the base adds to the measure.
static void push_measure(Work *work, Expr *expr, const Form *form, const Measure *measure)
{
    expr_push(work, expr, EXPR_NUMBER, 0);
    for (size_t block = 0; block < form->blocks.count; block++) {
        const FormBlock *part = &form->blocks.items[block];
        Number each = 0;
        for (size_t at = 0; at < part->base.stretches.count; at++) {
            Stretch stretch = part->base.stretches.items[at];
            each += measure->kind == MEASURE_LENGTH || stretch.symbol == measure->part.symbols[0]
                        ? stretch.count
                        : 0;
        }
        expr_push(work, expr, EXPR_NUMBER, each);
        expr_push_copy(work, expr, part->exponent, expr_root(part->exponent));
        expr_push(work, expr, EXPR_MULTIPLY, 0);
        expr_push(work, expr, EXPR_ADD, 0);
    }
}

// Rewrites a condition over `names` as one over the form's variables.
static bool adopt_condition(Work *work, Form *form, const Expr *condition, const TextList *names,
                            const Alphabet *alphabet, Fault *fault)
{
    Expr *adopted = WORK_NEW(work, Expr);
    for (size_t at = 0; at < condition->nodes.count; at++) {
        ExprNode node = condition->nodes.items[at];
        const char *name = node.kind == EXPR_VARIABLE ? names->items[(size_t)node.value] : NULL;
        Measure measure;
        if (name == NULL || !counting_is_measure(name)) {
            node.value = name == NULL ? node.value : expr_variable(work, &form->variables, name);
            if (name != NULL && node.value == INDEX_NONE) {
                return fault_set(work, fault, "There are too many variables; the limit is 24.");
            }
            expr_push(work, adopted, node.kind, node.value);
        } else if (!counting_read_measure(work, name, alphabet, &measure, fault)) {
            return false;
        } else if (measure.kind == MEASURE_VALUE || measure.part.length > 1) {
            return fault_set(work, fault,
                             "%s cannot share a condition with a form's variables. Give it a `where` of its "
                             "own, under `all`.",
                             name);
        } else {
            push_measure(work, adopted, form, &measure);
        }
    }
    form->condition = adopted;
    return true;
}

static size_t count_measures(const TextList *names)
{
    size_t count = 0;
    for (size_t at = 0; at < names->count; at++) {
        count += counting_is_measure(names->items[at]);
    }
    return count;
}

static const Language *parse_counting(Work *work, const char *condition, const Alphabet *alphabet,
                                      Fault *fault)
{
    const Counting *counting = counting_parse(work, condition, alphabet, fault);
    return counting == NULL ? NULL : language_of_counting(work, counting);
}

const Language *language_parse(Work *work, const char *form, const char *condition, const Alphabet *alphabet,
                               Fault *fault)
{
    condition = condition == NULL ? NULL : markup_strip(work, condition, alphabet).text;
    if (form == NULL) {
        return parse_counting(work, condition, alphabet, fault);
    }
    Form *shape = WORK_NEW(work, Form);
    if (!form_parse(work, markup_strip(work, form, alphabet).text, alphabet, shape, fault)) {
        return NULL;
    }
    if (count_measures(&shape->variables) > 0) {
        fault_set(work, fault,
                  "An exponent can use only single-letter variables. Put len and count in `where`.");
        return NULL;
    }
    TextList names = {0};
    const Expr *expr = condition == NULL ? NULL : expr_parse(work, condition, true, &names, fault);
    if (condition != NULL && expr == NULL) {
        return NULL;
    }
    if (names.count == 0 || count_measures(&names) < names.count) {
        bool is_read = expr == NULL || adopt_condition(work, shape, expr, &names, alphabet, fault);
        return is_read ? language_of_form(work, shape, alphabet->size) : NULL;
    }
    Form *bounded = work_copy(work, shape, 1, sizeof(Form));
    const Language *counting = parse_counting(work, condition, alphabet, fault);
    if (counting == NULL) {
        return NULL;
    }
    // In a^n b^n where len <= 8, the measure bounds n.
    const Language *both =
        language_combine(work, LANGUAGE_ALL, language_of_form(work, shape, alphabet->size), counting);
    Fault unused = {0};
    bool may_bound =
        both->acceptor.dfa == NULL && adopt_condition(work, bounded, expr, &names, alphabet, &unused);
    return may_bound ? language_of_form(work, bounded, alphabet->size) : both;
}
