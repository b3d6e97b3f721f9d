#include "grader/report/template.h"

#include "grader/support/assets.h"
#include "grader/support/xml_tree.h"

#include <assert.h>
#include <string.h>

static const char *value_of(const char *const *values, const char *key, size_t size)
{
    while (*values != NULL && (strlen(*values) != size || strncmp(*values, key, size) != 0)) {
        values += 2;
    }
    assert(*values != NULL && "a template's key has no value");
    return values[1];
}

void template_add(Work *work, Buffer *page, const char *piece, const char *const *values)
{
    const char *text =
        asset_section(work, "grader/report/assets/report.html", text_format(work, "<!--: %s -->", piece));
    for (const char *slot = strstr(text, "{{"); slot != NULL; slot = strstr(text, "{{")) {
        size_t braces = strspn(slot, "{");
        size_t size = strcspn(slot + braces, "}");
        buffer_add_bytes(work, page, text, (size_t)(slot - text));
        (braces == strlen("{{{") ? buffer_add : xml_escape)(work, page,
                                                            value_of(values, slot + braces, size));
        text = slot + size + 2 * braces;
    }
    buffer_add(work, page, text);
}

const char *template_page(Work *work, const char *title, const char *body)
{
    Buffer page = {0};
    TEMPLATE_ADD(work, &page, "page", "title", title, "theme", asset_text("grader/report/assets/theme.css"),
                 "style", asset_text("grader/report/assets/report.css"), "body", body);
    return buffer_text(&page);
}

void template_add_list(Work *work, Buffer *page, const char *piece, const TextList *lines)
{
    Buffer items = {0};
    for (size_t at = 0; at < lines->count; at++) {
        TEMPLATE_ADD(work, &items, "item", "text", lines->items[at]);
    }
    if (lines->count > 0) {
        TEMPLATE_ADD(work, page, piece, "items", buffer_text(&items));
    }
}
