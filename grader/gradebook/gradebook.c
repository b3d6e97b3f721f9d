// Opening, checking and committing, and the prepared statements.
#include "grader/gradebook/gradebook.h"

#include "core/base/intern.h"
#include "grader/gradebook/query.h"
#include "grader/support/assets.h"
#include "grader/support/files.h"

#include <sqlite3.h>
#include <stdio.h>
#include <string.h>

#define QUERIES "grader/gradebook/assets/queries.sql"
#define FOREIGN "is not a kleene gradebook, so it was left untouched. Name another file with --db."

enum {
    APPLICATION_ID = 0x4B4C4E45,
    SCHEMA_VERSION = 1,
    WAIT_MILLISECONDS = 60000,
    HEADER_BYTES = 72,
    VERSION_OFFSET = 60,
    APPLICATION_OFFSET = 68,
};

struct Gradebook {
    Work *work;
    const char *path;
    sqlite3 *database;
    Interner names;
    LIST_OF(sqlite3_stmt *) statements;
    const char *failure;
};

static void close_book(void *context)
{
    Gradebook *book = context;
    for (size_t at = 0; at < book->statements.count; at++) {
        sqlite3_finalize(book->statements.items[at]);
    }
    sqlite3_close(book->database);
}

static bool check(Gradebook *book, int status)
{
    if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE || book->failure != NULL) {
        return book->failure == NULL;
    }
    if (status == SQLITE_BUSY) {
        book->failure = "is in use by another run. Nothing was changed; try again when that has finished.";
    } else if (status == SQLITE_NOTADB) {
        book->failure = FOREIGN;
    } else {
        bool is_disk = status == SQLITE_FULL || status == SQLITE_IOERR;
        book->failure = text_format(book->work, "%s. Nothing was changed.%s", sqlite3_errmsg(book->database),
                                    is_disk ? " Check that the disk has room, and run it again." : "");
    }
    return false;
}

static const char *sql_of(Gradebook *book, const char *name)
{
    return asset_section(book->work, QUERIES, text_format(book->work, "--: %s", name));
}

static bool execute(Gradebook *book, const char *sql)
{
    return book->failure == NULL && check(book, sqlite3_exec(book->database, sql, NULL, NULL, NULL));
}

static void check_identity(Gradebook *book, int64_t application, int64_t version)
{
    if (application != APPLICATION_ID) {
        book->failure = FOREIGN;
    } else if (version != SCHEMA_VERSION) {
        book->failure = text_format(book->work,
                                    "was written by a newer kleene (gradebook version %lld; this one reads "
                                    "%d), so it was left untouched. Install a newer kleene.",
                                    (long long)version, SCHEMA_VERSION);
    }
}

