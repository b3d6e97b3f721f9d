// `regular`: is this language regular? The evidence is a description of it, or a pumping argument.
#include "core/language/probe.h"
#include "grader/judge/description.h"
#include "grader/judge/feedback.h"
#include "grader/judge/pumping.h"
#include "grader/judge/types.h"
#include "grader/support/decode.h"

#include <string.h>

#define RIGHT_SIDE_SHARE 0.25

enum {
    PROBED_WORDS = 20000,
    PROBE_STEPS = 300000000,
};

typedef struct {
    bool is_regular;
    bool needs_evidence;
} Task;

typedef struct {
    bool is_stated;
    bool is_regular;
    const char *evidence; // with its lines in their places
} Statement;

static bool states_side(Work *work, const char *text, bool *is_regular)
{
    TextList words = text_split(work, decode_fold(work, text), ' ');
    size_t denials = 0;
    bool is_stated = false;
    for (size_t at = 0; at < words.count; at++) {
        const char *word = words.items[at];
        if (!text_among(
                word,
                "regular nonregular irregular yes no not non isnt l it its is a the this language answer")) {
            return false;
        }
        is_stated = is_stated || text_among(word, "regular nonregular irregular yes no");
        denials += text_among(word, "nonregular irregular no not non isnt");
    }
    *is_regular = denials == 0;
    return is_stated;
}

// The side stands on the first line, alone or before a colon.
static Statement split_statement(Work *work, const char *text)
{
    Statement statement = {.evidence = text};
    size_t sizes[] = {strcspn(text, "\n"), strcspn(text, "\n:,;.")};
    // On the whole line, the a of "regular: a*" would pass for the article.
    bool ends_with_side = strpbrk(text_slice(work, text, sizes[0]), "(|+") == NULL &&
                          !text_ends_with(decode_fold(work, text_slice(work, text, sizes[0])), " a");
    for (size_t at = ends_with_side ? 0 : 1; at < COUNT_OF(sizes) && !statement.is_stated; at++) {
        statement.is_stated = states_side(work, text_slice(work, text, sizes[at]), &statement.is_regular);
        statement.evidence =
            statement.is_stated ? text + sizes[at] + (at == 1 && text[sizes[at]] != '\0') : text;
    }
    return statement;
}

static bool prepare(SpecReader *reader, Problem *problem)
{
    Task *task = WORK_NEW(reader->work, Task);
    task->needs_evidence = true;
    problem->details = task;
    if (!problem_require_language(reader, problem) ||
        !spec_flag(reader, problem->node, "evidence", &task->needs_evidence) ||
        !(problem->is_withheld || spec_require(reader, problem->node, "A regular problem", "regular")) ||
        !spec_flag(reader, problem->node, "regular", &task->is_regular)) {
        return false;
    }
    if (!task->needs_evidence) {
        problem->instruction = "Write \"regular\" or \"not regular\".";
        return true;
    }
    problem->is_pumped = !task->is_regular;
    if (!task->is_regular) {
        return problem->language != NULL || problem->is_withheld ||
               spec_fail(reader, problem->node, "This handout is damaged. Download it again.");
    }
    return problem_require_target(
        reader, problem,
        problem->solution == NULL ? NULL : split_statement(reader->work, problem->solution).evidence);
}

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    const Task *task = problem->details;
    bool has_automaton = problem->language != NULL && problem->language->acceptor.nfa != NULL;
    if (has_automaton && !task->is_regular) {
        lint_error(work, remarks, "The key says regular: false, but this language is regular.");
    } else if (!has_automaton && (problem->solution == NULL || !task->needs_evidence)) {
        lint_fact(work, remarks, "The key says regular: %s. That is taken on trust.",
                  task->is_regular ? "true" : "false");
    }
}

static void defeat_description(Work *work, void *context)
{
    Result *result = context;
    const Language *language = result->problem->language;
    Acceptor acceptor = {.nfa = answer_to_nfa(work, &result->answer, result->problem->alphabet)};
    if (acceptor.nfa == NULL) {
        return;
    }
    acceptor.dfa = dfa_minimal_from_nfa(work, acceptor.nfa, LANGUAGE_MOST_STATES);
    result->difference =
        probe_short_words(work, language, acceptor, probe_length(language->symbol_count, PROBED_WORDS));
    if (!difference_found(result->difference) && acceptor.dfa != NULL) {
        result->difference = probe_long_words(work, language, acceptor.dfa);
    }
    feedback_state_words(work, result);
}

