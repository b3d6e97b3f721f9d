// Looks for words on which an automaton disagrees with a language that has only a membership test.
#ifndef KLEENE_LANGUAGE_PROBE_H
#define KLEENE_LANGUAGE_PROBE_H

#include "core/automata/compare.h"
#include "core/language/language.h"

// The greatest length up to which there are at most `most_words` words, and no more than 200.
size_t probe_length(uint32_t symbol_count, size_t most_words);

// Compares on every word up to that length. The language is the first side of the difference.
Difference probe_short_words(Work *work, const Language *language, Acceptor acceptor, size_t longest);

// Pumps the DFA's cycles, then tries long words of the shapes that usually defeat a finite memory.
// It finds one word at most, and perhaps none.
Difference probe_long_words(Work *work, const Language *language, const Dfa *dfa);

// The first words that are in the language, or that are not, among those up to that length.
WordList probe_words(Work *work, const Language *language, bool wanted, size_t longest, size_t most_words);

#endif
