#include "grader/judge/credit.h"

#include "core/automata/words.h"
#include "core/base/phrase.h"
#include "core/feedback/overlap.h"
#include "core/feedback/repair.h"
#include "core/regex/print.h"
#include "grader/judge/form_rules.h"

enum {
    OVERLAP_STEPS = 60000000,
    REPAIR_STEPS = 150000000,
    PERCENT = 100,
};

// The searches fill this with plain values, so their arena can be given back whatever happens.
typedef struct {
    const Result *result;
    const Nfa *nfa;
    Overlap overlap;
    size_t trying; // edits
    size_t edits;  // of the repair found, or 0
    uint32_t node;
    AutomatonRepair repair;
} Search;

static void measure_overlap(Work *work, void *context)
{
    Search *search = context;
    search->overlap = overlap_measure(work, search->result->problem->target.dfa, search->result->dfa);
}

// Three or more words joined by unions. One star can turn such a list into (ab)*, but listing examples is no
// near miss.
static bool is_word_list(const Regex *regex)
{
    size_t unions = 0;
    for (uint32_t at = 0; at < regex->nodes.count; at++) {
        RegexKind kind = regex->nodes.items[at].kind;
        bool joins_union =
            kind == REGEX_CONCAT && (regex->nodes.items[at - 1].kind == REGEX_UNION ||
                                     regex->nodes.items[regex_left(regex, at)].kind == REGEX_UNION);
        if (regex_arity(kind) == 1 || kind == REGEX_ANY || joins_union) {
            return false;
        }
        unions += kind == REGEX_UNION;
    }
    return unions >= 2;
}

static void find_repair(Work *work, void *context)
{
    Search *search = context;
    const Result *result = search->result;
    const Problem *problem = result->problem;
    const Automaton *automaton = result->answer.automaton;
    search->trying = 1;
    if (result->answer.kind == ANSWER_REGEX) {
        RegexRepair repair = {0};
        bool is_trivial = result->dfa != NULL && (dfa_is_empty(result->dfa) || dfa_is_universal(result->dfa));
        is_trivial =
            is_trivial || (search->overlap.is_trivial && is_word_list(result->answer.readings.regexes[0]));
        search->edits = !is_trivial && repair_regex(work, problem->target, result->answer.readings.regexes[0],
                                                    result->difference, &repair);
        search->node = repair.node;
        return;
    }
    bool is_deterministic = form_is_dfa_problem(problem) && form_nondeterminism(work, automaton) == NULL;
    RepairRules rules = {(uint32_t)automaton->states.count, is_deterministic,
                         !form_is_dfa_problem(problem) && problem->rules.epsilon && !problem->rules.strict};
    for (; search->trying <= REPAIR_MOST_EDITS && search->edits == 0; search->trying++) {
        search->edits = repair_automaton(work, problem->target, search->nfa, rules, result->difference,
                                         search->trying, &search->repair)
                            ? search->trying
                            : 0;
    }
}

// A grammar's extra state counts only if a rule uses it.
static size_t answer_size(const Answer *answer)
{
    if (answer->kind == ANSWER_REGEX) {
        return regex_size(answer->readings.regexes[0]);
    }
    const Automaton *automaton = answer->automaton;
    size_t last = automaton->states.count - 1;
    bool is_used = answer->kind == ANSWER_AUTOMATON;
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        is_used =
            is_used || automaton->arrows.items[at].from == last || automaton->arrows.items[at].to == last;
    }
    return last + is_used + automaton->arrows.count;
}

static double repair_share(size_t edits, size_t size)
{
    return edits == 0 || 2 * edits >= size ? 0 : 1 - 2 * (double)edits / (double)size;
}

static void hint_at_regex(Work *work, Result *result, uint32_t node)
{
    const Regex *regex = result->answer.readings.regexes[0];
    RegexSpan *spans = WORK_ARRAY(work, RegexSpan, regex->nodes.count);
    const char *printed = regex_print_spans(work, regex, result->problem->alphabet, spans);
    if (node == regex_root(regex)) {
        result_say(work, result, MESSAGE_FINDING,
                   "Hint: One small change fixes it, at the outermost level of the regex.");
    } else {
        result_say(work, result, MESSAGE_FINDING,
                   "Hint: One small change fixes it. Look at the marked part:\n%s",
                   fault_underline(work, printed, spans[node].start, spans[node].end));
    }
}

