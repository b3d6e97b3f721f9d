#include "core/base/phrase.h"

#include <string.h>

const char *phrase_enumerate(Work *work, const TextList *parts, const char *conjunction)
{
    if (parts->count < 2) {
        return text_join(work, parts, "");
    }
    TextList leading = *parts;
    leading.count--;
    return text_format(work, "%s %s %s", text_join(work, &leading, ", "), conjunction,
                       parts->items[leading.count]);
}

const char *phrase_list_some(Work *work, const TextList *parts, size_t most)
{
    if (parts->count <= most) {
        return phrase_enumerate(work, parts, "and");
    }
    TextList shown = {parts->items, most, most};
    return text_format(work, "%s and %zu more", text_join(work, &shown, ", "), parts->count - most);
}

const char *phrase_count(Work *work, size_t count, const char *noun)
{
    return text_format(work, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

const char *phrase_shorten(Work *work, const char *text, size_t most)
{
    const char *end = text;
    for (size_t taken = 0; taken < most && *end != '\0'; taken++) {
        text_next(&end);
    }
    return *end == '\0' ? text : text_format(work, "%.*s…", (int)(end - text), text);
}

static size_t smaller(size_t first, size_t second)
{
    return first < second ? first : second;
}

// Levenshtein's distance over bytes, one row at a time.
static size_t edit_distance(Work *work, const char *from, const char *to)
{
    size_t size = strlen(to);
    size_t *row = WORK_ARRAY(work, size_t, size + 1);
    for (size_t column = 0; column <= size; column++) {
        row[column] = column;
    }
    for (; *from != '\0'; from++) {
        size_t diagonal = row[0]++;
        for (size_t column = 1; column <= size; column++) {
            size_t replaced = diagonal + (*from != to[column - 1]);
            diagonal = row[column];
            row[column] = smaller(replaced, smaller(row[column], row[column - 1]) + 1);
        }
    }
    return row[size];
}

const char *phrase_nearest(Work *work, const char *word, const TextList *candidates)
{
    const char *lowered = text_lower(work, word);
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    for (size_t at = 0; at < candidates->count; at++) {
        size_t distance = edit_distance(work, lowered, text_lower(work, candidates->items[at]));
        if (distance < least) {
            least = distance;
            nearest = candidates->items[at];
        }
    }
    return nearest;
}
