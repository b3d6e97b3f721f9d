// Matching backtracks over the ways to cut a concatenation or split a union in two. Two terms are two laws
// apart if their variants meet, or if an annihilator, which cannot be run backwards, finishes the step.
#include "core/algebra/laws.h"

#include "core/algebra/wide_laws.h"
#include "core/regex/parse.h"

#include <string.h>

const Law LAWS[] = {
    {"identity for union", "R ∪ ∅ = R"},
    {"identity for concatenation", "εR = Rε = R"},
    {"annihilator", "∅R = R∅ = ∅"},
    {"idempotence", "R ∪ R = R"},
    [LAW_LEFT_DISTRIBUTION] = {"left distribution", "P(Q ∪ R) = PQ ∪ PR"},
    [LAW_RIGHT_DISTRIBUTION] = {"right distribution", "(Q ∪ R)P = QP ∪ RP"},
    {"star of ∅ or ε", "∅* = ε* = ε"},
    {"star law", "(R*)* = R*R* = (ε ∪ R)* = ε ∪ R* = ε ∪ RR* = ε ∪ R*R = R*(ε ∪ R) = (ε ∪ R)R* = R*"},
    {"one-or-more law", "RR* = R*R = R*R ∪ R = R⁺"},
    {"option law", "R? = R ∪ ε"},
    {"sliding", "(PQ)*P = P(QP)*"},
    [LAW_DENESTING] = {"denesting", "(P ∪ Q)* = (P*Q*)* = (P* ∪ Q*)*"},
};

const size_t LAW_COUNT = COUNT_OF(LAWS);

enum {
    VARIABLE_COUNT = sizeof LAW_VARIABLES - 1
};

typedef struct {
    uint32_t law;
    const Regex *regex;
    unsigned variables; // a bit for each
} Pattern;

struct LawBook {
    LIST_OF(Pattern) patterns;
    bool only_forgetting; // only rewrites that drop a variable
};

typedef struct Goal {
    uint32_t node;
    uint32_t term;
    const struct Goal *next;
} Goal;

typedef struct {
    uint32_t bindings[VARIABLE_COUNT];
    const Goal *goals;
} Match;

typedef LIST_OF(Match) MatchList;

const LawBook *laws_open(Work *work)
{
    LawBook *book = WORK_NEW(work, LawBook);
    const Alphabet *variables = alphabet_of(work, LAW_VARIABLES);
    for (uint32_t law = 0; law < LAW_COUNT; law++) {
        TextList forms = text_split(work, LAWS[law].forms, '=');
        for (size_t at = 0; at < forms.count; at++) {
            Fault fault = {0};
            Pattern pattern = {law, regex_parse(work, forms.items[at], variables, NOTATION_SIPSER, &fault),
                               0};
            for (size_t node = 0; node < pattern.regex->nodes.count; node++) {
                const RegexNode *part = &pattern.regex->nodes.items[node];
                pattern.variables |= part->kind == REGEX_SYMBOL ? 1U << part->symbol : 0;
            }
            LIST_PUSH(work, &book->patterns, pattern);
        }
    }
    return book;
}

static bool may_match(const TermPool *pool, const Regex *pattern, uint32_t node, uint32_t term)
{
    RegexKind kind = pattern->nodes.items[node].kind;
    return kind == REGEX_SYMBOL || kind == term_get(pool, term).kind;
}

static Match with_goal(Work *work, Match match, uint32_t node, uint32_t term)
{
    match.goals = work_copy(work, &(Goal){node, term, match.goals}, 1, sizeof(Goal));
    return match;
}

static void try_halves(TermPool *pool, const Regex *pattern, uint32_t node, Match match,
                       const uint32_t halves[2], MatchList *open)
{
    uint32_t left = regex_left(pattern, node);
    if (may_match(pool, pattern, left, halves[0]) && may_match(pool, pattern, node - 1, halves[1])) {
        LIST_PUSH(pool->work, open,
                  with_goal(pool->work, with_goal(pool->work, match, node - 1, halves[1]), left, halves[0]));
    }
}

static void pursue_goal(TermPool *pool, const Regex *pattern, Match match, MatchList *open)
{
    Goal goal = *match.goals;
    RegexNode node = pattern->nodes.items[goal.node];
    Term term = term_get(pool, goal.term);
    match.goals = goal.next;
    if (node.kind == REGEX_SYMBOL &&
        (match.bindings[node.symbol] == INDEX_NONE || match.bindings[node.symbol] == goal.term)) {
        match.bindings[node.symbol] = goal.term;
        LIST_PUSH(pool->work, open, match);
    }
    if (node.kind == REGEX_SYMBOL || node.kind != term.kind) {
        return;
    }
    if (regex_arity(node.kind) < 2) {
        LIST_PUSH(pool->work, open,
                  term.part_count == 0 ? match : with_goal(pool->work, match, goal.node - 1, term.parts[0]));
    }
    for (size_t cut = 1; node.kind == REGEX_CONCAT && cut < term.part_count; cut++) {
        const uint32_t halves[] = {term_make(pool, REGEX_CONCAT, term.parts, cut),
                                   term_make(pool, REGEX_CONCAT, term.parts + cut, term.part_count - cut)};
        try_halves(pool, pattern, goal.node, match, halves, open);
    }
    for (uint64_t mask = 0;
         node.kind == REGEX_UNION && (mask = term_next_pick(pool, term.part_count, mask)) != 0;) {
        const uint32_t halves[] = {term_pick(pool, term, mask), term_pick(pool, term, ~mask)};
        try_halves(pool, pattern, goal.node, match, halves, open);
    }
}

