// `proof`: a chain of equal regexes from one side of a claim to the other, at most two laws a step.
#include "core/algebra/laws.h"
#include "core/base/phrase.h"
#include "core/regex/print.h"
#include "grader/judge/chain.h"
#include "grader/judge/claim.h"
#include "grader/judge/feedback.h"
#include "grader/judge/lines.h"
#include "grader/judge/types.h"

#include <string.h>

enum {
    STEP_STEPS = 40000000,
    MOST_LEAPS_NAMED = 5,
};

typedef struct {
    const Regex *regex;
    size_t line;
} Link;

typedef LIST_OF(Link) Links;

typedef struct {
    const Regex *from;
    const Regex *to;
    uint32_t symbol_count;
    bool is_justified;
    Justification justification;
} Step;

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    const Claim *claim = problem->details;
    if (difference_found(claim->difference)) {
        lint_error(
            work, remarks, "No proof can be right: %s.",
            feedback_contrast(work, claim->alphabet, claim->difference, "the left side", "the right side"));
    } else {
        lint_fact(work, remarks, "The claim is true.");
    }
}

// A reason may follow an expression: "(by distribution)", "-- identity".
static const char *without_reason(Work *work, const char *line)
{
    static const char *const marks[] = {"(by ",    "[by ",    " by ",    " -- ",
                                        "(since ", " since ", "(using ", " using "};
    const char *lowered = text_lower(work, line);
    size_t size = strlen(line);
    for (size_t at = 0; at < COUNT_OF(marks); at++) {
        const char *found = strstr(lowered, marks[at]);
        size = found != NULL && (size_t)(found - lowered) < size ? (size_t)(found - lowered) : size;
    }
    return text_slice(work, line, size);
}

static bool read_links(Work *work, const Problem *problem, const char *text, Links *links, Result *result)
{
    const Claim *claim = problem->details;
    Lines lines = lines_split(work, text, claim->alphabet, false);
    for (size_t at = 0; at < lines.count; at++) {
        TextList parts = text_split(work, without_reason(work, lines.items[at].text), '=');
        if (at == 0 && parts.count > 1 && text_is_blank(parts.items[0])) {
            LIST_PUSH(work, links, (Link){claim->sides[0], 0});
        }
        for (size_t next = 0; next < parts.count; next++) {
            Fault fault = {0};
            if (text_is_blank(parts.items[next]) ||
                text_among(text_trim(work, parts.items[next]), "QED ∎ □ LHS RHS")) {
                continue;
            }
            Link link = {regex_parse(work, parts.items[next], claim->alphabet, problem->notation, &fault),
                         lines.items[at].number};
            if (link.regex == NULL) {
                return lines_refuse_part(work, result, lines.items[at], fault);
            }
            LIST_PUSH(work, links, link);
        }
    }
    if (links->count == 0) {
        result_unreadable(
            work, result,
            &(Fault){
                .message =
                    "There is no proof here. Write one expression a line, and start later lines with =."});
    }
    return links->count > 0;
}

static void justify(Work *work, void *context)
{
    Step *step = context;
    step->is_justified = laws_justify(work, step->from, step->to, step->symbol_count, &step->justification);
}

static Step take_step(Work *work, const Claim *claim, const Regex *from, const Regex *to)
{
    Step step = {from, to, claim->alphabet->size, false, {{0}, 0}};
    Work *scratch = work_child(work);
    work_attempt(scratch, STEP_STEPS, justify, &step);
    work_free(scratch);
    return step;
}

// How many steps lie between the proof's end and the claim's side: 0, 1, or 2 for more.
static size_t gap(Work *work, const Claim *claim, const Regex *end, const Regex *side)
{
    Step step = take_step(work, claim, end, side);
    return step.is_justified ? step.justification.law_count > 0 : 2;
}

static void check_ends(Work *work, const Claim *claim, const Links *links, Chain *chain, Result *result)
{
    const Regex *ends[] = {links->items[0].regex, links->items[links->count - 1].regex};
    size_t gaps[2][2];
    for (size_t at = 0; at < 4; at++) {
        gaps[at / 2][at % 2] = gap(work, claim, ends[at / 2], claim->sides[at % 2]);
    }
    size_t first_side = gaps[0][1] + gaps[1][0] < gaps[0][0] + gaps[1][1];
    for (size_t end = 0; end < COUNT_OF(ends); end++) {
        size_t side = end ^ first_side;
        if (gaps[end][side] > 0) {
            chain_fault(work, result, chain, gaps[end][side],
                        text_format(work, "The proof must %s at %s, a side of the claim.",
                                    end == 0 ? "start" : "end",
                                    regex_print(work, claim->sides[side], claim->alphabet)));
        }
    }
}

static const char *name_laws(Work *work, const Justification *justification)
{
    TextList names = {0};
    for (size_t at = 0; at < justification->law_count; at++) {
        LIST_PUSH(work, &names, LAWS[justification->laws[at]].name);
    }
    if (names.count == LAWS_PER_STEP && names.items[0] == names.items[1]) {
        return text_format(work, "%s twice", names.items[0]);
    }
    return names.count == 0 ? "regrouping" : phrase_enumerate(work, &names, "and");
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    const Claim *claim = problem->details;
    Links links = {0};
    TextList reasons = {0};
    TextList leaps = {0};
    Chain chain = {0};
    if (!read_links(work, problem, text, &links, result)) {
        return;
    }
    result->read_as = text_format(work, "a chain of %s", phrase_count(work, links.count - 1, "step"));
    for (size_t at = 1; at < links.count; at++) {
        Link link = links.items[at];
        Difference difference =
            compare_regexes(work, links.items[at - 1].regex, link.regex, claim->alphabet->size);
        Step step = difference_found(difference)
                        ? (Step){0}
                        : take_step(work, claim, links.items[at - 1].regex, link.regex);
        if (difference_found(difference)) {
            chain_fault(work, result, &chain, 1,
                        text_format(work, "Line %zu does not equal the one before: %s.", link.line,
                                    feedback_contrast(work, claim->alphabet, difference, "the one before",
                                                      text_format(work, "line %zu", link.line))));
        } else if (step.is_justified) {
            chain.right += step.justification.law_count > 0;
            LIST_PUSH(work, &reasons,
                      text_format(work, "line %zu by %s", link.line, name_laws(work, &step.justification)));
        } else {
            LIST_PUSH(work, &leaps, text_format(work, "%zu", link.line));
        }
    }
    check_ends(work, claim, &links, &chain, result);
    if (reasons.count > 0) {
        result_say(work, result, MESSAGE_FINDING, "Steps that follow: %s.", text_join(work, &reasons, "; "));
    }
    if (leaps.count > 0) {
        result_say(
            work, result, MESSAGE_FINDING,
            "%s %s: equal to the line before, but not by two textbook laws or fewer. Add the steps between.",
            leaps.count == 1 ? "Line" : "Lines", phrase_list_some(work, &leaps, MOST_LEAPS_NAMED));
    }
    if (leaps.count > 0 && chain.faults == 0) {
        result_review(work, result, "As it stands, a person must decide whether that is enough.");
    } else {
        chain_award(work, result, chain);
    }
}

const ProblemType TYPE_PROOF = {
    .name = "proof",
    .keys = "claim",
    .instruction = "Go from one side to the other, one expression a line, starting later lines with =. Use "
                   "at most two laws a step.",
    .prepare = claim_prepare,
    .lint = lint,
    .judge = judge,
};
