// The table of exports, and the two plain ones.
#include "grader/report/export.h"

#include "grader/support/rows.h"

const Exporter EXPORTERS[] = {
    {"csv", false, export_csv},
    {"json", true, export_json},
#ifdef KLEENE_WORKBOOKS
    {"xlsx", true, export_xlsx},
#endif
    {"canvas", false, export_canvas},
    {"moodle", false, export_moodle},
    {"blackboard", false, export_blackboard},
    {"brightspace", false, export_brightspace},
    {0},
};

typedef struct {
    const Ledger *ledger;
    FILE *stream;
    size_t written;
} Writer;

TextList export_headings(Work *work, const Ledger *ledger)
{
    TextList row = text_split(work, "student name", ' ');
    for (size_t at = 0; at < ledger->problems.count; at++) {
        LIST_PUSH(work, &row, ledger->problems.items[at].id);
    }
    LIST_PUSH(work, &row, "late_penalty");
    LIST_PUSH(work, &row, "total");
    LIST_PUSH(work, &row, "points");
    return row;
}

static void write_row(Work *work, FILE *stream, TextList row)
{
    Buffer line = {0};
    for (size_t at = 0; at < row.count; at++) {
        row.items[at] = rows_defuse(work, row.items[at]);
    }
    rows_write(work, &line, &row, ',', false);
    fputs(buffer_text(&line), stream);
}

// An answer under review has an empty cell.
static void write_csv_student(Work *work, const Record *record, void *context)
{
    const Writer *writer = context;
    TextList row = {0};
    LIST_PUSH(work, &row, record->person.fields[PERSON_ID]);
    LIST_PUSH(work, &row, record->person.fields[PERSON_NAME]);
    for (size_t at = 0; at < writer->ledger->problems.count; at++) {
        LIST_PUSH(work, &row,
                  record->marks[at].score == SCORE_NONE ? "" : points_text(work, record->marks[at].score));
    }
    LIST_PUSH(work, &row, points_text(work, record->lateness.penalty));
    LIST_PUSH(work, &row, points_text(work, record->total));
    LIST_PUSH(work, &row, points_text(work, writer->ledger->points));
    write_row(work, writer->stream, row);
}

bool export_csv(Work *work, Export *export, Fault *fault)
{
    (void)fault;
    write_row(work, export->stream, export_headings(work, export->ledgers));
    records_each(work, export->ledgers, write_csv_student, &(Writer){export->ledgers, export->stream, 0});
    return true;
}

static void write_json_student(Work *work, const Record *record, void *context)
{
    Writer *writer = context;
    json_t *student = json_keep(work, json_object());
    json_t *problems = json_keep(work, json_array());
    TextList notes = record->notes[0] == '\0' ? (TextList){0} : text_split(work, record->notes, '\n');
    for (size_t at = 0; at < writer->ledger->problems.count; at++) {
        const char *text = NULL;
        json_t *result = records_result(work, writer->ledger->book, &record->marks[at], &text);
        json_put(work, result, "group", json_text(record->marks[at].group));
        json_add(work, problems, json_incref(result));
    }
    json_put(work, student, "id", json_text(record->person.fields[PERSON_ID]));
    json_put(work, student, "name", json_text(record->person.fields[PERSON_NAME]));
    json_put(work, student, "email", json_text(record->person.fields[PERSON_EMAIL]));
    json_put(work, student, "submitted", json_boolean(record->attempt != 0));
    json_put(work, student, "submitted_at",
             json_text(record->handed_in == INSTANT_NONE ? NULL : instant_text(work, record->handed_in)));
    json_put(work, student, "score", points_json(record->total));
    json_put(work, student, "late_penalty", points_json(record->lateness.penalty));
    json_put(work, student, "open_reviews", json_integer((json_int_t)record->open_reviews));
    json_put(work, student, "notes", json_texts(work, &notes));
    json_put(work, student, "problems", json_incref(problems));
    fprintf(writer->stream, "%s\n    %s", writer->written++ == 0 ? "" : ",",
            json_write(work, student, false));
}

// A student at a time, so that a large class need not fit in memory.
bool export_json(Work *work, Export *export, Fault *fault)
{
    (void)fault;
    fputs("{\"assignments\": [", export->stream);
    for (size_t at = 0; at < export->ledger_count; at++) {
        const Ledger *ledger = &export->ledgers[at];
        fprintf(export->stream, "%s\n  {\"id\": %s, \"title\": %s, \"points\": %s, \"students\": [",
                at == 0 ? "" : ",", json_write(work, json_keep(work, json_text(ledger->id)), false),
                json_write(work, json_keep(work, json_text(ledger->title)), false),
                points_text(work, ledger->points));
        records_each(work, ledger, write_json_student, &(Writer){ledger, export->stream, 0});
        fputs("\n  ]}", export->stream);
    }
    fputs("\n]}\n", export->stream);
    return true;
}
