#include "grader/judge/form_rules.h"

#include "core/automata/bounds.h"
#include "core/automata/words.h"
#include "core/base/phrase.h"
#include "grader/spec/problem_type.h"

enum {
    MOST_LISTED = 6
};

typedef struct {
    Work *work;
    Result *result;
    Assessment *assessment;
    const Automaton *automaton;
    const Nfa *nfa;
} Check;

bool form_is_dfa_problem(const Problem *problem)
{
    return text_equal(problem->type->name, "dfa");
}

static const char *name_of(const Automaton *automaton, uint32_t state)
{
    return automaton->states.items[state].name;
}

static TextList marked_states(Work *work, const Automaton *automaton, bool of_starts)
{
    TextList names = {0};
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        if (of_starts ? automaton->states.items[state].start : automaton->states.items[state].accepting) {
            LIST_PUSH(work, &names, name_of(automaton, state));
        }
    }
    return names;
}

const char *form_nondeterminism(Work *work, const Automaton *automaton)
{
    TextList starts = marked_states(work, automaton, true);
    if (starts.count > 1) {
        return text_format(work, "it has several start states, %s",
                           phrase_list_some(work, &starts, MOST_LISTED));
    }
    Interner taken = {0};
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        const Arrow *arrow = &automaton->arrows.items[at];
        const uint32_t key[] = {arrow->from, arrow->symbol};
        if (arrow->symbol >= SYMBOL_EPSILON || intern_add(work, &taken, key, sizeof key) < at) {
            return text_format(work,
                               arrow->symbol < SYMBOL_EPSILON
                                   ? "%s has more than one move on %s"
                                   : "%s has a move on %s, which is not one symbol",
                               name_of(automaton, arrow->from), automaton_label(work, automaton, arrow));
        }
    }
    return NULL;
}

const char *form_summarize(Work *work, const Automaton *automaton)
{
    TextList starts = marked_states(work, automaton, true);
    TextList accepts = marked_states(work, automaton, false);
    return text_format(work, "%s with %s and %s; start %s; accepting %s",
                       form_nondeterminism(work, automaton) == NULL ? "a DFA" : "an NFA",
                       phrase_count(work, automaton->states.count, "state"),
                       phrase_count(work, automaton->arrows.count, "move"),
                       starts.count == 0 ? "none" : text_join(work, &starts, ", "),
                       accepts.count == 0 ? "none" : text_join(work, &accepts, ", "));
}

static void break_rule(const Check *check, const char *finding)
{
    const Problem *problem = check->result->problem;
    bool is_only_flaw = check->assessment->is_right_language && check->assessment->form_factor == 1;
    result_say(check->work, check->result, MESSAGE_FINDING, "%s%s",
               is_only_flaw ? "The language is right, but not the form. " : "", finding);
    assessment_fault_form(check->assessment, problem->is_given ? 0 : problem->credit.wrong_form,
                          problem->is_given ? "as the form is the whole task in a conversion"
                                            : "for the wrong form");
}

static void check_missing_moves(const Check *check, const bool *is_reached)
{
    Work *work = check->work;
    const Automaton *automaton = check->automaton;
    uint32_t symbol_count = automaton->alphabet->size;
    bool is_required = check->result->problem->rules.complete;
    bool *has_move = WORK_ARRAY(work, bool, automaton->states.count *symbol_count);
    TextList missing = {0};
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        has_move[(size_t)automaton->arrows.items[at].from * symbol_count +
                 automaton->arrows.items[at].symbol] = true;
    }
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        for (uint32_t symbol = 0; (is_reached[state] || is_required) && symbol < symbol_count; symbol++) {
            if (!has_move[(size_t)state * symbol_count + symbol]) {
                LIST_PUSH(work, &missing,
                          missing.count > MOST_LISTED
                              ? ""
                              : text_format(work, "from %s on %s", name_of(automaton, state),
                                            alphabet_symbol_text(work, automaton->alphabet, symbol)));
            }
        }
    }
    const char *list = phrase_list_some(work, &missing, MOST_LISTED);
    if (missing.count > 0 && is_required) {
        break_rule(check, text_format(work,
                                      "This DFA must be complete, and moves are missing: %s. Add them, with "
                                      "a dead state if need be.",
                                      list));
    } else if (missing.count > 0) {
        result_say(work, check->result, MESSAGE_FINDING,
                   "Note: A word is rejected where a move is missing: %s.", list);
    }
}

