// From the files that one student handed in to one entry for each problem.
#ifndef KLEENE_ANSWER_COLLECT_H
#define KLEENE_ANSWER_COLLECT_H

#include "grader/answer/document.h"

typedef struct {
    const char *name;
    Bytes bytes;
    const char *problem; // if the whole file is known to answer one problem
    const char *damage;  // if its bytes could not be had: why, in whole sentences
} HandedFile;

typedef LIST_OF(HandedFile) HandedFiles;

typedef struct {
    Content content;
    const char *file; // where it came from, or NULL
} Entry;

typedef struct {
    Entry *entries; // in the order of the ids
    TextList notes; // on files and text that were not used
} Collection;

Collection collect_answers(Work *work, const char *assignment, const TextList *ids, const HandedFiles *files);

// A text that is the whole answer to one problem.
Entry collect_text(Work *work, const char *id, const char *text);

// The problem that a file's name speaks of, as in p2.jff, hw1-P2.txt or problem2-1.jff. Else INDEX_NONE.
uint32_t collect_problem_named(Work *work, const char *assignment, const TextList *ids, const char *name);

#endif
