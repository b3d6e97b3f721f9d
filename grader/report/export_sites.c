// The grade uploads of Canvas, Moodle, Blackboard and Brightspace: who each student is to that site, and one
// total.
#include "grader/report/export.h"

#include "core/base/phrase.h"
#include "grader/report/site_column.h"
#include "grader/support/decode.h"
#include "grader/support/rows.h"

#include <string.h>

typedef struct Upload Upload;

// False if the student has no id that the site knows.
typedef bool (*RowMaker)(Work *work, const Upload *upload, const Record *record, TextList *row);

struct Upload {
    Work *work;
    const Ledger *ledger;
    const char *site;
    RowMaker make_row;
    char separator;
    bool quotes_all;
    bool has_strangers; // someone's work is not matched to the roster
    bool has_participants;
    bool lacks_logins;
    TextList lines;
    size_t row_count;
    TextList left_out;
    TextList held_back;
    TextList absent;
};

static void add_row(Work *scratch, Upload *upload, const TextList *row)
{
    Buffer line = {0};
    rows_write(scratch, &line, row, upload->separator, upload->quotes_all);
    LIST_PUSH(upload->work, &upload->lines, text_copy(upload->work, buffer_text(&line)));
}

static void add_cells(Work *work, TextList *row, const char *const *cells)
{
    for (; *cells != NULL; cells++) {
        LIST_PUSH(work, row, rows_defuse(work, *cells));
    }
}

static void add_heading(Upload *upload, const char *const *cells)
{
    TextList row = {0};
    add_cells(upload->work, &row, cells);
    add_row(upload->work, upload, &row);
}

static const char *field_or_id(const Person *person, PersonField field)
{
    return person->fields[person_has(person, field) ? field : PERSON_ID];
}

// The student's number: their id, unless that is only one of their other names.
static const char *number_of(const Person *person)
{
    static const PersonField others[] = {PERSON_CANVAS_ID, PERSON_BRIGHTSPACE_ID, PERSON_PARTICIPANT,
                                         PERSON_LOGIN,     PERSON_EMAIL,          PERSON_NAME};
    for (size_t at = 0; at < COUNT_OF(others); at++) {
        if (text_equal(person->fields[PERSON_ID], person->fields[others[at]])) {
            return person->fields[PERSON_NUMBER];
        }
    }
    return field_or_id(person, PERSON_NUMBER);
}

static void survey_student(Work *work, const Record *record, void *context)
{
    Upload *upload = context;
    (void)work;
    upload->has_strangers = upload->has_strangers || (record->is_off_roster && record->attempt != 0);
    upload->has_participants = upload->has_participants || person_has(&record->person, PERSON_PARTICIPANT);
    upload->lacks_logins =
        upload->lacks_logins || (!record->is_off_roster && !person_has(&record->person, PERSON_LOGIN));
}

static Upload begin(Work *work, const Export *export, const char *site, RowMaker make_row)
{
    Upload upload = {
        .work = work, .ledger = export->ledgers, .site = site, .make_row = make_row, .separator = ','};
    records_each(work, upload.ledger, survey_student, &upload);
    return upload;
}

// While some work is unmatched, a student who seems to have handed in nothing may be its author.
static void add_student(Work *work, const Record *record, void *context)
{
    Upload *upload = context;
    TextList row = {0};
    bool is_held_back = record->attempt == 0 && record->total == 0 && upload->has_strangers;
    if (record->is_off_roster && record->attempt == 0) {
        return;
    }
    if (record->is_off_roster || is_held_back || !upload->make_row(work, upload, record, &row)) {
        LIST_PUSH(upload->work, is_held_back ? &upload->held_back : &upload->left_out,
                  text_copy(upload->work, person_describe(work, &record->person)));
    } else {
        add_row(work, upload, &row);
        upload->row_count++;
        if (record->attempt == 0 && record->total == 0) {
            LIST_PUSH(upload->work, &upload->absent,
                      text_copy(upload->work, person_describe(work, &record->person)));
        }
    }
}

static void warn_of_zeros(const Upload *upload, Export *export)
{
    Work *work = upload->work;
    if (upload->absent.count == 0) {
        return;
    }
    LIST_PUSH(
        work, &export->warnings,
        text_format(work,
                    "Given 0 for handing in nothing, which replaces any grade or excusal on the site: %s.%s",
                    phrase_list_some(work, &upload->absent, PHRASE_FEW),
                    records_strays(work, upload->ledger).count == 0
                        ? ""
                        : " Some files named no student, and could be theirs: `kleene report` lists them."));
}

