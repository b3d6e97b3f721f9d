#include "grader/answer/collect.h"

#include "core/base/limits.h"
#include "core/base/phrase.h"
#include "grader/answer/cleaning.h"
#include "grader/answer/format.h"
#include "grader/answer/numbering.h"
#include "grader/support/files.h"

#include <string.h>

enum {
    LONGEST_QUOTED = 40,
    LONGEST_POINTER = 80,
    MOST_STRAY_NOTES = 20,
};

typedef struct {
    Entry entry;
    bool is_damaged; // which is worth saying even if nothing is missing
} Unmatched;

typedef struct {
    Work *work;
    const TextList *ids;
    Collection collection;
    LIST_OF(Unmatched) unmatched; // files that name no problem
    TextList strays;              // notes on text above a sheet's first label, in case a problem stays blank
    bool has_any;
} Collector;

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
    SheetParts parts = sheet_split(work, text, &ids).parts;
    bool is_labelled = parts.count == 1 && parts.items[0].problem == 0;
    return (Entry){.content = check_text(is_labelled ? parts.items[0].text : cleaning_apply(work, text))};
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

static const char *excerpt(Work *work, const char *text)
{
    return phrase_shorten(work, text_trim(work, text_slice(work, text, strcspn(text, "\n"))), LONGEST_QUOTED);
}

static void note_unknown(Collector *collector, const char *name, const SheetParts *parts)
{
    Work *work = collector->work;
    for (size_t at = 0; at < parts->count && collector->collection.notes.count < MOST_STRAY_NOTES; at++) {
        SheetPart part = parts->items[at];
        if (part.problem == INDEX_NONE && !text_is_blank(part.text)) {
            note(collector,
                 text_format(
                     work,
                     "%s, line %zu: there is no problem %s, so \"%s\" was not graded. The problems are %s.",
                     name, part.line, part.label, excerpt(work, part.text),
                     phrase_enumerate(work, collector->ids, "and")));
        }
    }
}

static Content doubt_numbers(Work *work, Entry sheet, size_t line)
{
    return (Content){
        CONTENT_FOR_A_PERSON, phrase_shorten(work, sheet.content.text, LIMIT_NESTING),
        text_format(
            work,
            "%s, line %zu: the numbers here may label problems or count the lines of one answer, so a "
            "person must look at it. Take the numbers off an answer's own lines.",
            sheet.file, line)};
}

static void claim_parts(Collector *collector, Entry sheet, const SplitSheet *split)
{
    Work *work = collector->work;
    for (size_t at = 0; at < split->parts.count; at++) {
        SheetPart part = split->parts.items[at];
        if (part.footer != NULL) {
            note(collector, text_format(work, "%s ends with \"%s\", which was not read as part of %s.",
                                        sheet.file, excerpt(work, part.footer), part.label));
        }
        if (part.problem != INDEX_NONE) {
            Content content =
                part.is_doubtful ? doubt_numbers(work, sheet, part.line) : check_text(part.text);
            claim(collector, part.problem, (Entry){content, sheet.file});
        }
    }
    if (split->stray != NULL) {
        LIST_PUSH(work, &collector->strays,
                  text_format(work,
                              "%s, line %zu: \"%s\" stands under no problem's id, so it was not graded. The "
                              "problems are %s.",
                              sheet.file, split->stray_line, excerpt(work, split->stray),
                              phrase_enumerate(work, collector->ids, "and")));
    }
}

static SplitSheet split_file(const Collector *collector, const char *text)
{
    bool is_one_drawing = format_is_drawing(text) && strchr("<{", text_skip_space(text)[0]) != NULL;
    return is_one_drawing ? (SplitSheet){0} : sheet_split(collector->work, text, collector->ids);
}

// False if it has no answer to any known problem. `named` is the problem that the file is said to answer, if
// any.
static bool read_sheet(Collector *collector, Entry sheet, uint32_t named)
{
    Work *work = collector->work;
    SplitSheet split = split_file(collector, sheet.content.text);
    bool has_known = false;
    for (size_t at = 0; at < split.parts.count; at++) {
        has_known = has_known || split.parts.items[at].problem != INDEX_NONE;
    }
    if (!has_known) {
        return false;
    }
    if ((named != INDEX_NONE || collector->ids->count == 1) && numbering_may_be_list(work, &split.parts)) {
        for (size_t at = 0; at < split.parts.count; at++) {
            split.parts.items[at].is_doubtful = true;
        }
        claim(collector, named == INDEX_NONE ? 0 : named,
              (Entry){doubt_numbers(work, sheet, split.parts.items[0].line), sheet.file});
    }
    note_unknown(collector, sheet.file, &split.parts);
    claim_parts(collector, sheet, &split);
    return true;
}

