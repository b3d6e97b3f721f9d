// The readers of formatted documents, and the plain text that they write to.
#ifndef KLEENE_ANSWER_RICH_TEXT_H
#define KLEENE_ANSWER_RICH_TEXT_H

#include "grader/answer/document.h"

typedef enum {
    SCRIPT_NONE,
    SCRIPT_RAISED,
    SCRIPT_LOWERED,
} Script;

// With `work` set and the rest zeroed, it is ready.
typedef struct {
    Work *work;
    Buffer text;
    Script script; // whose brace is open
    bool cell_has_text;
    bool owes_break; // if more text follows in this cell
} RichText;

// Neighbouring raised pieces share one ^{…}.
void rich_text_add(RichText *output, Script script, const char *text);
void rich_text_add_code(RichText *output, Script script, uint32_t code);
const char *rich_text_finish(RichText *output);

// A line break in a table's cell counts only between texts: any other would break the row.
void rich_text_start_cell(RichText *output);
void rich_text_break_in_cell(RichText *output);

// What a character of the Symbol font stands for.
uint32_t rich_text_symbol(uint32_t code);

// Each returns the text, or NULL and a fault.
const char *rtf_read(Work *work, Bytes bytes, Fault *fault);
const char *docx_read(Work *work, Bytes bytes, Fault *fault);

bool html_recognize(const char *text);
const char *html_read(Work *work, const char *text);

#endif
