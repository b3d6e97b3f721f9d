// RTF as TextEdit, WordPad and Word write it: groups in braces, control words, and text in a code page.
#include "core/base/limits.h"
#include "grader/answer/rich_text.h"
#include "grader/support/decode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_CODE_PAGE = 1252,
    MAC_CODE_PAGE = 10000,
    SYMBOL_CHARSET = 2,
    GREEK_CHARSET = 161,
    GREEK_CODE_PAGE = 1253,
    MOST_FONTS = 256,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_END = 0xE000,
};

typedef struct {
    bool is_hidden; // the whole group is no text
    bool is_struck;
    bool is_invisible;
    bool in_font_table;
    Script script;
    long font;
    long fallback_size; // characters after \u that stand in for it
} Group;

typedef struct {
    RichText output;
    const char *cursor;
    Group group;
    LIST_OF(Group) outer;
    long code_page;
    long to_skip;
    uint32_t high_surrogate;
    uint8_t charsets[MOST_FONTS];
} Reader;

static void emit(Reader *reader, const char *text)
{
    // The lines and cells of withdrawn text still part what is around it.
    bool is_withdrawn =
        (reader->group.is_struck || reader->group.is_invisible) && text[0] != '\n' && text[0] != '\t';
    if (!reader->group.is_hidden && !is_withdrawn) {
        rich_text_add(&reader->output, reader->group.script, text);
    }
}

static void emit_byte(Reader *reader, char byte)
{
    Work *work = reader->output.work;
    unsigned charset = reader->charsets[reader->group.font];
    Bytes text = {(char[]){byte, '\0'}, 1};
    if (reader->to_skip > 0 || reader->group.is_hidden) {
        reader->to_skip -= reader->to_skip > 0;
    } else if (charset == SYMBOL_CHARSET) {
        emit(reader, text_of_code(work, rich_text_symbol((uint8_t)byte)));
    } else if ((uint8_t)byte <= INT8_MAX) {
        emit(reader, text.data);
    } else {
        long page = charset == GREEK_CHARSET ? GREEK_CODE_PAGE : reader->code_page;
        const char *encoding = page == MAC_CODE_PAGE ? "MACINTOSH" : text_format(work, "CP%ld", page);
        work_spend(work, 1000);
        emit(reader, decode_convert(work, text, encoding, "UTF-8", &text) ? text.data : "\uFFFD");
    }
}

static void emit_unicode(Reader *reader, long number)
{
    uint32_t code = (uint16_t)number;
    reader->to_skip = reader->group.fallback_size;
    if (code >= HIGH_SURROGATE && code < LOW_SURROGATE) {
        reader->high_surrogate = code;
        return;
    }
    if (code >= LOW_SURROGATE && code < SURROGATE_END) {
        code = 0x10000 + ((reader->high_surrogate - HIGH_SURROGATE) << 10) + (code - LOW_SURROGATE);
    }
    code = code == U'\u2028' ? '\n' : code;
    emit(reader, text_of_code(reader->output.work, code >= SURROGATE_END ? rich_text_symbol(code) : code));
}

static void set_property(Reader *reader, const char *word, long number)
{
    Group *group = &reader->group;
    if (text_among(word, "strike striked plain")) {
        group->is_struck = number != 0 && !text_equal(word, "plain");
    }
    if (text_among(word, "v plain")) {
        group->is_invisible = number != 0 && !text_equal(word, "plain");
    }
    if (text_among(word, "super up sub dn nosupersub plain")) {
        bool is_off = number == 0 || text_among(word, "nosupersub plain");
        Script script = text_among(word, "super up") ? SCRIPT_RAISED : SCRIPT_LOWERED;
        group->script = is_off ? SCRIPT_NONE : script;
    } else if (text_equal(word, "uc")) {
        group->fallback_size = number;
    } else if (text_equal(word, "f")) {
        group->font = number >= 0 && number < MOST_FONTS ? number : MOST_FONTS - 1;
    } else if (text_equal(word, "fcharset") && group->in_font_table && group->font < MOST_FONTS - 1) {
        reader->charsets[group->font] = (uint8_t)number;
    } else if (text_equal(word, "ansicpg")) {
        reader->code_page = number;
    }
}

static void read_word(Reader *reader)
{
    static const char *const signs[][2] = {{"par line row sect page", "\n"},
                                           {"tab cell", "\t"},
                                           {"lquote rquote", "'"},
                                           {"ldblquote rdblquote", "\""},
                                           {"endash emdash", "-"},
                                           {"bullet", "·"},
                                           {"pict shppict object NeXTGraphic mmath", DOCUMENT_PICTURE}};
    size_t size = 0;
    while (isalpha((unsigned char)reader->cursor[size])) {
        size++;
    }
    char word[32] = {0};
    memcpy(word, reader->cursor, size < sizeof word ? size : 0);
    char *end = (char *)reader->cursor + size;
    long number = isdigit((unsigned char)end[*end == '-']) ? strtol(end, &end, 10) : 1;
    reader->cursor = end + (*end == ' ');
    for (size_t at = 0; at < COUNT_OF(signs); at++) {
        if (text_among(word, signs[at][0])) {
            emit(reader, signs[at][1]);
        }
    }
    if (text_equal(word, "u")) {
        emit_unicode(reader, number);
    } else if (text_among(
                   word,
                   "fonttbl colortbl stylesheet info pict object header footer NeXTGraphic mmath deleted")) {
        reader->group.is_hidden = true;
        reader->group.in_font_table = text_equal(word, "fonttbl");
    } else {
        set_property(reader, word, number);
    }
}

static void read_control(Reader *reader)
{
    char sign = *reader->cursor;
    if (isalpha((unsigned char)sign)) {
        read_word(reader);
        return;
    }
    reader->cursor += sign != '\0';
    if (sign == '\'' && isxdigit((unsigned char)reader->cursor[0]) &&
        isxdigit((unsigned char)reader->cursor[1])) {
        emit_byte(reader, (char)strtol((char[]){reader->cursor[0], reader->cursor[1], '\0'}, NULL, 16));
        reader->cursor += 2;
    } else if (sign == '*') {
        emit(reader, text_starts_with(reader->cursor, "\\shppict") ? DOCUMENT_PICTURE : "");
        reader->group.is_hidden = true;
    } else if (sign == '\n' || sign == '\r' || sign == '~') {
        emit(reader, sign == '~' ? " " : "\n");
    } else if (sign == '\\' || sign == '{' || sign == '}') {
        emit_byte(reader, sign);
    }
}

const char *rtf_read(Work *work, Bytes bytes, Fault *fault)
{
    Reader reader = {.output.work = work,
                     .cursor = text_slice(work, bytes.data, bytes.size),
                     .group.fallback_size = 1,
                     .code_page = DEFAULT_CODE_PAGE};
    do {
        char next = *reader.cursor++;
        if (next == '\0' || reader.outer.count > LIMIT_NESTING) {
            fault_set(work, fault,
                      next == '\0' ? "It is cut short. Save it again as plain text."
                                   : "It is nested past the limit of 1,000 levels.");
            return NULL;
        }
        if (next == '{') {
            LIST_PUSH(work, &reader.outer, reader.group);
        } else if (next == '}' && reader.outer.count > 0) {
            reader.group = reader.outer.items[--reader.outer.count];
            reader.to_skip = 0;
        } else if (next == '\\') {
            read_control(&reader);
        } else if (next != '\n' && next != '\r') {
            emit_byte(&reader, next);
        }
    } while (reader.outer.count > 0);
    return rich_text_finish(&reader.output);
}