static const char *place_of(Work *work, const Answer *answer, Edit edit)
{
    const Automaton *automaton = answer->automaton;
    if (edit.kind == EDIT_SET_START) {
        return answer->kind == ANSWER_GRAMMAR ? "how derivations begin and end" : "where it starts";
    }
    if (edit.move.from >= automaton->states.count) {
        return answer->kind == ANSWER_GRAMMAR ? "the rules with several symbols"
                                              : "the labels with several symbols";
    }
    const char *name = automaton->states.items[edit.move.from].name;
    if (answer->kind == ANSWER_AUTOMATON) {
        return text_format(
            work, edit.kind == EDIT_FLIP_ACCEPT ? "the words that end in %s" : "the moves out of %s", name);
    }
    if (edit.move.from >= answer->grammar->variables.count) {
        return "the rules without a variable";
    }
    return text_format(work,
                       grammar_shape(answer->grammar).kind == GRAMMAR_LEFT_LINEAR ? "the rules that use %s"
                                                                                  : "the rules for %s",
                       name);
}

static void give_hint(Work *work, Result *result, const Search *search)
{
    if (result->answer.kind == ANSWER_REGEX) {
        hint_at_regex(work, result, search->node);
        return;
    }
    TextList places = {0};
    for (size_t at = 0; at < search->edits; at++) {
        const char *place = place_of(work, &result->answer, search->repair.edits[at]);
        if (text_list_find(&places, place) == INDEX_NONE) {
            LIST_PUSH(work, &places, place);
        }
    }
    result_say(work, result, MESSAGE_FINDING, "Hint: %s it. Look at %s.",
               search->edits == 1 ? "One small change fixes" : "Two small changes fix",
               phrase_enumerate(work, &places, "and at"));
}

// A share short of 1 is never shown as 100%.
static int percent(double share)
{
    const double rounding_error = 1e-9;
    return (int)(share * PERCENT + rounding_error);
}

static const char *explain_share(Work *work, const Result *result, const Search *search, size_t size)
{
    const char *cap = result_factor(work, result->problem->credit.cap);
    Overlap overlap = search->overlap;
    double repair = repair_share(search->edits, size);
    if (repair > overlap.overlap) {
        return text_format(work, "for being %s from right at size %zu (× %s × %s)",
                           phrase_count(work, search->edits, "edit"), size, cap, result_factor(work, repair));
    }
    if (overlap.overlap > 0) {
        return text_format(work,
                           "for accepting %d%% of the language and rejecting %d%% of the other words, by "
                           "length up to %zu (× %s × %s)",
                           percent(overlap.accepted), percent(overlap.rejected), overlap.longest, cap,
                           result_factor(work, overlap.overlap));
    }
    if (overlap.is_trivial) {
        return dfa_is_empty(result->dfa) || dfa_is_universal(result->dfa)
                   ? "as accepting every word, or none, earns nothing"
                   : "as a finite list of words earns nothing for an infinite language";
    }
    return result->is_lower_bound ? "as no partial credit was found"
                                  : "as it sorts words no better than a guess would";
}

void credit_assess(Work *work, Result *result, const Nfa *nfa, Assessment *assessment)
{
    const Problem *problem = result->problem;
    const Dfa *target = problem->target.dfa;
    Search search = {.result = result, .nfa = nfa};
    Work *scratch = work_child(work);
    bool has_overlap = target != NULL && result->dfa != NULL &&
                       work_attempt(scratch, OVERLAP_STEPS, measure_overlap, &search) == STATUS_OK;
    work_reset(scratch);
    bool has_repair = work_attempt(scratch, REPAIR_STEPS, find_repair, &search) == STATUS_OK;
    work_free(scratch);

    size_t size = answer_size(&result->answer);
    size_t target_size = target == NULL ? SIZE_MAX : target->state_count * ((size_t)target->symbol_count + 1);
    size = target_size < size ? target_size : size;
    double repair = repair_share(search.edits, size);
    result->is_lower_bound =
        !has_overlap || (!has_repair && repair_share(search.trying, size) > search.overlap.overlap);
    assessment->language_share =
        problem->credit.cap * (repair > search.overlap.overlap ? repair : search.overlap.overlap);
    assessment->language_reason = explain_share(work, result, &search, size);
    if (search.edits > 0 && problem->credit.gives_hints && !problem->is_key) {
        give_hint(work, result, &search);
    }
}
