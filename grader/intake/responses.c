// The responses to a quiz or form: Canvas's student analysis, Moodle's responses, Google's and Microsoft's
// forms, or any table whose headings are the problems' ids.
#include "core/base/phrase.h"
#include "grader/answer/sheet.h"
#include "grader/intake/layouts.h"
#include "grader/intake/people_table.h"
#include "grader/support/decode.h"

#include <stdlib.h>
#include <string.h>

#define BOOKKEEPING                                                                                          \
    "id sectionid sectionsisid rootaccount attempt ncorrect nincorrect score totalscore totalpoints "        \
    "quizfeedback "                                                                                          \
    "starttime lastmodifiedtime institution department state status startedon started timetaken duration "   \
    "student "                                                                                               \
    "total points"

#define WHOLE_SHEET (INDEX_NONE - 1)
#define UNPLACED (INDEX_NONE - 2) // a shuffled question that fits no problem

enum {
    LONGEST_HEADING = 50
};

typedef struct {
    Intake *intake;
    Work *scratch;
    const char *path;
    PeopleTable table;
    uint32_t *problems;  // for each column; INDEX_NONE for none
    uint32_t *questions; // for each of Moodle's "Response N", the column "Question N"; else INDEX_NONE
    bool is_shuffled;
    DateOrder order;
} Questionnaire;

static bool is_question(const Questionnaire *form, size_t column, bool has_responses)
{
    const char *heading = form->table.headings.items[column];
    const char *key = decode_squash(form->scratch, heading);
    for (size_t field = 0; field < PERSON_FIELD_COUNT; field++) {
        if (form->table.columns[field] == column) {
            return false;
        }
    }
    if (form->table.is_canvas) {
        return strchr(heading, ':') != NULL;
    }
    if (has_responses) {
        return text_starts_with(key, "response");
    }
    return key[0] != '\0' && !text_among(key, BOOKKEEPING) && !text_ends_with(heading, "[Score]") &&
           !text_ends_with(heading, "[Feedback]") && !text_starts_with(heading, "Points - ") &&
           !text_starts_with(heading, "Feedback - ");
}

// The problem whose prompt the folded words hold, or whose id they start with. `is_named` says that at least
// one fits; if two fit equally well, neither is returned.
static uint32_t find_named(Work *work, const Assignment *assignment, const char *words, bool uses_ids,
                           bool *is_named)
{
    uint32_t found = INDEX_NONE;
    size_t longest = 0;
    for (uint32_t at = 0; at < assignment->problems.count; at++) {
        const char *id = text_format(work, "%s ", decode_fold(work, assignment->problems.items[at].id));
        const char *prompt = decode_fold(work, assignment->problems.items[at].prompt);
        size_t weight = prompt[0] != '\0' && strstr(words, prompt) != NULL ? strlen(prompt) : 0;
        weight = uses_ids && text_starts_with(words, id) ? strlen(words) + strlen(id) : weight;
        if (weight >= longest) {
            found = weight > longest ? at : INDEX_NONE;
            longest = weight;
        }
    }
    *is_named = longest > 0;
    return found;
}

// By the id that a heading starts with, by "Problem 2" or "Response 2", or by the prompt.
static uint32_t find_problem(const Questionnaire *form, const char *heading)
{
    Work *work = form->scratch;
    const Assignment *assignment = form->intake->assignment;
    const char *words =
        text_format(work, "%s ", decode_fold(work, form->table.is_canvas ? strchr(heading, ':') : heading));
    bool is_named = false;
    uint32_t found = find_named(work, assignment, words, true, &is_named);
    if (text_starts_with(words, "response ")) {
        unsigned long position = strtoul(words + strlen("response "), NULL, 10);
        return position - 1 < assignment->problems.count ? (uint32_t)position - 1 : INDEX_NONE;
    }
    size_t word = sheet_problem_word(words);
    word = word == 0 && words[0] == 'q' ? 1 : word;
    const char *number = text_skip_space(words + word);
    return is_named ? found
                    : sheet_problem_numbered(&assignment->problem_ids,
                                             text_slice(work, number, strcspn(number, " ")));
}

static uint32_t find_question_column(const Questionnaire *form, const char *heading)
{
    if (!text_starts_with(heading, "Response ")) {
        return INDEX_NONE;
    }
    return text_list_find(&form->table.headings,
                          text_format(form->scratch, "Question %s", heading + strlen("Response ")));
}

