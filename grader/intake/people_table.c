#include "grader/intake/people_table.h"

#include "core/base/intern.h"
#include "grader/support/decode.h"
#include "grader/support/files.h"

#include <ctype.h>
#include <string.h>

enum {
    SAMPLE_BYTES = 32768,
    MOST_TITLE_ROWS = 20,
};

// Headings without case, accents, spaces or punctuation.
static const char *const HEADINGS[PERSON_FIELD_COUNT] = {
    [PERSON_ID] = "id",
    [PERSON_NAME] = "name fullname studentname yourname",
    [PERSON_FIRST_NAME] = "firstname first givenname forename",
    [PERSON_LAST_NAME] = "lastname last surname familyname",
    [PERSON_EMAIL] = "email emailaddress mail youremail studentemail",
    [PERSON_LOGIN] = "username login loginid sisloginid netid userid user githubusername",
    [PERSON_NUMBER] = "studentid studentnumber studentno idnumber sid sisid sisuserid orgdefinedid "
                      "matriculationnumber yourstudentid",
    [PERSON_SECTION] = "section",
    [PERSON_CANVAS_ID] = "canvasid",
    [PERSON_BRIGHTSPACE_ID] = "brightspaceid",
    [PERSON_PARTICIPANT] = "identifier",
    [PERSON_GRADE_MODIFIED] = "lastmodifiedgrade",
    [PERSON_HANDED_IN] = "lastmodifiedsubmission submitted submittedat submissiontime submissiontimestamp "
                         "datesubmitted timestamp completed completiontime",
};

static uint32_t find_column(const TextList *keys, const char *names)
{
    for (uint32_t at = 0; at < keys->count; at++) {
        if (keys->items[at][0] != '\0' && text_among(keys->items[at], names)) {
            return at;
        }
    }
    return INDEX_NONE;
}

// Returns how many columns say who a row is.
static size_t find_columns(Work *work, const TextList *row, PeopleTable *table)
{
    TextList keys = {0};
    uint32_t *columns = table->columns;
    for (size_t at = 0; at < row->count; at++) {
        LIST_PUSH(work, &keys, decode_squash(work, row->items[at]));
    }
    for (size_t field = 0; field < PERSON_FIELD_COUNT; field++) {
        columns[field] = find_column(&keys, HEADINGS[field]);
    }
    uint32_t student = find_column(&keys, "student");
    bool has_canvas_order = columns[PERSON_ID] != INDEX_NONE &&
                            (student == 0 || columns[PERSON_LAST_NAME] == 0) &&
                            columns[PERSON_SECTION] != INDEX_NONE;
    table->is_canvas = has_canvas_order || find_column(&keys, "sectionid") != INDEX_NONE;
    table->is_blackboard = find_column(&keys, "lastaccess availability") != INDEX_NONE;
    columns[PERSON_CANVAS_ID] = table->is_canvas ? columns[PERSON_ID] : columns[PERSON_CANVAS_ID];
    // Microsoft Forms numbers its responses in a column named ID.
    columns[PERSON_ID] = find_column(&keys, "starttime") != INDEX_NONE ? INDEX_NONE : columns[PERSON_ID];
    PersonField student_field =
        columns[PERSON_ID] == INDEX_NONE && columns[PERSON_NUMBER] == INDEX_NONE ? PERSON_ID : PERSON_NAME;
    columns[student_field] = columns[student_field] == INDEX_NONE ? student : columns[student_field];
    size_t found = 0;
    for (PersonField field = PERSON_ID; field <= PERSON_PARTICIPANT; field++) {
        found += field != PERSON_SECTION && columns[field] != INDEX_NONE;
    }
    return found;
}

