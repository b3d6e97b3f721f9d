// Sides that are equal with the variables taken as symbols are equal for all languages. The converse
// (Hopcroft and Ullman's test) fails once symbols stand beside variables, since (a+b)* holds every language
// over {a,b}. Such a claim is called false only if some values of the variables tell its sides apart.
#include "grader/judge/claim.h"

#include "core/regex/markup.h"

#include <string.h>

enum {
    MOST_TRIALS = 2000,
    LONG_VALUE = 0, // a word that is long, and different for each variable
    EMPTY_VALUE,
    FIRST_SHORT_VALUE, // from here, the short words in counterexample order
    VALUES = 12,
    LONG_VALUE_RUN = 5,
};

const Regex *claim_spell_out(Work *work, const Claim *claim, const Regex *regex)
{
    Regex *plain = WORK_NEW(work, Regex);
    for (size_t at = 0; at < regex->nodes.count; at++) {
        if (regex->nodes.items[at].kind != REGEX_ANY || claim->symbol_count == claim->alphabet->size) {
            regex_push_node(work, plain, regex->nodes.items[at]);
            continue;
        }
        regex_push_symbol(work, plain, 0);
        for (uint32_t symbol = 1; symbol < claim->symbol_count; symbol++) {
            regex_push_symbol(work, plain, symbol);
            regex_push(work, plain, REGEX_UNION);
        }
    }
    return plain;
}

static bool is_variable(const Claim *claim, RegexNode node)
{
    return node.kind == REGEX_SYMBOL && node.symbol >= claim->symbol_count;
}

static bool is_mixed(const Claim *claim, const Equation *equation)
{
    bool has_variable = false;
    bool has_symbol = false;
    for (size_t side = 0; side < COUNT_OF(equation->sides); side++) {
        for (size_t at = 0; at < equation->sides[side]->nodes.count; at++) {
            RegexNode node = equation->sides[side]->nodes.items[at];
            has_variable = has_variable || is_variable(claim, node);
            has_symbol = has_symbol || (node.kind == REGEX_SYMBOL && !is_variable(claim, node));
        }
    }
    return has_variable && has_symbol;
}

static void push_value(Work *work, const Claim *claim, Regex *regex, uint32_t variable, uint32_t value)
{
    regex_push(work, regex, value == EMPTY_VALUE ? REGEX_EMPTY_SET : REGEX_EPSILON);
    uint32_t long_length = value == LONG_VALUE ? LONG_VALUE_RUN + variable : 0;
    for (uint32_t at = 0; at < long_length; at++) {
        regex_push_symbol(work, regex, at == 0 ? claim->symbol_count - 1 : 0);
        regex_push(work, regex, REGEX_CONCAT);
    }
    uint32_t rank = value > FIRST_SHORT_VALUE ? value - FIRST_SHORT_VALUE : 0;
    for (; rank > 0; rank = (rank - 1) / claim->symbol_count) {
        regex_push_symbol(work, regex, (rank - 1) % claim->symbol_count);
        regex_push(work, regex, REGEX_CONCAT);
    }
}

// The subtree at `root` with a value for each variable. With no `values`, each is ∅.
static const Regex *substitute(Work *work, const Claim *claim, const Regex *regex, uint32_t root,
                               const uint32_t *values)
{
    Regex *made = WORK_NEW(work, Regex);
    for (uint32_t at = regex->nodes.items[root].first; at <= root; at++) {
        RegexNode node = regex->nodes.items[at];
        if (is_variable(claim, node)) {
            uint32_t variable = node.symbol - claim->symbol_count;
            push_value(work, claim, made, variable, values == NULL ? EMPTY_VALUE : values[variable]);
        } else {
            regex_push_node(work, made, node);
        }
    }
    return made;
}

static void push_everything(Work *work, Regex *regex)
{
    regex_push(work, regex, REGEX_ANY);
    regex_push(work, regex, REGEX_STAR);
}

// A part that is Σ* when every variable is ∅ is Σ* always, and so holds any word over the variables too.
static const Regex *widen(Work *work, const Claim *claim, const Regex *regex)
{
    Regex everything = {0};
    Regex *wide = WORK_NEW(work, Regex);
    Work *scratch = work_child(work);
    push_everything(work, &everything);
    for (uint32_t at = 0; at < regex->nodes.count; at++) {
        const Regex *least = substitute(scratch, claim, regex, at, NULL);
        regex_push_node(work, wide, regex->nodes.items[at]);
        if (!difference_found(compare_regexes(scratch, least, &everything, claim->symbol_count))) {
            push_everything(work, wide);
            regex_push(work, wide, REGEX_UNION);
        }
        work_reset(scratch);
    }
    work_free(scratch);
    return wide;
}

