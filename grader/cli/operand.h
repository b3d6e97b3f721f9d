// The A and B of the study commands: regexes, or files in any answer format.
#ifndef KLEENE_CLI_OPERAND_H
#define KLEENE_CLI_OPERAND_H

#include "grader/answer/answer.h"
#include "grader/cli/command.h"

#define STUDY_BYTES (512 * MEBIBYTE)

enum {
    MOST_OPERANDS = 2,
    STUDY_STEPS = 1500000000,
};

typedef struct {
    const Alphabet *alphabet;
    Answer answers[MOST_OPERANDS];
    const Nfa *nfas[MOST_OPERANDS];
} Operands;

// From --alphabet and --notation. The alphabet is NULL if it is to be inferred. False after saying why.
bool operand_options(Work *work, const Arguments *arguments, ReadOptions *options);

// The symbols that the texts use, with those of `extra`, in the order of their code points.
const Alphabet *operand_infer_alphabet(Work *work, const char *const *texts, size_t count, Notation notation,
                                       const char *extra);

// Reads the first `count` arguments and calls `use` within the work budget. `word`, if not NULL, adds its
// symbols to an inferred alphabet.
int operand_run(Work *work, const Arguments *arguments, size_t count, const char *word,
                int (*use)(Work *, const Arguments *, const Operands *));

#define OPTION_ALPHABET                                                                                      \
    {                                                                                                        \
        "--alphabet", "SYMBOLS", "such as ab or 0,1 (default: the symbols that occur)", false                \
    }
#define OPTION_NOTATION                                                                                      \
    {                                                                                                        \
        "--notation", "NAME", "auto (default), hopcroft, sipser or posix", false                             \
    }
#define OPERAND_HELP                                                                                         \
    "A regex is given in quotes; a file may hold a regex, an automaton or a grammar in any answer format."

// A quick check that inferring the alphabet of `text` would give this one. It may miss that it would.
bool operand_plainly_uses(const Alphabet *alphabet, const char *text);

#endif
