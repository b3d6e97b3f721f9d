// `proof`: a chain of equal regexes from one side of a claim to the other, at most two laws a step.
#include "core/algebra/laws.h"
#include "core/base/phrase.h"
#include "core/regex/print.h"
#include "grader/judge/chain.h"
#include "grader/judge/claim.h"
#include "grader/judge/feedback.h"
#include "grader/judge/lines.h"
#include "grader/judge/proof_line.h"
#include "grader/judge/types.h"

#include <assert.h>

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
    Links links;
    bool has_stray_end[2]; // the first or the last line is false, and already counted
    TextList reasons;
    TextList leaps;
    Chain chain;
} Proof;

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
    claim_lint(work, claim, remarks);
    if (claim->equation.truth == CLAIM_FALSE) {
        lint_error(work, remarks, "No proof can be right: %s.",
                   feedback_contrast(work, claim->alphabet, claim->equation.difference, "the left side",
                                     "the right side"));
    }
}

// Of several readings, the first that equals the claim's side, or else the line before.
static const Regex *choose_reading(Work *work, const Problem *problem, const Readings *readings,
                                   const Links *links)
{
    const Claim *claim = problem->details;
    const Regex *targets[] = {claim->sides[0],
                              links->count == 0 ? claim->sides[1] : links->items[links->count - 1].regex};
    for (size_t target = 0; readings->count > 1 && !problem->is_key && target < COUNT_OF(targets); target++) {
        for (size_t at = 0; at < readings->count; at++) {
            const Regex *regex = claim_spell_out(work, claim, readings->regexes[at]);
            if (claim_compare(work, claim, regex, targets[target]).truth == CLAIM_TRUE) {
                return regex;
            }
        }
    }
    return claim_spell_out(work, claim, readings->regexes[0]);
}

static bool is_claim(const Claim *claim, const Links *links)
{
    return links->count == COUNT_OF(claim->sides) && links->items[0].line == links->items[1].line &&
           regex_identical(links->items[0].regex, claim->sides[0]) &&
           regex_identical(links->items[1].regex, claim->sides[1]);
}

