// Every edit puts a small tree of old subtrees and one new leaf in place of a node. Whether the result
// gets a counterexample right follows from the span matrices on the path to the root, so nearly all
// candidates are turned down without building an automaton.
#include "core/feedback/repair.h"
#include "core/feedback/spans.h"

#include <string.h>

// An old subtree, or else a new leaf.
typedef struct {
    uint32_t node;
    RegexNode leaf;
} Operand;

// `top` over the operands, or with `is_bare` just the right one.
typedef struct {
    bool is_bare;
    RegexNode top;
    Operand left;
    Operand right;
} Candidate;

typedef struct {
    Spans spans;
    bool is_wanted;
} Example;

typedef struct {
    Work *work;
    Work *scratch;
    Acceptor target;
    const Regex *answer;
    uint32_t symbol_count;
    uint32_t *parents;
    LIST_OF(Example) examples;
    RegexRepair *repair;
} Search;

typedef uint64_t Matrix[SPANS_LONGEST_WORD + 1];

static void learn(Search *search, Difference difference)
{
    const Word *words[] = {difference.only_in_second, difference.only_in_first};
    for (size_t wanted = 0; wanted < COUNT_OF(words); wanted++) {
        if (words[wanted] != NULL && words[wanted]->length <= SPANS_LONGEST_WORD) {
            Word word = word_copy(search->work, *words[wanted]);
            LIST_PUSH(search->work, &search->examples,
                      (Example){spans_of(search->work, search->answer, word), wanted == 1});
        }
    }
}

static const uint64_t *matrix_of(const Spans *spans, Operand operand, uint64_t *space)
{
    if (operand.node != INDEX_NONE) {
        return spans_matrix(spans, operand.node);
    }
    spans_apply(spans->word, &operand.leaf, spans->matrices, spans->matrices, space);
    return space;
}

static bool matches(const Search *search, const Spans *spans, uint32_t node, const Candidate *candidate)
{
    Matrix leaf;
    Matrix turns[2];
    const uint64_t *matrix = matrix_of(spans, candidate->right, leaf);
    if (!candidate->is_bare) {
        const uint64_t *left =
            regex_arity(candidate->top.kind) == 2 ? matrix_of(spans, candidate->left, leaf) : matrix;
        spans_apply(spans->word, &candidate->top, left, matrix, turns[0]);
        matrix = turns[0];
    }
    uint32_t root = regex_root(search->answer);
    for (size_t turn = 1; node != root; turn++) {
        work_spend(search->work, 2 * spans->rows);
        if (memcmp(matrix, spans_matrix(spans, node), spans->rows * sizeof(uint64_t)) == 0) {
            return spans_match(spans, root, 0, spans->word.length);
        }
        uint32_t parent = search->parents[node];
        const RegexNode *above = &search->answer->nodes.items[parent];
        bool is_right = node == parent - 1;
        const uint64_t *left = is_right && regex_arity(above->kind) == 2
                                   ? spans_matrix(spans, regex_left(search->answer, parent))
                                   : matrix;
        spans_apply(spans->word, above, left, is_right ? matrix : spans_matrix(spans, parent - 1),
                    turns[turn % 2]);
        matrix = turns[turn % 2];
        node = parent;
    }
    return bits_has(matrix, spans->word.length);
}

static void push_operand(Work *work, Regex *regex, const Regex *answer, Operand operand)
{
    if (operand.node == INDEX_NONE) {
        regex_push_node(work, regex, operand.leaf);
    } else {
        regex_push_copy(work, regex, answer, operand.node);
    }
}

static const Regex *build(Work *work, const Regex *answer, uint32_t node, const Candidate *candidate)
{
    Regex *regex = WORK_NEW(work, Regex);
    for (uint32_t at = 0; at < answer->nodes.items[node].first; at++) {
        regex_push_node(work, regex, answer->nodes.items[at]);
    }
    if (!candidate->is_bare && regex_arity(candidate->top.kind) == 2) {
        push_operand(work, regex, answer, candidate->left);
    }
    push_operand(work, regex, answer, candidate->right);
    if (!candidate->is_bare) {
        regex_push_node(work, regex, candidate->top);
    }
    for (uint32_t at = node + 1; at < answer->nodes.count; at++) {
        regex_push_node(work, regex, answer->nodes.items[at]);
    }
    return regex;
}

static bool try_candidate(Search *search, uint32_t node, Candidate candidate)
{
    for (size_t at = 0; at < search->examples.count; at++) {
        const Example *example = &search->examples.items[at];
        if (matches(search, &example->spans, node, &candidate) != example->is_wanted) {
            return false;
        }
    }
    work_reset(search->scratch);
    Difference difference = compare_with_regex(search->scratch, search->target,
                                               build(search->scratch, search->answer, node, &candidate));
    if (difference_found(difference)) {
        learn(search, difference);
        return false;
    }
    *search->repair = (RegexRepair){node, build(search->work, search->answer, node, &candidate)};
    return true;
}

