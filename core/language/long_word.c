#include "core/language/long_word.h"

#include "core/base/phrase.h"

enum {
    MOST_STRETCHES = 200000,
    LONGEST_PLAIN_WORD = 16,
    LONGEST_PLAIN_STRETCH = 3,
    LONGEST_SHOWN = 160,
};

void long_word_add(Work *work, LongWord *word, uint32_t symbol, Number count)
{
    size_t last = word->stretches.count;
    word->length = number_add(word->length, count);
    work_spend(work, 2);
    if (word->length >= NUMBER_HUGE || last == MOST_STRETCHES) {
        work_give_up(work, STATUS_OUT_OF_STEPS);
    }
    if (last > 0 && word->stretches.items[last - 1].symbol == symbol) {
        word->stretches.items[last - 1].count += count;
    } else if (count > 0) {
        LIST_PUSH(work, &word->stretches, (Stretch){symbol, count});
    }
}

void long_word_repeat(Work *work, LongWord *word, const LongWord *part, Number times)
{
    if (part->stretches.count == 1) {
        long_word_add(work, word, part->stretches.items[0].symbol, number_multiply(part->length, times));
        return;
    }
    for (Number time = 0; time < times && part->length > 0; time++) {
        for (size_t at = 0; at < part->stretches.count; at++) {
            long_word_add(work, word, part->stretches.items[at].symbol, part->stretches.items[at].count);
        }
    }
}

LongWord long_word_of(Work *work, Word word)
{
    LongWord result = {0};
    for (size_t at = 0; at < word.length; at++) {
        long_word_add(work, &result, word.symbols[at], 1);
    }
    return result;
}

LongWord long_word_slice(Work *work, const LongWord *word, Number start, Number end)
{
    LongWord slice = {0};
    Number position = 0;
    for (size_t at = 0; at < word->stretches.count && position < end; at++) {
        Stretch stretch = word->stretches.items[at];
        Number overlap = number_min(position + stretch.count, end) - number_max(position, start);
        long_word_add(work, &slice, stretch.symbol, number_max(overlap, 0));
        position += stretch.count;
    }
    return slice;
}

LongWord long_word_reverse(Work *work, const LongWord *word)
{
    LongWord reversed = {0};
    for (size_t at = word->stretches.count; at > 0; at--) {
        long_word_add(work, &reversed, word->stretches.items[at - 1].symbol,
                      word->stretches.items[at - 1].count);
    }
    return reversed;
}

bool long_word_equal(const LongWord *first, const LongWord *second)
{
    bool equal = first->stretches.count == second->stretches.count;
    for (size_t at = 0; equal && at < first->stretches.count; at++) {
        equal = first->stretches.items[at].symbol == second->stretches.items[at].symbol &&
                first->stretches.items[at].count == second->stretches.items[at].count;
    }
    return equal;
}

Word long_word_expand(Work *work, const LongWord *word)
{
    if (word->length > LIMIT_EXPANDED_SYMBOLS) {
        work_give_up(work, STATUS_OUT_OF_STEPS);
    }
    uint8_t *symbols = work_alloc(work, (size_t)word->length, 1);
    size_t length = 0;
    work_spend(work, (uint64_t)word->length);
    for (size_t at = 0; at < word->stretches.count; at++) {
        for (Number copy = 0; copy < word->stretches.items[at].count; copy++) {
            symbols[length++] = (uint8_t)word->stretches.items[at].symbol;
        }
    }
    return (Word){symbols, length};
}

static uint32_t repeat_symbol(Work *work, const Dfa *dfa, uint32_t state, uint32_t symbol, uint32_t times)
{
    work_spend(work, times);
    for (; times > 0; times--) {
        state = dfa_next(dfa, state, symbol);
    }
    return state;
}

// After as many symbols as there are states, the run is on a cycle, and whole turns can be skipped.
static uint32_t follow_stretch(Work *work, const Dfa *dfa, uint32_t state, Stretch stretch)
{
    if (stretch.count <= dfa->state_count) {
        return repeat_symbol(work, dfa, state, stretch.symbol, (uint32_t)stretch.count);
    }
    state = repeat_symbol(work, dfa, state, stretch.symbol, dfa->state_count);
    uint32_t period = 1;
    for (uint32_t next = dfa_next(dfa, state, stretch.symbol); next != state; period++) {
        next = dfa_next(dfa, next, stretch.symbol);
    }
    return repeat_symbol(work, dfa, state, stretch.symbol,
                         (uint32_t)((stretch.count - dfa->state_count) % period));
}

bool long_word_accepted(Work *work, Acceptor acceptor, const LongWord *word)
{
    if (acceptor.dfa == NULL) {
        return acceptor_accepts(work, acceptor, long_word_expand(work, word));
    }
    uint32_t state = 0;
    for (size_t at = 0; at < word->stretches.count; at++) {
        state = follow_stretch(work, acceptor.dfa, state, word->stretches.items[at]);
    }
    return acceptor.dfa->accepting[state];
}

const char *long_word_show(Work *work, const Alphabet *alphabet, const LongWord *word)
{
    if (word->length <= LONGEST_PLAIN_WORD) {
        return word_show(work, alphabet, long_word_expand(work, word));
    }
    Buffer text = {0};
    for (size_t at = 0; at < word->stretches.count; at++) {
        Stretch stretch = word->stretches.items[at];
        const char *symbol = alphabet_symbol_text(work, alphabet, stretch.symbol);
        if (stretch.count > LONGEST_PLAIN_STRETCH) {
            bool is_spaced = text.size == 0 || text.data[text.size - 1] == ' ';
            buffer_format(work, &text, "%s%s^%s ", is_spaced ? "" : " ", symbol,
                          number_text(work, stretch.count));
        }
        for (Number copy = 0; stretch.count <= LONGEST_PLAIN_STRETCH && copy < stretch.count; copy++) {
            buffer_add(work, &text, symbol);
        }
    }
    return phrase_shorten(work, text_trim(work, buffer_text(&text)), LONGEST_SHOWN);
}
