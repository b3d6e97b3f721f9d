// What a problem type provides. The judge keeps them all in one table, which the spec reader is handed.
#ifndef KLEENE_SPEC_PROBLEM_TYPE_H
#define KLEENE_SPEC_PROBLEM_TYPE_H

#include "grader/spec/assignment.h"

struct Lint;
struct Result;

struct ProblemType {
    const char *name;
    const char *method;      // or NULL
    const char *keys;        // its own spec keys, with spaces between
    AnswerKind answer_kind;  // of the description that it asks for
    bool is_yes_or_no;       // so a verdict would give the answer away
    const char *instruction; // how to write an answer, for students

    // Reads its own keys and checks that the problem has what it needs.
    bool (*prepare)(SpecReader *reader, Problem *problem);

    // May be NULL.
    void (*lint)(Work *work, const Problem *problem, struct Lint *lint);

    void (*judge)(Work *work, const Problem *problem, const char *text, struct Result *result);
};

// Sets the problem's target from its language, or else from `solution`, which may be NULL.
bool problem_require_target(SpecReader *reader, Problem *problem, const char *solution);

// The problem has `language` or `given`, or a handout's stand-in for them.
bool problem_require_language(SpecReader *reader, const Problem *problem);

// The problem gives one description, of that kind.
bool problem_require_given(SpecReader *reader, const Problem *problem, AnswerKind kind);

// `defaults` has the assignment's alphabet, notation and credit.
bool problem_read(SpecReader *reader, const YamlNode *node, const Problem *defaults,
                  const ProblemType *const *types, bool is_handout, Problem *problem);

// The keys that an assignment sets for all its problems, and that a problem may set for itself.
#define PROBLEM_SHARED_KEYS "alphabet notation credit credit_cap wrong_form_credit hints self_check"

// A `self_check` that is not set stays as it is.
bool problem_read_shared(SpecReader *reader, const YamlNode *node, Problem *problem);

#endif
