// Builds the tree from libyaml's events, with a stack of the open lists and maps.
#include "grader/support/yaml_tree.h"

#include "core/base/intern.h"
#include "core/base/limits.h"

#include <string.h>
#include <yaml.h>

enum {
    MOST_ALIASED_NODES = 100000
};

#define QUOTING_ADVICE "If the value is a regex, or has any of * [ { ! & : # in it, put it in quotes."

typedef struct {
    YamlNode *node;
    const char *anchor;
    Interner keys;
} Open;

typedef struct {
    Work *work;
    yaml_parser_t parser;
    yaml_event_t event;
    LIST_OF(Open) open;
    Interner anchors;
    LIST_OF(const YamlNode *) anchored;
    size_t aliased_nodes;
    const YamlNode *root;
    Fault *fault;
} Builder;

static void release(void *context)
{
    Builder *builder = context;
    yaml_event_delete(&builder->event);
    yaml_parser_delete(&builder->parser);
}

static size_t line_of(const Builder *builder)
{
    return builder->event.start_mark.line + 1;
}

static bool attach(Builder *builder, const YamlNode *node, const char *anchor)
{
    Work *work = builder->work;
    if (anchor != NULL) {
        uint32_t number = intern_add_text(work, &builder->anchors, anchor);
        LIST_PUSH(work, &builder->anchored, node);
        builder->anchored.items[number] = node;
        builder->anchored.count = builder->anchors.keys.count;
    }
    if (builder->open.count == 0) {
        bool is_first = builder->root == NULL || (node->kind == YAML_TEXT && node->text[0] == '\0');
        builder->root = builder->root == NULL ? node : builder->root;
        return is_first || fault_on_line(work, builder->fault, node->line,
                                         "A second document starts here. Keep one to a file.");
    }
    Open *open = &builder->open.items[builder->open.count - 1];
    YamlNode *parent = open->node;
    parent->weight += node->weight;
    if (parent->kind == YAML_LIST || parent->keys.count > parent->items.count) {
        LIST_PUSH(work, &parent->items, node);
        return true;
    }
    if (node->kind != YAML_TEXT) {
        return fault_on_line(work, builder->fault, node->line, "A key must be plain text. " QUOTING_ADVICE);
    }
    if (intern_add_text(work, &open->keys, node->text) < parent->keys.count) {
        return fault_on_line(work, builder->fault, node->line,
                             "The key '%s' is given twice. Remove one, or start a new item with a dash.",
                             node->text);
    }
    LIST_PUSH(work, &parent->keys, node);
    return true;
}

// "<<: *defaults" brings in the keys that the map does not have itself.
static void merge_keys(Work *work, YamlNode *map)
{
    for (size_t at = 0; at < map->keys.count; at++) {
        const YamlNode *other = map->items.items[at];
        if (!text_equal(map->keys.items[at]->text, "<<") || other->kind != YAML_MAP) {
            continue;
        }
        map->keys.items[at] = map->keys.items[--map->keys.count];
        map->items.items[at] = map->items.items[--map->items.count];
        for (size_t next = 0; next < other->keys.count; next++) {
            work_spend(work, map->keys.count);
            if (yaml_get(map, other->keys.items[next]->text) == NULL) {
                LIST_PUSH(work, &map->keys, other->keys.items[next]);
                LIST_PUSH(work, &map->items, other->items.items[next]);
            }
        }
        return;
    }
}

static bool open_node(Builder *builder, YamlKind kind, const yaml_char_t *anchor)
{
    YamlNode *node = WORK_NEW(builder->work, YamlNode);
    *node = (YamlNode){.kind = kind, .line = line_of(builder), .weight = 1};
    LIST_PUSH(builder->work, &builder->open,
              (Open){.node = node,
                     .anchor = anchor == NULL ? NULL : text_copy(builder->work, (const char *)anchor)});
    return builder->open.count <= LIMIT_NESTING ||
           fault_on_line(builder->work, builder->fault, node->line,
                         "This is nested past the limit of 1,000 levels.");
}

static bool add_scalar(Builder *builder)
{
    const yaml_event_t *event = &builder->event;
    const char *tag = (const char *)event->data.scalar.tag;
    if (tag != NULL && !text_starts_with(tag, "tag:yaml.org") && !text_starts_with(tag, "!ruby") &&
        !text_equal(tag, "!binary")) {
        return fault_on_line(builder->work, builder->fault, line_of(builder),
                             "YAML takes a value that starts with ! for a tag. Put it in quotes.");
    }
    YamlNode *node = WORK_NEW(builder->work, YamlNode);
    yaml_scalar_style_t style = event->data.scalar.style;
    node->line = line_of(builder);
    node->is_plain = style == YAML_PLAIN_SCALAR_STYLE;
    node->is_block = style == YAML_LITERAL_SCALAR_STYLE || style == YAML_FOLDED_SCALAR_STYLE;
    node->text = text_slice(builder->work, (const char *)event->data.scalar.value, event->data.scalar.length);
    node->weight = 1;
    return attach(builder, node, (const char *)event->data.scalar.anchor);
}

