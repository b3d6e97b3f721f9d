// A pumping-lemma argument, and what the adversary makes of it.
#ifndef KLEENE_PUMPING_ARGUMENT_H
#define KLEENE_PUMPING_ARGUMENT_H

#include "core/language/language.h"

// The variables of an argument's expressions.
enum {
    PUMPING_P,
    PUMPING_Y, // |y|, in pumps only
};

typedef struct {
    Form word;
    LIST_OF(const Expr *) pumps; // one of them must work for each split
    const Expr *assumption;      // or NULL
} Argument;

typedef enum {
    FLAW_NONE,
    FLAW_EXPONENT, // one in the word is not a natural
    FLAW_TOO_SHORT,
    FLAW_NOT_IN_LANGUAGE,
    FLAW_SPLIT, // no pump leaves the language
} Flaw;

// How the argument fares for one p. The rest is set as far as the flaw needs it.
typedef struct {
    Flaw flaw;
    Number p;
    LongWord word;
    LongWord x;
    LongWord y;
    LongWord z;
} Round;

typedef enum {
    PUMPING_HOLDS,
    PUMPING_REFUTED,
    PUMPING_VACUOUS,        // only finitely many p meet the assumption
    PUMPING_UNSURE_ASSUMED, // it is not known whether infinitely many do
    PUMPING_UNSURE,
} PumpingVerdict;

typedef struct {
    PumpingVerdict verdict;
    bool is_proved;               // for every p, by isl
    Round refutation;             // also for PUMPING_UNSURE, if some p failed
    Number last_failure;          // where it holds: the largest p that fails, or 0
    Number tried_up_to;           // where it is not proved: every p up to this was tried,
    LIST_OF(Number) tried_beyond; // and these
} PumpingOutcome;

PumpingOutcome pumping_decide(Work *work, const Language *language, const Argument *argument);

// Tries some constant pumps on the argument's word: it holds if one does, and is refuted if all are.
PumpingVerdict pumping_try_other_pumps(Work *work, const Language *language, const Argument *argument);

// The two ways of deciding. The first returns false where the argument is not linear.
bool pumping_prove(Work *work, const Language *language, const Argument *argument, PumpingOutcome *outcome);
void pumping_sample(Work *work, const Language *language, const Argument *argument, PumpingOutcome *outcome);

// PUMPING_HOLDS if infinitely many p meet the assumption.
PumpingVerdict pumping_check_assumption(Work *work, const Expr *assumption);

Number pumping_largest_constant(Work *work, const Language *language, const Argument *argument);

#endif
