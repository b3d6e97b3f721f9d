#include "core/language/probe.h"

#include "core/automata/family.h"

enum {
    LONGEST_PROBE = 200,
    MOST_PUMPS = 64,
    MOST_PAIRED_SYMBOLS = 4,
    SEARCH_STEPS = 100000000,
};

size_t probe_length(uint32_t symbol_count, size_t most_words)
{
    size_t length = 0;
    size_t total = 1;
    for (size_t layer = symbol_count; length < LONGEST_PROBE && total + layer <= most_words;
         layer *= symbol_count) {
        total += layer;
        length++;
    }
    return length;
}

static bool next_word(uint8_t *symbols, size_t *length, uint32_t symbol_count)
{
    *length += !word_advance(symbols, *length, symbol_count);
    return symbol_count > 0;
}

static const Word *keep_word(Work *work, Word word)
{
    word = word_copy(work, word);
    return work_copy(work, &word, 1, sizeof word);
}

Difference probe_short_words(Work *work, const Language *language, Acceptor acceptor, size_t longest)
{
    Difference difference = {0};
    Work *scratch = work_child(work);
    uint8_t *symbols = work_alloc(work, longest + 1, 1);
    Word word = {symbols, 0};
    do {
        bool accepted = acceptor_accepts(scratch, acceptor, word);
        const Word **witness = accepted ? &difference.only_in_second : &difference.only_in_first;
        if (*witness == NULL && language_contains(scratch, language, word) != accepted) {
            *witness = keep_word(work, word);
        }
        work_reset(scratch);
    } while (next_word(symbols, &word.length, language->symbol_count) && word.length <= longest);
    work_free(scratch);
    return difference;
}

WordList probe_words(Work *work, const Language *language, bool wanted, size_t longest, size_t most_words)
{
    WordList words = {0};
    Work *scratch = work_child(work);
    uint8_t *symbols = work_alloc(work, longest + 1, 1);
    Word word = {symbols, 0};
    do {
        if (language_contains(scratch, language, word) == wanted) {
            LIST_PUSH(work, &words, word_copy(work, word));
        }
        work_reset(scratch);
    } while (words.count < most_words && next_word(symbols, &word.length, language->symbol_count) &&
             word.length <= longest);
    work_free(scratch);
    return words;
}

typedef struct {
    Work *work;
    Work *scratch;
    const Language *language;
    const Dfa *dfa;
    Difference difference;
} Search;

static bool try_word(Search *search, const LongWord *word)
{
    bool accepted = long_word_accepted(search->scratch, (Acceptor){.dfa = search->dfa}, word);
    bool differs = accepted != language_contains_long(search->scratch, search->language, word);
    if (differs) {
        const Word **witness =
            accepted ? &search->difference.only_in_second : &search->difference.only_in_first;
        *witness = keep_word(search->work, long_word_expand(search->scratch, word));
    }
    work_reset(search->scratch);
    return differs;
}

static bool pump_family(Search *search, Family family)
{
    LongWord y = long_word_of(search->work, family.y);
    LongWord z = long_word_of(search->work, family.z);
    for (unsigned times = 0; times <= MOST_PUMPS; times++) {
        LongWord word = long_word_of(search->scratch, family.x);
        long_word_repeat(search->scratch, &word, &y, times);
        long_word_repeat(search->scratch, &word, &z, 1);
        if (try_word(search, &word)) {
            return true;
        }
    }
    return false;
}

static void pump_cycles(Work *work, void *context)
{
    Search *search = context;
    const Dfa *sides[] = {search->dfa, dfa_complement(work, search->dfa)};
    for (uint32_t state = 0; state < search->dfa->state_count; state++) {
        for (size_t side = 0; side < COUNT_OF(sides); side++) {
            Family family;
            if (family_through(work, sides[side], state, &family) && pump_family(search, family)) {
                return;
            }
        }
    }
}

// Each shape is a row of stretches: which of two symbols, and a count of times * n + plus.
typedef struct {
    int second_symbol;
    int times;
    int plus;
} ShapePart;

static const ShapePart SHAPES[][4] = {
    {{0, 1, 0}},
    {{0, 1, 0}, {1, 1, 0}},
    {{0, 1, 1}, {1, 1, 0}},
    {{0, 1, 0}, {1, 1, 1}},
    {{0, 1, 0}, {1, 2, 0}},
    {{0, 2, 0}, {1, 1, 0}},
    {{0, 1, 0}, {1, 0, 1}, {0, 1, 0}},
    {{0, 1, 0}, {1, 0, 2}, {0, 1, 0}},
    {{0, 1, 0}, {1, 1, 0}, {0, 1, 0}},
    {{0, 1, 0}, {1, 0, 1}, {0, 1, 0}, {1, 0, 1}},
};

static bool try_shapes(Search *search, const uint32_t symbols[2], Number size)
{
    for (size_t shape = 0; shape < COUNT_OF(SHAPES); shape++) {
        LongWord word = {0};
        for (size_t at = 0; at < COUNT_OF(SHAPES[shape]); at++) {
            ShapePart part = SHAPES[shape][at];
            long_word_add(search->scratch, &word, symbols[part.second_symbol], part.times * size + part.plus);
        }
        if (try_word(search, &word)) {
            return true;
        }
    }
    return false;
}

static void try_long_shapes(Work *work, void *context)
{
    Search *search = context;
    uint32_t symbol_count = search->dfa->symbol_count;
    Number largest = 2 * (search->dfa->state_count + search->language->largest_constant) + MOST_PUMPS;
    symbol_count = symbol_count < MOST_PAIRED_SYMBOLS ? symbol_count : MOST_PAIRED_SYMBOLS;
    for (Number size = 1; size <= largest; size++) {
        LongWord staircase = {0};
        for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
            long_word_add(work, &staircase, symbol, size);
        }
        if (try_word(search, &staircase)) {
            return;
        }
        for (uint32_t pair = 0; pair < symbol_count * symbol_count; pair++) {
            if (try_shapes(search, (uint32_t[]){pair / symbol_count, pair % symbol_count}, size)) {
                return;
            }
        }
    }
}

Difference probe_long_words(Work *work, const Language *language, const Dfa *dfa)
{
    Search search = {work, work_child(work), language, dfa, {0}};
    work_attempt(work, SEARCH_STEPS, pump_cycles, &search);
    if (!difference_found(search.difference)) {
        work_attempt(work, SEARCH_STEPS, try_long_shapes, &search);
    }
    work_free(search.scratch);
    return search.difference;
}
