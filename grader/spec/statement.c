#include "grader/spec/statement.h"

#include "core/base/phrase.h"
#include "core/regex/print.h"
#include "grader/answer/write.h"

const char *statement_given(Work *work, const Problem *problem)
{
    const Answer *given = problem->given;
    const char *claim = yaml_get_text(problem->node, "claim");
    if (given == NULL) {
        return claim == NULL ? "" : text_trim(work, claim);
    }
    if (given->kind == ANSWER_REGEX) {
        return regex_print(work, given->readings.regexes[0], problem->alphabet);
    }
    return given->kind == ANSWER_GRAMMAR ? grammar_text(work, given->grammar)
                                         : write_moves(work, given->automaton);
}

static void add_form_rules(Work *work, Buffer *text, const FormRules *rules)
{
    if (rules->max_size > 0) {
        buffer_format(work, text,
                      " Its size may be %zu at most, counting symbols, ε, ∅, unions and postfix operators.",
                      rules->max_size);
    }
    if (rules->max_states > 0) {
        buffer_format(work, text, " Use %s at most.", phrase_count(work, rules->max_states, "state"));
    }
    buffer_add(work, text, rules->minimal ? " It must be minimal." : "");
    buffer_add(work, text, rules->complete ? " Every state needs a move on every symbol." : "");
    buffer_add(work, text, rules->epsilon ? "" : " Use no ε-moves.");
    buffer_add(work, text, rules->strict ? " Use only rules of the forms A → aB, A → a and A → ε." : "");
}

const char *statement_rules(Work *work, const Problem *problem)
{
    Buffer text = {0};
    buffer_add(work, &text, problem->instruction);
    add_form_rules(work, &text, &problem->rules);
    return buffer_text(&text);
}

static void add_comment(Work *work, Buffer *sheet, const char *indent, const char *text)
{
    TextList lines = text_split(work, text, '\n');
    for (size_t at = 0; text[0] != '\0' && at < lines.count; at++) {
        buffer_format(work, sheet, "// %s%s\n", indent, lines.items[at]);
    }
}

const char *statement_blank_sheet(Work *work, const Assignment *assignment)
{
    Buffer sheet = {0};
    add_comment(work, &sheet, "", assignment->title);
    buffer_add(work, &sheet,
               "// Write each answer after its label. Lines that start with // are not graded.\n");
    for (size_t at = 0; at < assignment->problems.count; at++) {
        const Problem *problem = &assignment->problems.items[at];
        buffer_format(work, &sheet, "\n// Problem %s, %s point%s, over %s\n", problem->id,
                      points_text(work, problem->points), problem->points == POINTS_ONE ? "" : "s",
                      alphabet_describe(work, problem->alphabet));
        add_comment(work, &sheet, "", problem->prompt);
        add_comment(work, &sheet, "    ", statement_given(work, problem));
        add_comment(work, &sheet, "", statement_rules(work, problem));
        buffer_format(work, &sheet, "%s:\n", problem->id);
    }
    return buffer_text(&sheet);
}
