#include "grader/judge/group.h"

#include "grader/spec/problem_type.h"
#include "grader/support/digest.h"

enum {
    ID_DIGITS = 12,
    WRONG_LANGUAGE = 'g',
    OTHER = 't',
};

const char *group_of(Work *work, const Result *result, const char *text_digest)
{
    bool is_right_language = !difference_found(result->difference);
    bool has_faulty_working =
        result->problem->type->method != NULL && result->verdict != VERDICT_CORRECT && is_right_language;
    if (result->dfa == NULL || has_faulty_working) {
        bool is_alike = result->verdict == VERDICT_CORRECT;
        return text_format(
            work, "%c%s", OTHER,
            digest_text(work, result->problem->id, text_bytes(is_alike ? "" : text_digest), ID_DIGITS));
    }
    // The right language in a wrong form is a group apart from the correct answers.
    const char *prefix = text_format(work, "%s %d", result->problem->id,
                                     is_right_language && result->verdict != VERDICT_CORRECT);
    return text_format(work, "%c%s", is_right_language ? OTHER : WRONG_LANGUAGE,
                       digest_text(work, prefix, dfa_serialize(work, result->dfa), ID_DIGITS));
}

bool group_is_wrong_language(const char *group)
{
    return group[0] == WRONG_LANGUAGE;
}
