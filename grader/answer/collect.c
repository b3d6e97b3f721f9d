#include "grader/answer/collect.h"

#include "core/base/limits.h"
#include "core/base/phrase.h"
#include "grader/answer/format.h"
#include "grader/answer/sheet.h"
#include "grader/support/decode.h"
#include "grader/support/files.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_QUOTED = 40,
    LONGEST_POINTER = 80,
    MOST_STRAY_NOTES = 20,
};

typedef struct {
    Work *work;
    const TextList *ids;
    Collection collection;
    Entry fallback;      // for unanswered problems, from a file that no problem could be matched to
    Entry weak_fallback; // the same, but only if no file gave any answer
    bool has_any;
} Collector;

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

static Content check_text(const char *text)
{
    if (strlen(text) > LIMIT_ANSWER_BYTES) {
        return (Content){.kind = CONTENT_UNREADABLE,
                         .cause = "This answer is past the limit of 1 MiB. Hand in a shorter one."};
    }
    if (strstr(text, DOCUMENT_PICTURE) != NULL) {
        return (Content){
            CONTENT_FOR_A_PERSON, text,
            "This answer holds a picture or an equation that kleene cannot read, so a person must "
            "look at it. For instant feedback, type it as text."};
    }
    return (Content){.kind = text_is_blank(text) ? CONTENT_ABSENT : CONTENT_TEXT, .text = text};
}

Entry collect_text(Work *work, const char *id, const char *text)
{
    TextList ids = {&id, 1, 1};
    if (format_is_drawing(text)) {
        return (Entry){.content = check_text(text)};
    }
    SheetParts parts = sheet_split(work, text, &ids);
    bool is_labelled = parts.count == 1 && parts.items[0].problem == 0;
    return (Entry){.content = check_text(is_labelled ? parts.items[0].text : sheet_clean(work, text))};
}

// "see p2.jff" on a sheet is no rival to that file.
static bool only_points_to(Work *work, Entry entry, const char *file)
{
    if (entry.content.kind != CONTENT_TEXT || strlen(entry.content.text) > LONGEST_POINTER) {
        return false;
    }
    const char *text = text_lower(work, entry.content.text);
    return strstr(text, text_lower(work, path_name(file))) != NULL || strstr(text, "attached") != NULL ||
           strstr(text, "jflap") != NULL || strstr(text, ".jff") != NULL || text_starts_with(text, "see ");
}

static void claim(Collector *collector, uint32_t problem, Entry entry)
{
    Work *work = collector->work;
    Entry *held = &collector->collection.entries[problem];
    bool is_repeat = held->content.kind == CONTENT_TEXT && entry.content.kind == CONTENT_TEXT &&
                     text_equal(held->content.text, entry.content.text);
    collector->has_any = true;
    if (entry.content.kind == CONTENT_ABSENT || is_repeat) {
        return;
    }
    if (held->content.kind == CONTENT_ABSENT || only_points_to(work, *held, entry.file)) {
        *held = entry;
    } else if (held->content.text == NULL && entry.content.kind != CONTENT_TEXT) {
        return; // neither could be read, and the first says why
    } else if (!only_points_to(work, entry, held->file)) {
        const char *where =
            text_equal(held->file, entry.file)
                ? text_format(work, "%s answers this problem twice", entry.file)
                : text_format(work, "Both %s and %s answer this problem", held->file, entry.file);
        const char *texts = text_format(
            work, "%s\n\n%s",
            held->content.text == NULL ? "" : phrase_shorten(work, held->content.text, LIMIT_NESTING),
            entry.content.text == NULL ? "" : phrase_shorten(work, entry.content.text, LIMIT_NESTING));
        held->content = (Content){
            CONTENT_FOR_A_PERSON, texts,
            text_format(work,
                        "%s, differently, so a person must choose. Hand in only the answer that you mean.",
                        where)};
    }
}

static void note(Collector *collector, const char *text)
{
    if (collector->collection.notes.count < MOST_STRAY_NOTES) {
        LIST_PUSH(collector->work, &collector->collection.notes, text);
    }
}

