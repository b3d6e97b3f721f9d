// Grades in the forms that spreadsheets, scripts and course sites take.
#ifndef KLEENE_REPORT_EXPORT_H
#define KLEENE_REPORT_EXPORT_H

#include "grader/gradebook/records.h"

#include <stdio.h>

typedef struct {
    const Ledger *ledgers;
    size_t ledger_count;
    FILE *stream;
    const char *path;   // "-" for standard output
    const char *column; // the grade column's heading, or NULL to work it out
    TextList warnings;
} Export;

typedef struct {
    const char *name;
    bool takes_several; // assignments
    bool (*write)(Work *work, Export *export, Fault *fault);
} Exporter;

// It ends with a NULL name.
extern const Exporter EXPORTERS[];

bool export_csv(Work *work, Export *export, Fault *fault);
bool export_json(Work *work, Export *export, Fault *fault);
bool export_xlsx(Work *work, Export *export, Fault *fault);
bool export_canvas(Work *work, Export *export, Fault *fault);
bool export_moodle(Work *work, Export *export, Fault *fault);
bool export_blackboard(Work *work, Export *export, Fault *fault);
bool export_brightspace(Work *work, Export *export, Fault *fault);

// The headings of the csv export, which the workbook shares.
TextList export_headings(Work *work, const Ledger *ledger);

#endif
