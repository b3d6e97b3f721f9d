// Which column of a course site's gradebook an upload is for.
#ifndef KLEENE_REPORT_SITE_COLUMN_H
#define KLEENE_REPORT_SITE_COLUMN_H

#include "grader/report/export.h"

// That of --column, or the roster's own heading, which carries the site's number for the column. In a
// heading, `title_end` follows the title. With no one clear fit it is `fresh`, with a warning.
const char *site_column(Work *work, Export *export, const char *title_end, const char *fresh);

// Warns if the roster gives that column other points than the assignment has.
void site_check_maximum(Work *work, Export *export, const char *heading);

#endif
