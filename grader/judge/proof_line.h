// Parts a line of a proof into its expressions, without the reasons and labels around them.
#ifndef KLEENE_JUDGE_PROOF_LINE_H
#define KLEENE_JUDGE_PROOF_LINE_H

#include "core/base/alphabet.h"

// An expression is blank where the line starts with =. A side's label is given as LHS or RHS.
TextList proof_line_split(Work *work, const char *line, const Alphabet *alphabet);

#endif
