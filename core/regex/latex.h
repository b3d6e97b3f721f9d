// The part of taking off markup that deals with backslashes and braces.
#ifndef KLEENE_REGEX_LATEX_H
#define KLEENE_REGEX_LATEX_H

#include "core/regex/stripper.h"

// Looks over the whole source, to learn what its backslashes mean.
void latex_survey(Stripper *stripper);

// The cursor is at a backslash.
void latex_read_backslash(Stripper *stripper);

// The cursor is at a {. False if that is no markup.
bool latex_read_brace(Stripper *stripper);

// The cursor is after a }. False if that is no markup.
bool latex_close_brace(Stripper *stripper);

#endif
