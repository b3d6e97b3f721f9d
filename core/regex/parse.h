// Reads regexes in the notations that courses use.
#ifndef KLEENE_REGEX_PARSE_H
#define KLEENE_REGEX_PARSE_H

#include "core/regex/regex.h"

typedef enum {
    NOTATION_AUTO,
    NOTATION_HOPCROFT,
    NOTATION_SIPSER,
    NOTATION_POSIX,
} Notation;

enum {
    REGEX_MOST_READINGS = 4
};

// The different trees that a text can stand for, likeliest first. Only NOTATION_AUTO has several.
typedef struct {
    const Regex *regexes[REGEX_MOST_READINGS];
    Notation notations[REGEX_MOST_READINGS];
    size_t count;
    bool first_is_fallback; // the usual reading did not parse
} Readings;

// The one reading of a text: under NOTATION_AUTO, the first that parses. NULL on a fault.
const Regex *regex_parse(Work *work, const char *text, const Alphabet *alphabet, Notation notation,
                         Fault *fault);

// False, with the fault of the likeliest reading, if none parses.
bool regex_parse_readings(Work *work, const char *text, const Alphabet *alphabet, Notation notation,
                          Readings *readings, Fault *fault);

// "auto", "hopcroft" (or "jflap"), "sipser" and "posix".
bool notation_from_name(const char *name, Notation *notation);
const char *notation_name(Notation notation);

#endif
