// Writes a form back, to show how it was read.
#include "core/language/form.h"

#include <string.h>

static bool is_once(const FormBlock *block)
{
    const Expr *exponent = block->exponent;
    return exponent->nodes.count == 1 && exponent->nodes.items[0].kind == EXPR_NUMBER &&
           exponent->nodes.items[0].value == 1;
}

static const char *print_block(Work *work, const Form *form, const FormBlock *block, const Alphabet *alphabet)
{
    const char *base = long_word_show(work, alphabet, &block->base);
    const char *exponent = expr_print(work, block->exponent, &form->variables);
    if (is_once(block)) {
        return base;
    }
    if (block->base.length > 1) {
        base = text_format(work, "(%s)", base);
    }
    return text_format(work, strlen(exponent) == 1 ? "%s^%s" : "%s^(%s)", base, exponent);
}

const char *form_print(Work *work, const Form *form, const Alphabet *alphabet)
{
    Buffer text = {0};
    for (size_t at = 0; at < form->blocks.count; at++) {
        const FormBlock *block = &form->blocks.items[at];
        if (at > 0 && !(is_once(block) && is_once(block - 1))) {
            buffer_add(work, &text, " ");
        }
        buffer_add(work, &text, print_block(work, form, block, alphabet));
    }
    return buffer_text(&text);
}
