// The table is a bit for each word in counterexample order, four to a hexadecimal digit, lowest bit first.
#include "grader/spec/sealed.h"

#include "core/automata/subsets.h"
#include "core/automata/words.h"
#include "core/language/probe.h"
#include "grader/support/digest.h"

#include <string.h>

enum {
    MOST_TABLE_WORDS = 2048,
    LONGER_WORDS = 24, // of each kind
    BITS_PER_DIGIT = 4,
    HASH_DIGITS = 2 * DIGEST_BYTES,
};

static const char HEX_DIGITS[] = "0123456789abcdef";

struct Sealed {
    const char *salt;
    const char *hash; // or NULL
    uint32_t symbol_count;
    size_t length;
    const char *table;
    WordList longer[2]; // outside the language, and in it
};

static const char *hash_of(Work *work, const char *salt, const Dfa *dfa)
{
    return digest_text(work, salt, dfa_serialize(work, dfa), HASH_DIGITS);
}

// Words in counterexample order are the numerals of bijective base k.
static size_t rank_of(Word word, uint32_t symbol_count)
{
    size_t rank = 0;
    for (size_t at = 0; at < word.length; at++) {
        rank = rank * symbol_count + word.symbols[at] + 1;
    }
    return rank;
}

static WordList table_words(Work *work, uint32_t symbol_count, size_t length)
{
    Dfa *everything = dfa_new(work, 1, symbol_count);
    everything->accepting[0] = true;
    return dfa_words(work, everything, length, MOST_TABLE_WORDS);
}

// Each is a scrambled prefix, from a hash of its number, and the shortest ending that the DFA then accepts.
static json_t *longer_words(Work *work, const Dfa *dfa, const Alphabet *alphabet, size_t length)
{
    const uint32_t *distances = dfa_distances(work, dfa);
    TextList words = {0};
    for (size_t number = 0; number < LONGER_WORDS && distances[0] != INDEX_NONE; number++) {
        Digest noise = digest_of(text_format(work, "%zu", number), text_bytes(""));
        Buffer word = {0};
        for (uint32_t state = 0; word.size <= length + number / 2 || !dfa->accepting[state];) {
            bool is_wandering = word.size <= length + number / 2;
            uint32_t symbol = noise.bytes[word.size % DIGEST_BYTES] % dfa->symbol_count;
            uint32_t tries = 0;
            for (; tries < dfa->symbol_count &&
                   distances[dfa_next(dfa, state, symbol)] >= (is_wandering ? INDEX_NONE : distances[state]);
                 tries++) {
                symbol = (symbol + 1) % dfa->symbol_count;
            }
            if (tries == dfa->symbol_count) {
                break;
            }
            buffer_add_bytes(work, &word, &(uint8_t){(uint8_t)symbol}, 1);
            state = dfa_next(dfa, state, symbol);
        }
        const char *text = word_text(work, alphabet, (Word){(const uint8_t *)word.data, word.size});
        if (word.size > length && text_list_find(&words, text) == INDEX_NONE) {
            LIST_PUSH(work, &words, text);
        }
    }
    return json_texts(work, &words);
}

size_t sealed_table_length(uint32_t symbol_count)
{
    return probe_length(symbol_count, MOST_TABLE_WORDS);
}

json_t *sealed_write(Work *work, const Dfa *dfa, const Language *language, const Alphabet *alphabet,
                     const char *salt, bool shows_longer)
{
    size_t length = sealed_table_length(alphabet->size);
    WordList words = table_words(work, alphabet->size, length);
    Buffer table = {0};
    for (size_t first = 0; first < words.count; first += BITS_PER_DIGIT) {
        unsigned digit = 0;
        for (size_t at = first; at < first + BITS_PER_DIGIT && at < words.count; at++) {
            bool is_member = dfa != NULL ? dfa_accepts(dfa, words.items[at])
                                         : language_contains(work, language, words.items[at]);
            digit |= (unsigned)is_member << (at - first);
        }
        buffer_add_bytes(work, &table, &HEX_DIGITS[digit], 1);
    }
    json_t *sealed = json_keep(work, json_object());
    json_put(work, sealed, "length", json_integer((json_int_t)length));
    json_put(work, sealed, "table", json_text(buffer_text(&table)));
    if (dfa != NULL) {
        json_put(work, sealed, "salt", json_text(salt));
        json_put(work, sealed, "sha256", json_text(hash_of(work, salt, dfa)));
    }
    if (dfa != NULL && shows_longer) {
        json_put(work, sealed, "in", longer_words(work, dfa, alphabet, length));
        json_put(work, sealed, "out", longer_words(work, dfa_complement(work, dfa), alphabet, length));
    }
    return json_incref(sealed);
}

