#include "grader/judge/judge.h"

#include "grader/judge/types.h"

const ProblemType *const PROBLEM_TYPES[] = {
    &TYPE_REGEX,      &TYPE_DFA,         &TYPE_NFA,   &TYPE_GRAMMAR, &TYPE_ANY,     &TYPE_WORDS,
    &TYPE_DERIVATION, &TYPE_LAW,         &TYPE_PROOF, &TYPE_PUMPING, &TYPE_REGULAR, &TYPE_THOMPSON,
    &TYPE_SUBSET,     &TYPE_ELIMINATION, &TYPE_RIJK,  NULL,
};

typedef struct {
    const char *text;
    Result result;
} Hearing;

static void hear(Work *work, void *context)
{
    Hearing *hearing = context;
    hearing->result.problem->type->judge(work, hearing->result.problem, hearing->text, &hearing->result);
}

// An answer has a budget of its own, so that its grade cannot depend on what was graded before it.
static Result judge_text(Work *work, const Problem *problem, const char *text)
{
    Hearing hearing = {text, {.problem = problem}};
    Work *own = work_apart(work, JUDGE_BYTES);
    Status status = work_attempt(own, JUDGE_STEPS, hear, &hearing);
    if (status == STATUS_OK) {
        return hearing.result;
    }
    work_reset(own);
    Result result = {.problem = problem};
    result_say(work, &result, MESSAGE_READING,
               "Deciding this answer is past the limit of %s, so a person must look at it. "
               "A simpler answer can be graded at once.",
               status == STATUS_OUT_OF_STEPS ? "its work budget" : "256 MiB of memory, its work budget");
    return result;
}

Result judge_answer(Work *work, const Problem *problem, Content content)
{
    Result result = {.problem = problem};
    if (content.kind == CONTENT_TEXT) {
        return judge_text(work, problem, content.text);
    }
    if (content.kind == CONTENT_FOR_A_PERSON) {
        result_say(work, &result, MESSAGE_READING, "%s", content.cause);
    } else if (content.kind == CONTENT_UNREADABLE) {
        result_unreadable(work, &result, &(Fault){.message = content.cause});
    } else {
        const char *usual =
            text_format(work, "No answer was found. On a sheet, write it after \"%s:\".", problem->id);
        result_unreadable(work, &result, &(Fault){.message = content.cause == NULL ? usual : content.cause});
        result.verdict = VERDICT_BLANK;
    }
    return result;
}

Result judge_self_check(Work *work, const Problem *problem, Content content)
{
    // Even the choice among a regex's readings would give a verdict away.
    Problem *shown = work_copy(work, problem, 1, sizeof(Problem));
    shown->is_withheld = problem->is_withheld || problem->self_check == SELF_CHECK_FORMAT;
    Result result = judge_answer(work, shown, content);
    bool was_not_read = result.verdict == VERDICT_REVIEW && result.read_as == NULL &&
                        result.messages.count == 1 && result.messages.items[0].kind == MESSAGE_READING;
    if (!was_not_read) {
        result_restrict(work, &result);
    }
    return result;
}
