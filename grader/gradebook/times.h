// Keeps the times of handing in true to the roster and to the zone of the due time.
#ifndef KLEENE_GRADEBOOK_TIMES_H
#define KLEENE_GRADEBOOK_TIMES_H

#include "grader/gradebook/records.h"
#include "grader/intake/intake.h"
#include "grader/intake/people_table.h"

// If `zone` is not that of `before`, reads the stored times that have no zone again.
void times_change_zone(Work *work, const Ledger *before, Zone zone, TextList *warnings);

// Remembers the times of `roster`, which may be NULL, and dates the attempts that have no time of their own.
void times_from_roster(Work *work, Gradebook *book, Intake *intake, const Roster *roster);

#endif
