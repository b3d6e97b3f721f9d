#include "grader/judge/lint.h"

#include "core/automata/words.h"
#include "core/base/phrase.h"
#include "core/language/probe.h"
#include "grader/judge/feedback.h"
#include "grader/judge/judge.h"

enum {
    SHOWN_WORDS = 6,
    PROBED_WORDS = 20000,
    LINT_STEPS = 600000000,
};

static void remark(Work *work, Lint *lint, LintLevel level, const char *format, va_list arguments)
{
    LintRemark made = {level, text_format_list(work, format, arguments)};
    LIST_PUSH(work, &lint->remarks, made);
    lint->errors += level == LINT_ERROR;
}

void lint_fact(Work *work, Lint *lint, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    remark(work, lint, LINT_FACT, format, arguments);
    va_end(arguments);
}

void lint_warning(Work *work, Lint *lint, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    remark(work, lint, LINT_WARNING, format, arguments);
    va_end(arguments);
}

void lint_error(Work *work, Lint *lint, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    remark(work, lint, LINT_ERROR, format, arguments);
    va_end(arguments);
}

typedef struct {
    const Problem *problem;
    Lint lint;
} Linting;

static void show_words(Work *work, Linting *linting, const char *label, WordList words)
{
    TextList texts = {0};
    for (size_t at = 0; at < words.count; at++) {
        LIST_PUSH(work, &texts,
                  at == SHOWN_WORDS ? "…" : word_show(work, linting->problem->alphabet, words.items[at]));
    }
    lint_fact(work, &linting->lint, "%s %s", label,
              texts.count == 0 ? "(none)" : text_join(work, &texts, ", "));
}

static void describe_dfa(Work *work, Linting *linting, const Dfa *dfa)
{
    bool has_dead_state = dfa_fewest_states(work, dfa) < dfa->state_count;
    lint_fact(work, &linting->lint, "minimal DFA: %s%s", phrase_count(work, dfa->state_count, "state"),
              has_dead_state ? ", one of them dead" : "");
    show_words(work, linting, "in: ", dfa_words(work, dfa, SIZE_MAX, SHOWN_WORDS + 1));
    show_words(work, linting, "out:", dfa_words(work, dfa_complement(work, dfa), SIZE_MAX, SHOWN_WORDS + 1));
    if (dfa_is_empty(dfa) || dfa_is_universal(dfa)) {
        lint_warning(work, &linting->lint, "The language is %s. Is that meant?",
                     dfa_is_empty(dfa) ? "empty: it has no words" : "universal: it has every word");
    }
}

static void describe_by_membership(Work *work, Linting *linting, const Language *language)
{
    const Problem *problem = linting->problem;
    size_t longest = probe_length(language->symbol_count, PROBED_WORDS);
    lint_fact(work, &linting->lint, "no DFA, because %s", language->obstacle);
    for (size_t side = 0; side < 2; side++) {
        WordList words = probe_words(work, language, side == 0, longest, SHOWN_WORDS + 1);
        show_words(work, linting, side == 0 ? "in: " : "out:", words);
        if (words.count == 0 && language->acceptor.nfa == NULL) {
            lint_warning(work, &linting->lint,
                         "%s word of up to %zu symbols is in the language. Is that meant?",
                         side == 0 ? "No" : "Every", longest);
        }
    }
    if (language->acceptor.nfa != NULL || problem->target.nfa == NULL) {
        return;
    }
    Difference difference = probe_short_words(work, language, problem->target, longest);
    if (!difference_found(difference) && problem->target.dfa != NULL) {
        difference = probe_long_words(work, language, problem->target.dfa);
    }
    if (difference_found(difference)) {
        lint_error(work, &linting->lint,
                   "The solution is wrong: %s. (It was compared with the definition on every word up to "
                   "length %zu.)",
                   feedback_contrast(work, problem->alphabet, difference, "the language", "the solution"),
                   longest);
    } else {
        lint_fact(work, &linting->lint,
                  "The solution is the target. It agrees with the definition on every word up to length %zu.",
                  longest);
    }
}

static void grade_solution(Work *work, Linting *linting)
{
    Problem *as_key = work_copy(work, linting->problem, 1, sizeof(Problem));
    as_key->is_key = true;
    Result result = judge_answer(work, as_key, (Content){.kind = CONTENT_TEXT, .text = as_key->solution});
    Buffer reasons = {0};
    for (size_t at = 0; at < result.messages.count; at++) {
        if (result.messages.items[at].kind != MESSAGE_SCORE) {
            buffer_format(work, &reasons, "\n%s", result.messages.items[at].text);
        }
    }
    if (result.verdict == VERDICT_CORRECT) {
        lint_fact(work, &linting->lint, "solution: %s",
                  as_key->language == NULL && as_key->target.nfa != NULL ? "taken as the target" : "correct");
    } else if (result.lacks_working || result.verdict == VERDICT_REVIEW) {
        lint_warning(work, &linting->lint, "As a student's answer, the solution would %s.%s",
                     result.lacks_working ? "not get full marks" : "need review", buffer_text(&reasons));
    } else {
        lint_error(work, &linting->lint, "The solution is %s.%s", verdict_name(result.verdict),
                   buffer_text(&reasons));
    }
}

static void examine(Work *work, void *context)
{
    Linting *linting = context;
    const Problem *problem = linting->problem;
    const Language *language = problem->language;
    if (problem->solution != NULL) {
        grade_solution(work, linting);
    }
    if (problem->type->lint != NULL) {
        problem->type->lint(work, problem, &linting->lint);
    }
    if (language != NULL && language->acceptor.dfa == NULL) {
        describe_by_membership(work, linting, language);
    } else if (language != NULL || problem->target.dfa != NULL) {
        describe_dfa(work, linting, language != NULL ? language->acceptor.dfa : problem->target.dfa);
    }
}

Lint lint_problem(Work *work, const Problem *problem)
{
    Linting linting = {.problem = problem};
    if (work_attempt(work, LINT_STEPS, examine, &linting) != STATUS_OK) {
        lint_warning(work, &linting.lint,
                     "The checks stopped at their work budget: membership in this language is costly, or "
                     "cannot be decided.");
    }
    return linting.lint;
}
