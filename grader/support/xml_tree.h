// An XML document as a tree of elements, from expat. A document that declares entities is refused.
#ifndef KLEENE_SUPPORT_XML_TREE_H
#define KLEENE_SUPPORT_XML_TREE_H

#include "core/base/fault.h"

typedef struct XmlNode {
    const char *name;
    TextList attributes; // name, value, name, value, …
    Buffer text;         // directly inside it
    size_t line;
    struct XmlNode *parent;
    struct XmlNode *first_child;
    struct XmlNode *last_child;
    struct XmlNode *next;
} XmlNode;

// The text is UTF-8, whatever its declaration says. NULL on a fault.
const XmlNode *xml_parse(Work *work, const char *text, Fault *fault);

// All of these accept a NULL node, and return NULL for "none".
const XmlNode *xml_child(const XmlNode *node, const char *name);
const XmlNode *xml_next_sibling(const XmlNode *node); // of the same name
const char *xml_attribute(const XmlNode *node, const char *name);
const char *xml_text(const XmlNode *node);

// The element after `node` in document order.
const XmlNode *xml_following(const XmlNode *node);

// Text that is safe between tags and inside quoted attributes, in XML and HTML.
void xml_escape(Work *work, Buffer *buffer, const char *text);

#endif
