// Both forms are JSON, which is YAML too, so the spec reader reads them back.
#include "grader/spec/publish.h"

#include "grader/answer/document.h"
#include "grader/spec/problem_type.h"
#include "grader/spec/sealed.h"

enum {
    SHORTEST_AMPLE_TABLE = 6 // symbols a word
};

typedef struct {
    const YamlNode *node;
    json_t *json;
} Copy;

static json_t *empty_copy(const YamlNode *node)
{
    if (node->kind == YAML_TEXT) {
        return json_text(node->text);
    }
    return node->kind == YAML_LIST ? json_array() : json_object();
}

// Notes the names of the files that it mentions.
static json_t *copy_tree(Work *work, const YamlNode *root, TextList *files)
{
    LIST_OF(Copy) pending = {0};
    json_t *whole = json_keep(work, empty_copy(root));
    LIST_PUSH(work, &pending, (Copy){root, whole});
    while (pending.count > 0) {
        Copy copy = pending.items[--pending.count];
        for (size_t at = 0; at < copy.node->items.count; at++) {
            Copy inner = {copy.node->items.items[at], empty_copy(copy.node->items.items[at])};
            if (copy.node->kind == YAML_LIST) {
                json_add(work, copy.json, inner.json);
            } else {
                json_put(work, copy.json, copy.node->keys.items[at]->text, inner.json);
            }
            LIST_PUSH(work, &pending, inner);
        }
        if (yaml_get_text(copy.node, "file") != NULL) {
            LIST_PUSH(work, files, yaml_get_text(copy.node, "file"));
        }
    }
    return whole;
}

static void copy_keys(Work *work, json_t *object, const YamlNode *map, const char *left_out, TextList *files)
{
    for (size_t at = 0; at < map->keys.count; at++) {
        if (!text_among(map->keys.items[at]->text, left_out)) {
            json_put(work, object, map->keys.items[at]->text,
                     json_incref(copy_tree(work, map->items.items[at], files)));
        }
    }
}

static const char *finish(Work *work, json_t *root, const Assignment *assignment, const TextList *names)
{
    json_t *files = json_keep(work, json_object());
    for (size_t at = 0; at < names->count; at++) {
        const char *text = yaml_get_text(yaml_get(assignment->node, "files"), names->items[at]);
        for (size_t file = 0; text == NULL && file < assignment->source.files.count; file++) {
            SpecFile known = assignment->source.files.items[file];
            text = text_equal(known.name, names->items[at])
                       ? document_read(work, known.name, known.bytes).text
                       : NULL;
        }
        json_put(work, files, names->items[at], json_text(text));
    }
    if (names->count > 0) {
        json_put(work, root, "files", json_incref(files));
    }
    return text_format(work, "%s\n", json_write(work, root, true));
}

const char *publish_whole(Work *work, const Assignment *assignment)
{
    TextList files = {0};
    json_t *root = json_keep(work, json_object());
    copy_keys(work, root, assignment->node, "files due late", &files);
    return finish(work, root, assignment, &files);
}

static json_t *seal(Work *work, const Problem *problem, const char *salt, TextList *warnings)
{
    const Dfa *dfa = problem->target.nfa != NULL ? problem->target.dfa : problem->language->acceptor.dfa;
    size_t length = sealed_table_length(problem->alphabet->size);
    // Sample words would be the very answer.
    bool asks_for_words = text_equal(problem->type->name, "words");
    bool asks_for_some = yaml_get(problem->node, "all") == NULL || yaml_get(problem->node, "in") != NULL ||
                         yaml_get(problem->node, "out") != NULL;
    if (asks_for_words && asks_for_some && length < SHORTEST_AMPLE_TABLE) {
        LIST_PUSH(work, warnings,
                  text_format(
                      work, "%s: over this alphabet, the handout can check only words of up to %zu symbols.",
                      problem->id, length));
    }
    return sealed_write(work, dfa, problem->language, problem->alphabet,
                        text_format(work, "%s:%s", salt, problem->id), !asks_for_words);
}

// A pumping argument is checked against the language itself, which is the question and not its key.
static json_t *publish_problem(Work *work, const Problem *problem, const char *salt, TextList *files,
                               TextList *warnings)
{
    json_t *json = json_keep(work, json_object());
    bool has_target = problem->target.nfa != NULL;
    bool is_open = problem->is_given && (problem->language->acceptor.nfa != NULL || !has_target);
    bool is_secret = !is_open && (problem->language != NULL || has_target);
    bool hides_verdict =
        problem->self_check == SELF_CHECK_FORMAT && (is_secret || yaml_get(problem->node, "regular") != NULL);
    bool is_withheld = hides_verdict || (is_secret && has_target && problem->target.dfa == NULL);
    bool shows_language = problem->is_pumped && !is_withheld;
    copy_keys(
        work, json, problem->node,
        text_format(work, "solution %s %s", shows_language ? "" : "language", is_withheld ? "regular" : ""),
        files);
    if (is_withheld) {
        json_put(work, json, "withheld", json_true());
        json_put(work, json, "self_check", json_text("format"));
    } else if (is_secret && !shows_language) {
        json_put(work, json, "sealed", seal(work, problem, salt, warnings));
    }
    if (is_withheld && problem->self_check != SELF_CHECK_FORMAT) {
        LIST_PUSH(
            work, warnings,
            text_format(
                work,
                "%s: its DFA is too large to hash, so the handout checks only that an answer can be read.",
                problem->id));
    }
    if (!is_withheld && yaml_get(problem->node, "regular") != NULL) {
        LIST_PUSH(
            work, warnings,
            text_format(
                work,
                "%s: the handout shows whether the language is regular, as its self_check is not format.",
                problem->id));
    }
    return json_incref(json);
}

const char *publish_handout(Work *work, const Assignment *assignment, const char *salt, TextList *warnings)
{
    TextList files = {0};
    json_t *root = json_keep(work, json_object());
    json_t *problems = json_keep(work, json_array());
    json_put(work, root, "handout", json_integer(HANDOUT_VERSION));
    copy_keys(work, root, assignment->node, "problems files due late", &files);
    json_put(work, root, "problems", json_incref(problems));
    for (size_t at = 0; at < assignment->problems.count; at++) {
        json_add(work, problems,
                 publish_problem(work, &assignment->problems.items[at], salt, &files, warnings));
    }
    return finish(work, root, assignment, &files);
}
