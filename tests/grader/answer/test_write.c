#include "grader/answer/answer.h"
#include "grader/answer/write.h"
#include "tests/support/support.h"

static void assert_reads_back(const char *text, const Nfa *nfa, const Alphabet *alphabet)
{
    Answer answer;
    Fault fault = {0};
    if (!answer_read(work, text, &(ReadOptions){alphabet, NOTATION_AUTO, ANSWER_ANY}, &answer, &fault)) {
        fail_msg("%s\n%s", text, fault.message);
    }
    if (difference_found(compare_nfas(work, nfa, answer_to_nfa(work, &answer, alphabet)))) {
        fail_msg("read as another language:\n%s", text);
    }
}

TEST(every_writers_output_reads_back)
{
    for (int round = 0; round < 300; round++) {
        const Alphabet *alphabet = alphabet_of(work, random_choice("ab;01;();Se;#,;<&;$%;→é"));
        const Nfa *nfa = random_nfa(1 + random_below(round % 10 == 0 ? 30 : 4), true);
        const Automaton *automaton = automaton_from_nfa(work, nfa, alphabet);
        assert_reads_back(write_moves(work, automaton), nfa, alphabet);
        assert_reads_back(write_jflap(work, automaton), nfa, alphabet);
        assert_reads_back(write_tikz(work, automaton), nfa, alphabet);
        assert_reads_back(grammar_text(work, grammar_from_nfa(work, nfa, alphabet)), nfa, alphabet);
    }
}

TEST(a_table_reads_back)
{
    for (int round = 0; round < 100; round++) {
        const Nfa *nfa = random_nfa(1 + random_below(4), true);
        assert_reads_back(write_table(work, automaton_from_nfa(work, nfa, ab)), nfa, ab);
    }
}

SUITE(CASE(every_writers_output_reads_back), CASE(a_table_reads_back))
