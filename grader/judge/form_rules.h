// Whether a description has the form that its problem asks for.
#ifndef KLEENE_JUDGE_FORM_RULES_H
#define KLEENE_JUDGE_FORM_RULES_H

#include "grader/judge/description.h"

// Says which rules are broken, lowers the factor for form, and adds the notes that cost nothing.
void form_check(Work *work, Result *result, const Nfa *nfa, Assessment *assessment);

// Finds rules that no answer can meet.
void form_lint(Work *work, const Problem *problem, Lint *lint);

// What keeps an automaton from being a DFA, as a clause. NULL if it is one, missing moves or not.
const char *form_nondeterminism(Work *work, const Automaton *automaton);

// "a DFA with 3 states and 6 moves; start q0; accepting q2".
const char *form_summarize(Work *work, const Automaton *automaton);

bool form_is_dfa_problem(const Problem *problem);

#endif