// A minimal DFA may keep its dead state or leave it out.
static void check_minimal(const Check *check, const bool *is_reached)
{
    Work *work = check->work;
    const Problem *problem = check->result->problem;
    bool is_right = check->assessment->is_right_language;
    const Dfa *minimal = is_right ? check->result->dfa : problem->target.dfa;
    size_t count = check->automaton->states.count;
    if (minimal == NULL) {
        return;
    }
    const bool *is_live = nfa_reachable(work, nfa_reverse(work, check->nfa));
    size_t useful = 0;
    bool all_reached = true;
    for (size_t state = 0; state < count; state++) {
        useful += is_reached[state] && is_live[state];
        all_reached = all_reached && is_reached[state];
    }
    bool is_larger = count > minimal->state_count ||
                     (is_right && (useful > dfa_fewest_states(work, minimal) || !all_reached));
    if (is_larger && problem->rules.minimal) {
        break_rule(check, text_format(work,
                                      "This DFA must be minimal, and it can do with fewer than its %zu "
                                      "states. Drop states that are never "
                                      "reached, and merge those that accept the same words.",
                                      count));
    } else if (is_larger && is_right && problem->type->method == NULL &&
               (problem->rules.max_states == 0 || count <= problem->rules.max_states)) {
        result_say(work, check->result, MESSAGE_FINDING,
                   "Note: This DFA has %zu states; the minimal one has %u.", count,
                   count > minimal->state_count ? minimal->state_count : dfa_fewest_states(work, minimal));
    }
}

static void check_labels(const Check *check)
{
    const Automaton *automaton = check->automaton;
    for (size_t at = 0; at < automaton->arrows.count; at++) {
        const Arrow *arrow = &automaton->arrows.items[at];
        if (arrow->symbol == SYMBOL_REGEX ||
            (arrow->symbol == SYMBOL_EPSILON && !check->result->problem->rules.epsilon)) {
            break_rule(
                check,
                text_format(check->work,
                            arrow->symbol == SYMBOL_REGEX
                                ? "The move from %s to %s is labelled with the regex %s. Label moves with "
                                  "symbols, with commas between them."
                                : "The move from %s to %s is on %s, and this problem allows no ε-moves.",
                            name_of(automaton, arrow->from), name_of(automaton, arrow->to),
                            automaton_label(check->work, automaton, arrow)));
            return;
        }
    }
}

static void note_states(const Check *check, const bool *is_reached)
{
    Work *work = check->work;
    TextList unreached = {0};
    bool is_grammar = check->result->answer.kind == ANSWER_GRAMMAR;
    if (check->nfa->starts.count == 0) {
        result_say(
            work, check->result, MESSAGE_FINDING,
            "The automaton has no start state. Mark one: \"start: q0\", → in a table, or Initial in JFLAP.");
        assessment_fault_form(check->assessment,
                              check->assessment->is_right_language ? check->result->problem->credit.wrong_form
                                                                   : 1,
                              "for the missing start state");
        return;
    }
    if (marked_states(work, check->automaton, false).count == 0 && !check->assessment->is_right_language) {
        result_say(work, check->result, MESSAGE_FINDING,
                   is_grammar ? "Note: No rule ends a derivation."
                              : "Note: No state is marked as accepting.");
    }
    for (uint32_t state = 0; is_reached != NULL && !is_grammar && state < check->automaton->states.count;
         state++) {
        if (!is_reached[state]) {
            LIST_PUSH(work, &unreached, name_of(check->automaton, state));
        }
    }
    if (unreached.count > 0) {
        result_say(work, check->result, MESSAGE_FINDING, "Note: %s %s unreachable from the start.",
                   phrase_list_some(work, &unreached, MOST_LISTED), unreached.count == 1 ? "is" : "are");
    }
}

