#include "tests/support/support.h"

#include "core/regex/parse.h"
#include "core/regex/print.h"

Work *work;
const Alphabet *ab;
static uint64_t seed;

int support_set_up(void **state)
{
    (void)state;
    work = work_new(SIZE_MAX);
    ab = alphabet_of(work, "ab");
    seed = 1;
    return 0;
}

int support_tear_down(void **state)
{
    (void)state;
    work_free(work);
    return 0;
}

uint32_t random_below(uint32_t bound)
{
    seed = seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((seed >> 32) * bound >> 32);
}

const char *random_choice(const char *choices)
{
    TextList list = text_split(work, choices, ';');
    return list.items[random_below((uint32_t)list.count)];
}

static void push_random(Regex *regex, unsigned leaves)
{
    uint32_t roll = random_below(20);
    if (leaves > 1) {
        unsigned left = 1 + random_below(leaves - 1);
        push_random(regex, left);
        push_random(regex, leaves - left);
        regex_push(work, regex, roll < 8 ? REGEX_UNION : REGEX_CONCAT);
    } else if (roll < 3) {
        regex_push(work, regex, (RegexKind[]){REGEX_EMPTY_SET, REGEX_EPSILON, REGEX_ANY}[roll]);
    } else {
        regex_push_symbol(work, regex, roll % 2);
    }
    roll = random_below(24);
    if (roll < 6) {
        regex_push(work, regex, roll < 4 ? REGEX_STAR : (RegexKind)(REGEX_PLUS + roll % 2));
    } else if (roll == 6) {
        uint32_t least = random_below(3);
        regex_push_power(work, regex, least,
                         random_below(4) == 0 ? REGEX_UNBOUNDED : least + random_below(2));
    }
}

const Regex *random_regex(unsigned leaves)
{
    Regex *regex = WORK_NEW(work, Regex);
    push_random(regex, leaves);
    return regex;
}

const Nfa *random_nfa(uint32_t state_count, bool has_epsilon)
{
    NfaBuilder builder = {.symbol_count = 2, .state_count = state_count};
    LIST_PUSH(work, &builder.starts, 0);
    for (uint32_t from = 0; from < state_count; from++) {
        for (uint32_t moves = 1 + random_below(3); moves > 0; moves--) {
            uint32_t symbol = has_epsilon && random_below(6) == 0 ? SYMBOL_EPSILON : random_below(2);
            nfa_add_move(work, &builder, from, symbol, random_below(state_count));
        }
        if (random_below(3) == 0) {
            LIST_PUSH(work, &builder.accepts, from);
        }
    }
    return nfa_finish(work, &builder);
}

const Dfa *random_dfa(uint32_t state_count)
{
    Dfa *dfa = dfa_new(work, state_count, 2);
    for (uint32_t at = 0; at < 2 * state_count; at++) {
        dfa->next[at] = random_below(state_count);
        dfa->accepting[at / 2] = random_below(2) == 0;
    }
    return dfa;
}

const Regex *parse(const char *text)
{
    Fault fault = {0};
    const Regex *regex = regex_parse(work, text, ab, NOTATION_AUTO, &fault);
    if (regex == NULL) {
        fail_msg("%s: %s", text, fault.message);
    }
    return regex;
}

const Nfa *nfa_of(const Regex *regex)
{
    return nfa_from_regex(work, regex, ab->size);
}

const Dfa *dfa_of(const Regex *regex)
{
    return dfa_minimal_from_nfa(work, nfa_of(regex), UINT32_MAX);
}

const char *show(const Regex *regex)
{
    return regex_print(work, regex, ab);
}

Word word_of(const char *text)
{
    Word word = {0};
    assert_true(word_parse(work, ab, text, &word, &(Fault){0}));
    return word;
}

WordList all_words(size_t longest)
{
    WordList words = {0};
    LIST_PUSH(work, &words, (Word){0});
    for (size_t at = 0; at < words.count && words.items[at].length < longest; at++) {
        LIST_PUSH(work, &words, word_concat(work, words.items[at], word_of("a")));
        LIST_PUSH(work, &words, word_concat(work, words.items[at], word_of("b")));
    }
    return words;
}

static bool matches(const Regex *regex, uint32_t node, const uint8_t *symbols, size_t length);

static bool repeats(const Regex *regex, uint32_t node, uint32_t least, uint32_t most, const uint8_t *symbols,
                    size_t length)
{
    if (length == 0) {
        return least == 0 || matches(regex, node, symbols, 0);
    }
    bool may_pad = matches(regex, node, symbols, 0);
    for (size_t cut = 1; most > 0 && cut <= length; cut++) {
        if (matches(regex, node, symbols, cut) && repeats(regex, node, least == 0 || may_pad ? 0 : least - 1,
                                                          most - 1, symbols + cut, length - cut)) {
            return true;
        }
    }
    return false;
}

static bool matches(const Regex *regex, uint32_t node, const uint8_t *symbols, size_t length)
{
    RegexNode part = regex->nodes.items[node];
    switch (part.kind) {
    case REGEX_EMPTY_SET:
        return false;
    case REGEX_EPSILON:
        return length == 0;
    case REGEX_SYMBOL:
    case REGEX_ANY:
        return length == 1 && (part.kind == REGEX_ANY || symbols[0] == part.symbol);
    case REGEX_STAR:
    case REGEX_PLUS:
        return repeats(regex, node - 1, part.kind == REGEX_PLUS, UINT32_MAX, symbols, length);
    case REGEX_OPTIONAL:
        return length == 0 || matches(regex, node - 1, symbols, length);
    case REGEX_POWER:
        return repeats(regex, node - 1, part.least, part.most, symbols, length);
    case REGEX_UNION:
        return matches(regex, regex_left(regex, node), symbols, length) ||
               matches(regex, node - 1, symbols, length);
    default:
        for (size_t cut = 0; cut <= length; cut++) {
            if (matches(regex, regex_left(regex, node), symbols, cut) &&
                matches(regex, node - 1, symbols + cut, length - cut)) {
                return true;
            }
        }
        return false;
    }
}

bool naive_matches(const Regex *regex, Word word)
{
    return matches(regex, regex_root(regex), word.length == 0 ? (const uint8_t *)"" : word.symbols,
                   word.length);
}

static bool reaches_end(const Nfa *nfa, Word word, uint32_t state, size_t read, bool *is_tried)
{
    if (is_tried[read * nfa->state_count + state]) {
        return false;
    }
    is_tried[read * nfa->state_count + state] = true;
    for (uint32_t at = 0; at < nfa_move_count(nfa); at++) {
        Move move = nfa->moves[at];
        bool reads = read < word.length && move.symbol == word.symbols[read];
        if (move.from == state && (reads || move.symbol == SYMBOL_EPSILON) &&
            reaches_end(nfa, word, move.to, read + reads, is_tried)) {
            return true;
        }
    }
    return read == word.length && nfa->accepting[state];
}

bool naive_accepts(const Nfa *nfa, Word word)
{
    Work *scratch = work_child(work);
    bool *is_tried = WORK_ARRAY(scratch, bool, (word.length + 1) * nfa->state_count);
    bool accepts = false;
    for (size_t at = 0; at < nfa->starts.count; at++) {
        accepts = accepts || reaches_end(nfa, word, nfa->starts.items[at], 0, is_tried);
    }
    work_free(scratch);
    return accepts;
}
