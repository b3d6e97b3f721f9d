// `method: thompson`: the textbook's ε-NFA for a given regex, up to the names of its states.
#include "core/convert/thompson.h"
#include "core/base/phrase.h"
#include "grader/judge/description.h"
#include "grader/judge/types.h"

static bool prepare(SpecReader *reader, Problem *problem)
{
    return problem_require_given(reader, problem, ANSWER_REGEX) && description_prepare(reader, problem);
}

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    const Nfa *smallest = thompson_build(work, problem->given->readings.regexes[0], problem->alphabet->size,
                                         THOMPSON_SIPSER, false);
    if (problem->rules.max_states > 0 && problem->rules.max_states < smallest->state_count) {
        lint_error(work, remarks,
                   "No answer can meet max_states: %zu, because the construction has at least %u states.",
                   problem->rules.max_states, smallest->state_count);
    }
}

static const char *broken_at_state(Work *work, const Automaton *automaton)
{
    uint32_t *moves_out = WORK_ARRAY(work, uint32_t, automaton->states.count);
    bool *reads_symbol = WORK_ARRAY(work, bool, automaton->states.count);
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        const Arrow *arrow = &automaton->arrows.items[at];
        const State *from = &automaton->states.items[arrow->from];
        const State *to = &automaton->states.items[arrow->to];
        reads_symbol[arrow->from] = reads_symbol[arrow->from] || arrow->symbol != SYMBOL_EPSILON;
        if (to->start) {
            return text_format(
                work, "an arrow from %s leads into the start state %s, which the construction never does",
                from->name, to->name);
        }
        if (arrow->label != NULL) {
            return text_format(
                work, "the move from %s reads %s at once, where the construction reads one symbol a move",
                from->name, automaton_label(work, automaton, arrow));
        }
        if (from->accepting && arrow->symbol != SYMBOL_EPSILON) {
            return text_format(
                work, "a move on a symbol leaves the accepting state %s, which the construction never does",
                from->name);
        }
        if (++moves_out[arrow->from] > 1 && reads_symbol[arrow->from]) {
            return text_format(work,
                               "%s has a move on a symbol and another move, where the construction gives "
                               "each symbol two states of its own",
                               from->name);
        }
    }
    return NULL;
}

static size_t count_symbol_moves(const Nfa *nfa)
{
    size_t count = 0;
    for (uint32_t at = 0; at < nfa_move_count(nfa); at++) {
        count += nfa->moves[at].symbol != SYMBOL_EPSILON;
    }
    return count;
}

static const char *broken_invariant(Work *work, const Automaton *automaton, const Nfa *nfa,
                                    const Regex *regex)
{
    const Nfa *hopcroft = thompson_build(work, regex, nfa->symbol_count, THOMPSON_HOPCROFT, false);
    const Nfa *sipser = thompson_build(work, regex, nfa->symbol_count, THOMPSON_SIPSER, false);
    const char *broken = nfa->starts.count == 1 ? broken_at_state(work, automaton)
                                                : "the construction has exactly one start state";
    if (broken != NULL) {
        return broken;
    }
    if (count_symbol_moves(nfa) != count_symbol_moves(hopcroft)) {
        return text_format(work,
                           "it has %s on symbols, where the construction has one for each of the regex's %zu",
                           phrase_count(work, count_symbol_moves(nfa), "move"), count_symbol_moves(hopcroft));
    }
    if (nfa->state_count != hopcroft->state_count && nfa->state_count != sipser->state_count) {
        return text_format(work,
                           "it has %s, where Hopcroft's variant has %u and Sipser's %u. Join the parts of a "
                           "concatenation by ε-moves, "
                           "and give each union and star its new states",
                           phrase_count(work, nfa->state_count, "state"), hopcroft->state_count,
                           sipser->state_count);
    }
    const Nfa *nearest = nfa->state_count == hopcroft->state_count ? hopcroft : sipser;
    if (nfa_move_count(nfa) != nfa_move_count(nearest)) {
        return text_format(work, "it has %s, where the construction has %zu",
                           phrase_count(work, nfa_move_count(nfa) - count_symbol_moves(nfa), "ε-move"),
                           nfa_move_count(nearest) - count_symbol_moves(nearest));
    }
    return "it has the right numbers of states and moves, but an ε-move or an accepting mark is in another "
           "place";
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    if (!description_read(work, text, result) || problem->is_withheld) {
        return;
    }
    const Regex *regex = problem->given->readings.regexes[0];
    const Automaton *automaton = result->answer.automaton;
    Assessment assessment = description_assess(work, result);
    const Nfa *nfa = result->answer.kind == ANSWER_AUTOMATON ? automaton_to_nfa(work, automaton) : NULL;
    if (nfa != NULL && (nfa->state_count > automaton->states.count || !thompson_matches(work, regex, nfa))) {
        result_say(work, result, MESSAGE_FINDING, "%shis is not Thompson's construction: %s.",
                   assessment.is_right_language ? "The language is right, but t" : "T",
                   broken_invariant(work, automaton, nfa, regex));
        assessment_fault_form(&assessment, problem->credit.wrong_form,
                              "as it is not Thompson's construction");
    }
    description_award(work, &assessment, result);
}

const ProblemType TYPE_THOMPSON = {
    .name = "nfa",
    .method = "thompson",
    .keys = "given method max_states",
    .answer_kind = ANSWER_AUTOMATON,
    .instruction = "Build the ε-NFA by the textbook's construction, without shortcuts: \"start: s\", "
                   "\"accept: f\", and then one move a line, as in \"s ε t\".",
    .prepare = prepare,
    .lint = lint,
    .judge = judge,
};