// The evidence for the wrong side is judged too, so that the student sees where it breaks.
static void judge_wrong_side(Work *work, const Problem *problem, Statement statement, Result *result)
{
    Result evidence = {.problem = problem};
    Lines lines = lines_split(work, statement.evidence, problem->alphabet, false);
    PumpingAnswer answer;
    result_say(work, result, MESSAGE_FINDING, "The language is %s.",
               statement.is_regular ? "not regular" : "regular");
    if (lines.count > 0 && problem->language != NULL) {
        if (statement.is_regular && description_read(work, statement.evidence, &evidence)) {
            result->answer = evidence.answer;
            work_attempt(work, PROBE_STEPS, defeat_description, result);
        } else if (!statement.is_regular && pumping_read(work, &lines, &answer, &evidence) &&
                   pumping_assess(work, &answer, &evidence) == 0) {
            LIST_PUSH(work, &result->messages, evidence.messages.items[0]);
        }
    }
    result_award(work, result, 0, "for the wrong side");
}

// Negative for review.
static double assess_evidence(Work *work, const Problem *problem, Statement statement, const Lines *lines,
                              Result *result)
{
    PumpingAnswer answer;
    if (lines->count == 0) {
        result_say(work, result, MESSAGE_READING, "The evidence is missing: %s.",
                   statement.is_regular ? "add a regex, an automaton or a grammar on the next lines"
                                        : "add a word and a pump on the next lines");
        return 0;
    }
    if (!(statement.is_regular ? description_read(work, statement.evidence, result)
                               : pumping_read(work, lines, &answer, result))) {
        return result->verdict == VERDICT_UNREADABLE ? 0 : -1;
    }
    if (problem->is_withheld || !statement.is_regular) {
        return problem->is_withheld ? 0 : pumping_assess(work, &answer, result);
    }
    Assessment assessment = description_assess(work, result);
    return assessment.is_decided
               ? assessment_share(&assessment) * (assessment.is_right_language || problem->sealed == NULL)
               : -1;
}

// Evidence of one kind leaves no doubt about the side, unless the side is all that is asked.
static bool infer_side(Work *work, const Problem *problem, const Lines *lines, Statement *statement)
{
    const Task *task = problem->details;
    Result trial = {.problem = problem};
    statement->is_regular = lines->count > 0 && !pumping_recognize(work, lines->items[0].text);
    return task->needs_evidence && lines->count > 0 &&
           (!statement->is_regular || description_read(work, statement->evidence, &trial));
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    const Task *task = problem->details;
    Statement statement = split_statement(work, text_skip_space(text));
    Lines lines = lines_split(work, statement.evidence, problem->alphabet, false);
    if (!statement.is_stated && !infer_side(work, problem, &lines, &statement)) {
        lines_refuse(work, result, lines.count == 0 ? (Line){"", 1} : lines.items[0],
                     "Write \"regular\" or \"not regular\" on the first line, with nothing else on it.");
        return;
    }
    const char *side = statement.is_regular ? "regular" : "not regular";
    double share = 1;
    if (statement.is_regular != task->is_regular && !problem->is_withheld) {
        result->read_as = side;
        judge_wrong_side(work, problem, statement, result);
        return;
    }
    share = task->needs_evidence ? assess_evidence(work, problem, statement, &lines, result) : share;
    result->read_as = result->read_as == NULL ? side : text_format(work, "%s: %s", side, result->read_as);
    if (problem->is_withheld || share < 0) {
        return;
    }
    double total = RIGHT_SIDE_SHARE + (1 - RIGHT_SIDE_SHARE) * share;
    if (share == 1) {
        result_correct(result);
    } else {
        result_award(work, result, total > problem->credit.cap ? problem->credit.cap : total,
                     text_format(work, "for the right side (0.25) and its evidence (0.75 × %s), %s at most",
                                 result_factor(work, share), result_factor(work, problem->credit.cap)));
    }
}

const ProblemType TYPE_REGULAR = {
    .name = "regular",
    .keys = "language given regular evidence",
    .is_yes_or_no = true,
    .instruction = "Write \"regular\" and below it a regex, automaton or grammar, or \"not regular\" and "
                   "below it the lines \"word:\" and \"pump:\".",
    .prepare = prepare,
    .lint = lint,
    .judge = judge,
};
