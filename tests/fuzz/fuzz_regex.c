// Markup, the lexer and the parser. What is read must print as text that reads as the same language.
#include "core/automata/compare.h"
#include "core/regex/print.h"
#include "grader/support/decode.h"
#include "tests/fuzz/harness.h"

#include <stdlib.h>

void fuzz(Work *work, Bytes input)
{
    static const char *const alphabets[] = {"ab", "01", "eU+(", "a.,$"};
    const char *text = decode_text(work, input);
    const Alphabet *alphabet = alphabet_of(work, alphabets[input.size % COUNT_OF(alphabets)]);
    Readings readings;
    if (text == NULL || !regex_parse_readings(work, text, alphabet, NOTATION_AUTO, &readings, &(Fault){0})) {
        return;
    }
    for (size_t at = 0; at < readings.count; at++) {
        const char *printed = regex_print(work, readings.regexes[at], alphabet);
        const Regex *again = regex_parse(work, printed, alphabet, NOTATION_AUTO, &(Fault){0});
        if (again != NULL &&
            difference_found(compare_regexes(work, readings.regexes[at], again, alphabet->size))) {
            abort();
        }
    }
}