// Bare numbers count only for problems that no other file answers: a list of remarks is numbered too.
static bool read_numbered_sheet(Collector *collector, Entry sheet)
{
    Work *work = collector->work;
    SplitSheet split = numbering_split(work, sheet.content.text, collector->ids);
    for (size_t at = 0; at < split.parts.count; at++) {
        SheetPart part = split.parts.items[at];
        const Entry *held = &collector->collection.entries[part.problem];
        if (held->content.kind != CONTENT_ABSENT && !text_is_blank(part.text) &&
            !only_points_to(work, (Entry){check_text(part.text), sheet.file}, held->file)) {
            return false;
        }
    }
    if (split.parts.count == 0) {
        return false;
    }
    SheetPart first = split.parts.items[0];
    note(collector,
         text_format(work, "%s has numbers in place of the problems' ids, so %s was read as %s, and so on.",
                     sheet.file, first.label, collector->ids->items[first.problem]));
    claim_parts(collector, sheet, &split);
    return true;
}

// Whether parts, whose labels are no problem's, hold an answer.
static bool has_unknown(SheetParts parts)
{
    for (size_t at = 0; at < parts.count; at++) {
        if (!text_is_blank(parts.items[at].text)) {
            return true;
        }
    }
    return false;
}

// Makes a text that names no problem wait for a person.
static Content hold_unmatched(const Collector *collector, Entry entry)
{
    const char *id = collector->ids->items[0];
    const char *cause =
        format_is_drawing(entry.content.text)
            ? text_format(collector->work,
                          "%s does not say which problem it answers, so a person must look at it. "
                          "Name it for its problem, as in %s.jff.",
                          entry.file, id)
            : text_format(collector->work,
                          "%s has no line that starts with a problem's id, so a person must look "
                          "at it. Start each answer with its id and a colon, as in \"%s: a*b\".",
                          entry.file, id);
    return (Content){CONTENT_FOR_A_PERSON, entry.content.text, cause};
}

// Lets a file stand in for each problem that has no answer. False if there is none.
static bool stand_in(Collector *collector, Entry file)
{
    bool is_used = false;
    for (size_t at = 0; at < collector->ids->count; at++) {
        Entry *entry = &collector->collection.entries[at];
        if (entry->content.kind == CONTENT_ABSENT || only_points_to(collector->work, *entry, file.file)) {
            *entry = file;
            is_used = true;
        }
    }
    return is_used;
}

// A drawing, a photo or a sheet with strange labels may answer any problem that is left. Other files do
// only if no answer was found at all.
static void settle_unmatched(Collector *collector)
{
    Work *work = collector->work;
    LIST_OF(Unmatched) left = {0};
    Entry strong = {0};
    for (size_t at = 0; at < collector->unmatched.count; at++) {
        Entry entry = collector->unmatched.items[at].entry;
        bool is_strong = entry.content.kind == CONTENT_FOR_A_PERSON;
        if (entry.content.kind == CONTENT_TEXT) {
            if (read_numbered_sheet(collector, entry)) {
                continue;
            }
            SheetParts parts = split_file(collector, entry.content.text).parts;
            note_unknown(collector, entry.file, &parts);
            is_strong = format_is_drawing(entry.content.text) || has_unknown(parts);
            entry.content = hold_unmatched(collector, entry);
        }
        strong = is_strong ? entry : strong;
        LIST_PUSH(work, &left, (Unmatched){entry, collector->unmatched.items[at].is_damaged});
    }
    bool is_used = strong.file != NULL ? stand_in(collector, strong)
                                       : left.count > 0 && !collector->has_any &&
                                             stand_in(collector, left.items[left.count - 1].entry);
    for (size_t at = 0; at < left.count; at++) {
        Entry entry = left.items[at].entry;
        note(collector,
             is_used || left.items[at].is_damaged || entry.content.kind == CONTENT_UNREADABLE
                 ? entry.content.cause
                 : text_format(work, "%s was not graded, as no problem's id was found in it or in its name.",
                               entry.file));
    }
}

static bool has_label(Work *work, const char *text, const TextList *ids, uint32_t problem)
{
    SheetParts parts = sheet_split(work, text, ids).parts;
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
    if (may_be_sheet && read_sheet(collector, (Entry){content, file->name}, problem)) {
        return;
    }
    if (problem == INDEX_NONE && ids->count == 1 && is_alone &&
        !(may_be_sheet && has_unknown(split_file(collector, content.text).parts))) {
        problem = 0;
    }
    if (problem == INDEX_NONE) {
        LIST_PUSH(work, &collector->unmatched, (Unmatched){{content, file->name}, file->damage != NULL});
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
    settle_unmatched(&collector);
    bool has_blank = false;
    for (size_t at = 0; at < ids->count; at++) {
        has_blank = has_blank || collector.collection.entries[at].content.kind == CONTENT_ABSENT;
    }
    for (size_t at = 0; at < collector.strays.count && has_blank; at++) {
        note(&collector, collector.strays.items[at]);
    }
    return collector.collection;
}
