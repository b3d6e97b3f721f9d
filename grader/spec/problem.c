// The keys that all problem types share.
#include "core/base/phrase.h"
#include "grader/answer/cleaning.h"
#include "grader/spec/definition.h"
#include "grader/spec/problem_type.h"
#include "grader/spec/sealed.h"

#include <string.h>

enum {
    LONGEST_ID = 64
};

static const char *const SELF_CHECK_NAMES[] = {"full", "verdict", "format"};

const char *self_check_name(SelfCheck self_check)
{
    return SELF_CHECK_NAMES[self_check];
}

static bool read_factor(SpecReader *reader, const YamlNode *node, const char *key, double *factor)
{
    return spec_share(reader, node, key, factor) &&
           (*factor < 1 ||
            spec_fail(reader, yaml_get(node, key),
                      "'%s' must be below 1, so that a wrong answer never gets full marks.", key));
}

bool problem_read_shared(SpecReader *reader, const YamlNode *node, Problem *problem)
{
    unsigned credit = problem->credit.is_all_or_nothing;
    unsigned self_check = problem->self_check;
    const char *notation = notation_name(problem->notation);
    if (!spec_alphabet(reader, node, &problem->alphabet) || !spec_text(reader, node, "notation", &notation) ||
        !spec_choice(reader, node, "credit", "partial all-or-nothing", &credit) ||
        !spec_choice(reader, node, "self_check", "full verdict format", &self_check) ||
        !read_factor(reader, node, "credit_cap", &problem->credit.cap) ||
        !read_factor(reader, node, "wrong_form_credit", &problem->credit.wrong_form) ||
        !spec_flag(reader, node, "hints", &problem->credit.gives_hints)) {
        return false;
    }
    problem->credit.is_all_or_nothing = credit == 1;
    problem->self_check = (SelfCheck)self_check;
    return notation_from_name(notation, &problem->notation) ||
           spec_fail(reader, yaml_get(node, "notation"),
                     "'notation' must be auto, hopcroft, jflap, sipser or posix, not '%s'.", notation);
}

static const ProblemType *find_type(SpecReader *reader, const YamlNode *node, const ProblemType *const *types)
{
    Work *work = reader->work;
    const char *name = NULL;
    const char *method = NULL;
    if (!spec_text(reader, node, "type", &name) || !spec_text(reader, node, "method", &method) ||
        name == NULL) {
        return NULL;
    }
    TextList names = {0};
    TextList methods = {0};
    for (; *types != NULL; types++) {
        const ProblemType *type = *types;
        if (text_equal_fold(type->name, name) &&
            (method == NULL || type->method == NULL ? method == type->method
                                                    : text_equal_fold(type->method, method))) {
            return type;
        }
        if (type->method == NULL) {
            LIST_PUSH(work, &names, type->name);
        } else {
            LIST_PUSH(work, &methods, text_format(work, "%s (for %s)", type->method, type->name));
        }
    }
    if (text_list_find(&names, text_lower(work, name)) == INDEX_NONE) {
        spec_fail(reader, yaml_get(node, "type"),
                  "There is no problem type '%s'. The nearest is '%s'. The types are %s.", name,
                  phrase_nearest(work, phrase_shorten(work, name, LONGEST_ID), &names),
                  phrase_enumerate(work, &names, "and"));
    } else {
        spec_fail(reader, yaml_get(node, "method"), "The type %s has no method '%s'. The methods are %s.",
                  name, method, phrase_enumerate(work, &methods, "and"));
    }
    return NULL;
}

static const char *keys_of(Work *work, const char *own, bool is_handout)
{
    return text_format(work, "id type points prompt solution %s " PROBLEM_SHARED_KEYS "%s", own,
                       is_handout ? " sealed withheld" : "");
}

// A misspelt `type` or `id` is an unknown key first, and a missing one second.
static bool check_identity(SpecReader *reader, const YamlNode *node, const ProblemType *const *types)
{
    if (yaml_get(node, "id") != NULL && yaml_get(node, "type") != NULL) {
        return true;
    }
    TextList keys = {0};
    for (; *types != NULL; types++) {
        TextList own = text_split(reader->work, (*types)->keys, ' ');
        for (size_t at = 0; at < own.count; at++) {
            if (text_list_find(&keys, own.items[at]) == INDEX_NONE) {
                LIST_PUSH(reader->work, &keys, own.items[at]);
            }
        }
    }
    return spec_check_keys(reader, node, "A problem",
                           keys_of(reader->work, text_join(reader->work, &keys, " "), false)) &&
           spec_require(reader, node, "A problem", "id") && spec_require(reader, node, "A problem", "type");
}

