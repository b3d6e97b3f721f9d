// Building NFAs. A regex gets a state for each concatenation and one or two for each repetition.
#include "core/automata/nfa.h"

uint32_t nfa_add_state(NfaBuilder *builder)
{
    return builder->state_count++;
}

void nfa_add_move(Work *work, NfaBuilder *builder, uint32_t from, uint32_t symbol, uint32_t to)
{
    LIST_PUSH(work, &builder->moves, (Move){from, symbol, to});
}

typedef struct {
    uint32_t from;
    uint32_t to;
} Ends;

// Adds the node's own moves, and returns the ends of its last operand.
static Ends add_node(Work *work, NfaBuilder *builder, const RegexNode *node, Ends ends)
{
    Ends inner = ends;
    switch (node->kind) {
    case REGEX_SYMBOL:
        nfa_add_move(work, builder, ends.from, node->symbol, ends.to);
        break;
    case REGEX_EPSILON:
    case REGEX_OPTIONAL:
        nfa_add_move(work, builder, ends.from, SYMBOL_EPSILON, ends.to);
        break;
    case REGEX_STAR:
    case REGEX_PLUS:
        inner.from = nfa_add_state(builder);
        inner.to = node->kind == REGEX_STAR ? inner.from : nfa_add_state(builder);
        nfa_add_move(work, builder, ends.from, SYMBOL_EPSILON, inner.from);
        nfa_add_move(work, builder, inner.to, SYMBOL_EPSILON, ends.to);
        if (node->kind == REGEX_PLUS) {
            nfa_add_move(work, builder, inner.to, SYMBOL_EPSILON, inner.from);
        }
        break;
    case REGEX_CONCAT:
        inner.from = nfa_add_state(builder);
        break;
    default:
        break;
    }
    return inner;
}

void nfa_add_regex(Work *work, NfaBuilder *builder, const Regex *regex, uint32_t from, uint32_t to)
{
    regex = regex_expand(work, regex, builder->symbol_count);
    work_spend(work, regex->nodes.count);
    Ends *ends = WORK_ARRAY(work, Ends, regex->nodes.count);
    ends[regex_root(regex)] = (Ends){from, to};
    for (uint32_t at = (uint32_t)regex->nodes.count; at-- > 0;) {
        const RegexNode *node = &regex->nodes.items[at];
        Ends inner = add_node(work, builder, node, ends[at]);
        if (regex_arity(node->kind) > 0) {
            ends[at - 1] = inner;
        }
        if (regex_arity(node->kind) == 2) {
            uint32_t left_end = node->kind == REGEX_CONCAT ? inner.from : ends[at].to;
            ends[regex_left(regex, at)] = (Ends){ends[at].from, left_end};
        }
    }
}

uint32_t nfa_add_copy(Work *work, NfaBuilder *builder, const Nfa *part)
{
    uint32_t base = builder->state_count;
    builder->state_count += part->state_count;
    for (uint32_t at = 0; at < nfa_move_count(part); at++) {
        Move move = part->moves[at];
        nfa_add_move(work, builder, base + move.from, move.symbol, base + move.to);
    }
    return base;
}

const Nfa *nfa_finish(Work *work, const NfaBuilder *builder)
{
    work_spend(work, builder->state_count + builder->moves.count);
    Move *moves = WORK_ARRAY(work, Move, builder->moves.count);
    uint32_t *first_move = WORK_ARRAY(work, uint32_t, (size_t)builder->state_count + 2);
    bool *accepting = WORK_ARRAY(work, bool, builder->state_count);
    for (size_t at = 0; at < builder->moves.count; at++) {
        first_move[builder->moves.items[at].from + 2]++;
    }
    for (uint32_t state = 0; state < builder->state_count; state++) {
        first_move[state + 2] += first_move[state + 1];
    }
    for (size_t at = 0; at < builder->moves.count; at++) {
        moves[first_move[builder->moves.items[at].from + 1]++] = builder->moves.items[at];
    }
    for (size_t at = 0; at < builder->accepts.count; at++) {
        accepting[builder->accepts.items[at]] = true;
    }
    Nfa *nfa = WORK_NEW(work, Nfa);
    *nfa = (Nfa){builder->state_count, builder->symbol_count, moves, first_move, accepting, builder->starts};
    return nfa;
}

