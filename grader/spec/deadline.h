// When an assignment is due, and what lateness costs.
#ifndef KLEENE_SPEC_DEADLINE_H
#define KLEENE_SPEC_DEADLINE_H

#include "grader/spec/reader.h"
#include "grader/support/points.h"
#include "grader/support/timestamp.h"

typedef struct {
    Instant due; // or INSTANT_NONE
    Zone zone;   // also of times that have none
    double per_day;
    int64_t grace;   // seconds
    size_t max_days; // SIZE_MAX for any number
} Deadline;

typedef struct {
    size_t days; // each one begun
    bool is_past_last_day;
    Points penalty;
} Lateness;

bool deadline_read(SpecReader *reader, const YamlNode *root, Deadline *deadline);

// `extension` replaces the due time if it is later. It and `handed_in` may be INSTANT_NONE.
Lateness deadline_lateness(const Deadline *deadline, Instant extension, Instant handed_in, Points earned);

#endif
