#include "core/algebra/wide_laws.h"

#include "core/algebra/laws.h"

enum {
    FEWEST_BRANCHES = 3 // the table of laws covers two
};

// `common` goes before `rest` for left distribution, and after it for right.
static uint32_t attach(TermPool *pool, uint32_t law, uint32_t common, uint32_t rest)
{
    const uint32_t orders[][2] = {{rest, common}, {common, rest}};
    return term_make(pool, REGEX_CONCAT, orders[law == LAW_LEFT_DISTRIBUTION], 2);
}

// The `count` factors at the start or the end of a concatenation.
static uint32_t factors(TermPool *pool, Term product, size_t count, bool at_start)
{
    return term_make(pool, REGEX_CONCAT, product.parts + (at_start ? 0 : product.part_count - count), count);
}

// P(Q ∪ R ∪ S) to PQ ∪ PR ∪ PS, or its mirror image.
static void distribute(TermPool *pool, Term product, uint32_t law, VariantList *variants)
{
    bool is_left = law == LAW_LEFT_DISTRIBUTION;
    Term sum = term_get(pool, factors(pool, product, 1, !is_left));
    if (sum.kind != REGEX_UNION || sum.part_count < FEWEST_BRANCHES) {
        return;
    }
    uint32_t common = factors(pool, product, product.part_count - 1, is_left);
    uint32_t *branches = WORK_ARRAY(pool->work, uint32_t, sum.part_count);
    for (size_t at = 0; at < sum.part_count; at++) {
        branches[at] = attach(pool, law, common, sum.parts[at]);
    }
    LIST_PUSH(pool->work, variants, (Variant){term_make(pool, REGEX_UNION, branches, sum.part_count), law});
}

// Whether each branch has the same `count` factors at one end, and more besides.
static bool share_factors(TermPool *pool, Term sum, size_t count, bool at_start)
{
    for (size_t at = 0; at < sum.part_count; at++) {
        Term branch = term_get(pool, sum.parts[at]);
        if (branch.kind != REGEX_CONCAT || branch.part_count <= count ||
            factors(pool, branch, count, at_start) !=
                factors(pool, term_get(pool, sum.parts[0]), count, at_start)) {
            return false;
        }
    }
    return true;
}

// The reverse of distribute(), for each P that the branches share.
static void factor_out(TermPool *pool, Term sum, uint32_t law, VariantList *variants)
{
    bool is_left = law == LAW_LEFT_DISTRIBUTION;
    for (size_t count = 1; share_factors(pool, sum, count, is_left); count++) {
        uint32_t *rests = WORK_ARRAY(pool->work, uint32_t, sum.part_count);
        for (size_t at = 0; at < sum.part_count; at++) {
            Term branch = term_get(pool, sum.parts[at]);
            rests[at] = factors(pool, branch, branch.part_count - count, !is_left);
        }
        uint32_t common = factors(pool, term_get(pool, sum.parts[0]), count, is_left);
        uint32_t rest = term_make(pool, REGEX_UNION, rests, sum.part_count);
        LIST_PUSH(pool->work, variants, (Variant){attach(pool, law, common, rest), law});
    }
}

static void add_denested(TermPool *pool, RegexKind kind, const uint32_t *parts, size_t count,
                         VariantList *variants)
{
    uint32_t body = term_make(pool, kind, parts, count);
    LIST_PUSH(pool->work, variants, (Variant){term_make(pool, REGEX_STAR, &body, 1), LAW_DENESTING});
}

// Between (P ∪ Q ∪ R)*, (P*Q*R*)* and (P* ∪ Q* ∪ R*)*. `body` is what stands under the outer star.
static void denest(TermPool *pool, Term body, VariantList *variants)
{
    uint32_t *starred = WORK_ARRAY(pool->work, uint32_t, body.part_count);
    uint32_t *bare = WORK_ARRAY(pool->work, uint32_t, body.part_count);
    size_t stars = 0;
    for (size_t at = 0; at < body.part_count; at++) {
        Term part = term_get(pool, body.parts[at]);
        starred[at] = term_make(pool, REGEX_STAR, &body.parts[at], 1);
        if (part.kind == REGEX_STAR) {
            bare[stars++] = part.parts[0];
        }
    }
    if (body.kind == REGEX_UNION) {
        add_denested(pool, REGEX_UNION, starred, body.part_count, variants);
        add_denested(pool, REGEX_CONCAT, starred, body.part_count, variants);
    }
    if (stars == body.part_count) {
        add_denested(pool, REGEX_UNION, bare, stars, variants);
        add_denested(pool, body.kind == REGEX_UNION ? REGEX_CONCAT : REGEX_UNION, body.parts, stars,
                     variants);
    }
}

void wide_laws_rewrite(TermPool *pool, uint32_t term, VariantList *variants)
{
    Term whole = term_get(pool, term);
    if (whole.kind == REGEX_CONCAT) {
        distribute(pool, whole, LAW_LEFT_DISTRIBUTION, variants);
        distribute(pool, whole, LAW_RIGHT_DISTRIBUTION, variants);
    } else if (whole.kind == REGEX_UNION && whole.part_count >= FEWEST_BRANCHES) {
        factor_out(pool, whole, LAW_LEFT_DISTRIBUTION, variants);
        factor_out(pool, whole, LAW_RIGHT_DISTRIBUTION, variants);
    } else if (whole.kind == REGEX_STAR && term_get(pool, whole.parts[0]).part_count >= FEWEST_BRANCHES) {
        denest(pool, term_get(pool, whole.parts[0]), variants);
    }
}