const Nfa *nfa_from_regex(Work *work, const Regex *regex, uint32_t symbol_count)
{
    NfaBuilder builder = {.symbol_count = symbol_count, .state_count = 2};
    builder.moves.capacity = regex->nodes.count + regex->nodes.count / 2;
    builder.moves.items = WORK_ARRAY(work, Move, builder.moves.capacity);
    LIST_PUSH(work, &builder.starts, 0);
    LIST_PUSH(work, &builder.accepts, 1);
    nfa_add_regex(work, &builder, regex, 0, 1);
    return nfa_finish(work, &builder);
}

const Nfa *nfa_from_words(Work *work, const WordList *words, uint32_t symbol_count)
{
    Regex regex = {0};
    regex_push(work, &regex, REGEX_EMPTY_SET);
    for (size_t at = 0; at < words->count; at++) {
        regex_push_word(work, &regex, words->items[at]);
        regex_push(work, &regex, REGEX_UNION);
    }
    return nfa_from_regex(work, &regex, symbol_count);
}

const Nfa *nfa_reverse(Work *work, const Nfa *nfa)
{
    NfaBuilder builder = {
        .symbol_count = nfa->symbol_count, .state_count = nfa->state_count, .accepts = nfa->starts};
    for (uint32_t at = 0; at < nfa_move_count(nfa); at++) {
        nfa_add_move(work, &builder, nfa->moves[at].to, nfa->moves[at].symbol, nfa->moves[at].from);
    }
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        if (nfa->accepting[state]) {
            LIST_PUSH(work, &builder.starts, state);
        }
    }
    return nfa_finish(work, &builder);
}

static IndexList search_from_starts(Work *work, const Nfa *nfa, bool *reached)
{
    IndexList order = {0};
    for (size_t at = 0; at < nfa->starts.count; at++) {
        reached[nfa->starts.items[at]] = true;
        LIST_PUSH(work, &order, nfa->starts.items[at]);
    }
    for (size_t next = 0; next < order.count; next++) {
        uint32_t state = order.items[next];
        for (uint32_t at = nfa->first_move[state]; at < nfa->first_move[state + 1]; at++) {
            uint32_t to = nfa->moves[at].to;
            if (!reached[to]) {
                reached[to] = true;
                LIST_PUSH(work, &order, to);
            }
        }
    }
    return order;
}

bool *nfa_reachable(Work *work, const Nfa *nfa)
{
    bool *reached = WORK_ARRAY(work, bool, nfa->state_count);
    search_from_starts(work, nfa, reached);
    return reached;
}

// The states of `order`, in that order, and the moves between them.
static const Nfa *rearrange(Work *work, const Nfa *nfa, const IndexList *order)
{
    NfaBuilder builder = {.symbol_count = nfa->symbol_count, .state_count = (uint32_t)order->count};
    uint32_t *numbers = WORK_ARRAY(work, uint32_t, nfa->state_count); // + 1
    for (uint32_t at = 0; at < order->count; at++) {
        numbers[order->items[at]] = at + 1;
        if (nfa->accepting[order->items[at]]) {
            LIST_PUSH(work, &builder.accepts, at);
        }
    }
    for (uint32_t at = 0; at < nfa_move_count(nfa); at++) {
        Move move = nfa->moves[at];
        if (numbers[move.from] != 0 && numbers[move.to] != 0) {
            nfa_add_move(work, &builder, numbers[move.from] - 1, move.symbol, numbers[move.to] - 1);
        }
    }
    for (size_t at = 0; at < nfa->starts.count; at++) {
        LIST_PUSH(work, &builder.starts, numbers[nfa->starts.items[at]] - 1);
    }
    return nfa_finish(work, &builder);
}

const Nfa *nfa_renumber(Work *work, const Nfa *nfa)
{
    bool *reached = WORK_ARRAY(work, bool, nfa->state_count);
    IndexList order = search_from_starts(work, nfa, reached);
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        if (!reached[state]) {
            LIST_PUSH(work, &order, state);
        }
    }
    return rearrange(work, nfa, &order);
}

const Nfa *nfa_trim(Work *work, const Nfa *nfa)
{
    const bool *is_live = nfa_reachable(work, nfa_reverse(work, nfa));
    IndexList order = {0};
    for (uint32_t state = 0; state < nfa->state_count; state++) {
        if (is_live[state] || index_list_has(&nfa->starts, state)) {
            LIST_PUSH(work, &order, state);
        }
    }
    return rearrange(work, nfa, &order);
}
