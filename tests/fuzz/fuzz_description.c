// Moves, tables, grammars, TikZ, JFLAP and Automatarium.
#include "grader/answer/answer.h"
#include "grader/support/decode.h"
#include "tests/fuzz/harness.h"

void fuzz(Work *work, Bytes input)
{
    const char *text = decode_text(work, input);
    const Alphabet *alphabet = alphabet_of(work, input.size % 4 == 0 ? "ab01,#" : "ab01");
    ReadOptions options = {alphabet, NOTATION_AUTO, (AnswerKind)(input.size % (ANSWER_GRAMMAR + 1))};
    Answer answer;
    if (text != NULL && answer_read(work, text, &options, &answer, &(Fault){0})) {
        answer_to_nfa(work, &answer, alphabet);
    }
}
