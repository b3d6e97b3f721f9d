#include "grader/judge/derivation_read.h"

#include "core/grammar/distance.h"
#include "grader/answer/format.h"
#include "grader/judge/lines.h"

#include <ctype.h>
#include <string.h>

#define LABELLED_ARROW "\\xRightarrow"

// The size of the {…} or […] with which the text starts, or 0.
static size_t argument_size(const char *text, const char *brackets)
{
    size_t size = text[0] == brackets[0] ? 1 + strcspn(text + 1, brackets) : 0;
    return size > 0 && text[size] == brackets[1] ? size + 1 : 0;
}

// With its labels, as in =>_G and \xRightarrow{1}.
static size_t arrow_size(const char *text)
{
    static const char *const arrows[] = {"==>", "=>", "⇒", "⟹", "-->", "->", "→", "⟶"};
    if (text_starts_with(text, LABELLED_ARROW)) {
        size_t size = strlen(LABELLED_ARROW) + argument_size(text + strlen(LABELLED_ARROW), "[]");
        return size + argument_size(text + size, "{}");
    }
    for (size_t at = 0; at < COUNT_OF(arrows); at++) {
        if (!text_starts_with(text, arrows[at])) {
            continue;
        }
        size_t size = strlen(arrows[at]);
        if (text[size] == '_' && isupper((unsigned char)text[size + 1])) {
            return size + strlen("_G");
        }
        size_t subscript = text[size] == '_' ? argument_size(text + size + 1, "{}") : 0;
        return subscript > 0 ? size + 1 + subscript : size;
    }
    return 0;
}

// The size of the rule in brackets, such as "(S -> bS)", with which the text starts, or 0.
static size_t rule_size(const char *text, const Alphabet *alphabet)
{
    size_t size = alphabet_is_sign(alphabet, *text, "([") ? 1 + strcspn(text + 1, "()[]") : 0;
    size_t arrows = 0;
    for (size_t at = 0; at < size;) {
        size_t arrow = arrow_size(text + at);
        arrows += arrow > 0;
        at += arrow > 0 ? arrow : 1;
    }
    return arrows == 1 && alphabet_is_sign(alphabet, text[size], ")]") ? size + 1 : 0;
}

// What follows = is a form like any other, so that "baaε = bbb" is checked.
static TextList split_steps(Work *work, const char *line, const Alphabet *alphabet)
{
    Buffer text = {0};
    while (*line != '\0') {
        size_t size = arrow_size(line) + rule_size(line, alphabet);
        size = size == 0 && alphabet_is_sign(alphabet, *line, "=") ? 1 : size;
        buffer_add_bytes(work, &text, size > 0 ? "\n" : line, 1);
        line += size > 0 ? size : 1;
    }
    return text_split(work, buffer_text(&text), '\n');
}

// Whether the text after "using" or "by" has no arrow, or only that of a rule, and so holds no step.
static bool is_reason(Work *work, const char *text, const Grammar *grammar)
{
    TextList parts = split_steps(work, text, grammar->alphabet);
    TextList words = text_split(work, text_trim(work, parts.items[0]), ' ');
    bool has_step_arrow = strchr(text, '=') != NULL || strstr(text, "⇒") != NULL;
    return parts.count == 1 ||
           (parts.count == 2 && !has_step_arrow &&
            text_list_find(&grammar->variables, words.items[words.count - 1]) != INDEX_NONE);
}

static const char *without_reason(Work *work, const char *line, const Grammar *grammar)
{
    static const char *const marks[] = {"using", "by"};
    for (size_t at = 0; at < COUNT_OF(marks); at++) {
        const char *found = strstr(line, text_format(work, " %s ", marks[at]));
        Word unused;
        if (found != NULL && !word_parse(work, grammar->alphabet, marks[at], &unused, &(Fault){0}) &&
            is_reason(work, found, grammar)) {
            return text_slice(work, line, (size_t)(found - line));
        }
    }
    return line;
}

static bool is_finished(const Forms *forms)
{
    const SententialForm *last = forms->count == 0 ? NULL : &forms->items[forms->count - 1];
    for (size_t at = 0; last != NULL && at < last->count; at++) {
        if (last->items[at].is_variable) {
            return false;
        }
    }
    return last != NULL;
}

static bool is_conclusion(Work *work, const char *line)
{
    return text_starts_with(line, "∴") ||
           lines_say_only(work, text_slice(work, line, strcspn(line, " ")), "therefore thus hence so");
}

// "baaε" is the same form as "baa", so writing both is no step.
bool derivation_read(Work *work, Grammar *grammar, const char *text, Forms *forms, Result *result)
{
    const Alphabet *alphabet = grammar->alphabet;
    Lines lines = lines_split(work, text, alphabet, LINES_PLAIN);
    for (size_t at = 0; at < lines.count; at++) {
        const char *line = lines_without_number(lines.items[at].text, alphabet);
        if (at + 1 == lines.count && is_finished(forms) && is_conclusion(work, line)) {
            break;
        }
        TextList steps = split_steps(work, without_reason(work, line, grammar), alphabet);
        for (size_t next = 0; next < steps.count; next++) {
            const char *step = lines_without_stop(work, steps.items[next], alphabet);
            SententialForm form;
            Fault fault = {0};
            if (!grammar_read_form(work, grammar, lines_unquoted(work, step, alphabet), &form, &fault)) {
                return lines_refuse_part(work, result, lines.items[at], fault);
            }
            const SententialForm *last = forms->count == 0 ? NULL : &forms->items[forms->count - 1];
            if (step[0] != '\0' && (last == NULL || !distance_is_zero(last, &form))) {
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