bool people_table_read(Work *work, const char *text, PeopleTable *table, Fault *fault)
{
    const char *sample = text_slice(work, text, strnlen(text, SAMPLE_BYTES));
    size_t best = 0;
    size_t heading_row = 0;
    char separator = ',';
    for (const char *next = ",;\t|"; *next != '\0'; next++) {
        Rows rows;
        rows_parse(work, sample, *next, &rows);
        for (size_t at = 0; at < rows.count && at < MOST_TITLE_ROWS; at++) {
            size_t found = find_columns(work, &rows.items[at], table);
            if (found > best) {
                best = found;
                heading_row = at;
                separator = *next;
            }
        }
    }
    if (best == 0) {
        return fault_set(work, fault,
                         "No heading row was found. It needs a column named id, name, email or username, or "
                         "the English headings of a course site's export.");
    }
    if (!rows_parse(work, text, separator, &table->rows) || heading_row >= table->rows.count) {
        return fault_set(work, fault, "A quote is never closed, at or after row %zu. Export the file again.",
                         table->rows.count + 1);
    }
    table->headings = table->rows.items[heading_row];
    table->rows.items += heading_row + 1;
    table->rows.count -= heading_row + 1;
    find_columns(work, &table->headings, table);
    return true;
}

// Spreadsheets and course sites wrap an id to keep its zeros: ="00417", '00417, #00417.
static const char *unwrap(Work *work, const char *cell, PersonField field)
{
    size_t size = strlen(cell);
    bool is_id = field == PERSON_ID || field == PERSON_NUMBER || field == PERSON_LOGIN;
    if (size > 3 && text_starts_with(cell, "=\"") && cell[size - 1] == '"') {
        return text_slice(work, cell + 2, size - 3);
    }
    if (field == PERSON_PARTICIPANT && text_starts_with(cell, "Participant ")) {
        return cell + strlen("Participant ");
    }
    if (text_equal(cell, "-")) {
        return "";
    }
    return cell + (is_id && (cell[0] == '#' || cell[0] == '\''));
}

static void arrange_name(Work *work, Person *person, bool is_canvas)
{
    const char **fields = person->fields;
    const char *comma = strchr(fields[PERSON_NAME], ',');
    if (is_canvas && comma != NULL) {
        fields[PERSON_LAST_NAME] =
            text_slice(work, fields[PERSON_NAME], (size_t)(comma - fields[PERSON_NAME]));
        fields[PERSON_FIRST_NAME] = text_skip_space(comma + 1);
    }
    if (!person_has(person, PERSON_NAME)) {
        fields[PERSON_NAME] =
            text_trim(work, text_format(work, "%s %s", fields[PERSON_FIRST_NAME], fields[PERSON_LAST_NAME]));
    }
}

Person people_table_person(Work *work, const PeopleTable *table, const TextList *row)
{
    static const PersonField fallbacks[] = {PERSON_NUMBER, PERSON_LOGIN, PERSON_EMAIL, PERSON_PARTICIPANT,
                                            PERSON_NAME};
    Person person;
    const char **fields = person.fields;
    for (PersonField field = PERSON_ID; field < PERSON_FIELD_COUNT; field++) {
        fields[field] = unwrap(work, rows_cell(row, table->columns[field]), field);
    }
    person_drop_placeholders(work, &person);
    arrange_name(work, &person, table->is_canvas);
    if (!text_starts_with(rows_cell(row, table->columns[PERSON_PARTICIPANT]), "Participant ")) {
        fields[PERSON_ID] = person_has(&person, PERSON_ID) ? fields[PERSON_ID] : fields[PERSON_PARTICIPANT];
        fields[PERSON_PARTICIPANT] = "";
    }
    if (!person_has(&person, PERSON_EMAIL) && strchr(fields[PERSON_LOGIN], '@') != NULL) {
        fields[PERSON_EMAIL] = fields[PERSON_LOGIN];
    }
    fields[PERSON_ID] =
        table->is_blackboard && person_has(&person, PERSON_LOGIN) ? fields[PERSON_LOGIN] : fields[PERSON_ID];
    for (size_t at = 0; at < COUNT_OF(fallbacks) && !person_has(&person, PERSON_ID) && !table->is_canvas;
         at++) {
        fields[PERSON_ID] = fields[fallbacks[at]];
    }
    bool is_no_student = text_equal(fields[PERSON_NAME], "Overall average") ||
                         (table->is_canvas && text_equal(fields[PERSON_FIRST_NAME], "Test") &&
                          text_equal(fields[PERSON_LAST_NAME], "Student")) ||
                         (text_equal(rows_cell(row, 0), rows_cell(&table->headings, 0)) &&
                          text_equal(rows_cell(row, 1), rows_cell(&table->headings, 1)));
    return is_no_student ? person_new() : person;
}

