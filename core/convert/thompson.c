#include "core/convert/thompson.h"

#include "core/automata/isomorphism.h"

typedef struct {
    uint32_t start;
    IndexList accepts;
} Fragment;

typedef struct {
    Work *work;
    NfaBuilder builder;
    ThompsonVariant variant;
} Construction;

static void link_all(Construction *construction, const IndexList *sources, uint32_t to)
{
    work_spend(construction->work, sources->count);
    for (size_t at = 0; at < sources->count; at++) {
        nfa_add_move(construction->work, &construction->builder, sources->items[at], SYMBOL_EPSILON, to);
    }
}

// Hopcroft's variant leads the accepting states to a new single one.
static Fragment finish(Construction *construction, Fragment fragment)
{
    if (construction->variant == THOMPSON_HOPCROFT) {
        uint32_t accept = nfa_add_state(&construction->builder);
        link_all(construction, &fragment.accepts, accept);
        fragment.accepts.count = 0;
        LIST_PUSH(construction->work, &fragment.accepts, accept);
    }
    return fragment;
}

static Fragment build_leaf(Construction *construction, const RegexNode *node)
{
    Fragment fragment = {.start = nfa_add_state(&construction->builder)};
    if (node->kind == REGEX_SYMBOL) {
        LIST_PUSH(construction->work, &fragment.accepts, nfa_add_state(&construction->builder));
        nfa_add_move(construction->work, &construction->builder, fragment.start, node->symbol,
                     fragment.accepts.items[0]);
        return fragment;
    }
    if (node->kind == REGEX_EPSILON) {
        LIST_PUSH(construction->work, &fragment.accepts, fragment.start);
    }
    return finish(construction, fragment);
}

static Fragment build_star(Construction *construction, Fragment inner)
{
    Fragment fragment = {nfa_add_state(&construction->builder), inner.accepts};
    link_all(construction, &inner.accepts, inner.start);
    nfa_add_move(construction->work, &construction->builder, fragment.start, SYMBOL_EPSILON, inner.start);
    LIST_PUSH(construction->work, &fragment.accepts, fragment.start);
    return finish(construction, fragment);
}

static Fragment build_binary(Construction *construction, RegexKind kind, Fragment left, Fragment right)
{
    if (kind == REGEX_CONCAT) {
        link_all(construction, &left.accepts, right.start);
        return (Fragment){left.start, right.accepts};
    }
    Fragment fragment = {nfa_add_state(&construction->builder), left.accepts};
    nfa_add_move(construction->work, &construction->builder, fragment.start, SYMBOL_EPSILON, left.start);
    nfa_add_move(construction->work, &construction->builder, fragment.start, SYMBOL_EPSILON, right.start);
    work_spend(construction->work, right.accepts.count);
    for (size_t at = 0; at < right.accepts.count; at++) {
        LIST_PUSH(construction->work, &fragment.accepts, right.accepts.items[at]);
    }
    return finish(construction, fragment);
}

static const Regex *with_three_operators(Work *work, const Regex *regex)
{
    Regex *plain = WORK_NEW(work, Regex);
    for (size_t at = 0; at < regex->nodes.count; at++) {
        RegexNode node = regex->nodes.items[at];
        if (node.kind == REGEX_PLUS) {
            regex_push_copy(work, plain, plain, regex_root(plain));
            regex_push(work, plain, REGEX_STAR);
            node.kind = REGEX_CONCAT;
        } else if (node.kind == REGEX_OPTIONAL) {
            regex_push(work, plain, REGEX_EPSILON);
            node.kind = REGEX_UNION;
        }
        regex_push_node(work, plain, node);
    }
    return plain;
}

// For each node, how many times it is applied. To group to the right, a run of unions waits for its last.
static const uint32_t *count_applications(Work *work, const Regex *regex, bool groups_right)
{
    uint32_t *counts = WORK_ARRAY(work, uint32_t, regex->nodes.count);
    for (uint32_t at = 0; at < regex->nodes.count; at++) {
        counts[at] = 1;
        if (groups_right && regex->nodes.items[at].kind == REGEX_UNION &&
            regex->nodes.items[regex_left(regex, at)].kind == REGEX_UNION) {
            counts[at] += counts[regex_left(regex, at)];
            counts[regex_left(regex, at)] = 0;
        }
    }
    return counts;
}

const Nfa *thompson_build(Work *work, const Regex *regex, uint32_t symbol_count, ThompsonVariant variant,
                          bool groups_right)
{
    regex = with_three_operators(work, regex_expand(work, regex, symbol_count));
    Construction construction = {work, {.symbol_count = symbol_count}, variant};
    const uint32_t *applications = count_applications(work, regex, groups_right);
    Fragment *stack = WORK_ARRAY(work, Fragment, regex->nodes.count);
    size_t depth = 0;
    for (size_t at = 0; at < regex->nodes.count; at++) {
        const RegexNode *node = &regex->nodes.items[at];
        if (regex_arity(node->kind) == 0) {
            stack[depth++] = build_leaf(&construction, node);
        } else if (node->kind == REGEX_STAR) {
            stack[depth - 1] = build_star(&construction, stack[depth - 1]);
        }
        for (uint32_t time = 0; regex_arity(node->kind) == 2 && time < applications[at]; time++) {
            depth--;
            stack[depth - 1] = build_binary(&construction, node->kind, stack[depth - 1], stack[depth]);
        }
    }
    LIST_PUSH(work, &construction.builder.starts, stack[0].start);
    construction.builder.accepts = stack[0].accepts;
    return nfa_finish(work, &construction.builder);
}

bool thompson_matches(Work *work, const Regex *regex, const Nfa *nfa)
{
    for (ThompsonVariant variant = THOMPSON_HOPCROFT; variant <= THOMPSON_SIPSER; variant++) {
        if (nfa_isomorphic(work, nfa, thompson_build(work, regex, nfa->symbol_count, variant, false)) ||
            nfa_isomorphic(work, nfa, thompson_build(work, regex, nfa->symbol_count, variant, true))) {
            return true;
        }
    }
    return false;
}
