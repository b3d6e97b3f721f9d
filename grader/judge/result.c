#include "grader/judge/result.h"

#include "core/base/phrase.h"

static const char *const VERDICT_NAMES[] = {"review",     "correct", "incorrect",
                                            "unreadable", "blank",   "readable"};

const char *verdict_name(Verdict verdict)
{
    return VERDICT_NAMES[verdict];
}

Verdict verdict_from_name(const char *name)
{
    for (Verdict verdict = VERDICT_REVIEW; name != NULL && verdict < VERDICT_COUNT; verdict++) {
        if (text_equal(name, VERDICT_NAMES[verdict])) {
            return verdict;
        }
    }
    return VERDICT_REVIEW;
}

void result_say(Work *work, Result *result, MessageKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Message message = {kind, text_format_list(work, format, arguments)};
    va_end(arguments);
    LIST_PUSH(work, &result->messages, message);
}

static void decide(Result *result, Verdict verdict, Points score)
{
    result->verdict = verdict;
    result->has_score = verdict != VERDICT_REVIEW;
    result->score = score;
}

void result_correct(Result *result)
{
    decide(result, VERDICT_CORRECT, result->problem->points);
}

void result_unreadable(Work *work, Result *result, const Fault *fault)
{
    decide(result, VERDICT_UNREADABLE, 0);
    result_say(work, result, MESSAGE_READING, "%s", fault_describe(work, fault));
}

void result_review(Work *work, Result *result, const char *reason)
{
    decide(result, VERDICT_REVIEW, 0);
    result_say(work, result, MESSAGE_FINDING, "%s", reason);
}

const char *result_factor(Work *work, double factor)
{
    return text_format(work, "%.3g", factor);
}

void result_award(Work *work, Result *result, double share, const char *reason)
{
    const Problem *problem = result->problem;
    if (problem->credit.is_all_or_nothing) {
        share = 0;
        reason = "as this problem is all or nothing";
        result->is_lower_bound = false;
    }
    decide(result, VERDICT_INCORRECT, points_share(problem->points, share));
    result->has_score = problem->sealed == NULL;
    if (result->has_score) {
        result_say(work, result, MESSAGE_SCORE, "Score: %s of %s, %s.%s", points_text(work, result->score),
                   points_text(work, problem->points), reason,
                   result->is_lower_bound ? " This is a lower bound: the answer is too large for partial "
                                            "credit to be worked out in full."
                                          : "");
    }
}

void result_award_steps(Work *work, Result *result, size_t right, size_t required, double floor)
{
    double cap = result->problem->credit.cap;
    double share = required == 0 ? 0 : cap * (double)right / (double)required;
    if (share < floor) {
        result_award(work, result, floor,
                     text_format(work, "which is what the result earns without working (× %s)",
                                 result_factor(work, floor)));
    } else {
        result_award(work, result, share,
                     text_format(work, "for %zu of %s right (× %s × %zu/%zu)", right,
                                 phrase_count(work, required, "step"), result_factor(work, cap), right,
                                 required));
    }
}

void result_restrict(Work *work, Result *result)
{
    SelfCheck level = result->problem->self_check;
    bool is_about_text = result->verdict == VERDICT_UNREADABLE || result->verdict == VERDICT_BLANK;
    if (level == SELF_CHECK_FULL || is_about_text) {
        return;
    }
    Result shown = {.problem = result->problem,
                    .verdict = result->verdict,
                    .read_as = result->read_as,
                    .answer = result->answer};
    for (size_t at = 0; at < result->messages.count; at++) {
        if (result->messages.items[at].kind == MESSAGE_READING) {
            LIST_PUSH(work, &shown.messages, result->messages.items[at]);
        }
    }
    if (level == SELF_CHECK_FORMAT) {
        shown.verdict = VERDICT_READABLE;
        result_say(
            work, &shown, MESSAGE_READING,
            "Your answer can be read. For this problem, the self-check does not say whether it is right.");
    } else if (result->verdict == VERDICT_CORRECT) {
        result_correct(&shown);
    } else {
        result_say(work, &shown, MESSAGE_READING,
                   result->verdict == VERDICT_REVIEW
                       ? "A person will have to look at this answer."
                       : "For this problem, the self-check gives only the verdict.");
    }
    *result = shown;
}

static json_t *word_json(Work *work, const Result *result, const Word *word)
{
    return json_text(word == NULL ? NULL : word_text(work, result->problem->alphabet, *word));
}

static json_t *family_json(Work *work, const Result *result)
{
    if (result->family == NULL) {
        return json_null();
    }
    json_t *family = json_keep(work, json_object());
    json_put(work, family, "kind",
             json_text(result->family_is_rejected ? "wrongly_rejected" : "wrongly_accepted"));
    json_put(work, family, "x", word_json(work, result, &result->family->x));
    json_put(work, family, "y", word_json(work, result, &result->family->y));
    json_put(work, family, "z", word_json(work, result, &result->family->z));
    return json_incref(family);
}

json_t *result_to_json(Work *work, const Result *result)
{
    json_t *json = json_keep(work, json_object());
    TextList messages = {0};
    for (size_t at = 0; at < result->messages.count; at++) {
        LIST_PUSH(work, &messages, result->messages.items[at].text);
    }
    json_put(work, json, "id", json_text(result->problem->id));
    json_put(work, json, "verdict", json_text(verdict_name(result->verdict)));
    if (result->has_score) {
        json_put(work, json, "score", points_json(result->score));
    }
    json_put(work, json, "points", points_json(result->problem->points));
    json_put(work, json, "read_as", json_text(result->read_as));
    json_put(work, json, "wrongly_rejected", word_json(work, result, result->difference.only_in_first));
    json_put(work, json, "wrongly_accepted", word_json(work, result, result->difference.only_in_second));
    json_put(work, json, "family", family_json(work, result));
    if (result->is_proved != NULL) {
        json_put(work, json, "proved", json_boolean(*result->is_proved));
    }
    if (result->is_lower_bound && result->has_score) {
        json_put(work, json, "score_is_lower_bound", json_true());
    }
    json_put(work, json, "messages", json_texts(work, &messages));
    return json_incref(json);
}