// 4.17E+05 is what a spreadsheet makes of a long id.
static bool is_mangled(const char *id)
{
    size_t digits = strspn(id, "0123456789.,");
    return digits > 0 && toupper((unsigned char)id[digits]) == 'E' && id[digits + 1] == '+';
}

// Canvas has a row of maximums above the students, and Moodle's worksheet a column of them.
static const char *find_maximum(const PeopleTable *table, uint32_t column)
{
    for (size_t at = 0; at < table->rows.count && at < MOST_TITLE_ROWS; at++) {
        const TextList *row = &table->rows.items[at];
        if (text_equal(table->headings.items[column], "Maximum Grade") ||
            text_equal(text_skip_space(rows_cell(row, 0)), "Points Possible")) {
            return rows_cell(row, column);
        }
    }
    return "";
}

static void add_columns(Work *work, const PeopleTable *table, Roster *roster)
{
    for (uint32_t at = 0; at < table->headings.count; at++) {
        LIST_PUSH(work, &roster->headings, decode_name(work, table->headings.items[at]));
        LIST_PUSH(work, &roster->maxima, decode_name(work, find_maximum(table, at)));
    }
    roster->has_only_times = table->headings.count == 2 && table->columns[PERSON_HANDED_IN] != INDEX_NONE;
}

static bool add_people(Work *work, Work *scratch, const PeopleTable *table, Roster *roster, Fault *fault)
{
    Interner ids = {0};
    for (size_t at = 0; at < table->rows.count; at++) {
        Person person = people_table_person(scratch, table, &table->rows.items[at]);
        const char *id = person.fields[PERSON_ID];
        if (id[0] == '\0') {
            continue;
        }
        if (is_mangled(id)) {
            return fault_set(work, fault,
                             "The id %s has been turned into a number by a spreadsheet. Export the roster "
                             "again, and do not save it from one.",
                             id);
        }
        uint32_t number = intern_add_text(scratch, &ids, text_lower(scratch, id));
        if (number >= roster->people.count) {
            LIST_PUSH(work, &roster->people, person_copy(work, &person));
        } else if (!text_equal(roster->people.items[number].fields[PERSON_NAME],
                               person.fields[PERSON_NAME]) ||
                   text_equal(id, person.fields[PERSON_NAME])) {
            return fault_set(work, fault,
                             "Two students have the id %s. Give each their own in a column named id.", id);
        }
    }
    add_columns(work, table, roster);
    return roster->people.count > 0 || fault_set(work, fault, "There are no students below the heading row.");
}

bool roster_read(Work *work, const char *path, Roster *roster, Fault *fault)
{
    Work *scratch = work_child(work);
    PeopleTable table;
    Bytes bytes;
    *roster = (Roster){0};
    if (!file_read(scratch, path, &bytes, fault)) {
        return false;
    }
    const char *text = decode_text(scratch, bytes);
    if (text == NULL || !people_table_read(scratch, text, &table, fault) ||
        !add_people(work, scratch, &table, roster, fault)) {
        fault->message =
            text == NULL ? "This is not a text file. If it is a workbook, save it as CSV." : fault->message;
        fault->file = path;
        return false;
    }
    work_free(scratch);
    return true;
}
