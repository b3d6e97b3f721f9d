// Which problem a file's name speaks of.
#include "grader/answer/collect.h"
#include "grader/answer/sheet.h"
#include "grader/support/decode.h"
#include "grader/support/files.h"

#include <ctype.h>
#include <string.h>

static uint32_t find_named(Work *work, const char *assignment, const TextList *ids, const char *words)
{
    const char *prefix = decode_fold(work, assignment);
    words += text_starts_with(words, prefix) && !isdigit((unsigned char)words[strlen(prefix)])
                 ? strlen(prefix)
                 : 0;
    const char *padded = text_format(work, " %s ", words);
    uint32_t found = INDEX_NONE;
    for (uint32_t at = 0; at < ids->count; at++) {
        const char *id = text_format(work, " %s ", decode_fold(work, ids->items[at]));
        if (strstr(padded, id) == NULL) {
            continue;
        }
        // Of p1 and p1-b, the longer is meant. Of p1 and p2, neither is.
        const char *other =
            found == INDEX_NONE ? "" : text_format(work, " %s ", decode_fold(work, ids->items[found]));
        if (strstr(id, other) == NULL && strstr(other, id) == NULL) {
            return INDEX_NONE;
        }
        found = strlen(id) > strlen(other) ? at : found;
    }
    for (const char *word = padded; found == INDEX_NONE && word != NULL; word = strchr(word + 1, ' ')) {
        size_t size = text_starts_with(word, " answer") ? 0 : sheet_problem_word(word + 1);
        size = size == 0 && (word[1] == 'q' || word[1] == 'p') ? 1 : size;
        const char *number = text_skip_space(word + 1 + size);
        if (size > 0 || strchr(text_skip_space(words), ' ') == NULL) {
            found = sheet_problem_numbered(ids, text_slice(work, number, strcspn(number, " ")));
        }
    }
    return found;
}

uint32_t collect_problem_named(Work *work, const char *assignment, const TextList *ids, const char *name)
{
    const char *words = decode_fold(work, path_stem(work, path_name(name)));
    const char *last_word = strrchr(words, ' ');
    uint32_t found = find_named(work, assignment, ids, words);
    // A course site adds -1 to a name that it has seen before.
    if (found == INDEX_NONE && last_word != NULL && isdigit((unsigned char)last_word[1])) {
        found = find_named(work, assignment, ids, text_slice(work, words, (size_t)(last_word - words)));
    }
    return found == INDEX_NONE && path_name(name) != name
               ? find_named(work, assignment, ids, decode_fold(work, name))
               : found;
}