static void add_rewrites(TermPool *pool, const LawBook *book, const Pattern *from, Match match,
                         VariantList *variants)
{
    for (size_t at = 0; at < book->patterns.count; at++) {
        const Pattern *to = &book->patterns.items[at];
        bool is_usable =
            book->only_forgetting ? to->variables < from->variables : (to->variables & ~from->variables) == 0;
        if (to->law == from->law && to != from && is_usable) {
            LIST_PUSH(pool->work, variants,
                      (Variant){term_from_regex(pool, to->regex, match.bindings), from->law});
        }
    }
}

static bool forgets(const LawBook *book, const Pattern *from)
{
    for (size_t at = 0; at < book->patterns.count; at++) {
        if (book->patterns.items[at].law == from->law &&
            book->patterns.items[at].variables < from->variables) {
            return true;
        }
    }
    return false;
}

static void rewrite_whole(TermPool *pool, uint32_t term, const void *context, VariantList *variants)
{
    const LawBook *book = context;
    MatchList open = {0};
    for (size_t at = 0; at < book->patterns.count; at++) {
        const Pattern *from = &book->patterns.items[at];
        if (!may_match(pool, from->regex, regex_root(from->regex), term) ||
            (book->only_forgetting && !forgets(book, from))) {
            continue;
        }
        Goal whole = {regex_root(from->regex), term, NULL};
        LIST_PUSH(pool->work, &open, (Match){{INDEX_NONE, INDEX_NONE, INDEX_NONE}, &whole});
        while (open.count > 0) {
            Match match = open.items[--open.count];
            if (match.goals == NULL) {
                add_rewrites(pool, book, from, match, variants);
            } else {
                pursue_goal(pool, from->regex, match, &open);
            }
        }
    }
    if (!book->only_forgetting) {
        wide_laws_rewrite(pool, term, variants);
    }
}

VariantList laws_apply(TermPool *pool, const LawBook *book, uint32_t term)
{
    return term_variants(pool, term, rewrite_whole, book);
}

static uint32_t law_to(const VariantList *variants, uint32_t term)
{
    for (size_t at = 0; at < variants->count; at++) {
        if (variants->items[at].term == term) {
            return variants->items[at].note;
        }
    }
    return INDEX_NONE;
}

static bool meet(TermPool *pool, const VariantList *sides, Justification *justification)
{
    uint32_t *laws = WORK_ARRAY(pool->work, uint32_t, pool->sizes.count); // + 1
    for (size_t at = sides[0].count; at-- > 0;) {
        laws[sides[0].items[at].term] = sides[0].items[at].note + 1;
    }
    uint32_t smallest = UINT32_MAX;
    for (size_t at = 0; at < sides[1].count; at++) {
        Variant middle = sides[1].items[at];
        if (laws[middle.term] != 0 && pool->sizes.items[middle.term] < smallest) {
            smallest = pool->sizes.items[middle.term];
            *justification = (Justification){{laws[middle.term] - 1, middle.note}, 2};
        }
    }
    return smallest != UINT32_MAX;
}

static bool annihilate(TermPool *pool, LawBook book, const VariantList *middles, uint32_t goal,
                       Justification *justification)
{
    size_t known = pool->sizes.count;
    bool *has_empty_set = WORK_ARRAY(pool->work, bool, known);
    for (uint32_t term = 0; term < known; term++) {
        Term whole = term_get(pool, term);
        has_empty_set[term] = whole.kind == REGEX_EMPTY_SET;
        for (size_t at = 0; at < whole.part_count; at++) {
            has_empty_set[term] = has_empty_set[term] || has_empty_set[whole.parts[at]];
        }
    }
    book.only_forgetting = true;
    for (size_t at = 0; has_empty_set[goal] && at < middles->count; at++) {
        VariantList ends = laws_apply(pool, &book, middles->items[at].term);
        if (law_to(&ends, goal) != INDEX_NONE) {
            *justification = (Justification){{middles->items[at].note, law_to(&ends, goal)}, 2};
            return true;
        }
    }
    return false;
}

bool laws_justify(Work *work, const Regex *from, const Regex *to, uint32_t symbol_count,
                  Justification *justification)
{
    TermPool pool = {.work = work};
    const uint32_t ends[] = {term_from_regex(&pool, regex_expand(work, from, symbol_count), NULL),
                             term_from_regex(&pool, regex_expand(work, to, symbol_count), NULL)};
    *justification = (Justification){0};
    if (ends[0] == ends[1]) {
        return true;
    }
    const LawBook *book = laws_open(work);
    VariantList sides[2];
    for (size_t side = 0; side < COUNT_OF(sides); side++) {
        sides[side] = laws_apply(&pool, book, ends[side]);
        *justification = (Justification){{law_to(&sides[side], ends[1 - side])}, 1};
        if (justification->laws[0] != INDEX_NONE) {
            return true;
        }
    }
    return meet(&pool, sides, justification) || annihilate(&pool, *book, &sides[0], ends[1], justification) ||
           annihilate(&pool, *book, &sides[1], ends[0], justification);
}
