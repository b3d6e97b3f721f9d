#include "grader/report/plain.h"

#include "grader/judge/result.h"
#include "grader/support/terminal.h"

const char *plain_score(Work *work, const json_t *result)
{
    const json_t *score = json_object_get(result, "score");
    return text_format(work, "%s/%s", score == NULL ? "–" : points_text(work, points_from_json(score)),
                       points_text(work, points_from_json(json_object_get(result, "points"))));
}

const char *plain_feedback(Work *work, const json_t *result)
{
    const json_t *messages = json_object_get(result, "messages");
    TextList lines = {0};
    if (json_get_text(result, "read_as") != NULL) {
        LIST_PUSH(work, &lines, text_format(work, "Read as: %s", json_get_text(result, "read_as")));
    }
    for (size_t at = 0; at < json_array_size(messages); at++) {
        LIST_PUSH(work, &lines, json_string_value(json_array_get(messages, at)));
    }
    return text_join(work, &lines, "\n");
}

void plain_print(Work *work, const json_t *result)
{
    static const Colour colours[VERDICT_COUNT] = {[VERDICT_CORRECT] = COLOUR_GREEN,
                                                  [VERDICT_INCORRECT] = COLOUR_RED,
                                                  [VERDICT_UNREADABLE] = COLOUR_RED,
                                                  [VERDICT_REVIEW] = COLOUR_YELLOW,
                                                  [VERDICT_BLANK] = COLOUR_YELLOW};
    Verdict verdict = verdict_from_name(json_get_text(result, "verdict"));
    const char *feedback = plain_feedback(work, result);
    terminal_write(stdout, COLOUR_BOLD, json_get_text(result, "id"));
    terminal_print(work, "  ");
    terminal_write(stdout, colours[verdict], verdict_name(verdict));
    terminal_print(
        work, "%s\n",
        json_object_get(result, "score") == NULL ? "" : text_format(work, "  %s", plain_score(work, result)));
    if (feedback[0] != '\0') {
        terminal_indent(work, stdout, "    ", feedback);
    }
}
