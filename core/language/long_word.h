// Run-length encoded words, so that a^(p!) is as cheap as a.
#ifndef KLEENE_LANGUAGE_LONG_WORD_H
#define KLEENE_LANGUAGE_LONG_WORD_H

#include "core/arithmetic/number.h"
#include "core/automata/dfa.h"

typedef struct {
    uint32_t symbol;
    Number count;
} Stretch;

// No stretch is empty, and neighbours differ. A zeroed LongWord is ε. A word that outgrows a Number or
// 200,000 stretches ends the attempt as out of steps.
typedef struct {
    LIST_OF(Stretch) stretches;
    Number length;
} LongWord;

void long_word_add(Work *work, LongWord *word, uint32_t symbol, Number count);
void long_word_repeat(Work *work, LongWord *word, const LongWord *part, Number times);

LongWord long_word_of(Work *work, Word word);
LongWord long_word_slice(Work *work, const LongWord *word, Number start, Number end);
LongWord long_word_reverse(Work *work, const LongWord *word);
bool long_word_equal(const LongWord *first, const LongWord *second);
Word long_word_expand(Work *work, const LongWord *word);
bool long_word_accepted(Work *work, Acceptor acceptor, const LongWord *word);

// For messages: "aab", "a^12 b^10" or "ε".
const char *long_word_show(Work *work, const Alphabet *alphabet, const LongWord *word);

#endif