static uint32_t find_asked(const Questionnaire *form, Work *work, const char *question)
{
    const Assignment *assignment = form->intake->assignment;
    const char *words = text_format(work, "%s ", decode_fold(work, question));
    bool is_named = false;
    uint32_t found = find_named(work, assignment, words, false, &is_named);
    if (found == INDEX_NONE) {
        found = find_named(work, assignment, words, true, &is_named);
    }
    size_t word = sheet_problem_word(words);
    if (found == INDEX_NONE && word > 0) {
        const char *number = text_skip_space(words + word);
        found =
            sheet_problem_numbered(&assignment->problem_ids, text_slice(work, number, strcspn(number, " ")));
    }
    return found;
}

// Whether a column of questions differs between rows, so that a response's place says nothing.
static bool find_shuffling(const Questionnaire *form)
{
    for (size_t column = 0; column < form->table.headings.count; column++) {
        const char *first = NULL;
        for (size_t at = 0; form->questions[column] != INDEX_NONE && at < form->table.rows.count; at++) {
            const char *text = rows_cell(&form->table.rows.items[at], form->questions[column]);
            if (text_among(text, "-") || text[0] == '\0') {
                continue;
            }
            if (first != NULL && !text_equal(first, text)) {
                return true;
            }
            first = text;
        }
    }
    return false;
}

// Each column's problem in one row. A quiz may ask each student in another order, so the question's text
// decides.
static const uint32_t *map_row(const Questionnaire *form, Work *work, const TextList *row)
{
    size_t count = form->table.headings.count;
    uint32_t *problems = WORK_ARRAY(work, uint32_t, count);
    bool is_moved = form->is_shuffled;
    for (size_t column = 0; column < count; column++) {
        problems[column] = form->problems[column];
        if (form->questions[column] != INDEX_NONE) {
            problems[column] = find_asked(form, work, rows_cell(row, form->questions[column]));
            is_moved =
                is_moved || (problems[column] != INDEX_NONE && problems[column] != form->problems[column]);
        }
    }
    for (size_t column = 0; column < count; column++) {
        if (form->questions[column] != INDEX_NONE && problems[column] == INDEX_NONE) {
            problems[column] = is_moved ? UNPLACED : form->problems[column];
        }
    }
    return problems;
}

// Returns how many columns hold answers.
static size_t map_columns(Questionnaire *form)
{
    Work *work = form->scratch;
    const TextList *headings = &form->table.headings;
    const Assignment *assignment = form->intake->assignment;
    bool has_responses = text_list_find(headings, "Response 1") != INDEX_NONE;
    IndexList questions = {0};
    size_t mapped = 0;
    form->problems = WORK_ARRAY(work, uint32_t, headings->count);
    form->questions = WORK_ARRAY(work, uint32_t, headings->count);
    for (uint32_t column = 0; column < headings->count; column++) {
        form->questions[column] = find_question_column(form, headings->items[column]);
        bool is_asked = is_question(form, column, has_responses);
        form->problems[column] = is_asked ? find_problem(form, headings->items[column]) : INDEX_NONE;
        mapped += form->problems[column] != INDEX_NONE;
        if (is_asked && form->problems[column] == INDEX_NONE) {
            LIST_PUSH(work, &questions, column);
        }
    }
    // Only a form has a time for each row; the spare columns of a roster are no questions.
    bool is_form = form->table.columns[PERSON_HANDED_IN] != INDEX_NONE &&
                   form->table.columns[PERSON_PARTICIPANT] == INDEX_NONE;
    bool goes_by_order =
        mapped == 0 && is_form && (questions.count == assignment->problems.count || questions.count == 1);
    form->is_shuffled = find_shuffling(form);
    for (uint32_t at = 0; at < questions.count && (mapped > 0 || goes_by_order); at++) {
        if (form->is_shuffled && form->questions[questions.items[at]] != INDEX_NONE) {
            continue;
        }
        const char *heading = phrase_shorten(work, headings->items[questions.items[at]], LONGEST_HEADING);
        uint32_t problem = questions.count == assignment->problems.count ? at : WHOLE_SHEET;
        form->problems[questions.items[at]] = goes_by_order ? problem : INDEX_NONE;
        const char *use = problem == WHOLE_SHEET
                              ? "a whole answer sheet"
                              : text_format(work, "%s, by its place", assignment->problem_ids.items[at]);
        intake_warn(form->intake, text_format(work, "%s: the column \"%s\" names no problem, so it was %s%s.",
                                              form->path, heading, goes_by_order ? "taken as " : "not graded",
                                              goes_by_order ? use : ""));
    }
    return goes_by_order ? questions.count : mapped;
}

