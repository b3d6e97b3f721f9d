// How far trials must go before they say anything about all large p.
#ifndef KLEENE_PUMPING_HORIZON_H
#define KLEENE_PUMPING_HORIZON_H

#include "core/pumping/argument.h"

// The least common multiple of the argument's constant moduli and divisors.
Number horizon_period(Work *work, const Argument *argument);

// Whether each exponent of the word is a constant, or has p in an exponent or a factorial.
bool horizon_is_near(Work *work, const Argument *argument);

// Whether some exponent or pump has yet to overtake another at p, as 2^p overtakes p^17 only at 117.
bool horizon_hides_overtaking(Work *work, const Argument *argument, Number p);

// Whether prime() is part of the language's definition.
bool horizon_has_primes(Work *work, const Language *language);

#endif
