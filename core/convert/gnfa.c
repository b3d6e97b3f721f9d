// Labels are built with the identities for ∅ and ε, and no more; simplifying is a separate job.
#include "core/convert/gnfa.h"

static const Regex *leaf(Work *work, RegexNode node)
{
    Regex *regex = WORK_NEW(work, Regex);
    regex_push_node(work, regex, node);
    return regex;
}

static bool is_epsilon(const Regex *label)
{
    return label->nodes.count == 1 && label->nodes.items[0].kind == REGEX_EPSILON;
}

static const Regex *apply(Work *work, RegexKind kind, const Regex *first, const Regex *second)
{
    Regex *regex = WORK_NEW(work, Regex);
    regex_push_copy(work, regex, first, regex_root(first));
    if (second != NULL) {
        regex_push_copy(work, regex, second, regex_root(second));
    }
    regex_push(work, regex, kind);
    return regex;
}

const Regex *gnfa_regex(Work *work, const Regex *label)
{
    return label != NULL ? label : leaf(work, (RegexNode){.kind = REGEX_EMPTY_SET});
}

const Regex *gnfa_union(Work *work, const Regex *first, const Regex *second)
{
    if (first == NULL || second == NULL) {
        return first == NULL ? second : first;
    }
    return regex_identical(first, second) ? first : apply(work, REGEX_UNION, first, second);
}

static const Regex *concat(Work *work, const Regex *first, const Regex *second)
{
    if (is_epsilon(first) || is_epsilon(second)) {
        return is_epsilon(first) ? second : first;
    }
    return apply(work, REGEX_CONCAT, first, second);
}

static void add_label(Work *work, const Gnfa *gnfa, uint32_t from, const Regex *label, uint32_t to)
{
    *gnfa_label(gnfa, from, to) = gnfa_union(work, *gnfa_label(gnfa, from, to), label);
}

Gnfa gnfa_from_automaton(Work *work, const Automaton *automaton)
{
    Gnfa gnfa = {(uint32_t)automaton->states.count + 2, automaton->alphabet->size, NULL};
    const Regex *epsilon = leaf(work, (RegexNode){.kind = REGEX_EPSILON});
    gnfa.labels = work_alloc(work, (size_t)gnfa.state_count * gnfa.state_count, sizeof(const Regex *));
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        add_label(work, &gnfa, gnfa_start(&gnfa), automaton->states.items[state].start ? epsilon : NULL,
                  state);
        add_label(work, &gnfa, state, automaton->states.items[state].accepting ? epsilon : NULL,
                  gnfa_accept(&gnfa));
    }
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        Arrow arrow = automaton->arrows.items[at];
        if (arrow.label == NULL) {
            arrow.label = arrow.symbol == SYMBOL_EPSILON
                              ? epsilon
                              : leaf(work, (RegexNode){.kind = REGEX_SYMBOL, .symbol = arrow.symbol});
        }
        add_label(work, &gnfa, arrow.from, arrow.label, arrow.to);
    }
    return gnfa;
}

Gnfa gnfa_copy(Work *work, const Gnfa *gnfa)
{
    size_t count = (size_t)gnfa->state_count * gnfa->state_count;
    work_spend(work, count);
    return (Gnfa){gnfa->state_count, gnfa->symbol_count,
                  work_copy(work, gnfa->labels, count, sizeof(const Regex *))};
}

Gnfa gnfa_with_loops(Work *work, const Gnfa *gnfa)
{
    Gnfa looped = gnfa_copy(work, gnfa);
    for (uint32_t state = 0; state < gnfa_start(gnfa); state++) {
        *gnfa_label(&looped, state, state) =
            gnfa_union(work, leaf(work, (RegexNode){.kind = REGEX_EPSILON}), *gnfa_label(gnfa, state, state));
    }
    return looped;
}

const Regex *gnfa_through(Work *work, const Gnfa *gnfa, uint32_t from, uint32_t via, uint32_t to)
{
    const Regex *detour = *gnfa_label(gnfa, from, via);
    const Regex *loop = *gnfa_label(gnfa, via, via);
    const Regex *out = *gnfa_label(gnfa, via, to);
    if (detour == NULL || out == NULL) {
        return *gnfa_label(gnfa, from, to);
    }
    if (loop != NULL && !is_epsilon(loop)) {
        detour = concat(work, detour, apply(work, REGEX_STAR, loop, NULL));
    }
    return gnfa_union(work, *gnfa_label(gnfa, from, to), concat(work, detour, out));
}

Gnfa gnfa_rip(Work *work, const Gnfa *gnfa, uint32_t state)
{
    Gnfa ripped = gnfa_copy(work, gnfa);
    for (uint32_t from = 0; from < gnfa->state_count; from++) {
        for (uint32_t to = 0; to < gnfa->state_count; to++) {
            *gnfa_label(&ripped, from, to) =
                from == state || to == state ? NULL : gnfa_through(work, gnfa, from, state, to);
        }
    }
    return ripped;
}

// The path's two ends are states of their own, so that it passes through neither unless it may.
const Nfa *gnfa_paths(Work *work, const Gnfa *gnfa, uint32_t from, uint32_t to, const bool *may_pass)
{
    uint32_t count = gnfa->state_count;
    NfaBuilder builder = {.symbol_count = gnfa->symbol_count, .state_count = count + 2};
    LIST_PUSH(work, &builder.starts, count);
    LIST_PUSH(work, &builder.accepts, count + 1);
    work_spend(work, (uint64_t)count * count);
    for (uint32_t source = 0; source <= count; source++) {
        for (uint32_t target = 0; target < count && (source == count || may_pass[source]); target++) {
            const Regex *label = *gnfa_label(gnfa, source == count ? from : source, target);
            if (label != NULL) {
                nfa_add_regex(work, &builder, label, source, target);
            }
        }
    }
    nfa_add_move(work, &builder, to, SYMBOL_EPSILON, count + 1);
    return nfa_finish(work, &builder);
}

static uint64_t label_size(const Gnfa *gnfa, uint32_t from, uint32_t to)
{
    const Regex *label = *gnfa_label(gnfa, from, to);
    return label == NULL ? 0 : label->nodes.count;
}

uint32_t gnfa_cheapest(const Gnfa *gnfa, const bool *is_ripped)
{
    uint32_t cheapest = INDEX_NONE;
    uint64_t least = UINT64_MAX;
    for (uint32_t state = 0; state < gnfa_start(gnfa); state++) {
        uint64_t arrows[2] = {0}; // in, out
        uint64_t sizes[2] = {0};
        for (uint32_t other = 0; other < gnfa->state_count; other++) {
            const uint64_t pair[] = {label_size(gnfa, other, state), label_size(gnfa, state, other)};
            for (size_t side = 0; other != state && side < COUNT_OF(pair); side++) {
                arrows[side] += pair[side] > 0;
                sizes[side] += pair[side];
            }
        }
        uint64_t cost = sizes[0] * arrows[1] + sizes[1] * arrows[0] +
                        label_size(gnfa, state, state) * arrows[0] * arrows[1];
        if (!is_ripped[state] && cost < least) {
            least = cost;
            cheapest = state;
        }
    }
    return cheapest;
}