// False if it has no answer to any known problem.
static bool read_sheet(Collector *collector, const char *name, const char *text, bool is_named)
{
    Work *work = collector->work;
    bool is_one_drawing = format_is_drawing(text) && strchr("<{", text_skip_space(text)[0]) != NULL;
    SheetParts parts = is_one_drawing ? (SheetParts){0} : sheet_split(work, text, collector->ids);
    bool has_known = false;
    for (size_t at = 0; at < parts.count; at++) {
        has_known = has_known || parts.items[at].problem != INDEX_NONE;
    }
    for (size_t at = 0; at < parts.count && (has_known || !is_named); at++) {
        SheetPart part = parts.items[at];
        if (part.footer != NULL) {
            note(collector, text_format(work, "%s ends with \"%s\", which was not read as part of %s.", name,
                                        phrase_shorten(work, part.footer, LONGEST_QUOTED), part.label));
        }
        if (part.problem != INDEX_NONE) {
            claim(collector, part.problem, (Entry){check_text(part.text), name});
        } else if (!text_is_blank(part.text)) {
            const char *excerpt = phrase_shorten(
                work, text_trim(work, text_split(work, part.text, '\n').items[0]), LONGEST_QUOTED);
            note(collector,
                 text_format(
                     work,
                     "%s, line %zu: there is no problem %s, so \"%s\" was not graded. The problems are %s.",
                     name, part.line, part.label, excerpt, phrase_enumerate(work, collector->ids, "and")));
        }
    }
    return has_known;
}

static void leave_unmatched(Collector *collector, const char *name, Content content)
{
    Work *work = collector->work;
    const char *id = collector->ids->items[0];
    bool is_drawing = content.kind == CONTENT_TEXT && format_is_drawing(content.text);
    if (content.kind == CONTENT_TEXT) {
        content.kind = CONTENT_FOR_A_PERSON;
        content.cause =
            is_drawing ? text_format(work,
                                     "%s does not say which problem it answers, so a person must look at it. "
                                     "Name it for its problem, as in %s.jff.",
                                     name, id)
                       : text_format(work,
                                     "%s has no line that starts with a problem's id, so a person must look "
                                     "at it. Start each answer with its id and a colon, as in \"%s: a*b\".",
                                     name, id);
        *(is_drawing ? &collector->fallback : &collector->weak_fallback) = (Entry){content, name};
    } else {
        *(content.kind == CONTENT_FOR_A_PERSON ? &collector->fallback : &collector->weak_fallback) =
            (Entry){content, name};
    }
    note(collector, content.cause);
}

static bool has_label(Work *work, const char *text, const TextList *ids, uint32_t problem)
{
    SheetParts parts = sheet_split(work, text, ids);
    for (size_t at = 0; at < parts.count; at++) {
        if (parts.items[at].problem == problem) {
            return true;
        }
    }
    return false;
}

static uint32_t find_id(const TextList *ids, const char *id)
{
    for (uint32_t at = 0; at < ids->count; at++) {
        if (text_equal_fold(ids->items[at], id)) {
            return at;
        }
    }
    return INDEX_NONE;
}

static void read_file(Collector *collector, const char *assignment, const HandedFile *file, bool is_alone)
{
    Work *work = collector->work;
    const TextList *ids = collector->ids;
    Content content = file->damage != NULL ? (Content){.kind = CONTENT_FOR_A_PERSON, .cause = file->damage}
                                           : document_read(work, file->name, file->bytes);
    uint32_t problem = file->problem != NULL ? find_id(ids, file->problem)
                                             : collect_problem_named(work, assignment, ids, file->name);
    if (content.kind == CONTENT_ABSENT) {
        return;
    }
    if (file->problem != NULL && problem == INDEX_NONE) {
        note(collector, text_format(work,
                                    "There is no problem %s now, so its answer was not graded. If it was "
                                    "renamed, grade the download again.",
                                    file->problem));
        return;
    }
    // A file that is said to be one answer may still be a whole sheet, with that answer on it.
    bool may_be_sheet = content.kind == CONTENT_TEXT &&
                        (file->problem == NULL || has_label(work, content.text, ids, problem));
    if (may_be_sheet && read_sheet(collector, file->name, content.text, problem != INDEX_NONE)) {
        return;
    }
    if (problem == INDEX_NONE && ids->count == 1 && is_alone && collector->collection.notes.count == 0) {
        problem = 0;
    }
    if (problem == INDEX_NONE) {
        leave_unmatched(collector, file->name, content);
        return;
    }
    Entry entry = content.kind == CONTENT_TEXT ? collect_text(work, ids->items[problem], content.text)
                                               : (Entry){.content = content};
    entry.file = file->name;
    claim(collector, problem, entry);
}

Collection collect_answers(Work *work, const char *assignment, const TextList *ids, const HandedFiles *files)
{
    Collector collector = {
        .work = work, .ids = ids, .collection.entries = WORK_ARRAY(work, Entry, ids->count)};
    for (size_t at = 0; at < files->count; at++) {
        read_file(&collector, assignment, &files->items[at], files->count == 1);
    }
    Entry fallback =
        collector.fallback.file == NULL && !collector.has_any ? collector.weak_fallback : collector.fallback;
    for (size_t at = 0; at < ids->count && fallback.file != NULL; at++) {
        Entry *entry = &collector.collection.entries[at];
        if (entry->content.kind == CONTENT_ABSENT || only_points_to(work, *entry, fallback.file)) {
            *entry = fallback;
        }
    }
    return collector.collection;
}
