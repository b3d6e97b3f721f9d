// The short account of a class that `grade` ends with.
#ifndef KLEENE_REPORT_SUMMARY_H
#define KLEENE_REPORT_SUMMARY_H

#include "grader/report/overview.h"

typedef struct {
    const char *text;
    TextList warnings;
} Summary;

Summary summary_make(Work *work, const Overview *overview);

#endif
