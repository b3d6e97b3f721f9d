#include "core/algebra/term.h"

#include "core/base/bits.h"

#include <stdlib.h>

enum {
    MOST_FREELY_SPLIT = 8,
    MOST_PICKED = 3,
};

// A term's key is its kind, then its symbol or its parts.
Term term_get(const TermPool *pool, uint32_t term)
{
    InternKey key = pool->terms.keys.items[term];
    const uint32_t *numbers = key.bytes;
    if (numbers[0] == REGEX_SYMBOL) {
        return (Term){REGEX_SYMBOL, numbers[1], numbers, 0};
    }
    return (Term){(RegexKind)numbers[0], 0, numbers + 1, key.size / sizeof(uint32_t) - 1};
}

static uint32_t add_key(TermPool *pool, const uint32_t *key, size_t count, uint64_t size)
{
    work_spend(pool->work, INTERN_STEPS + count);
    uint32_t term = intern_add(pool->work, &pool->terms, key, count * sizeof(uint32_t));
    if (term == pool->sizes.count) {
        LIST_PUSH(pool->work, &pool->sizes, size > UINT32_MAX ? UINT32_MAX : (uint32_t)size);
    }
    return term;
}

uint32_t term_make(TermPool *pool, RegexKind kind, const uint32_t *parts, size_t part_count)
{
    bool is_flat = regex_arity(kind) == 2;
    if (is_flat && part_count == 1) {
        return parts[0];
    }
    uint64_t size = kind == REGEX_UNION ? part_count - 1 : !is_flat;
    pool->key.count = 0;
    LIST_PUSH(pool->work, &pool->key, kind);
    for (size_t at = 0; at < part_count; at++) {
        Term part = term_get(pool, parts[at]);
        bool merges = is_flat && part.kind == kind;
        for (size_t inner = 0; inner < (merges ? part.part_count : 1); inner++) {
            LIST_PUSH(pool->work, &pool->key, merges ? part.parts[inner] : parts[at]);
        }
        size += pool->sizes.items[parts[at]];
    }
    if (kind == REGEX_UNION) {
        qsort(pool->key.items + 1, pool->key.count - 1, sizeof(uint32_t), index_compare);
    }
    return add_key(pool, pool->key.items, pool->key.count, size);
}

uint32_t term_from_regex(TermPool *pool, const Regex *regex, const uint32_t *symbols)
{
    uint32_t *stack = WORK_ARRAY(pool->work, uint32_t, regex->nodes.count);
    size_t depth = 0;
    for (size_t at = 0; at < regex->nodes.count; at++) {
        const RegexNode *node = &regex->nodes.items[at];
        depth -= regex_arity(node->kind);
        if (node->kind != REGEX_SYMBOL) {
            stack[depth] = term_make(pool, node->kind, &stack[depth], regex_arity(node->kind));
        } else if (symbols != NULL) {
            stack[depth] = symbols[node->symbol];
        } else {
            stack[depth] = add_key(pool, (uint32_t[]){REGEX_SYMBOL, node->symbol}, 2, 1);
        }
        depth++;
    }
    return stack[0];
}

const Regex *term_to_regex(Work *work, const TermPool *pool, uint32_t term)
{
    typedef struct {
        Term term;
        size_t parts_done;
    } Visit;
    Regex *regex = WORK_NEW(work, Regex);
    LIST_OF(Visit) visits = {0};
    LIST_PUSH(work, &visits, (Visit){term_get(pool, term), 0});
    while (visits.count > 0) {
        Visit visit = visits.items[visits.count - 1];
        work_spend(work, 1);
        if (visit.parts_done >= regex_arity(visit.term.kind)) {
            regex_push_node(work, regex, (RegexNode){.kind = visit.term.kind, .symbol = visit.term.symbol});
        }
        if (visit.parts_done == visit.term.part_count) {
            visits.count--;
        } else {
            visits.items[visits.count - 1].parts_done++;
            LIST_PUSH(work, &visits, (Visit){term_get(pool, visit.term.parts[visit.parts_done]), 0});
        }
    }
    return regex;
}

uint32_t term_pick(TermPool *pool, Term term, uint64_t mask)
{
    uint32_t picked[BITS_PER_WORD] = {0};
    size_t count = 0;
    for (size_t at = 0; at < term.part_count && at < BITS_PER_WORD; at++) {
        picked[count] = term.parts[at];
        count += bits_has(&mask, at);
    }
    return term_make(pool, REGEX_UNION, picked, count);
}