static bool write_lines(const Upload *upload, FILE *stream, Fault *fault)
{
    Work *work = upload->work;
    Bytes bytes;
    if (upload->separator != '\t') {
        for (size_t at = 0; at < upload->lines.count; at++) {
            fputs(upload->lines.items[at], stream);
        }
        return true;
    }
    const char *marked = text_format(work, "\uFEFF%s", text_join(work, &upload->lines, ""));
    if (!decode_convert(work, text_bytes(marked), "UTF-8", "UTF-16LE", &bytes)) {
        return fault_set(work, fault, "This system cannot write UTF-16. Export to a .csv file instead.");
    }
    fwrite(bytes.data, 1, bytes.size, stream);
    return true;
}

static bool finish(Upload *upload, Export *export, Fault *fault)
{
    Work *work = upload->work;
    records_each(work, upload->ledger, add_student, upload);
    if (upload->row_count == 0) {
        return fault_set(work, fault,
                         "No student has an id that %s knows. Run `kleene grade` again with --roster and "
                         "that site's own grade export.",
                         upload->site);
    }
    if (upload->left_out.count > 0) {
        LIST_PUSH(work, &export->warnings,
                  text_format(work,
                              "Left out, as they are not on the roster or have no id that %s knows: %s. See "
                              "--roster and --match in `kleene grade --help`.",
                              upload->site, phrase_list_some(work, &upload->left_out, PHRASE_FEW)));
    }
    if (upload->held_back.count > 0) {
        LIST_PUSH(work, &export->warnings,
                  text_format(work,
                              "Left out rather than given 0, as some unmatched work could be theirs: %s.",
                              phrase_list_some(work, &upload->held_back, PHRASE_FEW)));
    }
    warn_of_zeros(upload, export);
    return write_lines(upload, export->stream, fault);
}

static bool canvas_row(Work *work, const Upload *upload, const Record *record, TextList *row)
{
    const Person *person = &record->person;
    const char *const *fields = person->fields;
    (void)upload;
    add_cells(work, row,
              (const char *[]){fields[PERSON_NAME], fields[PERSON_CANVAS_ID], number_of(person),
                               fields[person_has(person, PERSON_LOGIN) ? PERSON_LOGIN : PERSON_EMAIL],
                               fields[PERSON_SECTION], points_text(work, record->total), NULL});
    return row->items[1][0] != '\0' || row->items[2][0] != '\0' || row->items[3][0] != '\0';
}

bool export_canvas(Work *work, Export *export, Fault *fault)
{
    const Ledger *ledger = export->ledgers;
    Upload upload = begin(work, export, "Canvas", canvas_row);
    // Canvas drops a column with a heading such as "Final Grade".
    bool is_dropped = strstr(ledger->title, "Final ") != NULL || strstr(ledger->title, "Current ") != NULL;
    const char *column = site_column(work, export, " (", is_dropped ? ledger->id : ledger->title);
    add_heading(&upload,
                (const char *[]){"Student", "ID", "SIS User ID", "SIS Login ID", "Section", column, NULL});
    add_heading(&upload, (const char *[]){"    Points Possible", "", "", "", "",
                                          points_text(work, ledger->points), NULL});
    return finish(&upload, export, fault);
}

// An empty cell would erase the feedback that is there, so there is always some.
static const char *short_feedback(Work *work, const Ledger *ledger, const Record *record)
{
    TextList parts = {0};
    for (size_t at = 0; at < ledger->problems.count; at++) {
        const Mark *mark = &record->marks[at];
        LIST_PUSH(work, &parts,
                  text_format(work, "%s: %s/%s (%s)", ledger->problems.items[at].id,
                              mark->score == SCORE_NONE ? "0" : points_text(work, mark->score),
                              points_text(work, ledger->problems.items[at].points),
                              mark->override_reason != NULL ? "set by the instructor"
                                                            : verdict_name(mark->verdict)));
    }
    if (record->lateness.penalty > 0) {
        LIST_PUSH(work, &parts,
                  text_format(work, "late penalty: %s", points_text(work, record->lateness.penalty)));
    }
    return record->attempt == 0 && record->total == 0 ? "Nothing was handed in."
                                                      : text_join(work, &parts, "; ");
}

static bool moodle_row(Work *work, const Upload *upload, const Record *record, TextList *row)
{
    const Person *person = &record->person;
    const char *const *fields = person->fields;
    const char *feedback = short_feedback(work, upload->ledger, record);
    if (!upload->has_participants) {
        add_cells(work, row,
                  (const char *[]){number_of(person), fields[PERSON_EMAIL], fields[PERSON_NAME],
                                   points_text(work, record->total), feedback, NULL});
        return row->items[0][0] != '\0' || row->items[1][0] != '\0';
    }
    add_cells(work, row,
              (const char *[]){text_format(work, "Participant %s", fields[PERSON_PARTICIPANT]),
                               fields[PERSON_NAME], fields[PERSON_EMAIL], points_text(work, record->total),
                               NULL});
    LIST_PUSH(work, row,
              person_has(person, PERSON_GRADE_MODIFIED) ? rows_defuse(work, fields[PERSON_GRADE_MODIFIED])
                                                        : "-");
    LIST_PUSH(work, row, rows_defuse(work, feedback));
    return person_has(person, PERSON_PARTICIPANT);
}

