// The HTML report: a page for the class, and one for each student that holds only their own data.
#ifndef KLEENE_REPORT_PAGES_H
#define KLEENE_REPORT_PAGES_H

#include "grader/gradebook/records.h"

typedef struct {
    Work *work;
    const Ledger *ledger;
    const Assignment *assignment; // for diagrams; NULL if the stored spec no longer loads
    Interner drawn;               // answers, with their figures
    TextList figures;
} Report;

const char *page_for_class(Work *work, Report *report);
const char *page_for_student(Work *work, Report *report, const Record *record);

// "students/ada.html". Any id gives a safe name of its own.
const char *page_path(Work *work, const char *student);

// A figure of the answer with its counterexample's path, or "". A regex is drawn, as its minimal DFA, only
// if `draws_regexes`.
const char *page_figure(Work *work, Report *report, size_t problem, int64_t answer, bool draws_regexes);

// The answer's text, how it was read, and the messages.
void page_add_feedback(Work *work, Buffer *page, const json_t *result, const char *text);

#endif
