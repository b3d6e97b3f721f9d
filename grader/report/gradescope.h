// A Gradescope autograder: the zip file to upload, and the results.json that it writes.
#ifndef KLEENE_REPORT_GRADESCOPE_H
#define KLEENE_REPORT_GRADESCOPE_H

#include "grader/answer/collect.h"
#include "grader/spec/assignment.h"

#include <stdio.h>

bool gradescope_write_zip(Work *work, const Assignment *assignment, FILE *stream, Fault *fault);

const char *gradescope_results(Work *work, const Assignment *assignment, const HandedFiles *files);

#endif
