// An assignment as read from its spec or handout. It is never changed afterwards, so threads share it.
#ifndef KLEENE_SPEC_ASSIGNMENT_H
#define KLEENE_SPEC_ASSIGNMENT_H

#include "core/language/language.h"
#include "grader/answer/answer.h"
#include "grader/spec/deadline.h"
#include "grader/support/points.h"
#include "grader/support/yaml_tree.h"

typedef enum {
    SELF_CHECK_FULL,
    SELF_CHECK_VERDICT,
    SELF_CHECK_FORMAT,
} SelfCheck;

typedef struct {
    bool is_all_or_nothing;
    double cap;        // the most that a wrong answer earns; below 1
    double wrong_form; // the factor for a broken rule; below 1
    bool gives_hints;
} Credit;

// A limit of 0 is none.
typedef struct {
    size_t max_size;
    size_t max_states;
    bool minimal;
    bool complete;
    bool epsilon;
    bool strict;
} FormRules;

typedef struct ProblemType ProblemType;
typedef struct Sealed Sealed;

typedef struct {
    const YamlNode *node;
    const char *id;
    const ProblemType *type;
    const char *prompt;      // may be empty
    const char *instruction; // how to answer: the type's, which it may fit to the problem
    Points points;
    const Alphabet *alphabet;
    Notation notation;
    Credit credit;
    SelfCheck self_check;
    FormRules rules;

    const Language *language; // from `language` or `given`, or NULL
    bool is_given;
    const Answer *given;    // if what is given is one regex, automaton or grammar
    const char *given_text; // likewise
    const char *solution;   // or NULL
    Acceptor target;        // what a description is compared with, if the type has one
    bool is_pumped;         // answers are pumping arguments about the language
    const void *details;    // the type's own

    const Sealed *sealed; // in a handout, stands in for a secret language
    bool is_withheld;     // answers are only to be read, not judged
    bool is_key;          // the answer is the instructor's own, which has one reading
} Problem;

typedef struct {
    const char *name; // as the spec spells it
    Bytes bytes;
} SpecFile;

// A spec and the files that it names. Unless `is_whole`, those not listed yet are read from beside it.
typedef struct {
    const char *name;
    Bytes bytes;
    LIST_OF(SpecFile) files;
    bool is_whole;
} SpecSource;

typedef struct {
    const YamlNode *node;
    SpecSource source;
    const char *id;
    const char *title; // the id, if it has none
    bool is_handout;
    Deadline deadline;
    LIST_OF(Problem) problems;
    TextList problem_ids;
    Points points;
    TextList warnings; // on likely slips, each with its line
} Assignment;

enum {
    HANDOUT_VERSION = 1
};

// `types` ends with NULL. NULL on a fault, which has the file and line.
const Assignment *assignment_read(Work *work, SpecSource source, const ProblemType *const *types,
                                  Fault *fault);

// In any letter case. NULL if there is none.
const Problem *assignment_problem(const Assignment *assignment, const char *id);

const char *self_check_name(SelfCheck self_check);

#endif
