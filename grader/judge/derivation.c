// `derivation`: derive a word in a given grammar, one rule a step.
#include "grader/answer/format.h"
#include "grader/judge/chain.h"
#include "grader/judge/lines.h"
#include "grader/judge/types.h"

#include <assert.h>
#include <string.h>

typedef LIST_OF(SententialForm) Forms;

static bool prepare(SpecReader *reader, Problem *problem)
{
    Word *word = WORK_NEW(reader->work, Word);
    problem->details = word;
    if (!problem_require_given(reader, problem, ANSWER_GRAMMAR) ||
        !spec_require(reader, problem->node, "A derivation problem", "word") ||
        !spec_word(reader, yaml_get(problem->node, "word"), problem->alphabet, word)) {
        return false;
    }
    problem->instruction =
        text_format(reader->work, "Derive %s, one rule a step, in the style of \"S => bS => baT => ba\".",
                    word_show(reader->work, problem->alphabet, *word));
    return true;
}

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    const Word *word = problem->details;
    if (!language_contains(work, problem->language, *word)) {
        lint_error(work, remarks, "No answer can be right: the grammar does not derive %s.",
                   word_show(work, problem->alphabet, *word));
    }
}

static bool same_items(const GrammarItem *first, const GrammarItem *second, size_t count)
{
    for (size_t at = 0; at < count; at++) {
        if (first[at].is_variable != second[at].is_variable || first[at].index != second[at].index) {
            return false;
        }
    }
    return true;
}

// The forms of a linear grammar have one variable, so it is the first that is rewritten.
static bool follows(Work *work, const Grammar *grammar, const SententialForm *from, const SententialForm *to)
{
    size_t place = 0;
    while (place < from->count && !from->items[place].is_variable) {
        place++;
    }
    for (size_t at = 0; place < from->count && at < grammar->rules.count; at++) {
        const Rule *rule = &grammar->rules.items[at];
        size_t after = from->count - place - 1;
        work_spend(work, from->count);
        if (rule->left == from->items[place].index && to->count == place + rule->right.count + after &&
            (to->count == 0 || (same_items(from->items, to->items, place) &&
                                same_items(rule->right.items, to->items + place, rule->right.count) &&
                                same_items(from->items + place + 1, to->items + to->count - after, after)))) {
            return true;
        }
    }
    return false;
}

static size_t arrow_size(const char *text)
{
    static const char *const arrows[] = {"==>", "=>", "⇒", "⟹", "-->", "->", "→", "⟶"};
    for (size_t at = 0; at < COUNT_OF(arrows); at++) {
        if (text_starts_with(text, arrows[at])) {
            return strlen(arrows[at]);
        }
    }
    return 0;
}

// The size of the rule in brackets, such as "(S -> bS)", with which the text starts, or 0.
static size_t rule_size(const char *text, const Alphabet *alphabet)
{
    size_t size = lines_is_sign(alphabet, *text, "([") ? 1 + strcspn(text + 1, "()[]") : 0;
    size_t arrows = 0;
    for (size_t at = 0; at<size; at += arrow_size(text + at)> 0 ? arrow_size(text + at) : 1) {
        arrows += arrow_size(text + at) > 0;
    }
    return arrows == 1 && lines_is_sign(alphabet, text[size], ")]") ? size + 1 : 0;
}

// What follows = is a form like any other, so that "baaε = bbb" is checked.
static TextList split_steps(Work *work, const char *line, const Alphabet *alphabet)
{
    Buffer text = {0};
    while (*line != '\0') {
        size_t size = arrow_size(line) + rule_size(line, alphabet);
        size = size == 0 && lines_is_sign(alphabet, *line, "=") ? 1 : size;
        buffer_add_bytes(work, &text, size > 0 ? "\n" : line, 1);
        line += size > 0 ? size : 1;
    }
    return text_split(work, buffer_text(&text), '\n');
}

// "baaε" is the same form as "baa", so writing both is no step.
static bool read_forms(Work *work, Grammar *grammar, const char *text, Forms *forms, Result *result)
{
    const Alphabet *alphabet = grammar->alphabet;
    Lines lines = lines_split(work, text, alphabet, LINES_PLAIN);
    for (size_t at = 0; at < lines.count; at++) {
        TextList steps = split_steps(work, lines_without_number(lines.items[at].text, alphabet), alphabet);
        for (size_t next = 0; next < steps.count; next++) {
            const char *step = lines_without_stop(work, steps.items[next], alphabet);
            SententialForm form;
            Fault fault = {0};
            if (!grammar_read_form(work, grammar, lines_unquoted(work, step, alphabet), &form, &fault)) {
                return lines_refuse_part(work, result, lines.items[at], fault);
            }
            const SententialForm *last = forms->count == 0 ? NULL : &forms->items[forms->count - 1];
            if (step[0] != '\0' && (last == NULL || last->count != form.count ||
                                    !same_items(last->items, form.items, form.count))) {
                LIST_PUSH(work, forms, form);
            }
        }
    }
    if (forms->count == 0) {
        result_unreadable(
            work, result,
            &(Fault){.message = "There is no derivation here. Write its steps with => between them."});
    }
    return forms->count > 0;
}

// A form's end is missing one step if one rule would supply it, and otherwise more.
static void check_end(Work *work, const Grammar *grammar, const SententialForm *from,
                      const SententialForm *to, const char *finding, Chain *chain, Result *result)
{
    if (from->count != to->count || !same_items(from->items, to->items, to->count)) {
        chain_fault(work, result, chain, follows(work, grammar, from, to) ? 1 : 2, finding);
    }
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    const Grammar *given = problem->given->grammar;
    const Word *word = problem->details;
    Grammar *grammar = grammar_new(work, problem->alphabet);
    SententialForm ends[2] = {0};
    Forms forms = {0};
    TextList shown = {0};
    Chain chain = {0};
    for (size_t at = 0; at < given->variables.count; at++) {
        grammar_variable(work, grammar, given->variables.items[at]);
    }
    if (!read_forms(work, grammar, text, &forms, result)) {
        return;
    }
    assert(forms.count > 0);
    for (size_t at = 0; at < forms.count; at++) {
        LIST_PUSH(work, &shown, grammar_form_text(work, grammar, &forms.items[at]));
    }
    result->read_as = text_join(work, &shown, " ⇒ ");
    LIST_PUSH(work, &ends[0], (GrammarItem){true, 0});
    for (size_t at = 0; at < word->length; at++) {
        LIST_PUSH(work, &ends[1], (GrammarItem){false, word->symbols[at]});
    }
    check_end(work, given, &ends[0], &forms.items[0],
              text_format(work, "A derivation starts at %s, and this one starts at %s.",
                          given->variables.items[0], shown.items[0]),
              &chain, result);
    for (size_t at = 1; at < forms.count; at++) {
        if (follows(work, given, &forms.items[at - 1], &forms.items[at])) {
            chain.right++;
        } else {
            chain_fault(work, result, &chain, 1,
                        text_format(work, "Step %zu is wrong: no single rule turns %s into %s.", at,
                                    shown.items[at - 1], shown.items[at]));
        }
    }
    check_end(work, given, &forms.items[forms.count - 1], &ends[1],
              text_format(work, "The derivation ends at %s, not at %s.", shown.items[forms.count - 1],
                          word_show(work, problem->alphabet, *word)),
              &chain, result);
    chain_award(work, result, chain);
}

const ProblemType TYPE_DERIVATION = {
    .name = "derivation",
    .keys = "given word",
    .prepare = prepare,
    .lint = lint,
    .judge = judge,
};