// One date such as 13/4/31 shows the order of all.
static DateOrder find_date_order(const Questionnaire *form)
{
    for (size_t at = 0; at < form->table.rows.count && form->intake->date_order == DATE_ORDER_UNKNOWN; at++) {
        Timestamp timestamp;
        const char *text = rows_cell(&form->table.rows.items[at], form->table.columns[PERSON_HANDED_IN]);
        if (timestamp_parse(form->scratch, text, DATE_ORDER_UNKNOWN, &timestamp) &&
            timestamp.order != DATE_ORDER_UNKNOWN) {
            return timestamp.order;
        }
    }
    return form->intake->date_order;
}

// Canvas writes a comma as \, and a spreadsheet may guard a leading + or = with an apostrophe.
static const char *cell_text(Work *work, const Questionnaire *form, const char *cell)
{
    Buffer text = {0};
    cell += cell[0] == '\'' && cell[1] != '\0' && strchr("=+-@", cell[1]) != NULL && cell[2] != '\'';
    for (const char *at = cell; *at != '\0'; at++) {
        buffer_add_bytes(work, &text, at, !(form->table.is_canvas && at[0] == '\\' && at[1] == ','));
    }
    return text_equal(cell, "-") ? "" : buffer_text(&text);
}

// A response that cannot be placed goes to a person, rather than to the wrong problem or to none.
static const char *report_unplaced(const Questionnaire *form, Work *work, const TextList *row, size_t column)
{
    const char *question = phrase_shorten(work, rows_cell(row, form->questions[column]), LONGEST_HEADING);
    intake_warn(
        form->intake,
        text_format(
            work,
            "%s: the questions are not in the spec's order, and \"%s\" fits no problem, so its responses "
            "were not "
            "graded. If it is a problem, make its text that problem's prompt, and grade the table again.",
            form->path, question));
    return text_format(work, "The response to \"%s\" fits no problem, so a person must look at it.",
                       question);
}

static bool read_row(const Questionnaire *form, Work *work, size_t number)
{
    Intake *intake = form->intake;
    const TextList *row = &form->table.rows.items[number];
    Person person = people_table_person(work, &form->table, row);
    const char *place = text_format(work, "%s, response %zu", form->path, number + 1);
    Attempt *attempt = person_has(&person, PERSON_ID) ? intake_attempt(intake, &person, place, work) : NULL;
    if (attempt != NULL) {
        // The place in the file is no part of an attempt: a later download has more rows.
        attempt->label =
            text_format(intake->work, "response %s",
                        person_has(&person, PERSON_HANDED_IN) ? person.fields[PERSON_HANDED_IN]
                                                              : text_format(work, "%zu", number + 1));
        attempt->time = intake_time(intake, work, person.fields[PERSON_HANDED_IN], form->order);
    }
    const uint32_t *problems = map_row(form, work, row);
    for (size_t column = 0; column < form->table.headings.count; column++) {
        uint32_t problem = problems[column];
        const char *text = problem == INDEX_NONE ? "" : cell_text(work, form, rows_cell(row, column));
        const char *id = problem >= UNPLACED ? NULL : intake->assignment->problem_ids.items[problem];
        if (text[0] == '\0') {
            continue;
        }
        const char *name = id == NULL ? "the response" : text_format(work, "the response to %s", id);
        const char *damage = problem == UNPLACED ? report_unplaced(form, work, row, column) : NULL;
        uint32_t file = intake_add_file(
            intake, &(WalkedFile){.path = attempt == NULL ? text_format(work, "%s, %s", place, name) : name,
                                  .bytes = text_bytes(text),
                                  .damage = damage});
        if (file == INDEX_NONE) {
            return false;
        }
        intake->files.items[file].problem = id;
        if (attempt != NULL) {
            intake_assign(intake, file, attempt, name);
        } else {
            intake->files.items[file].reason = "its row names no student";
            intake->files.items[file].is_stray = true;
        }
    }
    return true;
}

Responses layout_responses(Intake *intake, Work *scratch, const char *path, const char *text)
{
    Questionnaire form = {.intake = intake, .scratch = scratch, .path = path};
    Fault fault = {0};
    if (!people_table_read(scratch, text, &form.table, &fault)) {
        return RESPONSES_NONE;
    }
    bool is_own_export = text_list_find(&form.table.headings, "late_penalty") != INDEX_NONE;
    if (is_own_export || map_columns(&form) == 0) {
        return RESPONSES_NO_ANSWERS;
    }
    form.order = find_date_order(&form);
    Work *row_memory = work_child(scratch);
    for (size_t at = 0; at < form.table.rows.count; at++) {
        if (!read_row(&form, row_memory, at)) {
            return RESPONSES_STOPPED;
        }
        work_reset(row_memory);
    }
    return RESPONSES_READ;
}
