#include "tests/fuzz/harness.h"

#include "grader/judge/judge.h"
#include "grader/support/files.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    STEPS = 3000000
};

static Work *examples;
static LIST_OF(const Problem *) problems;

static void read_example(const char *path)
{
    Fault fault = {0};
    SpecSource source = {.name = text_copy(examples, path)};
    const Assignment *assignment = file_read(examples, path, &source.bytes, &fault)
                                       ? assignment_read(examples, source, PROBLEM_TYPES, &fault)
                                       : NULL;
    if (assignment == NULL) {
        fprintf(stderr, "%s\n", fault_describe(examples, &fault));
        abort();
    }
    for (size_t at = 0; at < assignment->problems.count; at++) {
        LIST_PUSH(examples, &problems, &assignment->problems.items[at]);
    }
}

const Problem *harness_problem(size_t choice)
{
    if (examples == NULL) {
        glob_t found;
        examples = work_new(SIZE_MAX);
        if (glob("assignments/*.yaml", 0, NULL, &found) != 0) {
            abort();
        }
        for (size_t at = 0; at < found.gl_pathc; at++) {
            read_example(found.gl_pathv[at]);
        }
        globfree(&found);
    }
    return problems.count == 0 ? NULL : problems.items[choice % problems.count];
}

static void run(Work *work, void *input)
{
    fuzz(work, *(Bytes *)input);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Work *work = work_new(64 * MEBIBYTE);
    work_attempt(work, STEPS, run, &(Bytes){(const char *)data, size});
    work_free(work);
    return 0;
}
