// A YAML document as a tree whose scalars are all text, so that 007 and no stay as they were typed.
#ifndef KLEENE_SUPPORT_YAML_TREE_H
#define KLEENE_SUPPORT_YAML_TREE_H

#include "core/base/fault.h"

typedef enum {
    YAML_TEXT,
    YAML_LIST,
    YAML_MAP,
} YamlKind;

// An alias is the node that it names, so a node may have several parents.
typedef struct YamlNode {
    YamlKind kind;
    size_t line;
    bool is_plain; // written without quotes or |
    bool is_block; // written under | or >, so it starts on the next line
    const char *text;
    LIST_OF(const struct YamlNode *) items; // a list's items, or a map's values
    LIST_OF(const struct YamlNode *) keys;  // text nodes; no two are equal
    size_t weight;                          // nodes, with aliases written out
} YamlNode;

// NULL on a fault, which has a line.
const YamlNode *yaml_parse(Work *work, const char *text, Fault *fault);

// The value under a key, or NULL, also if `map` is NULL or no map.
const YamlNode *yaml_get(const YamlNode *map, const char *key);

// The same, for a value that is text.
const char *yaml_get_text(const YamlNode *map, const char *key);

#endif
