// Scores are whole hundredths of a point, so that sums are exact.
#ifndef KLEENE_SUPPORT_POINTS_H
#define KLEENE_SUPPORT_POINTS_H

#include "grader/support/json.h"

typedef int64_t Points;

enum {
    POINTS_ONE = 100
};

// Reads 5, 2.5 or 0.25, from 0 to a million. False for anything else, or a third decimal.
bool points_parse(const char *text, Points *points);

// "5", "2.5", "2.41".
const char *points_text(Work *work, Points points);

// Rounded down.
Points points_share(Points points, double share);

// A new reference.
json_t *points_json(Points points);
Points points_from_json(const json_t *number);

#endif