static bool add_alias(Builder *builder)
{
    const char *name = (const char *)builder->event.data.alias.anchor;
    uint32_t number = intern_find_text(&builder->anchors, name);
    if (number == INDEX_NONE || builder->anchored.items == NULL) {
        return fault_on_line(builder->work, builder->fault, line_of(builder),
                             "YAML takes *%s for an alias, and nothing above is marked &%s. " QUOTING_ADVICE,
                             name, name);
    }
    builder->aliased_nodes += builder->anchored.items[number]->weight;
    if (builder->aliased_nodes > MOST_ALIASED_NODES) {
        return fault_on_line(builder->work, builder->fault, line_of(builder),
                             "The aliases expand past the limit of 100,000 values.");
    }
    return attach(builder, builder->anchored.items[number], NULL);
}

static bool handle_event(Builder *builder)
{
    const yaml_event_t *event = &builder->event;
    bool closes = event->type == YAML_SEQUENCE_END_EVENT || event->type == YAML_MAPPING_END_EVENT;
    if (closes && builder->open.count > 0) {
        Open open = builder->open.items[--builder->open.count];
        merge_keys(builder->work, open.node);
        return attach(builder, open.node, open.anchor);
    }
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return add_scalar(builder);
    case YAML_ALIAS_EVENT:
        return add_alias(builder);
    case YAML_SEQUENCE_START_EVENT:
        return open_node(builder, YAML_LIST, event->data.sequence_start.anchor);
    case YAML_MAPPING_START_EVENT:
        return open_node(builder, YAML_MAP, event->data.mapping_start.anchor);
    default:
        return true;
    }
}

static void explain_error(Builder *builder, const char *text)
{
    const yaml_parser_t *parser = &builder->parser;
    size_t offset = parser->problem_offset;
    if (parser->error != YAML_READER_ERROR) {
        const char *cursor = text;
        for (size_t index = 0; index < parser->problem_mark.index; index++) {
            text_next(&cursor);
        }
        offset = (size_t)(cursor - text);
    }
    const char *advice =
        text[offset] == '\t' ? "Indent with spaces, not tabs." : "Check the indentation. " QUOTING_ADVICE;
    const char *context = parser->context == NULL
                              ? ""
                              : text_format(builder->work, " %s that starts on line %zu", parser->context,
                                            parser->context_mark.line + 1);
    fault_at(builder->work, builder->fault, text, offset, "This is not valid YAML: %s%s. %s",
             parser->problem == NULL ? "out of memory" : parser->problem, context, advice);
}

// Text that was pasted from a web page brings no-break spaces and code fences. Lines keep their numbers.
static const char *without_paste_marks(Work *work, const char *text)
{
    static const char no_break_space[] = "\u00A0";
    Buffer plain = {0};
    for (const char *at = text; *at != '\0'; at++) {
        if ((at == text || at[-1] == '\n') && text_starts_with(at, "```")) {
            buffer_add(work, &plain, "#");
        }
        bool is_space = text_starts_with(at, no_break_space);
        buffer_add_bytes(work, &plain, is_space ? " " : at, 1);
        at += is_space ? strlen(no_break_space) - 1 : 0;
    }
    return buffer_text(&plain);
}

const YamlNode *yaml_parse(Work *work, const char *text, Fault *fault)
{
    if (strstr(text, "\u00A0") != NULL || strstr(text, "```") != NULL) {
        text = without_paste_marks(work, text);
    }
    Builder *builder = WORK_NEW(work, Builder);
    builder->work = work;
    builder->fault = fault;
    if (!yaml_parser_initialize(&builder->parser)) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    work_defer(work, release, builder);
    yaml_parser_set_input_string(&builder->parser, (const unsigned char *)text, strlen(text));
    while (builder->event.type != YAML_STREAM_END_EVENT) {
        yaml_event_delete(&builder->event);
        if (!yaml_parser_parse(&builder->parser, &builder->event)) {
            explain_error(builder, text);
            return NULL;
        }
        if (!handle_event(builder)) {
            return NULL;
        }
    }
    if (builder->root == NULL) {
        fault_on_line(work, fault, 1, "The file is empty.");
    }
    return builder->root;
}

const YamlNode *yaml_get(const YamlNode *map, const char *key)
{
    for (size_t at = 0; map != NULL && at < map->keys.count; at++) {
        if (text_equal(map->keys.items[at]->text, key)) {
            return map->items.items[at];
        }
    }
    return NULL;
}

const char *yaml_get_text(const YamlNode *map, const char *key)
{
    const YamlNode *value = yaml_get(map, key);
    return value == NULL ? NULL : value->text;
}
