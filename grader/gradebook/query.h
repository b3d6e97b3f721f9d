// Runs the statements of queries.sql by name. Only this folder uses it.
#ifndef KLEENE_GRADEBOOK_QUERY_H
#define KLEENE_GRADEBOOK_QUERY_H

#include "grader/gradebook/gradebook.h"
#include "grader/intake/person.h"

// SQL's NULL, as a number. INSTANT_NONE is the same.
#define QUERY_NULL INT64_MIN

typedef struct {
    Gradebook *book;
    struct sqlite3_stmt *statement; // NULL after a failure
} Query;

// `types` has a letter for each value: t for text (or NULL), i for int64_t, d for double, b for Bytes.
Query query_start(Gradebook *book, const char *name, const char *types, ...);

// Steps to the next row.
bool query_next(Query query);

// Runs a statement that returns nothing.
#define QUERY_RUN(book, name, ...) ((void)query_next(query_start(book, name, __VA_ARGS__)))

// The first value of the first row, or QUERY_NULL.
int64_t query_first_number(Query query);

int64_t query_number(Query query, int column);
double query_real(Query query, int column);

// Copies, in `work`. The text is NULL for SQL's NULL.
const char *query_text(Work *work, Query query, int column);
Bytes query_bytes(Work *work, Query query, int column);

// The first value of every row.
TextList query_texts(Work *work, Query query);

// The columns of `students`, and then Moodle's two.
Person query_person(Work *work, Query query);

int64_t query_last_row(const Gradebook *book);

#endif
