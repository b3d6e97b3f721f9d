// Word's document.xml: paragraphs, tables, raised and lowered runs, and equations.
#include "core/base/limits.h"
#include "grader/answer/rich_text.h"
#include "grader/support/xml_tree.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdlib.h>

enum {
    CHUNK_BYTES = 16384,
    LARGEST_XML = 16 * LIMIT_ANSWER_BYTES,
};

static void release(void *archive)
{
    archive_read_free(archive);
}

static const char *unzip_body(Work *work, Bytes bytes, Fault *fault)
{
    struct archive *archive = archive_read_new();
    struct archive_entry *entry = NULL;
    work_defer(work, release, archive);
    archive_read_support_format_zip_seekable(archive);
    int status = archive_read_open_memory(archive, bytes.data, bytes.size);
    while (status >= ARCHIVE_WARN && (status = archive_read_next_header(archive, &entry)) != ARCHIVE_EOF &&
           status >= ARCHIVE_WARN) {
        const char *name = archive_entry_pathname(entry);
        if (name == NULL || !text_among(name, "word/document.xml word/document2.xml")) {
            continue;
        }
        Buffer xml = {0};
        char chunk[CHUNK_BYTES];
        la_ssize_t size = 0;
        while (xml.size <= LARGEST_XML && (size = archive_read_data(archive, chunk, sizeof chunk)) > 0) {
            buffer_add_bytes(work, &xml, chunk, (size_t)size);
        }
        if (size > 0) {
            fault_set(work, fault, "Its text unpacks past the limit of 16 MiB.");
            return NULL;
        }
        if (size == 0) {
            return buffer_text(&xml);
        }
    }
    fault_set(work, fault, "It is damaged. Save it again, as .docx or as plain text.");
    return NULL;
}

static bool is_on(const XmlNode *property)
{
    const char *value = xml_attribute(property, "w:val");
    return property != NULL && (value == NULL || !text_among(value, "0 false off"));
}

static void add_run_text(RichText *output, const XmlNode *node, const char *text)
{
    const XmlNode *properties = xml_child(node->parent, "w:rPr");
    const char *alignment = xml_attribute(xml_child(properties, "w:vertAlign"), "w:val");
    const char *font = xml_attribute(xml_child(properties, "w:rFonts"), "w:ascii");
    bool is_symbol_font = font != NULL && text_among(font, "Symbol Wingdings");
    Script script = alignment != NULL && text_equal(alignment, "superscript") ? SCRIPT_RAISED : SCRIPT_NONE;
    script = alignment != NULL && text_equal(alignment, "subscript") ? SCRIPT_LOWERED : script;
    bool is_withdrawn = is_on(xml_child(properties, "w:strike")) ||
                        is_on(xml_child(properties, "w:dstrike")) || is_on(xml_child(properties, "w:vanish"));
    while (*text != '\0' && !is_withdrawn) {
        uint32_t code = text_next(&text);
        rich_text_add_code(output, script,
                           is_symbol_font || code >= U'\uF000' ? rich_text_symbol(code) : code);
    }
}

// An equation's brackets are properties of the element that they enclose.
static const char *delimiter(const XmlNode *node, const char *name, const char *usual)
{
    const char *value = xml_attribute(xml_child(xml_child(node, "m:dPr"), name), "m:val");
    return value == NULL ? usual : value;
}

static bool has_name(const XmlNode *node, const char *names)
{
    return node != NULL && text_among(node->name, names);
}

// Of what a run holds: the run is in a paragraph, and that in the cell.
static bool is_in_cell(const XmlNode *node)
{
    const XmlNode *paragraph = node->parent == NULL ? NULL : node->parent->parent;
    return paragraph != NULL && has_name(paragraph->parent, "w:tc");
}

// Returns whether its children are to be read.
static bool enter(RichText *output, const XmlNode *node)
{
    const char *symbol = has_name(node, "w:sym") ? xml_attribute(node, "w:char") : NULL;
    if (has_name(node, "w:t m:t")) {
        add_run_text(output, node, xml_text(node));
    } else if (symbol != NULL) {
        add_run_text(output, node,
                     text_of_code(output->work, rich_text_symbol((uint32_t)strtoul(symbol, NULL, 16))));
    } else if (has_name(node, "w:tc")) {
        rich_text_start_cell(output);
    } else if (has_name(node, "w:br w:cr") && is_in_cell(node)) {
        rich_text_break_in_cell(output);
    } else if (has_name(node, "w:tab w:br w:cr w:noBreakHyphen")) {
        const char *space = has_name(node, "w:tab") ? "\t" : "\n";
        rich_text_add(output, SCRIPT_NONE, has_name(node, "w:noBreakHyphen") ? "-" : space);
    } else if (has_name(node, "m:sup m:sub")) {
        rich_text_add(output, SCRIPT_NONE, has_name(node, "m:sup") ? "^{" : "_{");
    } else if (has_name(node, "m:d")) {
        rich_text_add(output, SCRIPT_NONE, delimiter(node, "m:begChr", "("));
    } else if (has_name(node, "m:num m:den")) {
        rich_text_add(output, SCRIPT_NONE, has_name(node, "m:num") ? "(" : "/(");
    } else if (has_name(node, "w:drawing w:pict w:object m:nary m:bar m:acc")) {
        rich_text_add(output, SCRIPT_NONE, DOCUMENT_PICTURE);
        return false;
    }
    return !has_name(node, "w:del w:moveFrom w:pPr w:rPr mc:Fallback");
}

static void leave(RichText *output, const XmlNode *node)
{
    const char *text = "";
    if (has_name(node, "w:tc")) {
        rich_text_start_cell(output);
    }
    if (has_name(node, "w:p") && has_name(node->parent, "w:tc")) {
        // A table with a problem's id in one cell may hold an automaton's lines in the next.
        rich_text_break_in_cell(output);
    } else if (has_name(node, "w:p w:tr m:mr") ||
               (has_name(node, "m:e") && has_name(node->parent, "m:eqArr"))) {
        text = "\n";
    } else if (has_name(node, "w:tc") && xml_next_sibling(node) != NULL) {
        text = "\t";
    } else if (has_name(node, "m:sup m:sub m:num m:den")) {
        text = has_name(node, "m:sup m:sub") ? "}" : ")";
    } else if (has_name(node, "m:e") && has_name(node->parent, "m:d")) {
        text = xml_next_sibling(node) == NULL ? delimiter(node->parent, "m:endChr", ")")
                                              : delimiter(node->parent, "m:sepChr", "|");
    }
    if (text[0] != '\0') {
        rich_text_add(output, SCRIPT_NONE, text);
    }
}

const char *docx_read(Work *work, Bytes bytes, Fault *fault)
{
    const char *xml = unzip_body(work, bytes, fault);
    const XmlNode *node = xml == NULL ? NULL : xml_parse(work, xml, fault);
    RichText output = {.work = work};
    if (node == NULL) {
        return NULL;
    }
    while (node != NULL) {
        if (enter(&output, node) && node->first_child != NULL) {
            node = node->first_child;
            continue;
        }
        for (leave(&output, node); node->next == NULL && node->parent != NULL; leave(&output, node)) {
            node = node->parent;
        }
        node = node->next;
    }
    return rich_text_finish(&output);
}