static bool read_basics(SpecReader *reader, const YamlNode *node, Problem *problem)
{
    const char *points = "1";
    if (!spec_text(reader, node, "id", &problem->id) ||
        !spec_text(reader, node, "prompt", &problem->prompt) ||
        !spec_text(reader, node, "solution", &problem->solution) ||
        !spec_text(reader, node, "points", &points)) {
        return false;
    }
    if (text_is_blank(problem->id) || strlen(problem->id) > LONGEST_ID ||
        strpbrk(problem->id, ":\n\t/") != NULL) {
        return spec_fail(reader, yaml_get(node, "id"),
                         "A problem's id must be short and have no colon or slash, as in p1.");
    }
    problem->prompt = text_trim(reader->work, problem->prompt);
    problem->solution = problem->solution == NULL ? NULL : cleaning_apply(reader->work, problem->solution);
    return points_parse(points, &problem->points) ||
           spec_fail(reader, yaml_get(node, "points"),
                     "'points' must be a number such as 5 or 2.5, with two decimals at most.");
}

static bool read_rules(SpecReader *reader, const YamlNode *node, FormRules *rules)
{
    rules->epsilon = true;
    return spec_count(reader, node, "max_size", 1, &rules->max_size) &&
           spec_count(reader, node, "max_states", 1, &rules->max_states) &&
           spec_flag(reader, node, "minimal", &rules->minimal) &&
           spec_flag(reader, node, "complete", &rules->complete) &&
           spec_flag(reader, node, "epsilon", &rules->epsilon) &&
           spec_flag(reader, node, "strict", &rules->strict);
}

static bool read_language(SpecReader *reader, const YamlNode *node, Problem *problem)
{
    const YamlNode *language = yaml_get(node, "language");
    const YamlNode *given = yaml_get(node, "given");
    const YamlNode *sealed = yaml_get(node, "sealed");
    if (language != NULL && given != NULL) {
        return spec_fail(
            reader, given,
            "A problem has 'language' or 'given', not both. Use 'given' if students are shown it.");
    }
    if (sealed != NULL) {
        problem->sealed = sealed_read(reader, sealed, problem->alphabet);
        return problem->sealed != NULL;
    }
    if (language == NULL && given == NULL) {
        return true;
    }
    Definition definition;
    ReadOptions options = {problem->alphabet, problem->notation, ANSWER_ANY};
    if (!definition_read(reader, given != NULL ? given : language, &options, &definition)) {
        return false;
    }
    problem->language = definition.language;
    problem->is_given = given != NULL;
    problem->given = given != NULL ? definition.description : NULL;
    problem->given_text = given != NULL ? definition.text : NULL;
    return true;
}

bool problem_read(SpecReader *reader, const YamlNode *node, const Problem *defaults,
                  const ProblemType *const *types, bool is_handout, Problem *problem)
{
    *problem = *defaults;
    problem->node = node;
    problem->prompt = "";
    problem->type = check_identity(reader, node, types) ? find_type(reader, node, types) : NULL;
    if (problem->type == NULL) {
        return false;
    }
    problem->instruction = problem->type->instruction;
    // Only the problem itself can show more of a yes-or-no answer.
    problem->self_check = problem->type->is_yes_or_no ? SELF_CHECK_FORMAT : problem->self_check;
    const char *what = text_format(reader->work, "A problem of type %s", problem->type->name);
    return spec_check_keys(reader, node, what, keys_of(reader->work, problem->type->keys, is_handout)) &&
           read_basics(reader, node, problem) && problem_read_shared(reader, node, problem) &&
           read_rules(reader, node, &problem->rules) &&
           spec_flag(reader, node, "withheld", &problem->is_withheld) &&
           read_language(reader, node, problem) && problem->type->prepare(reader, problem);
}

bool problem_require_language(SpecReader *reader, const Problem *problem)
{
    return problem->language != NULL || problem->sealed != NULL || problem->is_withheld ||
           spec_fail(reader, problem->node, "Problem %s needs the key 'language'.", problem->id);
}

bool problem_require_given(SpecReader *reader, const Problem *problem, AnswerKind kind)
{
    const char *noun = answer_noun(kind);
    return (problem->given != NULL && problem->given->kind == kind) ||
           spec_fail(reader, problem->node,
                     "Problem %s needs one %s to start from. Write \"given: {%s: …}\", or name a file.",
                     problem->id, noun, noun);
}

bool problem_require_target(SpecReader *reader, Problem *problem, const char *solution)
{
    const Language *language = problem->language;
    if (problem->sealed != NULL || problem->is_withheld) {
        return true;
    }
    if (language != NULL && language->acceptor.nfa != NULL) {
        problem->target = language->acceptor;
        return true;
    }
    if (solution == NULL && language == NULL) {
        return spec_fail(reader, problem->node,
                         "Problem %s needs a 'language', a 'given' or a 'solution' to grade against.",
                         problem->id);
    }
    if (solution == NULL) {
        return spec_fail(
            reader, problem->node,
            "The language of problem %s does not compile to an automaton, because %s. If it is regular, "
            "add a 'solution' to serve as the target.",
            problem->id, language->obstacle);
    }
    Definition definition;
    ReadOptions options = {problem->alphabet, problem->notation, problem->type->answer_kind};
    if (!definition_describe(reader, yaml_get(problem->node, "solution"), solution, &options, "The solution",
                             &definition)) {
        return false;
    }
    problem->target = definition.language->acceptor;
    return true;
}
