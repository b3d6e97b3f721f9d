#include "grader/web/api.h"

#include "core/automata/run.h"
#include "grader/answer/collect.h"
#include "grader/answer/write.h"
#include "grader/judge/judge.h"
#include "grader/judge/lines.h"
#include "grader/judge/trace.h"
#include "grader/report/diagram.h"
#include "grader/spec/statement.h"

#include <microhttpd.h>

enum {
    DRAWING_SECONDS = 3,
    LONGEST_TRACED_WORD = 200,
    SHOWING_STEPS = 50000000,
};

static ApiReply api_error(Work *work, unsigned status, const char *message)
{
    json_t *error = json_keep(work, json_object());
    json_put(work, error, "error", json_text(message));
    return (ApiReply){status, json_write(work, error, false)};
}

// An SVG, or a table where Graphviz is missing. null for an automaton that is too large to be of use.
static json_t *diagram_json(Work *work, const Automaton *automaton)
{
    if (automaton == NULL || !diagram_is_small(automaton)) {
        return json_null();
    }
    const char *svg = diagram_svg(work, diagram_dot(work, automaton, NULL), DRAWING_SECONDS);
    json_t *diagram = json_keep(work, json_object());
    json_put(work, diagram, svg == NULL ? "table" : "svg",
             json_text(svg == NULL ? write_table(work, automaton) : svg));
    return json_incref(diagram);
}

static json_t *problem_json(Work *work, const Problem *problem)
{
    json_t *json = json_keep(work, json_object());
    bool gives_automaton = problem->given != NULL && problem->given->kind == ANSWER_AUTOMATON;
    json_put(work, json, "id", json_text(problem->id));
    json_put(work, json, "type", json_text(problem->type->name));
    json_put(work, json, "points", points_json(problem->points));
    json_put(work, json, "prompt", json_text(problem->prompt));
    json_put(work, json, "alphabet", json_text(alphabet_describe(work, problem->alphabet)));
    json_put(work, json, "given", json_text(statement_given(work, problem)));
    json_put(work, json, "given_diagram",
             diagram_json(work, gives_automaton ? problem->given->automaton : NULL));
    json_put(work, json, "rules", json_text(statement_rules(work, problem)));
    json_put(work, json, "self_check", json_text(self_check_name(problem->self_check)));
    return json_incref(json);
}

const char *api_assignments(Work *work, const Assignments *assignments)
{
    json_t *reply = json_keep(work, json_pack("{s:[]}", "assignments"));
    for (size_t index = 0; index < assignments->count; index++) {
        const Assignment *assignment = assignments->items[index];
        json_t *json = json_pack("{s:o, s:o, s:[]}", "id", json_text(assignment->id), "title",
                                 json_text(assignment->title), "problems");
        json_add(work, json_object_get(reply, "assignments"), json);
        for (size_t at = 0; at < assignment->problems.count; at++) {
            json_add(work, json_object_get(json, "problems"),
                     problem_json(work, &assignment->problems.items[at]));
        }
    }
    return json_write(work, reply, false);
}

static json_t *steps_json(Work *work, const Automaton *automaton, Word word)
{
    const DiagramStep *steps = diagram_steps(work, automaton, word);
    json_t *array = json_keep(work, json_array());
    for (size_t at = 0; at <= word.length; at++) {
        TextList ids = steps[at].arrows;
        TextList names = {0};
        for (size_t member = 0; member < steps[at].states.count; member++) {
            LIST_PUSH(work, &ids, text_format(work, "s%u", steps[at].states.items[member]));
            LIST_PUSH(work, &names, automaton->states.items[steps[at].states.items[member]].name);
        }
        json_t *step = json_object();
        json_add(work, array, step);
        json_put(work, step, "states", json_texts(work, &names));
        json_put(work, step, "ids", json_texts(work, &ids));
    }
    return json_incref(array);
}

