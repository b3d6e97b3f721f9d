// The tally of a method's working. One early slip costs once: a step that follows rightly from the student's
// own earlier ones counts as right, while they have made two slips at most.
#ifndef KLEENE_JUDGE_STEPS_H
#define KLEENE_JUDGE_STEPS_H

#include "grader/judge/description.h"
#include "grader/judge/lines.h"

enum {
    STEPS_MOST_FORGIVEN_SLIPS = 2
};

typedef struct {
    size_t required;
    size_t right;
    size_t slips;
    size_t earlier_slips; // before this rip or this k, whose labels do not depend on each other
    size_t carried;       // steps that are right only after a slip
    TextList findings;
    const char *rereading; // the first label that is right only in another notation, or NULL
} Tally;

// The problem gives an automaton whose state names can be typed in working.
bool steps_require_plain_automaton(SpecReader *reader, const Problem *problem);

void steps_slip(Work *work, Tally *tally, const char *finding);

// One label or entry, with the true language, and what the student's own earlier ones lead to.
typedef struct {
    const char *name;
    bool is_required;
    const Readings *written; // or NULL
    const Nfa *truth;
    const Regex *follow_ups[2]; // NULL for ∅
} LabelStep;

// Tallies the step, and returns the reading of it that later steps build on: NULL if it is absent.
const Regex *steps_check_label(Work *work, const Problem *problem, Tally *tally, const LabelStep *step);

// What follows "answer:" or the like, or NULL.
const char *steps_answer(Work *work, const char *line);

// The working, a step a line. A line is cut at a comma or semicolon before an answer or a text that
// `starts_step`. One that starts with =, or follows a bare key, is joined to the line before.
Lines steps_lines(Work *work, const char *text, const Alphabet *alphabet, LinesStyle style,
                  bool (*starts_step)(Work *work, const char *text));

// The forms of "R = R' = R''", of which the last one counts. Where = is a symbol, there is only one.
TextList steps_forms(Work *work, const char *text, const Alphabet *alphabet);
const char *steps_last_form(Work *work, const char *text, const Alphabet *alphabet);

// Whether a line has no key or arrow, and so can be nothing but a regex.
bool steps_is_bare(const char *line, const Alphabet *alphabet);

// Reads a label. False, with the verdict given, if it cannot be read.
bool steps_read_label(Work *work, Result *result, Line line, Readings *readings);

// Reads the final answer, which is the text of that line, unless that is NULL.
bool steps_read_answer(Work *work, Result *result, Line line);

// Grades the final answer, which the result has read, together with the tally.
void steps_award(Work *work, Result *result, const Tally *tally, bool has_working);

#endif