static bool read_longer(SpecReader *reader, const YamlNode *list, const Alphabet *alphabet, WordList *words)
{
    for (size_t at = 0; list != NULL && at < list->items.count; at++) {
        Word word;
        if (!spec_word(reader, list->items.items[at], alphabet, &word)) {
            return false;
        }
        LIST_PUSH(reader->work, words, word);
    }
    return true;
}

const Sealed *sealed_read(SpecReader *reader, const YamlNode *node, const Alphabet *alphabet)
{
    Sealed *sealed = WORK_NEW(reader->work, Sealed);
    *sealed = (Sealed){.salt = "", .symbol_count = alphabet->size, .table = ""};
    if (!spec_check_keys(reader, node, "'sealed'", "length table salt sha256 in out") ||
        !spec_count(reader, node, "length", 0, &sealed->length) ||
        !spec_text(reader, node, "table", &sealed->table) ||
        !spec_text(reader, node, "salt", &sealed->salt) ||
        !spec_text(reader, node, "sha256", &sealed->hash) ||
        !read_longer(reader, yaml_get(node, "out"), alphabet, &sealed->longer[0]) ||
        !read_longer(reader, yaml_get(node, "in"), alphabet, &sealed->longer[1])) {
        return NULL;
    }
    bool is_whole = sealed->length <= sealed_table_length(alphabet->size) &&
                    (sealed->hash == NULL || strlen(sealed->hash) == HASH_DIGITS) &&
                    strspn(sealed->table, HEX_DIGITS) * BITS_PER_DIGIT >=
                        table_words(reader->work, alphabet->size, sealed->length).count;
    return is_whole || spec_fail(reader, node, "This handout is damaged. Download it again.") ? sealed : NULL;
}

SealedAnswer sealed_contains(const Sealed *sealed, Word word)
{
    if (word.length <= sealed->length) {
        size_t rank = rank_of(word, sealed->symbol_count);
        unsigned digit = (unsigned)(strchr(HEX_DIGITS, sealed->table[rank / BITS_PER_DIGIT]) - HEX_DIGITS);
        return (digit >> rank % BITS_PER_DIGIT & 1U) != 0 ? SEALED_YES : SEALED_NO;
    }
    for (size_t side = 0; side < COUNT_OF(sealed->longer); side++) {
        for (size_t at = 0; at < sealed->longer[side].count; at++) {
            if (word_compare(word, sealed->longer[side].items[at]) == 0) {
                return side == 1 ? SEALED_YES : SEALED_NO;
            }
        }
    }
    return SEALED_UNKNOWN;
}

SealedAnswer sealed_equals(Work *work, const Sealed *sealed, const Nfa *nfa, Difference *difference)
{
    Subsets *subsets = subsets_new(work, (Acceptor){.nfa = nfa});
    const WordList lists[] = {table_words(work, sealed->symbol_count, sealed->length), sealed->longer[0],
                              sealed->longer[1]};
    *difference = (Difference){0};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (size_t at = 0; at < lists[list].count; at++) {
            const Word *word = &lists[list].items[at];
            bool is_member = sealed_contains(sealed, *word) == SEALED_YES;
            const Word **witness = is_member ? &difference->only_in_first : &difference->only_in_second;
            if (*witness == NULL &&
                subsets_accepts(subsets, subsets_follow(subsets, 0, *word)) != is_member) {
                *witness = word;
            }
        }
    }
    if (difference_found(*difference)) {
        return SEALED_NO;
    }
    const Dfa *dfa = sealed->hash == NULL ? NULL : dfa_minimal_from_nfa(work, nfa, LANGUAGE_MOST_STATES);
    if (dfa == NULL) {
        return SEALED_UNKNOWN;
    }
    return text_equal(hash_of(work, sealed->salt, dfa), sealed->hash) ? SEALED_YES : SEALED_NO;
}

size_t sealed_length(const Sealed *sealed)
{
    return sealed->length;
}