typedef struct {
    const Result *result;
    const char *word; // the student's own, or NULL for the counterexample
    json_t *reply;
} Showing;

// It runs the word on the student's answer alone, so it tells nothing of the key.
static void add_trace(Work *work, const Showing *showing, const Nfa *nfa, const Automaton *drawn)
{
    const Result *result = showing->result;
    const Alphabet *alphabet = result->problem->alphabet;
    const Word *word = difference_shortest(result->difference);
    json_t *trace = json_keep(work, json_object());
    Fault fault = {.message = "Try a word of 200 symbols at most."};
    Word own;
    if (showing->word != NULL &&
        (!lines_word(work, showing->word, alphabet, &own, &fault) || own.length > LONGEST_TRACED_WORD)) {
        json_put(work, showing->reply, "word_error", json_text(fault.message));
        return;
    }
    word = showing->word != NULL ? &own : word;
    if (word == NULL || word->length > LONGEST_TRACED_WORD) {
        return;
    }
    bool is_accepted = run_accepts(work, nfa, *word);
    json_put(work, trace, "word", json_text(word_text(work, alphabet, *word)));
    json_put(work, trace, "is_counterexample", json_boolean(showing->word == NULL));
    json_put(work, trace, "accepted", json_boolean(is_accepted));
    json_put(work, trace, "explanation",
             json_text(trace_explain(work, &result->answer, alphabet, *word, is_accepted)));
    json_put(work, trace, "steps", drawn == NULL ? json_array() : steps_json(work, drawn, *word));
    json_put(work, showing->reply, "trace", json_incref(trace));
}

static void show_answer(Work *work, void *context)
{
    const Showing *showing = context;
    const Answer *answer = &showing->result->answer;
    bool is_read = showing->result->read_as != NULL && showing->result->verdict != VERDICT_UNREADABLE &&
                   (answer->readings.count > 0 || answer->automaton != NULL);
    if (!is_read) {
        return;
    }
    const Automaton *drawn =
        answer->automaton != NULL && diagram_is_small(answer->automaton) ? answer->automaton : NULL;
    json_put(work, showing->reply, "runs_words", json_true());
    json_put(work, showing->reply, "diagram", diagram_json(work, drawn));
    add_trace(work, showing, answer_to_nfa(work, answer, showing->result->problem->alphabet), drawn);
}

static const Problem *find_problem(const Assignments *assignments, const json_t *request)
{
    const char *assignment = json_get_text(request, "assignment");
    for (size_t at = 0; at < assignments->count; at++) {
        if (assignment == NULL ? assignments->count == 1
                               : text_equal(assignments->items[at]->id, assignment)) {
            return assignment_problem(assignments->items[at], json_get_text(request, "problem"));
        }
    }
    return NULL;
}

ApiReply api_check(Work *work, const Assignments *assignments, Bytes request)
{
    const json_t *json = json_parse(work, request, NULL);
    const char *answer = json_get_text(json, "answer");
    if (answer == NULL || json_get_text(json, "problem") == NULL) {
        return api_error(work, MHD_HTTP_BAD_REQUEST,
                         "Send a JSON object with the strings \"assignment\", \"problem\" and \"answer\".");
    }
    const Problem *problem = find_problem(assignments, json);
    if (problem == NULL) {
        return api_error(work, MHD_HTTP_NOT_FOUND,
                         "There is no such assignment or problem. Reload the page.");
    }
    Content content = document_read(work, "The answer", text_bytes(answer));
    content = content.kind == CONTENT_TEXT ? collect_text(work, problem->id, content.text).content : content;
    Result result = judge_self_check(work, problem, content);
    Showing showing = {&result, json_get_text(json, "word"), json_keep(work, result_to_json(work, &result))};
    Work *scratch = work_child(work);
    work_attempt(scratch, SHOWING_STEPS, show_answer, &showing);
    work_free(scratch);
    return (ApiReply){MHD_HTTP_OK, json_write(work, showing.reply, false)};
}