static Operand old(uint32_t node)
{
    return (Operand){.node = node};
}

// The symbols, and then ε.
static Operand new_leaf(const Search *search, uint32_t number)
{
    return (Operand){INDEX_NONE, number == search->symbol_count
                                     ? (RegexNode){.kind = REGEX_EPSILON}
                                     : (RegexNode){.kind = REGEX_SYMBOL, .symbol = number}};
}

static bool try_bare(Search *search, uint32_t node, Operand operand)
{
    return try_candidate(search, node, (Candidate){.is_bare = true, .right = operand});
}

static bool try_operator(Search *search, uint32_t node, RegexKind kind, Operand left, Operand right)
{
    return try_candidate(search, node, (Candidate){.top.kind = kind, .left = left, .right = right});
}

static bool try_postfixes(Search *search, uint32_t node, uint32_t operand)
{
    return try_operator(search, node, REGEX_STAR, old(operand), old(operand)) ||
           try_operator(search, node, REGEX_PLUS, old(operand), old(operand)) ||
           try_operator(search, node, REGEX_OPTIONAL, old(operand), old(operand));
}

// Exponents near the one that was written.
static bool try_exponents(Search *search, uint32_t node)
{
    enum {
        REACH = 8
    };
    RegexNode power = search->answer->nodes.items[node];
    for (uint32_t count = power.least > REACH ? power.least - REACH : 0; count <= power.least + REACH;
         count++) {
        Candidate candidate = {.top = {.kind = REGEX_POWER, .least = count, .most = count},
                               .right = old(node - 1)};
        if (try_candidate(search, node, candidate)) {
            return true;
        }
    }
    return false;
}

static bool try_changing(Search *search, uint32_t node)
{
    const RegexNode *nodes = search->answer->nodes.items;
    if (regex_arity(nodes[node].kind) == 1) {
        return try_bare(search, node, old(node - 1)) || try_postfixes(search, node, node - 1) ||
               (nodes[node].kind == REGEX_POWER && try_exponents(search, node));
    }
    if (regex_arity(nodes[node].kind) == 2) {
        uint32_t left = regex_left(search->answer, node);
        RegexKind swapped = nodes[node].kind == REGEX_UNION ? REGEX_CONCAT : REGEX_UNION;
        return (regex_arity(nodes[left].kind) == 0 && try_bare(search, node, old(node - 1))) ||
               (regex_arity(nodes[node - 1].kind) == 0 && try_bare(search, node, old(left))) ||
               try_operator(search, node, swapped, old(left), old(node - 1));
    }
    for (uint32_t number = 0; number <= search->symbol_count; number++) {
        if (try_bare(search, node, new_leaf(search, number))) {
            return true;
        }
    }
    return false;
}

static bool try_adding(Search *search, uint32_t node)
{
    for (uint32_t number = 0; number <= search->symbol_count; number++) {
        Operand leaf = new_leaf(search, number);
        bool is_symbol = number < search->symbol_count;
        if (try_operator(search, node, REGEX_UNION, old(node), leaf) ||
            (is_symbol && (try_operator(search, node, REGEX_CONCAT, old(node), leaf) ||
                           try_operator(search, node, REGEX_CONCAT, leaf, old(node))))) {
            return true;
        }
    }
    return try_postfixes(search, node, node);
}

bool repair_regex(Work *work, Acceptor target, const Regex *answer, Difference difference,
                  RegexRepair *repair)
{
    Search search = {work,
                     work_child(work),
                     target,
                     answer,
                     acceptor_symbol_count(target),
                     WORK_ARRAY(work, uint32_t, answer->nodes.count),
                     {0},
                     repair};
    for (uint32_t node = 0; node < answer->nodes.count; node++) {
        unsigned arity = regex_arity(answer->nodes.items[node].kind);
        if (arity > 0) {
            search.parents[node - 1] = node;
            search.parents[arity == 2 ? regex_left(answer, node) : node - 1] = node;
        }
    }
    learn(&search, difference);
    bool is_found = false;
    // Undoing something that is there makes a better hint than adding to it.
    for (uint32_t node = 0; node < answer->nodes.count && !is_found; node++) {
        is_found = try_changing(&search, node);
    }
    // A missing branch could join any other, so the outermost place is the fairest to point at.
    for (uint32_t node = (uint32_t)answer->nodes.count; node-- > 0 && !is_found;) {
        is_found = try_adding(&search, node);
    }
    work_free(search.scratch);
    return is_found;
}
