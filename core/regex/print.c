// Walks the tree with an explicit stack, and brackets an operand only where it binds more loosely.
#include "core/regex/print.h"

#include "core/regex/spelling.h"

typedef enum {
    BINDS_AS_UNION,
    BINDS_AS_CONCAT,
    BINDS_AS_POSTFIX,
    BINDS_AS_LEAF,
} Binding;

typedef struct {
    uint32_t node;
    unsigned operands_done;
    bool is_bracketed;
} Visit;

static Binding binding_of(RegexKind kind)
{
    if (regex_arity(kind) == 2) {
        return kind == REGEX_UNION ? BINDS_AS_UNION : BINDS_AS_CONCAT;
    }
    return regex_arity(kind) == 1 ? BINDS_AS_POSTFIX : BINDS_AS_LEAF;
}

static void print_raised(Work *work, Buffer *text, uint32_t number)
{
    static const uint32_t raised[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
    for (const char *digit = text_format(work, "%u", number); *digit != '\0'; digit++) {
        buffer_add_code(work, text, raised[*digit - '0']);
    }
}

static void print_sign(Work *work, Buffer *text, const RegexNode *node, const Alphabet *alphabet)
{
    static const char *const signs[] = {
        [REGEX_EMPTY_SET] = "∅", [REGEX_EPSILON] = "ε",  [REGEX_ANY] = "Σ",     [REGEX_STAR] = "*",
        [REGEX_PLUS] = "⁺",      [REGEX_OPTIONAL] = "?", [REGEX_UNION] = " ∪ ", [REGEX_CONCAT] = ""};
    if (node->kind == REGEX_SYMBOL) {
        uint32_t code = alphabet->codes[node->symbol];
        const char *quote =
            spelling_is_operator(code) || code == '\'' || code == '"' || code == '.' ? "'" : "";
        buffer_add(work, text, quote);
        buffer_add_code(work, text, code);
        buffer_add(work, text, quote);
    } else if (node->kind != REGEX_POWER) {
        buffer_add(work, text, signs[node->kind]);
    } else if (node->least == node->most) {
        print_raised(work, text, node->least);
    } else if (node->most == REGEX_UNBOUNDED) {
        buffer_format(work, text, "^{%u,}", node->least);
    } else {
        buffer_format(work, text, "^{%u,%u}", node->least, node->most);
    }
}

// (a*)* keeps its brackets, and so does (a²)³, which would otherwise read as a²³.
static Visit visit_operand(const Regex *regex, uint32_t parent, uint32_t operand)
{
    Binding outer = binding_of(regex->nodes.items[parent].kind);
    Binding inner = binding_of(regex->nodes.items[operand].kind);
    return (Visit){operand, 0, inner < outer || (inner == outer && outer == BINDS_AS_POSTFIX)};
}

const char *regex_print_spans(Work *work, const Regex *regex, const Alphabet *alphabet, RegexSpan *spans)
{
    Buffer text = {0};
    LIST_OF(Visit) visits = {0};
    work_spend(work, regex->nodes.count);
    LIST_PUSH(work, &visits, (Visit){regex_root(regex), 0, false});
    while (visits.count > 0) {
        Visit visit = visits.items[visits.count - 1];
        const RegexNode *node = &regex->nodes.items[visit.node];
        unsigned arity = regex_arity(node->kind);
        if (visit.operands_done == 0) {
            spans[visit.node].start = text.size;
            buffer_add(work, &text, visit.is_bracketed ? "(" : "");
        }
        if (visit.operands_done == (arity > 0)) {
            print_sign(work, &text, node, alphabet);
        }
        if (visit.operands_done == arity) {
            buffer_add(work, &text, visit.is_bracketed ? ")" : "");
            spans[visit.node].end = text.size;
            visits.count--;
            continue;
        }
        uint32_t operand = arity - visit.operands_done == 2 ? regex_left(regex, visit.node) : visit.node - 1;
        visits.items[visits.count - 1].operands_done++;
        LIST_PUSH(work, &visits, visit_operand(regex, visit.node, operand));
    }
    return buffer_text(&text);
}

const char *regex_print(Work *work, const Regex *regex, const Alphabet *alphabet)
{
    return regex_print_spans(work, regex, alphabet, WORK_ARRAY(work, RegexSpan, regex->nodes.count));
}
