// `law`: is this equation true for all languages? If not, give a word that tells its sides apart.
#include "core/automata/run.h"
#include "grader/judge/claim.h"
#include "grader/judge/feedback.h"
#include "grader/judge/lines.h"
#include "grader/judge/types.h"

#include <ctype.h>
#include <string.h>

#define NO_WORD_SHARE 0.5

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    const Claim *claim = problem->details;
    if (difference_found(claim->difference)) {
        lint_fact(
            work, remarks, "The claim is false: %s.",
            feedback_contrast(work, claim->alphabet, claim->difference, "the left side", "the right side"));
    } else {
        lint_fact(work, remarks, "The claim is true.");
    }
}

// What follows "false", without the words that often lead up to a witness.
static const char *bare_witness(Work *work, const char *text)
{
    static const char *const fillers[] = {
        ",",    ":",    ";",           ".",    "-",  "counterexample", "counter-example", "witness",
        "word", "e.g.", "for example", "take", "w ="};
    for (size_t at = 0; at < COUNT_OF(fillers);) {
        text = text_skip_space(text);
        bool is_filler = text_starts_with_fold(text, fillers[at]);
        text += is_filler ? strlen(fillers[at]) : 0;
        at = is_filler ? 0 : at + 1;
    }
    return text_slice(work, text, strlen(text) - text_ends_with(text, "."));
}

static void judge_witness(Work *work, const Claim *claim, const char *text, Result *result)
{
    Fault fault = {0};
    Word word;
    bool is_word = text[0] != '\0' && lines_word(work, text, claim->alphabet, &word, &fault);
    if (!is_word && strpbrk(text, "= ") != NULL) {
        result_review(
            work, result,
            "The claim is false, as you say. Your reason is not a single word, so a person must look at it. "
            "To be graded at once, write \"false\" and a word over the variables, as in \"false PQ\".");
        return;
    }
    bool is_in[2] = {0};
    for (size_t side = 0; is_word && side < COUNT_OF(is_in); side++) {
        is_in[side] =
            run_accepts(work, nfa_from_regex(work, claim->sides[side], claim->alphabet->size), word);
    }
    if (is_in[0] != is_in[1]) {
        result_correct(result);
        return;
    }
    if (is_word) {
        result_say(work, result, MESSAGE_FINDING,
                   "The claim is false, as you say, but %s does not show it: with each variable taken as a "
                   "symbol, it is in %s.",
                   word_show(work, claim->alphabet, word), is_in[0] ? "both sides" : "neither side");
    } else {
        result_say(work, result, MESSAGE_FINDING,
                   "The claim is false, as you say. Add a word over its variables that is in one side only, "
                   "as in \"false PQ\". %s",
                   fault.message == NULL ? "" : fault.message);
    }
    result_award(work, result, NO_WORD_SHARE, "for the right side without a word that shows it (× 0.5)");
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    const Claim *claim = problem->details;
    Lines lines = lines_split(work, text, claim->alphabet, false);
    Line first = lines.count == 0 ? (Line){"", 1} : lines.items[0];
    first.text += strspn(first.text, "*");
    size_t size = 0;
    while (isalpha((unsigned char)first.text[size])) {
        size++;
    }
    const char *side = text_lower(work, text_slice(work, first.text, size));
    bool says_true = text_among(side, "true t yes holds valid");
    if (!says_true && !text_among(side, "false f no invalid")) {
        lines_refuse(work, result, first,
                     "Start with true or false. After false, give a word that is in one side only, as in "
                     "\"false PQ\".");
        return;
    }
    const char *witness = bare_witness(work, first.text + size + strspn(first.text + size, "*"));
    witness = witness[0] == '\0' && lines.count > 1 ? bare_witness(work, lines.items[1].text) : witness;
    result->read_as = says_true ? "true" : text_trim(work, text_format(work, "false %s", witness));
    if (says_true == difference_found(claim->difference)) {
        result_say(
            work, result, MESSAGE_FINDING,
            says_true ? "The claim is false. With each variable taken as a symbol, %s."
                      : "The claim is true: with each variable taken as a symbol, both sides have the same "
                        "words.%s",
            feedback_contrast(work, claim->alphabet, claim->difference, "the left side", "the right side"));
        result_award(work, result, 0, "for the wrong side");
    } else if (says_true) {
        result_correct(result);
    } else {
        judge_witness(work, claim, witness, result);
    }
}

const ProblemType TYPE_LAW = {
    .name = "law",
    .keys = "claim",
    .is_yes_or_no = true,
    .instruction = "Write \"true\", or \"false\" and a word over the variables that is in one side only, as "
                   "in \"false PQ\".",
    .prepare = claim_prepare,
    .lint = lint,
    .judge = judge,
};
