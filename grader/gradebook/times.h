// Keeps the times of handing in true to the roster and to the zone of the due time.
#ifndef KLEENE_GRADEBOOK_TIMES_H
#define KLEENE_GRADEBOOK_TIMES_H

#include "grader/gradebook/records.h"
#include "grader/intake/intake.h"
#include "grader/intake/people_table.h"

// If `zone` is not that of `before`, reads the stored times that have no zone again.
void times_change_zone(Work *work, const Ledger *before, Zone zone, TextList *warnings);

// Stores the roster's times of handing in. Its people must be enrolled.
void times_remember(Work *work, Gradebook *book, Intake *intake, const Roster *roster);

// Dates the counted attempts that have no time of their own, from the times that are remembered.
void times_from_roster(Work *work, Gradebook *book, Intake *intake);

#endif
