// `law`: is this equation true for all languages? If not, give a word that tells its sides apart.
#include "core/automata/run.h"
#include "core/base/phrase.h"
#include "grader/judge/claim.h"
#include "grader/judge/feedback.h"
#include "grader/judge/lines.h"
#include "grader/judge/types.h"
#include "grader/support/decode.h"

#include <ctype.h>
#include <string.h>

#define NO_WORD_SHARE 0.5
#define OPENING_WORDS "answer the this it claim law statement equation identity is does"
#define AGAINST_TRUE "false f invalid fails not isnt doesnt no or maybe perhaps unless"
#define AGAINST_FALSE "true yes holds valid maybe perhaps"

typedef struct {
    bool says_true;
    TextList reasons; // the rest of the first line, and the other lines
} Stand;

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    const Claim *claim = problem->details;
    claim_lint(work, claim, remarks);
    if (claim->equation.truth == CLAIM_FALSE) {
        lint_fact(work, remarks, "The claim is false: %s.",
                  feedback_contrast(work, claim->alphabet, claim->equation.difference, "the left side",
                                    "the right side"));
    }
}

// As lines_word(), but it may be in brackets, and a variable may be in lower case.
static bool read_word(Work *work, const Claim *claim, const char *text, Word *word)
{
    Fault unused = {0};
    text = text_trim(work, text);
    size_t size = strlen(text);
    if (size > strlen("{}") && alphabet_is_sign(claim->alphabet, text[0], "{") && text[size - 1] == '}') {
        text = text_slice(work, text + 1, size - strlen("{}"));
    }
    if (size == 0 || lines_word(work, text, claim->alphabet, word, &unused)) {
        return size > 0;
    }
    if (text_among(decode_squash(work, text), "empty emptyword emptystring")) {
        *word = (Word){(const uint8_t *)"", 0};
        return true;
    }
    char *raised = work_copy(work, text, strlen(text) + 1, 1);
    for (char *at = raised; *at != '\0'; at++) {
        if (alphabet_find(claim->alphabet, (uint8_t)*at) == INDEX_NONE) {
            *at = (char)toupper((unsigned char)*at);
        }
    }
    return word_parse(work, claim->alphabet, raised, word, &unused);
}

// The size of the punctuation or the phrase leading up to a witness with which the text starts, or 0.
static size_t filler_size(const char *text)
{
    static const char *const fillers[] = {",",
                                          ":",
                                          ";",
                                          ".",
                                          "!",
                                          "-",
                                          "–",
                                          "—",
                                          "counterexample",
                                          "counter-example",
                                          "counter example",
                                          "witness",
                                          "word",
                                          "string",
                                          "e.g.",
                                          "for example",
                                          "take",
                                          "consider",
                                          "because",
                                          "the",
                                          "is",
                                          "w =",
                                          "w="};
    for (size_t at = 0; at < COUNT_OF(fillers); at++) {
        size_t size = strlen(fillers[at]);
        if (text_starts_with_fold(text, fillers[at]) &&
            !(isalpha((unsigned char)text[size - 1]) && isalpha((unsigned char)text[size]))) {
            return size;
        }
    }
    return 0;
}

static const char *bare_witness(Work *work, const Claim *claim, const char *text)
{
    Word unused;
    text = lines_without_stop(work, text, claim->alphabet);
    while (filler_size(text) > 0 && !read_word(work, claim, text, &unused)) {
        work_spend(work, strlen(text));
        text = text_skip_space(text + filler_size(text));
    }
    return text;
}

static bool side_has(Work *work, const Claim *claim, size_t side, Word word)
{
    return run_accepts(work, nfa_from_regex(work, claim->equation.sides[side], claim->alphabet->size), word);
}

// Why a word does not tell the sides apart.
static const char *explain_miss(Work *work, const Claim *claim, Word word)
{
    bool *is_used = WORK_ARRAY(work, bool, claim->alphabet->size);
    for (size_t side = 0; side < COUNT_OF(claim->sides); side++) {
        for (size_t at = 0; at < claim->sides[side]->nodes.count; at++) {
            RegexNode node = claim->sides[side]->nodes.items[at];
            if (node.kind == REGEX_SYMBOL) {
                is_used[node.symbol] = true;
            }
        }
    }
    TextList letters = {0};
    for (uint32_t symbol = 0; symbol < claim->alphabet->size; symbol++) {
        if (is_used[symbol]) {
            LIST_PUSH(work, &letters, alphabet_symbol_text(work, claim->alphabet, symbol));
        }
    }
    for (size_t at = 0; at < word.length && claim->alphabet->size > claim->symbol_count; at++) {
        if (!is_used[word.symbols[at]]) {
            return text_format(work, "the word must be written in %s, with each variable taken as a symbol",
                               phrase_enumerate(work, &letters, "and"));
        }
    }
    return text_format(work, "with each variable taken as a symbol, it is in %s",
                       side_has(work, claim, 0, word) ? "both sides" : "neither side");
}

