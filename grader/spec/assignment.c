#include "grader/spec/assignment.h"

#include "grader/answer/document.h"
#include "grader/spec/problem_type.h"
#include "grader/support/decode.h"
#include "grader/support/files.h"

#include <string.h>

#define USUAL_CAP 0.8
#define USUAL_WRONG_FORM_FACTOR 0.5

enum {
    MOST_PROBLEMS = 1000,
    SPEC_STEPS = 2000000000,
};

typedef struct {
    SpecReader reader;
    Assignment *assignment;
    const ProblemType *const *types;
    bool is_read;
} Loader;

static bool find_file(SpecReader *reader, const YamlNode *name, Bytes *bytes)
{
    Assignment *assignment = reader->source;
    SpecSource *source = &assignment->source;
    const char *inlined = yaml_get_text(yaml_get(assignment->node, "files"), name->text);
    if (inlined != NULL) {
        *bytes = text_bytes(inlined);
        return true;
    }
    for (size_t at = 0; at < source->files.count; at++) {
        if (text_equal(source->files.items[at].name, name->text)) {
            *bytes = source->files.items[at].bytes;
            return true;
        }
    }
    if (source->is_whole || assignment->is_handout) {
        return spec_fail(reader, name, "The file %s did not come with this spec.", name->text);
    }
    if (!file_read(reader->work, path_beside(reader->work, source->name, name->text), bytes, reader->fault)) {
        return spec_fail(reader, name, "The file %s %s It should lie beside the spec.", name->text,
                         reader->fault->message);
    }
    LIST_PUSH(reader->work, &source->files, (SpecFile){name->text, *bytes});
    return true;
}

static const char *read_file(SpecReader *reader, const YamlNode *name)
{
    Bytes bytes = {0};
    if (!find_file(reader, name, &bytes)) {
        return NULL;
    }
    Content content = document_read(reader->work, name->text, bytes);
    if (content.kind != CONTENT_TEXT) {
        spec_fail(reader, name, "%s",
                  content.kind == CONTENT_ABSENT
                      ? text_format(reader->work, "The file %s is empty.", name->text)
                      : content.cause);
        return NULL;
    }
    return content.text;
}

static bool read_problems(Loader *loader, const Problem *defaults)
{
    SpecReader *reader = &loader->reader;
    Assignment *assignment = loader->assignment;
    const YamlNode *list = yaml_get(assignment->node, "problems");
    if (list->kind != YAML_LIST || list->items.count == 0 || list->items.count > MOST_PROBLEMS) {
        return spec_fail(
            reader, list,
            "'problems' must be a list of 1 to 1,000 problems, each starting with a dash: \"- id: p1\".");
    }
    for (size_t at = 0; at < list->items.count; at++) {
        Problem problem;
        if (!problem_read(reader, list->items.items[at], defaults, loader->types, assignment->is_handout,
                          &problem)) {
            return false;
        }
        const Problem *twin = assignment_problem(assignment, problem.id);
        if (twin != NULL) {
            return spec_fail(
                reader, problem.node,
                "The id %s is already used on line %zu. Ids must differ by more than letter case.",
                problem.id, twin->node->line);
        }
        LIST_PUSH(reader->work, &assignment->problems, problem);
        LIST_PUSH(reader->work, &assignment->problem_ids, problem.id);
        assignment->points += problem.points;
    }
    return true;
}

static bool read_root(Loader *loader)
{
    SpecReader *reader = &loader->reader;
    Assignment *assignment = loader->assignment;
    const YamlNode *root = assignment->node;
    Problem defaults = {.credit = {false, USUAL_CAP, USUAL_WRONG_FORM_FACTOR, true}};
    size_t version = 0;
    if (!spec_count(reader, root, "handout", 1, &version)) {
        return false;
    }
    if (version > HANDOUT_VERSION) {
        return spec_fail(
            reader, root,
            "This handout is of version %zu, and this kleene reads up to version %d. Install a newer kleene.",
            version, HANDOUT_VERSION);
    }
    assignment->is_handout = version > 0;
    const char *keys = text_format(reader->work, "id title problems due late files " PROBLEM_SHARED_KEYS "%s",
                                   version > 0 ? " handout" : "");
    if (!spec_check_keys(reader, root, "An assignment", keys) ||
        !spec_require(reader, root, "An assignment", "id") ||
        !spec_require(reader, root, "An assignment", "alphabet") ||
        !spec_require(reader, root, "An assignment", "problems") ||
        !spec_text(reader, root, "id", &assignment->id) ||
        !spec_text(reader, root, "title", &assignment->title)) {
        return false;
    }
    if (text_is_blank(assignment->id) || strpbrk(assignment->id, "\n\t") != NULL) {
        return spec_fail(reader, yaml_get(root, "id"),
                         "An assignment's id must be a short name, such as hw1.");
    }
    assignment->title = assignment->title == NULL || text_is_blank(assignment->title)
                            ? assignment->id
                            : text_trim(reader->work, assignment->title);
    return deadline_read(reader, root, &assignment->deadline) &&
           problem_read_shared(reader, root, &defaults) && read_problems(loader, &defaults);
}

static void load(Work *work, void *context)
{
    Loader *loader = context;
    Bytes bytes = loader->assignment->source.bytes;
    const char *text = decode_text(work, bytes);
    if (text == NULL || text_starts_with(text, "{\\rtf")) {
        fault_set(work, loader->reader.fault,
                  "This is not a plain text file. A spec is YAML; save it as plain text.");
        return;
    }
    loader->assignment->node = yaml_parse(work, text, loader->reader.fault);
    loader->is_read = loader->assignment->node != NULL && read_root(loader);
}

const Assignment *assignment_read(Work *work, SpecSource source, const ProblemType *const *types,
                                  Fault *fault)
{
    Assignment *assignment = WORK_NEW(work, Assignment);
    Loader loader = {{work, fault, read_file, assignment, {0}}, assignment, types, false};
    assignment->source = source;
    if (work_attempt(work, SPEC_STEPS, load, &loader) != STATUS_OK) {
        *fault = (Fault){.message = "Compiling this spec is past the limit of its work budget. Define its "
                                    "languages more simply."};
    }
    assignment->warnings = loader.reader.warnings;
    fault->file = loader.is_read ? NULL : source.name;
    return loader.is_read ? assignment : NULL;
}

const Problem *assignment_problem(const Assignment *assignment, const char *id)
{
    for (size_t at = 0; at < assignment->problems.count; at++) {
        if (text_equal_fold(assignment->problems.items[at].id, id)) {
            return &assignment->problems.items[at];
        }
    }
    return NULL;
}