static void check_automaton(const Check *check)
{
    Work *work = check->work;
    const Problem *problem = check->result->problem;
    const bool *is_reached = nfa_reachable(work, check->nfa);
    size_t count = check->automaton->states.count;
    if (problem->rules.max_states > 0 && count > problem->rules.max_states) {
        break_rule(check,
                   text_format(work, "The automaton has %zu states, and this problem allows %zu at most.",
                               count, problem->rules.max_states));
    }
    const char *obstacle = form_is_dfa_problem(problem) ? form_nondeterminism(work, check->automaton) : NULL;
    if (obstacle != NULL) {
        break_rule(check, text_format(work, "This problem asks for a DFA, and this is none: %s.", obstacle));
    } else if (form_is_dfa_problem(problem)) {
        check_minimal(check, is_reached);
        check_missing_moves(check, is_reached);
    } else if (problem->type->answer_kind == ANSWER_AUTOMATON) {
        check_labels(check);
    }
    note_states(check, is_reached);
}

static const char *with_article(Work *work, AnswerKind kind)
{
    return text_format(work, "%s %s", kind == ANSWER_AUTOMATON ? "an" : "a", answer_noun(kind));
}

void form_check(Work *work, Result *result, const Nfa *nfa, Assessment *assessment)
{
    const Problem *problem = result->problem;
    const Answer *answer = &result->answer;
    AnswerKind wanted = problem->type->answer_kind;
    Check check = {work, result, assessment, answer->automaton, nfa};
    if (wanted != ANSWER_ANY && answer->kind != wanted) {
        result_say(work, result, MESSAGE_FINDING, "This problem asks for %s, and this is %s.",
                   with_article(work, wanted), with_article(work, answer->kind));
        assessment_fault_form(assessment, 0, "as it is not the kind of answer asked for");
    } else if (answer->kind == ANSWER_AUTOMATON) {
        check_automaton(&check);
    } else if (answer->kind == ANSWER_GRAMMAR) {
        uint32_t loose = grammar_shape(answer->grammar).loose_rule;
        if (problem->rules.strict && loose != INDEX_NONE) {
            break_rule(&check, text_format(work, "The rule %s is not of the form A → aB, A → a or A → ε.",
                                           grammar_rule_text(work, answer->grammar, loose)));
        }
        note_states(&check, NULL);
    } else if (problem->rules.max_size > 0 &&
               regex_size(answer->readings.regexes[0]) > problem->rules.max_size) {
        break_rule(&check, text_format(work,
                                       "The regex has size %zu, and this problem allows %zu at most. Size "
                                       "counts symbols, ε, ∅, unions and postfix operators.",
                                       regex_size(answer->readings.regexes[0]), problem->rules.max_size));
    }
}

void form_lint(Work *work, const Problem *problem, Lint *lint)
{
    const Dfa *dfa = problem->target.dfa;
    const FormRules *rules = &problem->rules;
    if (dfa == NULL) {
        if (rules->minimal) {
            lint_error(work, lint, "'minimal' cannot be checked, because " LANGUAGE_TOO_MANY_STATES ".");
        }
        return;
    }
    size_t fewest = rules->complete ? dfa->state_count : dfa_fewest_states(work, dfa);
    if (form_is_dfa_problem(problem) && rules->max_states > 0 && rules->max_states < fewest) {
        lint_error(work, lint,
                   "No answer can meet max_states: %zu, because the smallest %sDFA has %zu states.",
                   rules->max_states, rules->complete ? "complete " : "", fewest);
    } else if (rules->max_states > 0 && rules->max_states < (fewest = bounds_nfa_states(work, dfa))) {
        lint_error(work, lint,
                   "No answer can meet max_states: %zu, because every NFA for this language has at least %zu "
                   "states.",
                   rules->max_states, fewest);
    }
    if (rules->max_size > 0 && rules->max_size < bounds_regex_size(work, dfa)) {
        lint_error(
            work, lint,
            "No answer can meet max_size: %zu, because every regex for this language has at least size %zu.",
            rules->max_size, bounds_regex_size(work, dfa));
    }
    bool is_unsure =
        rules->max_size > 0 || (rules->max_states > 0 && rules->max_states < dfa_fewest_states(work, dfa));
    if (is_unsure && problem->solution == NULL && lint->errors == 0) {
        lint_warning(work, lint,
                     "Whether an answer can be that small is not checked. Add a solution that shows it.");
    }
}
