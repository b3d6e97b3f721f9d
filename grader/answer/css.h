// As much of CSS as it takes to see which text of a saved document is struck, hidden or raised.
#ifndef KLEENE_ANSWER_CSS_H
#define KLEENE_ANSWER_CSS_H

#include "core/base/text.h"

typedef struct {
    const char *element; // or "" for any
    const char *class_name;
    const char *declarations;
} CssRule;

typedef LIST_OF(CssRule) CssRules;

// Adds those rules of a <style> that select by one class, as .c1 and span.c1 do.
void css_add_rules(Work *work, CssRules *rules, const char *text);

// The declarations that hold for an opening tag: its classes', and then its own.
const char *css_style(Work *work, const CssRules *rules, const char *element, const char *tag);

// Whether the last value that a style gives to a property has this word in it.
bool css_has(Work *work, const char *style, const char *property, const char *word);

#endif