static int64_t big_endian(const unsigned char *bytes)
{
    return (int64_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

// Even opening someone else's database can write to it, so its header is read first. That of a run that
// was cut off may be half written, and is left for SQLite to mend.
static void check_header(Gradebook *book)
{
    unsigned char header[HEADER_BYTES] = {0};
    FILE *file = fopen(book->path, "rb");
    size_t size = file == NULL ? 0 : fread(header, 1, sizeof header, file);
    if (file != NULL) {
        fclose(file);
    }
    bool is_unwritten = header[0] == 0 && file_exists(text_format(book->work, "%s-journal", book->path));
    if (size > 0 && !is_unwritten) {
        check_identity(book, big_endian(header + APPLICATION_OFFSET), big_endian(header + VERSION_OFFSET));
    }
}

static void begin(Gradebook *book, GradebookMode mode)
{
    static const char missing[] =
        "There is no gradebook here yet. `kleene grade` makes one, and --db names another.";
    int flags =
        SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX | (mode == GRADEBOOK_CREATE ? SQLITE_OPEN_CREATE : 0);
    // The ./ keeps SQLite from taking a name such as :memory: for anything but a file.
    const char *path = book->path[0] == '/' ? book->path : text_format(book->work, "./%s", book->path);
    book->failure = mode != GRADEBOOK_CREATE && !file_exists(path) ? missing : book->failure;
    if (book->failure != NULL || !check(book, sqlite3_open_v2(path, &book->database, flags, NULL))) {
        return;
    }
    sqlite3_busy_timeout(book->database, WAIT_MILLISECONDS);
    execute(book, sql_of(book, mode == GRADEBOOK_READ ? "begin_reading" : "begin_writing"));
    Query identity = query_start(book, "identify", "");
    if (!query_next(identity)) {
        return;
    }
    bool is_empty = query_number(identity, 2) == 0;
    if (!is_empty) {
        check_identity(book, query_number(identity, 0), query_number(identity, 1));
    }
    sqlite3_reset(identity.statement);
    if (is_empty && mode == GRADEBOOK_CREATE) {
        execute(book, asset_text("grader/gradebook/assets/schema.sql"));
    } else if (is_empty) {
        book->failure = missing;
    }
}

Gradebook *gradebook_open(Work *work, const char *path, GradebookMode mode, Fault *fault)
{
    Gradebook *book = WORK_NEW(work, Gradebook);
    *book = (Gradebook){.work = work, .path = path};
    work_defer(work, close_book, book);
    check_header(book);
    begin(book, mode);
    *fault = (Fault){.file = path, .message = book->failure};
    return book->failure == NULL ? book : NULL;
}

bool gradebook_is_sound(const Gradebook *book)
{
    return book->failure == NULL;
}

bool gradebook_commit(Gradebook *book, Fault *fault)
{
    for (size_t at = 0; at < book->statements.count; at++) {
        sqlite3_reset(book->statements.items[at]);
    }
    execute(book, sql_of(book, "commit"));
    *fault = (Fault){.file = book->path, .message = book->failure};
    return book->failure == NULL;
}

static int bind(sqlite3_stmt *statement, int place, char type, va_list *values)
{
    if (type == 't') {
        return sqlite3_bind_text(statement, place, va_arg(*values, const char *), -1, SQLITE_STATIC);
    }
    if (type == 'd') {
        return sqlite3_bind_double(statement, place, va_arg(*values, double));
    }
    if (type == 'b') {
        Bytes bytes = va_arg(*values, Bytes);
        return sqlite3_bind_blob64(statement, place, bytes.size == 0 ? "" : bytes.data, bytes.size,
                                   SQLITE_STATIC);
    }
    int64_t number = va_arg(*values, int64_t);
    return number == QUERY_NULL ? sqlite3_bind_null(statement, place)
                                : sqlite3_bind_int64(statement, place, number);
}

Query query_start(Gradebook *book, const char *name, const char *types, ...)
{
    uint32_t number = intern_add_text(book->work, &book->names, name);
    if (number == book->statements.count) {
        LIST_PUSH(book->work, &book->statements, NULL);
        check(book, book->failure != NULL ? SQLITE_OK
                                          : sqlite3_prepare_v2(book->database, sql_of(book, name), -1,
                                                               &book->statements.items[number], NULL));
    }
    Query query = {book, book->failure == NULL ? book->statements.items[number] : NULL};
    va_list values;
    va_start(values, types);
    sqlite3_reset(query.statement);
    for (int place = 0; query.statement != NULL && types[place] != '\0'; place++) {
        check(book, bind(query.statement, place + 1, types[place], &values));
    }
    va_end(values);
    return query;
}

bool query_next(Query query)
{
    int status = query.book->failure == NULL ? sqlite3_step(query.statement) : SQLITE_DONE;
    return check(query.book, status) && status == SQLITE_ROW;
}

int64_t query_first_number(Query query)
{
    return query_next(query) ? query_number(query, 0) : QUERY_NULL;
}

int64_t query_number(Query query, int column)
{
    return sqlite3_column_type(query.statement, column) == SQLITE_NULL
               ? QUERY_NULL
               : sqlite3_column_int64(query.statement, column);
}

double query_real(Query query, int column)
{
    return sqlite3_column_double(query.statement, column);
}

const char *query_text(Work *work, Query query, int column)
{
    const char *text = (const char *)sqlite3_column_text(query.statement, column);
    if (text == NULL) {
        return NULL;
    }
    return text[0] == '\0' ? "" : text_copy(work, text);
}

Bytes query_bytes(Work *work, Query query, int column)
{
    const char *data = sqlite3_column_blob(query.statement, column);
    size_t size = (size_t)sqlite3_column_bytes(query.statement, column);
    return (Bytes){text_slice(work, data, size), size};
}

TextList query_texts(Work *work, Query query)
{
    TextList texts = {0};
    while (query_next(query)) {
        LIST_PUSH(work, &texts, query_text(work, query, 0));
    }
    return texts;
}

Person query_person(Work *work, Query query)
{
    Person person = person_new();
    for (int field = PERSON_ID; field <= PERSON_GRADE_MODIFIED; field++) {
        const char *text = query_text(work, query, field);
        person.fields[field] = text == NULL ? "" : text;
    }
    return person;
}

int64_t query_last_row(const Gradebook *book)
{
    return sqlite3_last_insert_rowid(book->database);
}
