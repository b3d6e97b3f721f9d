#include "grader/report/plain.h"

#include "core/base/phrase.h"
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

TextList plain_remarks(Work *work, const Record *record)
{
    TextList remarks = record->notes[0] == '\0' ? (TextList){0} : text_split(work, record->notes, '\n');
    if (record->attempt == 0) {
        LIST_PUSH(work, &remarks, "Nothing was handed in.");
    }
    if (record->attempt_count > 1) {
        LIST_PUSH(work, &remarks,
                  text_format(work, "There are %zu attempts, and only the last one counts.",
                              record->attempt_count));
    }
    if (record->extension != INSTANT_NONE) {
        LIST_PUSH(
            work, &remarks,
            text_format(work, "The due time was extended to %s.", instant_text(work, record->extension)));
    }
    if (record->lateness.days > 0) {
        LIST_PUSH(work, &remarks,
                  text_format(
                      work, "It was handed in at %s, %s late%s. The late penalty is %s.",
                      instant_text(work, record->handed_in), phrase_count(work, record->lateness.days, "day"),
                      record->lateness.is_past_last_day ? ", which is after the last day for late work" : "",
                      points_text(work, record->lateness.penalty)));
    }
    if (record->open_reviews > 0) {
        LIST_PUSH(work, &remarks,
                  text_format(work, "The total counts 0 for %s that a person has yet to review.",
                              phrase_count(work, record->open_reviews, "answer")));
    }
    return remarks;
}
