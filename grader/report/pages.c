// The parts that both kinds of page have.
#include "grader/report/pages.h"

#include "core/base/phrase.h"
#include "grader/answer/format.h"
#include "grader/answer/write.h"
#include "grader/judge/judge.h"
#include "grader/report/diagram.h"
#include "grader/report/template.h"
#include "grader/support/digest.h"
#include "grader/support/files.h"

#include <string.h>

enum {
    NAME_DIGITS = 10,
    LONGEST_ANSWER = 3000,
    MOST_DRAWN_DFA_STATES = 12,
    MOST_KEPT_FIGURES = 5000,
    DRAWING_SECONDS = 10,
};

const char *page_path(Work *work, const char *student)
{
    const char *name = path_safe_name(work, student);
    bool is_plain = text_equal(name, student);
    return text_format(work, "students/%s%s%s.html", name, is_plain ? "" : "-",
                       is_plain ? "" : digest_text(work, "", text_bytes(student), NAME_DIGITS));
}

static const char *draw(Work *work, const Result *result, bool draws_regexes)
{
    const Alphabet *alphabet = result->problem->alphabet;
    const Automaton *automaton = result->answer.kind == ANSWER_AUTOMATON ? result->answer.automaton : NULL;
    const char *subject = "The automaton";
    if (automaton == NULL && draws_regexes && result->dfa != NULL &&
        result->dfa->state_count <= MOST_DRAWN_DFA_STATES) {
        automaton = automaton_from_nfa(work, nfa_trim(work, dfa_to_nfa(work, result->dfa)), alphabet);
        subject = "The minimal DFA of this answer";
    }
    if (automaton == NULL || !diagram_is_small(automaton)) {
        return "";
    }
    const Word *word = difference_shortest(result->difference);
    const char *svg = diagram_svg(work, diagram_dot(work, automaton, word), DRAWING_SECONDS);
    Buffer figure = {0};
    if (svg == NULL) {
        TEMPLATE_ADD(work, &figure, "table-figure", "table", write_table(work, automaton), "caption",
                     subject);
    } else {
        TEMPLATE_ADD(work, &figure, "figure", "svg", svg, "caption",
                     word == NULL ? subject
                                  : text_format(work, "%s, with the path of %s marked", subject,
                                                word_show(work, alphabet, *word)));
    }
    return buffer_text(&figure);
}

const char *page_figure(Work *work, Report *report, size_t problem, int64_t answer, bool draws_regexes)
{
    const int64_t key[] = {answer, draws_regexes};
    uint32_t known = intern_find(&report->drawn, key, sizeof key);
    const char *text = NULL;
    if (known < report->figures.count) {
        return report->figures.items[known];
    }
    records_answer(work, report->ledger->book, answer, &text);
    if (report->assignment == NULL || problem >= report->assignment->problems.count || text == NULL ||
        (!draws_regexes && strpbrk(text, "\n;<{") == NULL)) {
        return "";
    }
    Result result = judge_answer(work, &report->assignment->problems.items[problem],
                                 (Content){.kind = CONTENT_TEXT, .text = text});
    const char *figure = draw(work, &result, draws_regexes);
    if (report->figures.count < MOST_KEPT_FIGURES) {
        intern_add(report->work, &report->drawn, key, sizeof key);
        LIST_PUSH(report->work, &report->figures, text_copy(report->work, figure));
    }
    return figure;
}

void page_add_feedback(Work *work, Buffer *page, const json_t *result, const char *text)
{
    const json_t *messages = json_object_get(result, "messages");
    if (text != NULL) {
        TEMPLATE_ADD(work, page, format_is_drawing(text) ? "folded-answer" : "answer", "text",
                     phrase_shorten(work, text, LONGEST_ANSWER));
    }
    if (json_get_text(result, "read_as") != NULL) {
        TEMPLATE_ADD(work, page, "read-as", "text", json_get_text(result, "read_as"));
    }
    for (size_t at = 0; at < json_array_size(messages); at++) {
        const char *message = json_string_value(json_array_get(messages, at));
        size_t size = strcspn(message, "\n");
        const char *kind = text_starts_with(message, "Hint:") ? "hint" : "finding";
        kind = text_starts_with(message, "Note:") || text_starts_with(message, "Score:") ? "aside" : kind;
        TEMPLATE_ADD(work, page, "message", "kind", kind, "text", text_slice(work, message, size));
        if (message[size] != '\0') {
            TEMPLATE_ADD(work, page, "excerpt", "text", message + size + 1);
        }
    }
}
