#include "grader/support/xml_tree.h"

#include "core/base/limits.h"

#include <expat.h>
#include <string.h>

typedef struct {
    Work *work;
    XML_Parser parser;
    XmlNode *root;
    XmlNode *current;
    size_t depth;
    const char *refusal;
    Status status;
    const char *text; // the event being handled: an element's name, or `size` bytes of text
    size_t size;
    const char **attributes;
} Builder;

static void add_element(Work *work, void *context)
{
    Builder *builder = context;
    XmlNode *node = WORK_NEW(work, XmlNode);
    XmlNode *parent = builder->current;
    node->name = text_copy(work, builder->text);
    node->line = XML_GetCurrentLineNumber(builder->parser);
    node->parent = parent;
    for (const char **attribute = builder->attributes; *attribute != NULL; attribute++) {
        LIST_PUSH(work, &node->attributes, text_copy(work, *attribute));
    }
    if (parent == NULL) {
        builder->root = node;
    } else {
        *(parent->last_child == NULL ? &parent->first_child : &parent->last_child->next) = node;
        parent->last_child = node;
    }
    builder->current = node;
}

static void add_text(Work *work, void *context)
{
    Builder *builder = context;
    buffer_add_bytes(work, &builder->current->text, builder->text, builder->size);
}

// Running out of memory must not unwind through expat.
static void handle(Builder *builder, void (*task)(Work *, void *))
{
    if (builder->status == STATUS_OK) {
        builder->status = work_attempt(builder->work, WORK_UNLIMITED, task, builder);
    }
    if (builder->status != STATUS_OK || builder->refusal != NULL) {
        XML_StopParser(builder->parser, XML_FALSE);
    }
}

static void on_start(void *context, const char *name, const char **attributes)
{
    Builder *builder = context;
    builder->text = name;
    builder->attributes = attributes;
    builder->refusal =
        ++builder->depth > LIMIT_NESTING ? "its elements are nested past the limit of 1,000 levels" : NULL;
    handle(builder, add_element);
}

static void on_end(void *context, const char *name)
{
    Builder *builder = context;
    (void)name;
    builder->depth--;
    builder->current = builder->current == NULL ? NULL : builder->current->parent;
}

static void on_text(void *context, const char *text, int size)
{
    Builder *builder = context;
    builder->text = text;
    builder->size = (size_t)size;
    if (builder->current != NULL && builder->current->first_child == NULL) {
        handle(builder, add_text);
    }
}

static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_declarations)
{
    Builder *builder = context;
    (void)name;
    (void)system;
    (void)public;
    if (has_declarations) {
        builder->refusal =
            "it declares XML entities, and the limit on those is none, as they can expand without end";
        XML_StopParser(builder->parser, XML_FALSE);
    }
}

const XmlNode *xml_parse(Work *work, const char *text, Fault *fault)
{
    Builder builder = {.work = work, .parser = XML_ParserCreate("UTF-8")};
    if (builder.parser == NULL) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    XML_SetUserData(builder.parser, &builder);
    XML_SetElementHandler(builder.parser, on_start, on_end);
    XML_SetCharacterDataHandler(builder.parser, on_text);
    XML_SetStartDoctypeDeclHandler(builder.parser, on_doctype);
    bool is_parsed = XML_Parse(builder.parser, text, (int)strlen(text), XML_TRUE) == XML_STATUS_OK;
    const char *cause =
        builder.refusal != NULL ? builder.refusal : XML_ErrorString(XML_GetErrorCode(builder.parser));
    size_t line = XML_GetCurrentLineNumber(builder.parser);
    XML_ParserFree(builder.parser);
    if (builder.status != STATUS_OK) {
        work_give_up(work, builder.status);
    }
    if (!is_parsed) {
        fault_on_line(work, fault, line,
                      "This XML file cannot be read: %s. Save it again from the program that made it.",
                      cause);
    }
    return is_parsed ? builder.root : NULL;
}

static const XmlNode *first_named(const XmlNode *node, const char *name)
{
    while (node != NULL && !text_equal(node->name, name)) {
        node = node->next;
    }
    return node;
}

const XmlNode *xml_child(const XmlNode *node, const char *name)
{
    return node == NULL ? NULL : first_named(node->first_child, name);
}

const XmlNode *xml_next_sibling(const XmlNode *node)
{
    return node == NULL ? NULL : first_named(node->next, node->name);
}

const char *xml_attribute(const XmlNode *node, const char *name)
{
    for (size_t at = 0; node != NULL && at + 1 < node->attributes.count; at += 2) {
        if (text_equal(node->attributes.items[at], name)) {
            return node->attributes.items[at + 1];
        }
    }
    return NULL;
}

const char *xml_text(const XmlNode *node)
{
    return node == NULL ? NULL : buffer_text(&node->text);
}

const XmlNode *xml_following(const XmlNode *node)
{
    if (node != NULL && node->first_child != NULL) {
        return node->first_child;
    }
    while (node != NULL && node->next == NULL) {
        node = node->parent;
    }
    return node == NULL ? NULL : node->next;
}

void xml_escape(Work *work, Buffer *buffer, const char *text)
{
    while (*text != '\0') {
        uint32_t code = text_next(&text);
        if (code == '&' || code == '<' || code == '>' || code == '"' || code == '\'') {
            buffer_format(work, buffer, "&#%u;", code);
        } else {
            buffer_add_code(work, buffer, code < ' ' && code != '\n' && code != '\t' ? U'\uFFFD' : code);
        }
    }
}
