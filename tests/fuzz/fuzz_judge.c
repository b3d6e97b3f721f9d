// Each problem type's own reader: working, proofs, word lists and pumping arguments. The first byte picks
// the problem.
#include "grader/judge/judge.h"
#include "grader/support/decode.h"
#include "tests/fuzz/harness.h"

#include <stdlib.h>

void fuzz(Work *work, Bytes input)
{
    const char *text = input.size < 2 ? NULL : decode_text(work, (Bytes){input.data + 1, input.size - 1});
    if (text == NULL) {
        return;
    }
    const Problem *problem = harness_problem((uint8_t)input.data[0]);
    Result result = judge_answer(work, problem, (Content){.kind = CONTENT_TEXT, .text = text});
    bool has_full_marks = result.has_score && result.score >= problem->points;
    if (has_full_marks != (result.verdict == VERDICT_CORRECT)) {
        abort();
    }
}
