#include "grader/answer/rich_text.h"

void rich_text_add(RichText *output, Script script, const char *text)
{
    bool is_blank = text_is_blank(text);
    if (!is_blank && output->owes_break) {
        buffer_add(output->work, &output->text, output->script == SCRIPT_NONE ? "\n" : "}\n");
        output->script = SCRIPT_NONE;
        output->owes_break = false;
    }
    output->cell_has_text = output->cell_has_text || !is_blank;
    script = is_blank ? SCRIPT_NONE : script;
    if (script != output->script) {
        buffer_add(output->work, &output->text, output->script == SCRIPT_NONE ? "" : "}");
        buffer_add(output->work, &output->text, (const char *[]){"", "^{", "_{"}[script]);
        output->script = script;
    }
    buffer_add(output->work, &output->text, text);
}

void rich_text_add_code(RichText *output, Script script, uint32_t code)
{
    char bytes[8] = {0};
    Buffer one = {bytes, 0, sizeof bytes};
    buffer_add_code(output->work, &one, code);
    rich_text_add(output, script, bytes);
}

const char *rich_text_finish(RichText *output)
{
    rich_text_add(output, SCRIPT_NONE, "");
    return buffer_text(&output->text);
}

void rich_text_start_cell(RichText *output)
{
    output->cell_has_text = false;
    output->owes_break = false;
}

void rich_text_break_in_cell(RichText *output)
{
    output->owes_break = output->cell_has_text;
}

uint32_t rich_text_symbol(uint32_t code)
{
    enum {
        PRIVATE_USE = 0xF000
    };
    static const uint32_t pairs[][2] = {{'e', U'ε'},  {'l', U'λ'},  {'L', U'Λ'},  {'S', U'Σ'},  {'d', U'δ'},
                                        {'f', U'φ'},  {'F', U'Φ'},  {0xC6, U'∅'}, {0xC8, U'∪'}, {0xAE, U'→'},
                                        {0xDE, U'⇒'}, {0xD7, U'·'}, {0xE0, U'→'}, {0xE8, U'⇒'}, {0xE5, U'Σ'},
                                        {0xA3, U'≤'}, {0xB3, U'≥'}, {0xCE, U'ε'}};
    code -= code >= PRIVATE_USE && code <= PRIVATE_USE + UINT8_MAX ? PRIVATE_USE : 0;
    for (size_t at = 0; at < COUNT_OF(pairs); at++) {
        if (pairs[at][0] == code) {
            return pairs[at][1];
        }
    }
    return code;
}
