// A regex is a syntax tree stored in postfix order: each subtree is a run of nodes that ends with its
// root. A forward loop meets children before parents and a backward loop the reverse, so nothing recurses.
#ifndef KLEENE_REGEX_REGEX_H
#define KLEENE_REGEX_REGEX_H

#include "core/base/alphabet.h"

typedef enum {
    REGEX_EMPTY_SET,
    REGEX_EPSILON,
    REGEX_SYMBOL,
    REGEX_ANY, // Σ
    REGEX_STAR,
    REGEX_PLUS,
    REGEX_OPTIONAL,
    REGEX_POWER,
    REGEX_UNION,
    REGEX_CONCAT,
} RegexKind;

#define REGEX_UNBOUNDED UINT32_MAX

typedef struct {
    RegexKind kind;
    uint32_t first;  // the first node of this subtree
    uint32_t symbol; // of a REGEX_SYMBOL
    uint32_t least;  // a REGEX_POWER repeats from `least` to `most` times
    uint32_t most;
} RegexNode;

// A zeroed Regex is ready to be built, as on a stack machine. It is whole when one tree is left.
typedef struct {
    LIST_OF(RegexNode) nodes;
} Regex;

static inline unsigned regex_arity(RegexKind kind)
{
    return (unsigned)(kind >= REGEX_STAR) + (unsigned)(kind >= REGEX_UNION);
}

static inline void regex_push_node(Work *work, Regex *regex, RegexNode node)
{
    node.first = (uint32_t)regex->nodes.count;
    for (unsigned operand = 0; operand < regex_arity(node.kind); operand++) {
        node.first = regex->nodes.items[node.first - 1].first;
    }
    LIST_PUSH(work, &regex->nodes, node);
}

// Pushes ∅, ε or Σ, or applies an operator to the last one or two trees.
static inline void regex_push(Work *work, Regex *regex, RegexKind kind)
{
    regex_push_node(work, regex, (RegexNode){.kind = kind});
}

static inline void regex_push_symbol(Work *work, Regex *regex, uint32_t symbol)
{
    regex_push_node(work, regex, (RegexNode){.kind = REGEX_SYMBOL, .symbol = symbol});
}

void regex_push_power(Work *work, Regex *regex, uint32_t least, uint32_t most);
void regex_push_word(Work *work, Regex *regex, Word word);

// Pushes a copy of the subtree of `source` at `node`. The two may be the same regex.
void regex_push_copy(Work *work, Regex *regex, const Regex *source, uint32_t node);

// Symbols, ε, ∅, unions and postfix operators as written: what `max_size` counts.
size_t regex_size(const Regex *regex);

// The same tree, node for node.
bool regex_identical(const Regex *first, const Regex *second);

// The same language without Σ and powers. The parser has checked that it is of a bearable size.
const Regex *regex_expand(Work *work, const Regex *regex, uint32_t symbol_count);

// The operands of the run of unions or concatenations (`kind`) at `node`, from the left. If the node is
// of another kind, just itself.
IndexList regex_operands(Work *work, const Regex *regex, uint32_t node, RegexKind kind);

static inline uint32_t regex_root(const Regex *regex)
{
    return (uint32_t)regex->nodes.count - 1;
}

// The left operand of a binary node. The right one, like a postfix operator's only one, is node - 1.
static inline uint32_t regex_left(const Regex *regex, uint32_t node)
{
    return regex->nodes.items[node - 1].first - 1;
}

#endif
