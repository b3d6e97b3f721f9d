// Fills the pieces of report.html. A piece starts at a line "<!--: name -->". In it, {{key}} takes a value as
// text, and {{{key}}} takes markup that was itself made here.
#ifndef KLEENE_REPORT_TEMPLATE_H
#define KLEENE_REPORT_TEMPLATE_H

#include "core/base/text.h"

// `values` is key, value, key, value, …, NULL.
void template_add(Work *work, Buffer *page, const char *piece, const char *const *values);

#define TEMPLATE_ADD(work, page, piece, ...)                                                                 \
    template_add(work, page, piece, (const char *const[]){__VA_ARGS__, NULL})

// A whole page around that body.
const char *template_page(Work *work, const char *title, const char *body);

// The "item" piece for each line, inside `piece` with its {{{items}}}. Nothing if there are no lines.
void template_add_list(Work *work, Buffer *page, const char *piece, const TextList *lines);

#endif