static bool next_values(uint32_t *values, size_t count)
{
    for (size_t at = 0; at < count; at++) {
        values[at] = (values[at] + 1) % VALUES;
        if (values[at] != 0) {
            return true;
        }
    }
    return false;
}

static bool some_values_refute(Work *work, const Claim *claim, const Regex *left, const Regex *right)
{
    size_t count = claim->alphabet->size - claim->symbol_count;
    uint32_t *values = WORK_ARRAY(work, uint32_t, count);
    Work *scratch = work_child(work);
    bool differ = false;
    size_t trials = 0;
    do {
        differ = difference_found(compare_regexes(
            scratch, substitute(scratch, claim, left, regex_root(left), values),
            substitute(scratch, claim, right, regex_root(right), values), claim->symbol_count));
        work_reset(scratch);
    } while (!differ && ++trials < MOST_TRIALS && next_values(values, count));
    work_free(scratch);
    return differ;
}

Equation claim_compare(Work *work, const Claim *claim, const Regex *left, const Regex *right)
{
    Equation equation = {
        CLAIM_TRUE, {left, right}, compare_regexes(work, left, right, claim->alphabet->size)};
    bool needs_values = difference_found(equation.difference) && is_mixed(claim, &equation);
    if (needs_values) {
        equation.sides[0] = widen(work, claim, left);
        equation.sides[1] = widen(work, claim, right);
        equation.difference =
            compare_regexes(work, equation.sides[0], equation.sides[1], claim->alphabet->size);
    }
    if (difference_found(equation.difference)) {
        equation.truth =
            !needs_values || some_values_refute(work, claim, left, right) ? CLAIM_FALSE : CLAIM_UNDECIDED;
    }
    return equation;
}

void claim_lint(Work *work, const Claim *claim, Lint *remarks)
{
    if (claim->has_spaced_u) {
        lint_warning(work, remarks,
                     "In a claim every capital is a variable, so U is one too. For union, write ∪ or |.");
    }
    if (claim->equation.truth == CLAIM_UNDECIDED) {
        lint_error(
            work, remarks,
            "kleene cannot decide this claim, which mixes variables with symbols: its sides differ with "
            "the variables taken as symbols, but on none of the languages tried. Write it with variables "
            "only, or with symbols only.");
    } else if (claim->equation.truth == CLAIM_TRUE) {
        lint_fact(work, remarks, "The claim is true.");
    }
}

bool claim_prepare(SpecReader *reader, Problem *problem)
{
    Work *work = reader->work;
    const char *text = NULL;
    if (!spec_require(reader, problem->node, "This problem", "claim") ||
        !spec_text(reader, problem->node, "claim", &text) || text == NULL) {
        return false;
    }
    const YamlNode *node = yaml_get(problem->node, "claim");
    Alphabet *alphabet = work_copy(work, problem->alphabet, 1, sizeof(Alphabet));
    text = markup_strip(work, text, alphabet).text;
    for (int capital = 'A'; capital <= 'Z'; capital++) {
        if (strchr(text, capital) != NULL && alphabet_add(alphabet, (uint32_t)capital) == INDEX_NONE) {
            return spec_fail(reader, node,
                             "With its variables, the alphabet is past the limit of 256 symbols.");
        }
    }
    TextList sides = text_split(work, text, '=');
    if (sides.count != 2) {
        return spec_fail(reader, node,
                         "A claim is two regexes with one = between them, as in (P+Q)* = (P*Q*)*.");
    }
    Claim *claim = WORK_NEW(work, Claim);
    claim->alphabet = alphabet;
    claim->has_spaced_u = strstr(text, " U ") != NULL && alphabet_find(problem->alphabet, 'U') == INDEX_NONE;
    claim->symbol_count = problem->alphabet->size;
    for (size_t side = 0; side < sides.count; side++) {
        claim->sides[side] = regex_parse(work, sides.items[side], alphabet, problem->notation, reader->fault);
        if (claim->sides[side] == NULL) {
            return spec_fail_within(reader, node,
                                    side == 0 ? "The claim's left side" : "The claim's right side");
        }
        claim->sides[side] = claim_spell_out(work, claim, claim->sides[side]);
    }
    claim->equation = claim_compare(work, claim, claim->sides[0], claim->sides[1]);
    problem->details = claim;
    return true;
}