// Masks come by their number of bits, and Gosper's trick steps through those of one number.
uint64_t term_next_pick(TermPool *pool, size_t part_count, uint64_t mask)
{
    if (part_count >= BITS_PER_WORD - 1) {
        work_give_up(pool->work, STATUS_OUT_OF_STEPS);
    }
    if (mask == 0) {
        return 1;
    }
    uint64_t carried = mask + (mask & -mask);
    uint64_t next = carried | ((mask ^ carried) >> 2) >> bits_lowest(mask);
    if (next < bits_mask(part_count)) {
        return next;
    }
    size_t count = (size_t)__builtin_popcountll(mask) + 1;
    if (part_count > MOST_FREELY_SPLIT && count == MOST_PICKED + 1) {
        count = part_count - 1;
    }
    return count < part_count ? bits_mask(count) - 1 : 0;
}

typedef struct {
    TermPool *pool;
    Replacer replace;
    const void *context;
    IndexList parts; // scratch space
    VariantList inner;
} Walk;

// Adds the term with its parts from `start` up to `end` replaced by each of the inner variants.
static void splice(Walk *walk, Term term, size_t start, size_t end, const VariantList *inner,
                   VariantList *variants)
{
    Work *work = walk->pool->work;
    for (size_t next = 0; next < inner->count; next++) {
        walk->parts.count = 0;
        for (size_t at = 0; at < term.part_count; at++) {
            if (at <= start || at >= end) {
                LIST_PUSH(work, &walk->parts, at == start ? inner->items[next].term : term.parts[at]);
            }
        }
        uint32_t whole = term_make(walk->pool, term.kind, walk->parts.items, walk->parts.count);
        LIST_PUSH(work, variants, (Variant){whole, inner->items[next].note});
    }
}

static const VariantList *replace_piece(Walk *walk, uint32_t piece)
{
    walk->inner.count = 0;
    walk->replace(walk->pool, piece, walk->context, &walk->inner);
    return &walk->inner;
}

static void replace_pieces(Walk *walk, Term term, VariantList *variants)
{
    TermPool *pool = walk->pool;
    for (size_t start = 0; term.kind == REGEX_CONCAT && start < term.part_count; start++) {
        for (size_t end = start + 2; end <= term.part_count - (start == 0); end++) {
            uint32_t piece = term_make(pool, REGEX_CONCAT, term.parts + start, end - start);
            splice(walk, term, start, end, replace_piece(walk, piece), variants);
        }
    }
    for (uint64_t mask = 0;
         term.kind == REGEX_UNION && (mask = term_next_pick(pool, term.part_count, mask)) != 0;) {
        if (__builtin_popcountll(mask) > 1) {
            const uint32_t halves[] = {term_pick(pool, term, mask), term_pick(pool, term, ~mask)};
            splice(walk, (Term){REGEX_UNION, 0, halves, 2}, 0, 1, replace_piece(walk, halves[0]), variants);
        }
    }
}

// The term and all its parts, at any depth, in rising order.
static IndexList list_parts(TermPool *pool, uint32_t term)
{
    Interner seen = {0};
    IndexList found = {0};
    LIST_PUSH(pool->work, &found, term);
    for (size_t next = 0; next < found.count; next++) {
        Term whole = term_get(pool, found.items[next]);
        for (size_t at = 0; at < whole.part_count; at++) {
            if (intern_add(pool->work, &seen, &whole.parts[at], sizeof(uint32_t)) == found.count - 1) {
                LIST_PUSH(pool->work, &found, whole.parts[at]);
            }
        }
    }
    qsort(found.items, found.count, sizeof(uint32_t), index_compare);
    return found;
}

VariantList term_variants(TermPool *pool, uint32_t term, Replacer replace, const void *context)
{
    Walk walk = {.pool = pool, .replace = replace, .context = context};
    IndexList all = list_parts(pool, term);
    VariantList *variants = WORK_ARRAY(pool->work, VariantList, all.count);
    for (size_t next = 0; next < all.count; next++) {
        Term whole = term_get(pool, all.items[next]);
        replace(pool, all.items[next], context, &variants[next]);
        replace_pieces(&walk, whole, &variants[next]);
        for (size_t at = 0; at < whole.part_count; at++) {
            const uint32_t *part =
                bsearch(&whole.parts[at], all.items, all.count, sizeof(uint32_t), index_compare);
            splice(&walk, whole, at, at + 1, &variants[part - all.items], &variants[next]);
        }
    }
    return variants[all.count - 1];
}