// The assignment's worksheet where participant numbers are known, and otherwise the gradebook's import.
bool export_moodle(Work *work, Export *export, Fault *fault)
{
    Upload upload = begin(work, export, "Moodle", moodle_row);
    if (upload.has_participants) {
        add_heading(&upload, (const char *[]){"Identifier", "Full name", "Email address", "Grade",
                                              "Last modified (grade)", "Feedback comments", NULL});
        site_check_maximum(work, export, "Maximum Grade");
    } else {
        add_heading(&upload, (const char *[]){"ID number", "Email address", "Full name",
                                              export->column == NULL ? upload.ledger->title : export->column,
                                              "Feedback", NULL});
    }
    if (upload.has_participants && records_are_revised(upload.ledger)) {
        LIST_PUSH(work, &export->warnings,
                  "Moodle skips grades that changed there after the worksheet was downloaded. If you have "
                  "uploaded before, first grade again with a fresh worksheet as --roster.");
    }
    return finish(&upload, export, fault);
}

// "Mina Park" or "Park, Mina", unless the roster had the parts.
static Person split_name(Work *work, Person person)
{
    const char *name = person.fields[PERSON_NAME];
    const char *comma = strchr(name, ',');
    const char *space = strrchr(name, ' ');
    if (person_has(&person, PERSON_LAST_NAME)) {
        return person;
    }
    person.fields[PERSON_LAST_NAME] = name;
    if (comma != NULL) {
        person.fields[PERSON_LAST_NAME] = text_slice(work, name, (size_t)(comma - name));
        person.fields[PERSON_FIRST_NAME] = text_skip_space(comma + 1);
    } else if (space != NULL) {
        person.fields[PERSON_LAST_NAME] = space + 1;
        person.fields[PERSON_FIRST_NAME] = text_slice(work, name, (size_t)(space - name));
    }
    return person;
}

static bool blackboard_row(Work *work, const Upload *upload, const Record *record, TextList *row)
{
    Person person = split_name(work, record->person);
    (void)upload;
    add_cells(work, row,
              (const char *[]){person.fields[PERSON_LAST_NAME], person.fields[PERSON_FIRST_NAME],
                               field_or_id(&person, PERSON_LOGIN), person.fields[PERSON_NUMBER],
                               points_text(work, record->total), NULL});
    return true;
}

// A file named .xls is tab-separated UTF-16, as Blackboard's own is.
bool export_blackboard(Work *work, Export *export, Fault *fault)
{
    const Ledger *ledger = export->ledgers;
    Upload upload = begin(work, export, "Blackboard", blackboard_row);
    const char *column = site_column(
        work, export, " [",
        text_format(work, "%s [Total Pts: %s]", ledger->title, points_text(work, ledger->points)));
    if (upload.lacks_logins) {
        LIST_PUSH(work, &export->warnings,
                  "Blackboard matches rows by username. Where none is known, the student's id stands in. To "
                  "be sure, grade again with the Grade Center's download as --roster.");
    }
    upload.quotes_all = true;
    upload.separator = text_ends_with(text_lower(work, export->path), ".xls") ? '\t' : ',';
    add_heading(&upload, (const char *[]){"Last Name", "First Name", "Username", "Student ID", column, NULL});
    return finish(&upload, export, fault);
}

static bool brightspace_row(Work *work, const Upload *upload, const Record *record, TextList *row)
{
    const char *ids[] = {number_of(&record->person), record->person.fields[PERSON_LOGIN]};
    (void)upload;
    for (size_t at = 0; at < COUNT_OF(ids); at++) {
        LIST_PUSH(work, row, ids[at][0] == '\0' ? "" : text_format(work, "#%s", ids[at]));
    }
    add_cells(work, row, (const char *[]){points_text(work, record->total), "#", NULL});
    return ids[0][0] != '\0' || ids[1][0] != '\0';
}

bool export_brightspace(Work *work, Export *export, Fault *fault)
{
    static const char suffix[] = " Points Grade";
    Upload upload = begin(work, export, "Brightspace", brightspace_row);
    const char *column =
        site_column(work, export, suffix, text_format(work, "%s%s", upload.ledger->title, suffix));
    const char *end = strstr(column, suffix);
    column = text_format(work, "%.*s%s", (int)(end == NULL ? strlen(column) : (size_t)(end - column)), column,
                         suffix);
    add_heading(&upload, (const char *[]){"OrgDefinedId", "Username", column, "End-of-Line Indicator", NULL});
    return finish(&upload, export, fault);
}
