// Two words of one length are equal if no span of one overlaps a span of the other with another symbol.
// That one formula serves forms, palindromes and ww. A DFA is followed a span at a time.
#include "core/pumping/symbolic.h"

enum {
    MOST_DFA_STATES = 64
};

typedef struct {
    Work *work;
    Solver *solver;
    Formula *context;
} Query;

static Symbolic apply(Solver *solver, ExprKind kind, Symbolic left, Symbolic right)
{
    if (expr_is_comparison(kind) && left.number != NULL && right.number != NULL) {
        return (Symbolic){.truth = formula_compare(solver, left.number, kind, right.number)};
    }
    if (left.truth == NULL || right.truth == NULL) {
        return (Symbolic){.number = linear_apply(solver, kind, left.number, right.number)};
    }
    if (kind == EXPR_NOT) {
        return (Symbolic){.truth = formula_and_not(solver, formula_constant(solver, true), left.truth)};
    }
    return (Symbolic){.truth =
                          (kind == EXPR_AND ? formula_and : formula_or)(solver, left.truth, right.truth)};
}

Symbolic symbolic_evaluate(Work *work, Solver *solver, const Expr *expr, Linear *const *variables)
{
    Symbolic *values = WORK_ARRAY(work, Symbolic, expr->nodes.count);
    for (uint32_t at = 0; at < expr->nodes.count; at++) {
        const ExprNode *node = &expr->nodes.items[at];
        if (expr_arity(node->kind) > 0) {
            values[at] = apply(solver, node->kind, values[expr_left(expr, at)], values[at - 1]);
        } else {
            values[at].number = node->kind == EXPR_NUMBER ? linear_number(solver, node->value)
                                                          : variables[(size_t)node->value];
        }
    }
    return values[expr_root(expr)];
}

SymbolicWord symbolic_empty_word(Solver *solver)
{
    return (SymbolicWord){.length = linear_number(solver, 0)};
}

void symbolic_add(Work *work, Solver *solver, SymbolicWord *word, uint32_t symbol, Linear *count)
{
    Linear *start = word->length;
    word->length = linear_apply(solver, EXPR_ADD, start, count);
    if (word->spans.count > 0 && word->spans.items[word->spans.count - 1].symbol == symbol) {
        start = word->spans.items[--word->spans.count].start;
    }
    LIST_PUSH(work, &word->spans, (Span){symbol, start, word->length});
}

static Linear *length_of(Solver *solver, Span span)
{
    return linear_apply(solver, EXPR_SUBTRACT, span.end, span.start);
}

Formula *symbolic_form(Work *work, Solver *solver, const Form *form, Linear *const *variables,
                       SymbolicWord *word)
{
    Formula *natural = formula_constant(solver, true);
    *word = symbolic_empty_word(solver);
    for (size_t at = 0; at < form->blocks.count; at++) {
        const LongWord *base = &form->blocks.items[at].base;
        Linear *exponent = symbolic_evaluate(work, solver, form->blocks.items[at].exponent, variables).number;
        if (exponent == NULL || base->stretches.count > 1) {
            return NULL;
        }
        natural = formula_and_compare(solver, natural, exponent, EXPR_AT_LEAST, linear_number(solver, 0));
        natural = formula_and_compare(solver, natural, exponent, EXPR_EQUAL,
                                      linear_apply(solver, EXPR_FLOOR, exponent, NULL));
        if (base->length > 0) {
            symbolic_add(work, solver, word, base->stretches.items[0].symbol,
                         linear_apply(solver, EXPR_MULTIPLY, exponent, linear_number(solver, base->length)));
        }
    }
    return natural;
}

// Where the first word, moved right by `shift`, has the same symbol as the second wherever both have one.
static Formula *agree(Solver *solver, Formula *formula, const SymbolicWord *first, Linear *shift,
                      const SymbolicWord *second)
{
    for (size_t one = 0; one < first->spans.count; one++) {
        Linear *start = linear_apply(solver, EXPR_ADD, first->spans.items[one].start, shift);
        Linear *end = linear_apply(solver, EXPR_ADD, first->spans.items[one].end, shift);
        for (size_t other = 0; other < second->spans.count; other++) {
            Span span = second->spans.items[other];
            if (span.symbol != first->spans.items[one].symbol) {
                Formula *overlap = formula_compare(solver, start, EXPR_LESS, end);
                overlap = formula_and_compare(solver, overlap, span.start, EXPR_LESS, span.end);
                overlap = formula_and_compare(solver, overlap, start, EXPR_LESS, span.end);
                formula = formula_and_not(solver, formula,
                                          formula_and_compare(solver, overlap, span.start, EXPR_LESS, end));
            }
        }
    }
    return formula;
}

