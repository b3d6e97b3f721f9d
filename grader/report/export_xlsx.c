// A workbook with a sheet for each assignment. Ids and names are written as strings, so none becomes a number
// or a formula.
#include "grader/report/export.h"

#include "grader/support/files.h"

#include <stdlib.h>
#include <unistd.h>
#include <xlsxwriter.h>

enum {
    ID_WIDTH = 14,
    NAME_WIDTH = 28,
    SCORE_WIDTH = 11,
    TEXT_COLUMNS = 2,
    REVIEW_COLOUR = 0xFEF3C7,
    MOST_HELD_ROWS = 20000,
};

typedef struct {
    const Ledger *ledger;
    lxw_worksheet *sheet;
    lxw_format *text;
    lxw_format *review;
    lxw_row_t row;
} Writer;

static void write_points(const Writer *writer, size_t column, Points points)
{
    if (points == SCORE_NONE) {
        worksheet_write_string(writer->sheet, writer->row, (lxw_col_t)column, "review", writer->review);
    } else {
        worksheet_write_number(writer->sheet, writer->row, (lxw_col_t)column, (double)points / POINTS_ONE,
                               NULL);
    }
}

static void write_student(Work *work, const Record *record, void *context)
{
    Writer *writer = context;
    size_t column = TEXT_COLUMNS;
    (void)work;
    writer->row++;
    worksheet_write_string(writer->sheet, writer->row, 0, record->person.fields[PERSON_ID], writer->text);
    worksheet_write_string(writer->sheet, writer->row, 1, record->person.fields[PERSON_NAME], writer->text);
    for (size_t at = 0; at < writer->ledger->problems.count; at++) {
        write_points(writer, column++, record->marks[at].score);
    }
    write_points(writer, column++, record->lateness.penalty);
    write_points(writer, column++, record->total);
    write_points(writer, column, writer->ledger->points);
}

static void write_sheet(Work *work, lxw_workbook *workbook, const Ledger *ledger)
{
    bool may_use_id = workbook_validate_sheet_name(workbook, ledger->id) == LXW_NO_ERROR;
    Writer writer = {ledger, workbook_add_worksheet(workbook, may_use_id ? ledger->id : NULL),
                     workbook_add_format(workbook), workbook_add_format(workbook), 0};
    lxw_format *bold = workbook_add_format(workbook);
    TextList headings = export_headings(work, ledger);
    if (writer.sheet == NULL || writer.text == NULL || writer.review == NULL || bold == NULL) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    format_set_bold(bold);
    format_set_num_format(writer.text, "@");
    format_set_bg_color(writer.review, REVIEW_COLOUR);
    worksheet_set_column(writer.sheet, 0, 0, ID_WIDTH, NULL);
    worksheet_set_column(writer.sheet, 1, 1, NAME_WIDTH, NULL);
    worksheet_set_column(writer.sheet, TEXT_COLUMNS, (lxw_col_t)(headings.count - 1), SCORE_WIDTH, NULL);
    worksheet_freeze_panes(writer.sheet, 1, TEXT_COLUMNS);
    for (size_t at = 0; at < headings.count; at++) {
        worksheet_write_string(writer.sheet, 0, (lxw_col_t)at, headings.items[at], bold);
    }
    records_each(work, ledger, write_student, &writer);
}

static void remove_file(void *path)
{
    unlink(path);
}

// Rows that are written as they come take little memory, but hold their text in a form that fewer programs
// read.
static lxw_workbook *open_workbook(const Export *export, const char *path)
{
    size_t rows = 0;
    for (size_t at = 0; at < export->ledger_count; at++) {
        rows += records_count(&export->ledgers[at]);
    }
    lxw_workbook_options options = {.constant_memory = rows > MOST_HELD_ROWS};
    return workbook_new_opt(path, &options);
}

// The library writes only to a named file.
bool export_xlsx(Work *work, Export *export, Fault *fault)
{
    char *path =
        (char *)text_format(work, "%s/kleene-XXXXXX", getenv("TMPDIR") == NULL ? "/tmp" : getenv("TMPDIR"));
    int descriptor = mkstemp(path);
    Bytes bytes;
    if (descriptor < 0) {
        return fault_set(
            work, fault,
            "The workbook needs a temporary file, and %s cannot be made. Set TMPDIR to a folder with room.",
            path);
    }
    close(descriptor);
    work_defer(work, remove_file, path);
    lxw_workbook *workbook = open_workbook(export, path);
    if (workbook == NULL) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    for (size_t at = 0; at < export->ledger_count; at++) {
        write_sheet(work, workbook, &export->ledgers[at]);
    }
    lxw_error error = workbook_close(workbook);
    if (error != LXW_NO_ERROR) {
        return fault_set(work, fault, "The workbook could not be written. Check that the disk has room. (%s)",
                         lxw_strerror(error));
    }
    if (!file_read(work, path, &bytes, fault)) {
        return false;
    }
    fwrite(bytes.data, 1, bytes.size, export->stream);
    return true;
}
