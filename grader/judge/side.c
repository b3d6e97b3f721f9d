// Reads words from the start of a line while they belong to a small vocabulary. Each of yes, no and
// "regular" with its denials takes a side, and all must agree.
#include "grader/judge/side.h"

#include <ctype.h>
#include <string.h>

#define FILLERS "l it its is a the this language answer"
#define DENIALS "not non isnt"
#define HEDGES "or maybe perhaps"

static const char *skip_punctuation(const char *text)
{
    for (const char *next = text;; text = next) {
        uint32_t code = text_next(&next);
        bool is_sign = code != 0 && code < 0x80 && strchr(",.:;-_*/?!()\"`$#", (int)code) != NULL;
        if (code == '\n' || !(is_sign || text_is_space(code) || (code >= U'‐' && code <= U'—'))) {
            return text;
        }
    }
}

// The next word in lower case, without apostrophes. It is empty if something else comes first.
static const char *next_word(Work *work, const char **cursor)
{
    Buffer word = {0};
    *cursor = skip_punctuation(*cursor);
    for (const char *next = *cursor;; *cursor = next) {
        uint32_t code = text_next(&next);
        if (isalpha((unsigned char)**cursor)) {
            buffer_add_code(work, &word, code);
        } else if (word.size == 0 || (code != '\'' && code != U'’')) {
            return text_lower(work, buffer_text(&word));
        }
    }
}

static Side side_of(const char *word, size_t denials)
{
    bool is_adjective = text_among(word, "regular irregular nonregular");
    if (!is_adjective && !text_among(word, "yes no true false")) {
        return SIDE_UNSTATED;
    }
    if (denials > (size_t)is_adjective) {
        return SIDE_UNCLEAR;
    }
    return text_among(word, "regular yes true") == (denials == 0) ? SIDE_REGULAR : SIDE_NOT_REGULAR;
}

// Passes over what closes the statement and leads up to the evidence.
static const char *skip_link(const char *text)
{
    static const char *const links[] = {"- ", "– ", "— ", ": ", "because ", "since "};
    text += text_starts_with_fold(text, " language") ? strlen(" language") : 0;
    text += strspn(text, "*_`$\",.:;!");
    text += strspn(text, " \t");
    for (size_t at = 0; at < COUNT_OF(links); at++) {
        text += text_starts_with_fold(text, links[at]) ? strlen(links[at]) : 0;
    }
    return text;
}

static Statement read_line(Work *work, const char *text)
{
    Statement statement = {SIDE_UNSTATED, text};
    size_t denials = 0;
    bool is_hedged = false;
    const char *word = NULL;
    for (const char *cursor = text; (word = next_word(work, &cursor))[0] != '\0';) {
        Side side = side_of(word, denials);
        bool names_evidence =
            text_starts_with_fold(cursor, " expression") || text_starts_with_fold(cursor, " grammar");
        if (side != SIDE_UNSTATED && !names_evidence) {
            statement.side = statement.side == SIDE_UNSTATED || statement.side == side ? side : SIDE_UNCLEAR;
            statement.evidence = skip_link(cursor);
            denials = 0;
        } else if (!text_among(word, FILLERS " " DENIALS " " HEDGES)) {
            break;
        }
        denials += text_among(word, DENIALS);
        is_hedged = is_hedged || text_among(word, HEDGES);
    }
    if (statement.side != SIDE_UNSTATED && (is_hedged || (denials > 0 && word[0] == '\0'))) {
        statement.side = SIDE_UNCLEAR;
    }
    return statement;
}

Statement side_read(Work *work, const char *text)
{
    Statement statement = read_line(work, text);
    TextList lines = text_split(work, statement.evidence, '\n');
    for (size_t at = 1; statement.side != SIDE_UNSTATED && at < lines.count; at++) {
        // A lone yes or no may be the name of a state.
        Statement later = read_line(work, lines.items[at]);
        if (later.side != SIDE_UNSTATED && later.side != statement.side && text_is_blank(later.evidence) &&
            strstr(text_lower(work, lines.items[at]), "regular") != NULL) {
            statement.side = SIDE_UNCLEAR;
        }
    }
    return statement;
}