// The first of the `reasons` is a word, or a list of them. Half marks need all the text to have been
// understood.
static void judge_witness(Work *work, const Claim *claim, const TextList *reasons, Result *result)
{
    char separator = alphabet_is_sign(claim->alphabet, ',', ",") ? ',' : '\n';
    TextList texts = reasons->count == 0 ? (TextList){0} : text_split(work, reasons->items[0], separator);
    Word word = {0};
    size_t read = 0;
    size_t telling = 0;
    for (; read < texts.count && read_word(work, claim, texts.items[read], &word); read++) {
        telling += side_has(work, claim, 0, word) != side_has(work, claim, 1, word);
    }
    if (telling > 0 && telling == texts.count) {
        result_correct(result);
        return;
    }
    if (read < texts.count || telling > 0 || reasons->count > 1) {
        result_review(
            work, result,
            "The claim is false, as you say. Your reason is not a single word, so a person must look at it. "
            "To be graded at once, write \"false\" and a word over the variables, as in \"false PQ\".");
        return;
    }
    if (read > 0) {
        result_say(work, result, MESSAGE_FINDING,
                   "The claim is false, as you say, but %s does not show it: %s.",
                   word_show(work, claim->alphabet, word), explain_miss(work, claim, word));
    } else {
        result_say(work, result, MESSAGE_FINDING,
                   "The claim is false, as you say. Add a word over its variables that is in one side only, "
                   "as in \"false PQ\".");
    }
    result_award(work, result, NO_WORD_SHARE, "for the right side without a word that shows it (× 0.5)");
}

// In lower case.
static const char *next_word(Work *work, const char **cursor)
{
    const char *start = *cursor + strspn(*cursor, "*_: ");
    *cursor = start;
    while (isalpha((unsigned char)**cursor)) {
        ++*cursor;
    }
    return text_lower(work, text_slice(work, start, (size_t)(*cursor - start)));
}

// False, with the verdict given, if the answer does not plainly take one side.
static bool read_stand(Work *work, const Claim *claim, const char *text, Stand *stand, Result *result)
{
    Lines lines = lines_split(work, text, claim->alphabet, LINES_PLAIN);
    Line first = lines.count == 0 ? (Line){"", 1} : lines.items[0];
    const char *rest = text_replace(work, text_replace(work, first.text, "n’t", " not"), "n't", " not");
    const char *side = next_word(work, &rest);
    while (side[0] != '\0' && text_among(side, OPENING_WORDS)) {
        side = next_word(work, &rest);
    }
    if (text_equal(side, "not")) {
        side = text_among(next_word(work, &rest), "true valid hold") ? "false" : "not";
    }
    stand->says_true = text_among(side, "true t yes hold holds valid");
    // "No counterexample exists" does not say no.
    bool is_determiner = text_equal(side, "no") && rest[0] == ' ' && islower((unsigned char)rest[1]);
    if (is_determiner || (!stand->says_true && !text_among(side, "false f no invalid"))) {
        return lines_refuse(
            work, result, first,
            "Start with true or false. After false, give a word that is in one side only, as in "
            "\"false PQ\".");
    }
    for (size_t at = 0; at < lines.count; at++) {
        const char *line = at == 0 ? rest + strspn(rest, "*_") : lines.items[at].text;
        if (lines_mention(work, line, stand->says_true ? AGAINST_TRUE : AGAINST_FALSE)) {
            result_review(work, result,
                          text_format(work,
                                      "Line %zu may take the answer back, so a person must look at it. To be "
                                      "graded at once, write only \"true\", or \"false\" and a word.",
                                      lines.items[at].number));
            return false;
        }
        const char *reason = bare_witness(work, claim, line);
        if (reason[0] != '\0') {
            LIST_PUSH(work, &stand->reasons, reason);
        }
    }
    return true;
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    const Claim *claim = problem->details;
    Stand stand = {0};
    if (!read_stand(work, claim, text, &stand, result)) {
        return;
    }
    const char *witness = stand.reasons.count == 0 ? "" : stand.reasons.items[0];
    result->read_as = stand.says_true ? "true" : text_trim(work, text_format(work, "false %s", witness));
    if (claim->equation.truth == CLAIM_UNDECIDED) {
        result_review(work, result, "kleene cannot decide this claim, so a person must look at the answer.");
    } else if (stand.says_true != (claim->equation.truth == CLAIM_TRUE)) {
        const char *contrast = feedback_contrast(work, claim->alphabet, claim->equation.difference,
                                                 "the left side", "the right side");
        result_say(
            work, result, MESSAGE_FINDING, "%s",
            stand.says_true
                ? text_format(work, "The claim is false. With each variable taken as a symbol, %s.", contrast)
                : "The claim is true: whatever languages the variables stand for, both sides have the same "
                  "words.");
        result_award(work, result, 0, "for the wrong side");
    } else if (stand.says_true) {
        result_correct(result);
    } else {
        judge_witness(work, claim, &stand.reasons, result);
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
