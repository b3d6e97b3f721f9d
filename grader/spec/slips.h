// Warns of definitions that can be read, but likely not as they were meant.
#ifndef KLEENE_SPEC_SLIPS_H
#define KLEENE_SPEC_SLIPS_H

#include "core/language/form.h"
#include "core/regex/parse.h"
#include "grader/spec/reader.h"

// A regex that the notation `auto` had to choose a reading for.
void slips_check_regex(SpecReader *reader, const YamlNode *node, const char *text, const Readings *readings,
                       const Alphabet *alphabet);

// A condition that says nothing about its form.
void slips_check_form(SpecReader *reader, const YamlNode *node, const Form *form);

#endif
