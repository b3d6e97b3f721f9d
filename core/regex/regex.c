#include "core/regex/regex.h"

void regex_push_power(Work *work, Regex *regex, uint32_t least, uint32_t most)
{
    regex_push_node(work, regex, (RegexNode){.kind = REGEX_POWER, .least = least, .most = most});
}

void regex_push_word(Work *work, Regex *regex, Word word)
{
    if (word.length == 0) {
        regex_push(work, regex, REGEX_EPSILON);
    }
    for (size_t at = 0; at < word.length; at++) {
        regex_push_symbol(work, regex, word.symbols[at]);
        if (at > 0) {
            regex_push(work, regex, REGEX_CONCAT);
        }
    }
}

void regex_push_copy(Work *work, Regex *regex, const Regex *source, uint32_t node)
{
    uint32_t first = source->nodes.items[node].first;
    work_spend(work, node - first + 1);
    for (uint32_t at = first; at <= node; at++) {
        regex_push_node(work, regex, source->nodes.items[at]);
    }
}

size_t regex_size(const Regex *regex)
{
    size_t size = 0;
    for (size_t at = 0; at < regex->nodes.count; at++) {
        size += regex->nodes.items[at].kind != REGEX_CONCAT;
    }
    return size;
}

bool regex_identical(const Regex *first, const Regex *second)
{
    if (first->nodes.count != second->nodes.count) {
        return false;
    }
    for (size_t at = 0; at < first->nodes.count; at++) {
        const RegexNode *one = &first->nodes.items[at];
        const RegexNode *other = &second->nodes.items[at];
        if (one->kind != other->kind || one->symbol != other->symbol || one->least != other->least ||
            one->most != other->most) {
            return false;
        }
    }
    return true;
}

static void expand_any(Work *work, Regex *regex, uint32_t symbol_count)
{
    if (symbol_count == 0) {
        regex_push(work, regex, REGEX_EMPTY_SET);
    }
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
        regex_push_symbol(work, regex, symbol);
        if (symbol > 0) {
            regex_push(work, regex, REGEX_UNION);
        }
    }
}

// Replaces the last tree x by its power. x{2,4} becomes x(x(x(x)?)?): nesting keeps ε-closures small.
static void expand_power(Work *work, Regex *regex, uint32_t least, uint32_t most)
{
    uint32_t operand = regex_root(regex);
    if (most == 0) {
        regex->nodes.count = regex->nodes.items[operand].first;
        regex_push(work, regex, REGEX_EPSILON);
        return;
    }
    uint32_t copies = most == REGEX_UNBOUNDED ? least + 1 : most;
    for (uint32_t copy = 1; copy < copies; copy++) {
        regex_push_copy(work, regex, regex, operand);
    }
    for (uint32_t copy = copies; copy > 0; copy--) {
        if (copy > least) {
            regex_push(work, regex, most == REGEX_UNBOUNDED ? REGEX_STAR : REGEX_OPTIONAL);
        }
        if (copy > 1) {
            regex_push(work, regex, REGEX_CONCAT);
        }
    }
}

const Regex *regex_expand(Work *work, const Regex *regex, uint32_t symbol_count)
{
    bool is_plain = true;
    for (size_t at = 0; at < regex->nodes.count && is_plain; at++) {
        is_plain = regex->nodes.items[at].kind != REGEX_ANY && regex->nodes.items[at].kind != REGEX_POWER;
    }
    if (is_plain) {
        return regex;
    }
    Regex *expanded = WORK_NEW(work, Regex);
    for (size_t at = 0; at < regex->nodes.count; at++) {
        RegexNode node = regex->nodes.items[at];
        if (node.kind == REGEX_ANY) {
            expand_any(work, expanded, symbol_count);
        } else if (node.kind == REGEX_POWER) {
            expand_power(work, expanded, node.least, node.most);
        } else {
            regex_push_node(work, expanded, node);
        }
    }
    return expanded;
}

IndexList regex_operands(Work *work, const Regex *regex, uint32_t node, RegexKind kind)
{
    IndexList operands = {0};
    IndexList pending = {0};
    LIST_PUSH(work, &pending, node);
    while (pending.count > 0) {
        uint32_t next = pending.items[--pending.count];
        if (regex->nodes.items[next].kind == kind) {
            LIST_PUSH(work, &pending, next - 1);
            LIST_PUSH(work, &pending, regex_left(regex, next));
        } else {
            LIST_PUSH(work, &operands, next);
        }
    }
    return operands;
}