static bool read_links(Work *work, const Problem *problem, const char *text, Links *links, Result *result)
{
    const Claim *claim = problem->details;
    Lines lines = lines_split(work, text, claim->alphabet, LINES_PLAIN);
    for (size_t at = 0; at < lines.count; at++) {
        TextList parts = proof_line_split(work, lines.items[at].text, claim->alphabet);
        bool continues = parts.count > 1 && text_is_blank(parts.items[0]);
        if (links->count == 0 && continues) {
            LIST_PUSH(work, links, (Link){claim->sides[0], 0});
        }
        for (size_t next = 0; next < parts.count; next++) {
            Fault fault = {0};
            Readings readings = {0};
            if (text_is_blank(parts.items[next]) ||
                text_among(text_trim(work, parts.items[next]), "QED LHS RHS")) {
                continue;
            }
            if (!regex_parse_readings(work, parts.items[next], claim->alphabet, problem->notation, &readings,
                                      &fault)) {
                return lines_refuse_part(work, result, lines.items[at], fault);
            }
            // The claim, restated above a chain that starts afresh, is no step.
            if (!continues && is_claim(claim, links) && links->items[0].line < lines.items[at].number) {
                links->count = 0;
            }
            Link link = {choose_reading(work, problem, &readings, links), lines.items[at].number};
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

static void check_ends(Work *work, const Claim *claim, Proof *proof, Result *result)
{
    const Links *links = &proof->links;
    assert(links->items != NULL);
    const Regex *ends[] = {links->items[proof->has_stray_end[0]].regex,
                           links->items[links->count - 1 - proof->has_stray_end[1]].regex};
    size_t gaps[2][2];
    for (size_t at = 0; at < 4; at++) {
        gaps[at / 2][at % 2] = gap(work, claim, ends[at / 2], claim->sides[at % 2]);
    }
    size_t first_side = gaps[0][1] + gaps[1][0] < gaps[0][0] + gaps[1][1];
    for (size_t end = 0; end < COUNT_OF(ends); end++) {
        size_t side = end ^ first_side;
        if (gaps[end][side] > proof->has_stray_end[end]) {
            chain_fault(work, result, &proof->chain, gaps[end][side] - proof->has_stray_end[end],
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

static void state_steps(Work *work, const TextList *reasons, const TextList *leaps, Result *result)
{
    if (reasons->count > 0) {
        result_say(work, result, MESSAGE_FINDING, "Steps that follow: %s.", text_join(work, reasons, "; "));
    }
    if (leaps->count > 0) {
        result_say(
            work, result, MESSAGE_FINDING,
            "%s %s: equal to the line before, but not by two textbook laws or fewer. Add the steps between.",
            leaps->count == 1 ? "Line" : "Lines", phrase_list_some(work, leaps, MOST_LEAPS_NAMED));
    }
}

// Whether the lines around one equal each other. Beyond an end of the proof stands a side of the claim.
static bool is_bridged(Work *work, const Claim *claim, const Links *links, size_t place)
{
    const Regex *before = place == 0 ? claim->sides[0] : links->items[place - 1].regex;
    const Regex *after = place + 1 == links->count ? claim->sides[1] : links->items[place + 1].regex;
    return claim_compare(work, claim, before, after).truth == CLAIM_TRUE;
}

// One false line is one wrong step. Returns whether the step that leads on from it is to be passed over.
static bool count_false_step(Work *work, const Claim *claim, Proof *proof, size_t place,
                             Difference difference, Result *result)
{
    size_t line = proof->links.items[place].line;
    chain_fault(work, result, &proof->chain, 1,
                text_format(work, "Line %zu does not equal the one before: %s.", line,
                            feedback_contrast(work, claim->alphabet, difference, "the one before",
                                              text_format(work, "line %zu", line))));
    if (place == 1 && is_bridged(work, claim, &proof->links, 0)) {
        proof->has_stray_end[0] = true;
        return false;
    }
    bool is_stray = is_bridged(work, claim, &proof->links, place);
    proof->has_stray_end[1] = is_stray && place + 1 == proof->links.count;
    return is_stray;
}

static void count_true_step(Work *work, const Claim *claim, Proof *proof, size_t place)
{
    Link link = proof->links.items[place];
    Step step = take_step(work, claim, proof->links.items[place - 1].regex, link.regex);
    if (step.is_justified) {
        proof->chain.right += step.justification.law_count > 0;
        LIST_PUSH(work, &proof->reasons,
                  text_format(work, "line %zu by %s", link.line, name_laws(work, &step.justification)));
    } else {
        LIST_PUSH(work, &proof->leaps, text_format(work, "%zu", link.line));
    }
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    const Claim *claim = problem->details;
    Proof proof = {0};
    if (!read_links(work, problem, text, &proof.links, result)) {
        return;
    }
    result->read_as = text_format(work, "a chain of %s", phrase_count(work, proof.links.count - 1, "step"));
    for (size_t at = 1; at < proof.links.count; at++) {
        Link link = proof.links.items[at];
        Equation equation = claim_compare(work, claim, proof.links.items[at - 1].regex, link.regex);
        if (equation.truth == CLAIM_UNDECIDED) {
            result_review(work, result,
                          text_format(work,
                                      "kleene cannot decide whether line %zu equals the one before, so a "
                                      "person must look at it.",
                                      link.line));
            return;
        }
        if (equation.truth == CLAIM_TRUE) {
            count_true_step(work, claim, &proof, at);
        } else if (count_false_step(work, claim, &proof, at, equation.difference, result)) {
            at++;
        }
    }
    check_ends(work, claim, &proof, result);
    state_steps(work, &proof.reasons, &proof.leaps, result);
    if (proof.leaps.count > 0 && proof.chain.faults == 0) {
        result_review(work, result, "As it stands, a person must decide whether that is enough.");
    } else {
        chain_award(work, result, proof.chain);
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
