// The judge's finding on one answer.
#ifndef KLEENE_JUDGE_RESULT_H
#define KLEENE_JUDGE_RESULT_H

#include "core/automata/compare.h"
#include "core/automata/family.h"
#include "grader/spec/assignment.h"

// A zeroed Result is for review, so that a path that forgets to decide gives no grade.
typedef enum {
    VERDICT_REVIEW,
    VERDICT_CORRECT,
    VERDICT_INCORRECT,
    VERDICT_UNREADABLE,
    VERDICT_BLANK,
    VERDICT_READABLE, // only in a self-check that is limited to the format
    VERDICT_COUNT,
} Verdict;

typedef enum {
    MESSAGE_READING, // about the text alone, so it may always be shown
    MESSAGE_FINDING,
    MESSAGE_SCORE,
} MessageKind;

typedef struct {
    MessageKind kind;
    const char *text; // lines after the first are preformatted
} Message;

typedef struct Result {
    const Problem *problem;
    Verdict verdict;
    bool has_score;
    Points score;
    bool is_lower_bound;
    const char *read_as;
    Difference difference; // the target is its first side
    const Family *family;
    bool family_is_rejected;
    const bool *is_proved; // of a pumping argument
    LIST_OF(Message) messages;

    Answer answer;      // if it describes a language; its first reading is the one graded
    const Dfa *dfa;     // that language's minimal DFA, if it was made
    bool lacks_working; // right, but for a method's working
} Result;

PRINTF_LIKE(4) void result_say(Work *work, Result *result, MessageKind kind, const char *format, ...);

void result_correct(Result *result);
void result_unreadable(Work *work, Result *result, const Fault *fault);
void result_review(Work *work, Result *result, const char *reason);

// An incorrect answer earns a share of the points. `reason` finishes "Score: 2 of 5, …".
void result_award(Work *work, Result *result, double share, const char *reason);

// For working that is partly right: the cap times right / required, or `floor` if that is more.
void result_award_steps(Work *work, Result *result, size_t right, size_t required, double floor);

// Takes out what the problem's self_check does not show.
void result_restrict(Work *work, Result *result);

// A new reference.
json_t *result_to_json(Work *work, const Result *result);

const char *verdict_name(Verdict verdict);
Verdict verdict_from_name(const char *name);

// "0.8", "0.25": for the line that explains a score.
const char *result_factor(Work *work, double factor);

#endif
