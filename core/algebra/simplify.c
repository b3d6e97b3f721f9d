// Two kinds of step: cut something out and see whether the language stays, or apply a law that shrinks.
#include "core/algebra/simplify.h"

#include "core/algebra/laws.h"
#include "core/automata/compare.h"

enum {
    MOST_DFA_STATES = 2000
};

typedef struct {
    const Regex *best;
    uint32_t symbol_count;
    Acceptor language;
    TermPool pool;
    uint32_t term;
    uint32_t everything; // (a ∪ b ∪ …)*
    Work *scratch;
} Simplifier;

static void propose_cuts(TermPool *pool, uint32_t term, const void *context, VariantList *variants)
{
    const Simplifier *simplifier = context;
    Term whole = term_get(pool, term);
    LIST_PUSH(pool->work, variants, (Variant){term_make(pool, REGEX_EPSILON, NULL, 0), 0});
    LIST_PUSH(pool->work, variants, (Variant){simplifier->everything, 0});
    for (size_t at = 0; at < whole.part_count; at++) {
        LIST_PUSH(pool->work, variants, (Variant){whole.parts[at], 0});
        LIST_PUSH(pool->work, variants, (Variant){term_make(pool, REGEX_STAR, &whole.parts[at], 1), 0});
    }
    if (whole.kind == REGEX_CONCAT) {
        LIST_PUSH(pool->work, variants,
                  (Variant){term_make(pool, REGEX_UNION, whole.parts, whole.part_count), 0});
    }
}

// Takes the smallest variant that is smaller than the term and has its language.
static bool take_best(Work *work, Simplifier *simplifier, const VariantList *variants)
{
    const uint32_t *sizes = simplifier->pool.sizes.items;
    bool *is_tried = WORK_ARRAY(work, bool, simplifier->pool.sizes.count);
    uint32_t before = simplifier->term;
    for (size_t at = 0; at < variants->count; at++) {
        uint32_t candidate = variants->items[at].term;
        if (sizes[candidate] >= sizes[simplifier->term] || is_tried[candidate]) {
            continue;
        }
        is_tried[candidate] = true;
        work_reset(simplifier->scratch);
        const Regex *regex = term_to_regex(simplifier->scratch, &simplifier->pool, candidate);
        Acceptor acceptor = {.nfa = nfa_from_regex(simplifier->scratch, regex, simplifier->symbol_count)};
        if (!difference_found(compare_acceptors(simplifier->scratch, simplifier->language, acceptor))) {
            simplifier->term = candidate;
            if (sizes[candidate] < regex_size(simplifier->best)) {
                simplifier->best = term_to_regex(work, &simplifier->pool, candidate);
            }
        }
    }
    return simplifier->term != before;
}

static void shrink(Work *work, void *context)
{
    Simplifier *simplifier = context;
    Regex everything = {0};
    regex_push(work, &everything, REGEX_ANY);
    regex_push(work, &everything, REGEX_STAR);
    simplifier->language.nfa = nfa_from_regex(work, simplifier->best, simplifier->symbol_count);
    simplifier->language.dfa = dfa_minimal_from_nfa(work, simplifier->language.nfa, MOST_DFA_STATES);
    simplifier->everything =
        term_from_regex(&simplifier->pool, regex_expand(work, &everything, simplifier->symbol_count), NULL);
    simplifier->term = term_from_regex(&simplifier->pool,
                                       regex_expand(work, simplifier->best, simplifier->symbol_count), NULL);
    const LawBook *book = laws_open(work);
    for (bool has_shrunk = true; has_shrunk;) {
        VariantList variants = term_variants(&simplifier->pool, simplifier->term, propose_cuts, simplifier);
        has_shrunk = take_best(work, simplifier, &variants);
        if (!has_shrunk) {
            variants = laws_apply(&simplifier->pool, book, simplifier->term);
            has_shrunk = take_best(work, simplifier, &variants);
        }
    }
}

const Regex *regex_simplify(Work *work, const Regex *regex, uint32_t symbol_count, uint64_t steps)
{
    Work *search = work_child(work);
    Simplifier simplifier = {
        .best = regex, .symbol_count = symbol_count, .pool.work = search, .scratch = work_child(search)};
    work_attempt(search, steps, shrink, &simplifier);
    Regex *smaller = WORK_NEW(work, Regex);
    smaller->nodes = simplifier.best->nodes;
    smaller->nodes.capacity = smaller->nodes.count;
    smaller->nodes.items = work_copy(work, smaller->nodes.items, smaller->nodes.count, sizeof(RegexNode));
    work_free(search);
    return smaller;
}
