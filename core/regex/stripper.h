// What markup.c and latex.c share while they take the markup off one text.
#ifndef KLEENE_REGEX_STRIPPER_H
#define KLEENE_REGEX_STRIPPER_H

#include "core/regex/spelling.h"

typedef enum {
    BRACE_STYLE,
    BRACE_ARROW, // holds the label of an \xrightarrow
    BRACE_UNDER, // a remark follows it, after a _
    BRACE_OVER,  // or after a ^
} BraceKind;

typedef struct {
    uint32_t depth;
    BraceKind kind;
} DroppedBrace;

typedef struct {
    Work *work;
    const Alphabet *alphabet;
    const char *source;
    const char *cursor;
    size_t origin; // of what is being read
    Buffer text;
    IndexList origins;
    char last; // byte of the text, other than a space or a tab; a line break at first

    LIST_OF(DroppedBrace) dropped_braces; // that commands opened
    uint32_t depth;
    bool is_latex;
    bool brackets_delimit; // \( and \[ are LaTeX's, not Markdown's escapes
    Buffer unpaired;       // the brackets that open with a backslash and close without one
    bool in_environment;
    bool in_table;
    uint32_t open_equations;  // environments of amsmath
    const char *verbatim_end; // the closing mark of a \verb

    bool has_bold;        // stars are escaped, so ** is Markdown's
    uint32_t closed_tags; // a bit for each; an unclosed <b> is a grammar's variable
} Stripper;

static inline bool stripper_is_symbol(const Stripper *stripper, uint32_t code)
{
    return alphabet_find(stripper->alphabet, code) != INDEX_NONE;
}

static inline void stripper_note_origins(Stripper *stripper)
{
    while (stripper->origins.count < stripper->text.size) {
        char byte = stripper->text.data[stripper->origins.count];
        if (byte != ' ' && byte != '\t') {
            stripper->last = byte;
        }
        LIST_PUSH(stripper->work, &stripper->origins, (uint32_t)stripper->origin);
    }
}

static inline void stripper_emit(Stripper *stripper, const char *text)
{
    buffer_add(stripper->work, &stripper->text, text);
    stripper_note_origins(stripper);
}

static inline void stripper_emit_code(Stripper *stripper, uint32_t code)
{
    buffer_add_code(stripper->work, &stripper->text,
                    stripper_is_symbol(stripper, code) ? code : spelling_fold(code));
    stripper_note_origins(stripper);
}

#endif
