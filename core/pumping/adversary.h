// Plays the pumping game for one concrete p. A number that overflows ends the attempt as out of steps.
#ifndef KLEENE_PUMPING_ADVERSARY_H
#define KLEENE_PUMPING_ADVERSARY_H

#include "core/pumping/argument.h"

bool adversary_may_choose(Work *work, const Argument *argument, Number p);

// Checks the word alone.
Round adversary_check_word(Work *work, const Language *language, const Argument *argument, Number p);

// Marks the round as lost at the split with those lengths.
void adversary_split(Work *work, Round *round, Number x_length, Number y_length);

// Checks the word and every split.
Round adversary_play(Work *work, const Language *language, const Argument *argument, Number p);

// A pump's value in a round that has a split, and the word that it gives if that is a natural.
Value adversary_pump(Work *work, const Round *round, const Expr *pump, LongWord *pumped);

#endif
