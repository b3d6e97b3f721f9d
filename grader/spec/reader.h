// Typed values from a spec's YAML. Each returns false on a fault, and leaves its result alone if the key
// is absent, so the caller sets the default first.
#ifndef KLEENE_SPEC_READER_H
#define KLEENE_SPEC_READER_H

#include "core/base/alphabet.h"
#include "grader/support/yaml_tree.h"

typedef struct SpecReader {
    Work *work;
    Fault *fault;
    // The text of a file that the spec names, or NULL and a fault.
    const char *(*read_file)(struct SpecReader *reader, const YamlNode *name);
    void *source;
    TextList warnings;
} SpecReader;

PRINTF_LIKE(3) bool spec_fail(SpecReader *reader, const YamlNode *node, const char *format, ...);

// Notes, for lint, something that is allowed but is likely a slip.
PRINTF_LIKE(3) void spec_warn(SpecReader *reader, const YamlNode *node, const char *format, ...);

// Moves a fault about the text of a value to that value's line in the spec. Returns false.
bool spec_fail_within(SpecReader *reader, const YamlNode *node, const char *what);

// The node is a map, and has only keys from the space-separated `keys`.
bool spec_check_keys(SpecReader *reader, const YamlNode *map, const char *what, const char *keys);

bool spec_require(SpecReader *reader, const YamlNode *map, const char *what, const char *key);
bool spec_text(SpecReader *reader, const YamlNode *map, const char *key, const char **text);
bool spec_flag(SpecReader *reader, const YamlNode *map, const char *key, bool *flag);
bool spec_count(SpecReader *reader, const YamlNode *map, const char *key, size_t least, size_t *count);

// "0.8" or "80%", from 0 to 1.
bool spec_share(SpecReader *reader, const YamlNode *map, const char *key, double *share);

// The position of the value among the space-separated `choices`.
bool spec_choice(SpecReader *reader, const YamlNode *map, const char *key, const char *choices,
                 unsigned *choice);

bool spec_alphabet(SpecReader *reader, const YamlNode *map, const Alphabet **alphabet);

// Symbols, or "" or ε for the empty word.
bool spec_word(SpecReader *reader, const YamlNode *node, const Alphabet *alphabet, Word *word);

#endif