static Formula *in_form(Query query, const Form *form, const SymbolicWord *word)
{
    Solver *solver = query.solver;
    Linear *variables[EXPR_MOST_VARIABLES] = {0};
    Linear *zero = linear_number(solver, 0);
    Formula *formula = query.context;
    for (unsigned at = 0; at < form->variables.count; at++) {
        variables[at] = linear_coordinate(solver, COORDINATE_FIRST_FREE + at);
        formula = formula_and_compare(solver, formula, variables[at], EXPR_AT_LEAST, zero);
    }
    SymbolicWord shape;
    Formula *natural = symbolic_form(query.work, solver, form, variables, &shape);
    Formula *condition = form->condition == NULL
                             ? natural
                             : symbolic_evaluate(query.work, solver, form->condition, variables).truth;
    if (natural == NULL || condition == NULL) {
        return NULL;
    }
    formula = formula_and(solver, formula_and(solver, formula, natural), condition);
    formula = formula_and_compare(solver, formula, word->length, EXPR_EQUAL, shape.length);
    return formula_exists(solver, agree(solver, formula, word, zero, &shape), COORDINATE_FIRST_FREE);
}

static Formula *in_counting(Query query, const Counting *counting, const SymbolicWord *word)
{
    Linear *values[EXPR_MOST_VARIABLES] = {0};
    for (size_t at = 0; at < counting->measure_count; at++) {
        const Measure *measure = &counting->measures[at];
        if (measure->kind == MEASURE_VALUE || measure->part.length > 1) {
            return NULL;
        }
        values[at] = linear_number(query.solver, 0);
        for (size_t span = 0; span < word->spans.count; span++) {
            if (measure->kind == MEASURE_LENGTH ||
                word->spans.items[span].symbol == measure->part.symbols[0]) {
                values[at] = linear_apply(query.solver, EXPR_ADD, values[at],
                                          length_of(query.solver, word->spans.items[span]));
            }
        }
    }
    Formula *condition = symbolic_evaluate(query.work, query.solver, counting->condition, values).truth;
    return condition == NULL ? NULL : formula_and(query.solver, query.context, condition);
}

static const SymbolicWord *reverse(Query query, const SymbolicWord *word)
{
    SymbolicWord reversed = symbolic_empty_word(query.solver);
    for (size_t at = word->spans.count; at-- > 0;) {
        symbolic_add(query.work, query.solver, &reversed, word->spans.items[at].symbol,
                     length_of(query.solver, word->spans.items[at]));
    }
    return work_copy(query.work, &reversed, 1, sizeof reversed);
}

static Formula *in_balanced(Query query, const SymbolicWord *word)
{
    Solver *solver = query.solver;
    Linear *zero = linear_number(solver, 0);
    Linear *depth = zero;
    Formula *formula = query.context;
    for (size_t at = 0; at < word->spans.count; at++) {
        Span span = word->spans.items[at];
        depth =
            linear_apply(solver, span.symbol == 0 ? EXPR_ADD : EXPR_SUBTRACT, depth, length_of(solver, span));
        formula = span.symbol > 1 ? formula_and_compare(solver, formula, span.start, EXPR_EQUAL, span.end)
                                  : formula_and_compare(solver, formula, depth, EXPR_AT_LEAST, zero);
    }
    return formula_and_compare(solver, formula, depth, EXPR_EQUAL, zero);
}

static Formula *in_mirror_family(Query query, LanguageKind family, const SymbolicWord *word)
{
    Solver *solver = query.solver;
    Linear *half = linear_apply(solver, EXPR_DIVIDE, word->length, linear_number(solver, 2));
    Formula *formula = query.context;
    if (family != LANGUAGE_PALINDROMES) {
        formula = formula_and_compare(solver, formula, half, EXPR_EQUAL,
                                      linear_apply(solver, EXPR_FLOOR, half, NULL));
    }
    return family == LANGUAGE_WW
               ? agree(solver, formula, word, half, word)
               : agree(solver, formula, word, linear_number(solver, 0), reverse(query, word));
}

// Repeating a symbol leads along a tail and then round a cycle.
static void follow_span(Query query, const Dfa *dfa, uint32_t state, Span span, Formula *here,
                        Formula **after)
{
    Solver *solver = query.solver;
    Linear *length = length_of(solver, span);
    IndexList path = {0};
    for (; !index_list_has(&path, state); state = dfa_next(dfa, state, span.symbol)) {
        LIST_PUSH(query.work, &path, state);
    }
    size_t tail = 0;
    while (tail < path.count && path.items[tail] != state) {
        tail++;
    }
    for (size_t count = 0; count < path.count; count++) {
        Linear *excess = linear_apply(solver, EXPR_SUBTRACT, length, linear_number(solver, (Number)count));
        Formula *arrives = formula_and_compare(solver, here, excess, EXPR_AT_LEAST, linear_number(solver, 0));
        if (count >= tail) {
            excess =
                linear_apply(solver, EXPR_MODULO, excess, linear_number(solver, (Number)(path.count - tail)));
        }
        arrives = formula_and_compare(solver, arrives, excess, EXPR_EQUAL, linear_number(solver, 0));
        Formula **target = &after[path.items[count]];
        *target = *target == NULL ? arrives : formula_or(solver, *target, arrives);
    }
}

