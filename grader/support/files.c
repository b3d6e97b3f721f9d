#include "grader/support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    CHUNK_BYTES = 16384,
    FILE_MODE = 0666,
    FOLDER_MODE = 0777,
};

static bool fail(Work *work, Fault *fault, const char *path, const char *action)
{
    fault_set(work, fault, "cannot be %s: %s.", action, strerror(errno));
    fault->file = path;
    return false;
}

typedef struct {
    int descriptor;
    size_t expected;
    Buffer content;
    int error;
} Reading;

static void read_all(Work *work, void *context)
{
    Reading *reading = context;
    char chunk[CHUNK_BYTES];
    reading->content.capacity = reading->expected + 1;
    reading->content.data = work_alloc(work, reading->content.capacity, 1);
    for (ssize_t size = 1; size != 0 && reading->error == 0;) {
        size = read(reading->descriptor, chunk, sizeof chunk);
        if (size > 0) {
            buffer_add_bytes(work, &reading->content, chunk, (size_t)size);
            reading->error = reading->content.size > LIMIT_FILE_BYTES ? EFBIG : 0;
        } else if (size < 0 && errno != EINTR) {
            reading->error = errno;
        }
    }
}

bool file_read(Work *work, const char *path, Bytes *bytes, Fault *fault)
{
    struct stat status = {0};
    Reading reading = {.descriptor = open(path, O_RDONLY | O_CLOEXEC)};
    if (reading.descriptor < 0) {
        return fail(work, fault, path, "read");
    }
    reading.expected = fstat(reading.descriptor, &status) == 0 ? (size_t)status.st_size : 0;
    if (reading.expected > LIMIT_FILE_BYTES) {
        reading.error = EFBIG;
    } else if (work_attempt(work, WORK_UNLIMITED, read_all, &reading) != STATUS_OK) {
        reading.error = ENOMEM;
    }
    close(reading.descriptor);
    *bytes = (Bytes){reading.content.data, reading.content.size};
    if (reading.error == EFBIG) {
        *fault = (Fault){.file = path, .message = LIMIT_FILE_TEXT "."};
        return false;
    }
    errno = reading.error;
    return reading.error == 0 || fail(work, fault, path, "read");
}

static void abandon(void *context)
{
    Draft *draft = context;
    if (draft->stream != NULL) {
        fclose(draft->stream);
    }
    if (draft->temporary != NULL) {
        unlink(draft->temporary);
    }
}

Draft *file_begin(Work *work, const char *path, Fault *fault)
{
    struct stat status;
    Draft *draft = WORK_NEW(work, Draft);
    draft->is_replacing = stat(path, &status) == 0;
    // A link keeps pointing at the file, and a private file stays private.
    char *real = draft->is_replacing && S_ISREG(status.st_mode) ? realpath(path, NULL) : NULL;
    work_defer(work, free, real);
    work_defer(work, abandon, draft);
    draft->path = real == NULL ? path : real;
    if (draft->is_replacing && !S_ISREG(status.st_mode)) {
        draft->stream = fopen(path, "w");
    } else {
        draft->temporary = text_format(work, "%s.%ld.part", draft->path, (long)getpid());
        unlink(draft->temporary);
        int descriptor = open(draft->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                              draft->is_replacing ? status.st_mode & FOLDER_MODE : FILE_MODE);
        draft->stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    }
    return draft->stream != NULL || fail(work, fault, path, "written") ? draft : NULL;
}

bool file_finish(Work *work, Draft *draft, Fault *fault)
{
    bool must_sync = draft->is_replacing && draft->temporary != NULL;
    if (fflush(draft->stream) != 0 || ferror(draft->stream) ||
        (must_sync && fsync(fileno(draft->stream)) != 0)) {
        return fail(work, fault, draft->path, "written");
    }
    bool is_closed = fclose(draft->stream) == 0;
    draft->stream = NULL;
    if (!is_closed || (draft->temporary != NULL && rename(draft->temporary, draft->path) != 0)) {
        return fail(work, fault, draft->path, "written");
    }
    draft->temporary = NULL;
    return true;
}

bool file_replace(Work *work, const char *path, Bytes bytes, Fault *fault)
{
    Draft *draft = file_begin(work, path, fault);
    if (draft != NULL && bytes.size > 0) {
        fwrite(bytes.data, 1, bytes.size, draft->stream);
    }
    return draft != NULL && file_finish(work, draft, fault);
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool file_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool file_is_same(const char *first, const char *second)
{
    struct stat one;
    struct stat other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

bool file_make_folder(Work *work, const char *path, Fault *fault)
{
    for (size_t size = 1; size <= strlen(path); size++) {
        const char *part = path[size] == '/' || path[size] == '\0' ? text_slice(work, path, size) : NULL;
        if (part != NULL && !file_is_folder(part) && mkdir(part, FOLDER_MODE) != 0) {
            return fail(work, fault, part, "made a folder");
        }
    }
    return true;
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

const char *path_safe_name(Work *work, const char *name)
{
    enum {
        LONGEST = 60
    };
    size_t size = strlen(name);
    char *safe = (char *)text_lower(work, name + (size > LONGEST ? size - LONGEST : 0));
    for (char *at = safe; *at != '\0'; at++) {
        bool is_safe =
            strchr("abcdefghijklmnopqrstuvwxyz0123456789", *at) != NULL || (*at == '.' && at > safe);
        *at = (char)(is_safe ? *at : '_');
    }
    return safe;
}

const char *path_beside(Work *work, const char *path, const char *name)
{
    return name[0] == '/' ? name : text_format(work, "%.*s%s", (int)(path_name(path) - path), path, name);
}

const char *path_stem(Work *work, const char *name)
{
    static const char extensions[] =
        "txt text md markdown rtf doc docx odt pages pdf html htm tex tikz csv tsv json xml jff "
        "jflap jf ao yaml yml png jpg jpeg gif heic webp bmp tif tiff svg zip tar gz tgz bz2 xz zst "
        "7z rar re regex dfa nfa fa bin dat";
    for (const char *dot = strrchr(name, '.');
         dot != NULL && dot != name && text_among(text_lower(work, dot + 1), extensions);
         dot = strrchr(name, '.')) {
        name = text_slice(work, name, (size_t)(dot - name));
    }
    return name;
}
