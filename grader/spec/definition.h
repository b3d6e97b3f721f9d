// A language as a spec defines it.
#ifndef KLEENE_SPEC_DEFINITION_H
#define KLEENE_SPEC_DEFINITION_H

#include "core/language/language.h"
#include "grader/answer/answer.h"
#include "grader/spec/reader.h"

typedef struct {
    const Language *language;
    const Answer *description; // if it is one regex, automaton or grammar; else NULL
    const char *text;          // of that description
} Definition;

bool definition_read(SpecReader *reader, const YamlNode *node, const ReadOptions *options,
                     Definition *definition);

// One description, whose text belongs to `node`. `what` names it in a fault.
bool definition_describe(SpecReader *reader, const YamlNode *node, const char *text,
                         const ReadOptions *options, const char *what, Definition *definition);

#endif