static Formula *in_dfa(Query query, const Dfa *dfa, const SymbolicWord *word)
{
    Formula **here = work_alloc(query.work, dfa->state_count, sizeof(Formula *));
    here[0] = query.context;
    for (size_t at = 0; at < word->spans.count; at++) {
        Formula **after = work_alloc(query.work, dfa->state_count, sizeof(Formula *));
        for (uint32_t state = 0; state < dfa->state_count; state++) {
            if (here[state] != NULL && !formula_is_empty(query.solver, here[state])) {
                follow_span(query, dfa, state, word->spans.items[at], here[state], after);
            }
        }
        here = after;
    }
    Formula *accepted = formula_constant(query.solver, false);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        if (here[state] != NULL && dfa->accepting[state]) {
            accepted = formula_or(query.solver, accepted, here[state]);
        }
    }
    return accepted;
}

typedef struct {
    const Language *language;
    bool is_reversed;
    size_t first_operand; // its place in the list
    Formula *formula;
} Part;

typedef LIST_OF(Part) PartList;

static bool is_by_dfa(const Language *language)
{
    return language->acceptor.dfa != NULL && language->acceptor.dfa->state_count <= MOST_DFA_STATES;
}

// The language and those that it is made of, each before its operands.
static PartList list_parts(Work *work, const Language *language)
{
    PartList parts = {0};
    LIST_PUSH(work, &parts, (Part){.language = language});
    for (size_t next = 0; next < parts.count; next++) {
        Part part = parts.items[next];
        parts.items[next].first_operand = parts.count;
        for (size_t at = 0; at < 2 && part.language->operands[at] != NULL && !is_by_dfa(part.language);
             at++) {
            bool is_reversed = part.is_reversed != (part.language->kind == LANGUAGE_REVERSE);
            LIST_PUSH(work, &parts,
                      (Part){.language = part.language->operands[at], .is_reversed = is_reversed});
        }
    }
    return parts;
}

unsigned symbolic_coordinates(Work *work, const Language *language)
{
    PartList parts = list_parts(work, language);
    size_t most = 0;
    for (size_t at = 0; at < parts.count; at++) {
        const Form *form = parts.items[at].language->form;
        most = form != NULL && form->variables.count > most ? form->variables.count : most;
    }
    return COORDINATE_FIRST_FREE + (unsigned)most;
}

static Formula *in_part(Query query, const Language *language, const Part *operands, const SymbolicWord *word)
{
    if (is_by_dfa(language)) {
        return in_dfa(query, language->acceptor.dfa, word);
    }
    switch (language->kind) {
    case LANGUAGE_COUNTING:
        return in_counting(query, language->counting, word);
    case LANGUAGE_FORM:
        return in_form(query, language->form, word);
    case LANGUAGE_BALANCED:
        return in_balanced(query, word);
    case LANGUAGE_PALINDROMES:
    case LANGUAGE_WW:
    case LANGUAGE_WW_REVERSED:
        return in_mirror_family(query, language->kind, word);
    case LANGUAGE_NOT:
        return formula_and_not(query.solver, query.context, operands[0].formula);
    case LANGUAGE_REVERSE:
        return operands[0].formula;
    case LANGUAGE_ALL:
        return formula_and(query.solver, operands[0].formula, operands[1].formula);
    case LANGUAGE_ANY:
        return formula_or(query.solver, operands[0].formula, operands[1].formula);
    default:
        return NULL;
    }
}

Formula *symbolic_contains(Work *work, Solver *solver, const Language *language, const SymbolicWord *word,
                           Formula *context)
{
    Query query = {work, solver, context};
    PartList parts = list_parts(work, language);
    for (size_t at = 0; at < parts.count; at++) {
        LanguageKind kind = parts.items[at].language->kind;
        if ((kind == LANGUAGE_IMAGE || kind == LANGUAGE_PREIMAGE) && !is_by_dfa(parts.items[at].language)) {
            return NULL;
        }
    }
    for (size_t at = parts.count; at-- > 0;) {
        Part *part = &parts.items[at];
        part->formula = in_part(query, part->language, &parts.items[part->first_operand],
                                part->is_reversed ? reverse(query, word) : word);
        if (part->formula == NULL) {
            return NULL;
        }
    }
    return parts.items[0].formula;
}
