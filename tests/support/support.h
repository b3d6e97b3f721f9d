// What the suites share: an arena for each test, seeded random input, and the slow, obvious matchers.
#ifndef KLEENE_TESTS_SUPPORT_H
#define KLEENE_TESTS_SUPPORT_H

#include "core/automata/automaton.h"
#include "core/automata/compare.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

// Fresh for each test, as is the random seed.
extern Work *work;
extern const Alphabet *ab;

int support_set_up(void **state);
int support_tear_down(void **state);

#define TEST(name) static void name(__attribute__((unused)) void **state)
#define CASE(name) cmocka_unit_test_setup_teardown(name, support_set_up, support_tear_down)
#define SUITE(...)                                                                                           \
    int main(void)                                                                                           \
    {                                                                                                        \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                                     \
        return cmocka_run_group_tests_name(__FILE__, tests, NULL, NULL);                                     \
    }

uint32_t random_below(uint32_t bound);
const char *random_choice(const char *choices); // parted by ;
const Regex *random_regex(unsigned leaves);
const Nfa *random_nfa(uint32_t state_count, bool has_epsilon);
const Dfa *random_dfa(uint32_t state_count);

// All over `ab`.
const Regex *parse(const char *text);
const Nfa *nfa_of(const Regex *regex);
const Dfa *dfa_of(const Regex *regex);
const char *show(const Regex *regex);
Word word_of(const char *text);
WordList all_words(size_t longest);

// Straight from the definitions, sharing no code with the engine.
bool naive_matches(const Regex *regex, Word word);
bool naive_accepts(const Nfa *nfa, Word word);

#endif
