// Building grammars, telling their shape, and writing them out.
#include "core/grammar/grammar.h"

#include <ctype.h>
#include <string.h>

Grammar *grammar_new(Work *work, const Alphabet *alphabet)
{
    Grammar *grammar = WORK_NEW(work, Grammar);
    grammar->alphabet = alphabet;
    return grammar;
}

uint32_t grammar_variable(Work *work, Grammar *grammar, const char *name)
{
    uint32_t variable = intern_add_text(work, &grammar->names, name);
    if (variable == grammar->variables.count) {
        LIST_PUSH(work, &grammar->variables, (const char *)grammar->names.keys.items[variable].bytes);
    }
    return variable;
}

static size_t count_variables(const SententialForm *form)
{
    size_t count = 0;
    for (size_t at = 0; at < form->count; at++) {
        count += form->items[at].is_variable;
    }
    return count;
}

static bool is_strict(const SententialForm *form)
{
    return form->count == 0 ||
           (!form->items[0].is_variable && form->count == 1 + count_variables(form) && form->count <= 2);
}

GrammarShape grammar_shape(const Grammar *grammar)
{
    GrammarShape shape = {GRAMMAR_RIGHT_LINEAR, INDEX_NONE, INDEX_NONE, INDEX_NONE};
    uint32_t first_leaning = INDEX_NONE;
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const SententialForm *form = &grammar->rules.items[rule].right;
        size_t variables = count_variables(form);
        if (shape.loose_rule == INDEX_NONE && !is_strict(form)) {
            shape.loose_rule = rule;
        }
        if (variables == 0 || form->count == 1) {
            continue;
        }
        bool leans_left = form->items[0].is_variable;
        bool is_linear = variables == 1 && (leans_left || form->items[form->count - 1].is_variable);
        GrammarKind kind = leans_left ? GRAMMAR_LEFT_LINEAR : GRAMMAR_RIGHT_LINEAR;
        if (!is_linear || (first_leaning != INDEX_NONE && kind != shape.kind)) {
            shape.kind = GRAMMAR_NOT_REGULAR;
            shape.faulty_rule = rule;
            shape.clashing_rule = is_linear ? first_leaning : INDEX_NONE;
            break;
        }
        shape.kind = kind;
        first_leaning = first_leaning == INDEX_NONE ? rule : first_leaning;
    }
    return shape;
}

// A space keeps A followed by the symbol 1 apart from a variable A1.
static bool needs_space(const Grammar *grammar, const SententialForm *form, size_t at)
{
    if (at == 0 || !form->items[at - 1].is_variable) {
        return false;
    }
    const char *before = grammar->variables.items[form->items[at - 1].index];
    for (size_t other = 0; other < grammar->variables.count; other++) {
        const char *name = grammar->variables.items[other];
        if (name != before && text_starts_with(name, before)) {
            return true;
        }
    }
    return false;
}

const char *grammar_form_text(Work *work, const Grammar *grammar, const SententialForm *form)
{
    Buffer text = {0};
    for (size_t at = 0; at < form->count; at++) {
        GrammarItem item = form->items[at];
        work_spend(work, item.is_variable ? grammar->variables.count : 1);
        buffer_add(work, &text, needs_space(grammar, form, at) ? " " : "");
        if (item.is_variable) {
            buffer_add(work, &text, grammar->variables.items[item.index]);
            continue;
        }
        uint32_t code = grammar->alphabet->codes[item.index];
        bool is_sign = code < ASCII_COUNT && strchr("|<>'\" ,;", (int)code) != NULL;
        buffer_format(work, &text, is_sign ? "'%s'" : "%s", text_of_code(work, code));
    }
    return form->count == 0 ? "ε" : buffer_text(&text);
}

const char *grammar_rule_text(Work *work, const Grammar *grammar, uint32_t rule)
{
    const Rule *written = &grammar->rules.items[rule];
    return text_format(work, "%s → %s", grammar->variables.items[written->left],
                       grammar_form_text(work, grammar, &written->right));
}

const char *grammar_text(Work *work, const Grammar *grammar)
{
    TextList *choices = WORK_ARRAY(work, TextList, grammar->variables.count);
    for (size_t at = 0; at < grammar->rules.count; at++) {
        const Rule *rule = &grammar->rules.items[at];
        LIST_PUSH(work, &choices[rule->left], grammar_form_text(work, grammar, &rule->right));
    }
    TextList lines = {0};
    for (size_t variable = 0; variable < grammar->variables.count; variable++) {
        const char *right = choices[variable].count == 0 ? "∅" : text_join(work, &choices[variable], " | ");
        LIST_PUSH(work, &lines, text_format(work, "%s → %s", grammar->variables.items[variable], right));
    }
    return text_join(work, &lines, "\n");
}
