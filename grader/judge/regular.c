// `regular`: is this language regular? The evidence is a description of it, or a pumping argument.
#include "core/language/probe.h"
#include "grader/judge/description.h"
#include "grader/judge/feedback.h"
#include "grader/judge/pumping.h"
#include "grader/judge/side.h"
#include "grader/judge/types.h"

#include <string.h>

#define RIGHT_SIDE_SHARE 0.25
#define FOR_REVIEW (-1.0)
#define PROSE_WORDS                                                                                          \
    "the by so is are let be lemma pumping since because therefore thus hence we this that it of for then "  \
    "suppose assume proof contradiction qed which with can cannot has have here regular language"
#define SIDE_WORDS "regular irregular nonregular not non isnt yes no or maybe perhaps"

enum {
    PROBED_WORDS = 20000,
    PROBE_STEPS = 300000000,
};

typedef struct {
    bool is_regular;
    bool needs_evidence;
} Task;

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
        problem->solution == NULL ? NULL : side_read(reader->work, problem->solution).evidence);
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
    Lines lines = lines_split(work, statement.evidence, problem->alphabet, LINES_ARITHMETIC);
    PumpingAnswer answer;
    result_say(work, result, MESSAGE_FINDING, "The language is %s.",
               statement.side == SIDE_REGULAR ? "not regular" : "regular");
    if (lines.count > 0 && problem->language != NULL) {
        if (statement.side == SIDE_REGULAR && description_read(work, statement.evidence, &evidence)) {
            result->answer = evidence.answer;
            work_attempt(work, PROBE_STEPS, defeat_description, result);
        } else if (statement.side != SIDE_REGULAR && pumping_read(work, &lines, &answer, &evidence)) {
            size_t first_finding = evidence.messages.count;
            if (pumping_assess(work, &answer, &evidence) == 0) {
                LIST_PUSH(work, &result->messages, evidence.messages.items[first_finding]);
            }
        }
    }
    result_award(work, result, 0, "for the wrong side");
}

static bool read_evidence(Work *work, Statement statement, PumpingAnswer *answer, Result *result)
{
    Lines lines = lines_split(work, statement.evidence, result->problem->alphabet, LINES_ARITHMETIC);
    return statement.side == SIDE_REGULAR ? description_read(work, statement.evidence, result)
                                          : pumping_read(work, &lines, answer, result);
}

static double assess_read(Work *work, Statement statement, const PumpingAnswer *answer, Result *result)
{
    const Problem *problem = result->problem;
    if (problem->is_withheld || statement.side != SIDE_REGULAR) {
        return problem->is_withheld ? 0 : pumping_assess(work, answer, result);
    }
    Assessment assessment = description_assess(work, result);
    return assessment.is_decided
               ? assessment_share(&assessment) * (assessment.is_right_language || problem->sealed == NULL)
               : FOR_REVIEW;
}

// Blanks the lines that are sentences. Returns whether any line has words of a sentence.
static bool drop_prose(Work *work, Statement *statement, const Alphabet *alphabet)
{
    TextList lines = text_split(work, statement->evidence, '\n');
    bool has_prose = false;
    for (size_t at = 0; at < lines.count; at++) {
        Lines plain = lines_split(work, lines.items[at], alphabet, LINES_ARITHMETIC);
        const char *line = plain.count == 0 ? "" : plain.items[0].text;
        bool is_part = statement->side != SIDE_REGULAR && pumping_is_part(work, line);
        bool is_prose = lines_mention(work, is_part ? line + strcspn(line, ":=") : line, PROSE_WORDS);
        has_prose = has_prose || is_prose;
        if (is_prose && (!is_part || lines_mention(work, line, "regular"))) {
            lines.items[at] = "";
        }
    }
    statement->evidence = text_join(work, &lines, "\n");
    return has_prose;
}

// Evidence that is right without the sentences around it is right. Otherwise they may hold what it lacks.
static double assess_beside_prose(Work *work, Statement bare, Result *result)
{
    PumpingAnswer answer;
    Result trial = {.problem = result->problem};
    if (!text_is_blank(bare.evidence) && read_evidence(work, bare, &answer, &trial) &&
        (assess_read(work, bare, &answer, &trial) == 1 || trial.problem->is_withheld)) {
        *result = trial;
        result_say(work, result, MESSAGE_READING, "Note: The sentences beside the evidence were not read.");
        return 1;
    }
    result_review(work, result,
                  "The evidence has sentences, which kleene cannot judge, so a person must look at it. To be "
                  "graded at once, leave them out.");
    return FOR_REVIEW;
}

static double assess_evidence(Work *work, Statement statement, const Lines *lines, Result *result)
{
    PumpingAnswer answer;
    if (lines->count == 0) {
        result_say(work, result, MESSAGE_READING, "The evidence is missing: %s.",
                   statement.side == SIDE_REGULAR ? "add a regex, an automaton or a grammar on the next lines"
                                                  : "add a word and a pump on the next lines");
        return 0;
    }
    if (read_evidence(work, statement, &answer, result)) {
        return assess_read(work, statement, &answer, result);
    }
    if (result->verdict != VERDICT_UNREADABLE) {
        return FOR_REVIEW;
    }
    return drop_prose(work, &statement, result->problem->alphabet)
               ? assess_beside_prose(work, statement, result)
               : 0;
}

// Evidence of one kind leaves no doubt about the side, unless the side is all that is asked.
static Side infer_side(Work *work, const Problem *problem, const Lines *lines, const char *evidence)
{
    const Task *task = problem->details;
    Result trial = {.problem = problem};
    if (!task->needs_evidence || lines->count == 0) {
        return SIDE_UNSTATED;
    }
    if (pumping_recognize(work, lines->items[0].text)) {
        return SIDE_NOT_REGULAR;
    }
    return description_read(work, evidence, &trial) ? SIDE_REGULAR : SIDE_UNSTATED;
}

// False, with the verdict given, if the answer does not plainly take one side.
static bool check_side(Work *work, Statement statement, const char *text, Result *result)
{
    const Task *task = result->problem->details;
    Line first = {text_slice(work, text, strcspn(text, "\n")), 1};
    if (statement.side == SIDE_UNSTATED) {
        return lines_refuse(
            work, result, first,
            "Write \"regular\" or \"not regular\" on the first line, with nothing else on it.");
    }
    if (statement.side == SIDE_UNCLEAR) {
        return lines_refuse(
            work, result, first,
            "This answer can be taken either way. Write just one of \"regular\" and \"not regular\".");
    }
    if (!task->needs_evidence && lines_mention(work, statement.evidence, SIDE_WORDS)) {
        result_review(work, result,
                      "What follows the side may take it back, so a person must look at it. To be graded at "
                      "once, write only \"regular\" or \"not regular\".");
        return false;
    }
    return true;
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    const Task *task = problem->details;
    Statement statement = side_read(work, text_skip_space(text));
    Lines lines = lines_split(work, statement.evidence, problem->alphabet, LINES_ARITHMETIC);
    if (statement.side == SIDE_UNSTATED) {
        statement.side = infer_side(work, problem, &lines, statement.evidence);
    }
    if (!check_side(work, statement, text_skip_space(text), result)) {
        return;
    }
    const char *side = statement.side == SIDE_REGULAR ? "regular" : "not regular";
    double share = 1;
    if ((statement.side == SIDE_REGULAR) != task->is_regular && !problem->is_withheld) {
        result->read_as = side;
        judge_wrong_side(work, problem, statement, result);
        return;
    }
    share = task->needs_evidence ? assess_evidence(work, statement, &lines, result) : share;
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
