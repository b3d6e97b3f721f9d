// Reads the sentential forms of a derivation.
#ifndef KLEENE_JUDGE_DERIVATION_READ_H
#define KLEENE_JUDGE_DERIVATION_READ_H

#include "grader/judge/result.h"

typedef LIST_OF(SententialForm) Forms;

// At least one form, and none twice in a row. Unknown variables are added to the grammar. False, with the
// verdict given, if it cannot be read.
bool derivation_read(Work *work, Grammar *grammar, const char *text, Forms *forms, Result *result);

#endif
