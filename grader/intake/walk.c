// Folders and open archives wait on one stack.
#include "grader/intake/walk.h"

#include "grader/support/decode.h"
#include "grader/support/files.h"

#include <archive.h>
#include <archive_entry.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define MOST_UNPACKED_BYTES ((uint64_t)4 << 30)
// One student's archive is held to far less, so that it cannot use up the whole download's allowance.
#define MOST_INNER_BYTES ((uint64_t)256 << 20)
// Real work does not pack to under a 200th of its size. What does has a small allowance of its own.
#define MOST_INFLATED_BYTES ((uint64_t)16 << 20)

enum {
    MOST_ARCHIVE_DEPTH = 3,
    MOST_INNER_ENTRIES = 200000,
    MOST_RATIO = 200,
    LEAST_INFLATED_BYTES = 65536,
    CHUNK_BYTES = 16384,
    TAR_MARK_OFFSET = 257,
};

// A folder's sorted names, or an open archive.
typedef struct {
    Work *work;
    const char *prefix; // of the paths in it
    const char *folder;
    TextList names;
    size_t next;
    struct archive *archive;
    size_t depth; // archives around its entries
    const char *last_entry;
} Level;

typedef struct {
    Work *work;
    const char *top;
    WalkVisitor visit;
    void *context;
    LIST_OF(Level) levels;
    uint64_t unpacked;
    uint64_t inflated;
    uint64_t inner_unpacked; // by the outermost inner archive that is open
    size_t inner_entries;
    Fault *fault;
} Walk;

static bool is_litter(Work *work, const char *path)
{
    const char *name = path_name(path);
    const char *padded = text_format(work, "/%s/", path);
    return strstr(padded, "/__MACOSX/") != NULL || strstr(padded, "/.git/") != NULL ||
           strstr(padded, "/.github/") != NULL || name[0] == '.' || text_starts_with(name, "~$") ||
           text_ends_with(name, "~") || text_among(name, "Thumbs.db desktop.ini");
}

// Word's, Excel's and OpenDocument's files are zip files too, but each is one document.
static bool is_archive(const char *name, Bytes bytes)
{
    static const struct {
        size_t offset;
        const char *mark;
    } marks[] = {{0, "PK\x03\x04"},
                 {0, "PK\x05\x06"},
                 {0, "\x1F\x8B"},
                 {0, "BZh9"},
                 {0, "\xFD"
                     "7zXZ"},
                 {0, "Rar!\x1A"},
                 {0, "7z\xBC\xAF\x27\x1C"},
                 {0, "\x28\xB5\x2F\xFD"},
                 {TAR_MARK_OFFSET, "ustar"}};
    bool has_mark = false;
    for (size_t at = 0; at < COUNT_OF(marks); at++) {
        has_mark = has_mark || bytes_have_mark(bytes, marks[at].offset, marks[at].mark);
    }
    return has_mark && !document_is_zipped(name, bytes);
}

static void close_archive(void *archive)
{
    archive_read_free(archive);
}

static struct archive *new_archive(Work *work)
{
    struct archive *archive = archive_read_new();
    if (archive == NULL) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    work_defer(work, close_archive, archive);
    archive_read_support_filter_gzip(archive);
    archive_read_support_filter_bzip2(archive);
    archive_read_support_filter_xz(archive);
    archive_read_support_filter_zstd(archive);
    archive_read_support_format_zip(archive);
    archive_read_support_format_tar(archive);
    archive_read_support_format_7zip(archive);
    archive_read_support_format_rar(archive);
    archive_read_support_format_rar5(archive);
    return archive;
}

static const char *error_of(struct archive *archive)
{
    return archive_error_string(archive) == NULL ? "it is damaged" : archive_error_string(archive);
}

static bool report_damage(Walk *walk, Work *scratch, const char *path, const char *cause)
{
    const char *damage = text_format(
        scratch, "%s could not be read: %s. A person must look at it; ask for it again if need be.", path,
        cause);
    return walk->visit(scratch, &(WalkedFile){.path = path, .damage = decode_name(scratch, damage)},
                       walk->context);
}

// Takes over `scratch`, which holds the bytes.
static bool offer(Walk *walk, Work *scratch, const char *path, Bytes bytes, size_t depth)
{
    bool goes_on = true;
    if (!is_archive(path, bytes)) {
        goes_on = walk->visit(scratch, &(WalkedFile){.path = path, .bytes = bytes}, walk->context);
    } else if (depth == MOST_ARCHIVE_DEPTH) {
        goes_on = report_damage(walk, scratch, path, "it is an archive past the limit of 3 archives deep");
    } else {
        Level level = {.work = scratch,
                       .prefix = text_format(scratch, "%s/", path),
                       .archive = new_archive(scratch),
                       .depth = depth + 1};
        if (archive_read_open_memory(level.archive, bytes.data, bytes.size) == ARCHIVE_OK) {
            LIST_PUSH(walk->work, &walk->levels, level);
            return true;
        }
        goes_on = report_damage(walk, scratch, path, error_of(level.archive));
    }
    work_free(scratch);
    return goes_on;
}

static void close_folder(void *folder)
{
    closedir(folder);
}

static bool open_folder(Walk *walk, Work *own, const char *folder, const char *prefix)
{
    Level level = {.work = own, .prefix = prefix, .folder = folder};
    DIR *listing = opendir(folder);
    if (listing == NULL) {
        return false;
    }
    work_defer(own, close_folder, listing);
    for (const struct dirent *entry = readdir(listing); entry != NULL; entry = readdir(listing)) {
        if (!text_among(entry->d_name, ". ..")) {
            LIST_PUSH(own, &level.names, text_copy(own, entry->d_name));
        }
    }
    text_list_sort(&level.names);
    LIST_PUSH(walk->work, &walk->levels, level);
    return true;
}

static bool leave_level(Walk *walk)
{
    work_free(walk->levels.items[--walk->levels.count].work);
    if (walk->levels.count == 0 || walk->levels.items[walk->levels.count - 1].archive == NULL ||
        walk->levels.count == 1) {
        walk->inner_unpacked = 0;
        walk->inner_entries = 0;
    }
    return true;
}

// A link is not followed: in a student's repository it could point at the answer key.
static bool step_folder(Walk *walk, Level *level)
{
    if (level->next == level->names.count) {
        return leave_level(walk);
    }
    Work *scratch = work_child(walk->work);
    const char *name = level->names.items[level->next++];
    const char *full = text_format(scratch, "%s/%s", level->folder, name);
    const char *path = text_format(scratch, "%s%s", level->prefix, decode_name(scratch, name));
    struct stat status = {0};
    Fault fault = {0};
    Bytes bytes;
    bool goes_on = true;
    lstat(full, &status);
    if (is_litter(scratch, path)) {
        goes_on = walk->visit(scratch, &(WalkedFile){.path = path, .is_litter = true}, walk->context);
    } else if (S_ISDIR(status.st_mode) &&
               open_folder(walk, scratch, full, text_format(scratch, "%s/", path))) {
        return true;
    } else if (!S_ISREG(status.st_mode)) {
        goes_on =
            report_damage(walk, scratch, path,
                          S_ISDIR(status.st_mode) ? strerror(errno) : "it is a link or a device, not a file");
    } else if (file_read(scratch, full, &bytes, &fault)) {
        return offer(walk, scratch, path, bytes, 0);
    } else {
        goes_on =
            report_damage(walk, scratch, path,
                          text_format(scratch, "it %.*s", (int)strlen(fault.message) - 1, fault.message));
    }
    work_free(scratch);
    return goes_on;
}

static const char *entry_path(Work *work, const Level *level, struct archive_entry *entry)
{
    const char *name = archive_entry_pathname(entry);
    char *copy = (char *)text_copy(work, decode_name(work, name == NULL ? "unnamed" : name));
    for (char *slash = strchr(copy, '\\'); slash != NULL; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    TextList parts = text_split(work, copy, '/');
    TextList kept = {0};
    for (size_t at = 0; at < parts.count; at++) {
        if (parts.items[at][0] != '\0' && !text_among(parts.items[at], ". ..")) {
            LIST_PUSH(work, &kept, parts.items[at]);
        }
    }
    return text_format(work, "%s%s", level->prefix,
                       kept.count == 0 ? "unnamed" : text_join(work, &kept, "/"));
}

static const char *read_content(Walk *walk, Work *scratch, struct archive *archive, Buffer *content)
{
    char chunk[CHUNK_BYTES];
    la_ssize_t size = 0;
    la_int64_t packed_start = archive_filter_bytes(archive, -1);
    while ((size = archive_read_data(archive, chunk, sizeof chunk)) > 0) {
        if (content->size + (size_t)size > LIMIT_FILE_BYTES) {
            return "it " LIMIT_FILE_TEXT;
        }
        buffer_add_bytes(scratch, content, chunk, (size_t)size);
        la_int64_t packed = archive_filter_bytes(archive, -1) - packed_start;
        if (content->size > LEAST_INFLATED_BYTES && (la_int64_t)content->size / MOST_RATIO > packed) {
            walk->inflated += (uint64_t)size;
            if (walk->inflated > MOST_INFLATED_BYTES) {
                return "it unpacks past the limit of 200 times its packed size";
            }
        }
    }
    return size < 0 ? error_of(archive) : NULL;
}

// Returns why the entry cannot be had, or NULL.
static const char *read_entry(Walk *walk, Work *scratch, const Level *level, struct archive_entry *entry,
                              Buffer *content)
{
    uint64_t stated = archive_entry_size(entry) > 0 ? (uint64_t)archive_entry_size(entry) : 0;
    if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry) != NULL) {
        return "it is a link or a device, not a file";
    }
    content->capacity = (stated < LEAST_INFLATED_BYTES ? stated : LEAST_INFLATED_BYTES) + 1;
    content->data = work_alloc(scratch, content->capacity, 1);
    const char *cause = stated > LIMIT_FILE_BYTES ? "it " LIMIT_FILE_TEXT
                                                  : read_content(walk, scratch, level->archive, content);
    // A zip file can skip an entry; a stream must unpack it to get past it.
    bool can_skip = (archive_format(level->archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_ZIP;
    uint64_t cost = can_skip || stated < content->size ? content->size : stated;
    walk->unpacked += walk->levels.count == 1 ? cost : content->size;
    walk->inner_unpacked += walk->levels.count == 1 ? 0 : cost;
    return cause;
}

// An inner archive that cannot go on is one student's trouble. The top one stops the run, as it may hold more
// students.
static bool abandon_archive(Walk *walk, const Level *level, const char *cause)
{
    Work *work = level->work;
    cause = level->last_entry == NULL
                ? cause
                : text_format(work, "%s, at or after the entry %s", cause, level->last_entry);
    if (walk->levels.count == 1) {
        fault_set(walk->work, walk->fault, "could not be read to its end: %s. Download it again.",
                  decode_name(work, cause));
        walk->fault->file = walk->top;
        return false;
    }
    return report_damage(walk, work, text_slice(work, level->prefix, strlen(level->prefix) - 1), cause) &&
           leave_level(walk);
}

static bool step_archive(Walk *walk, Level *level)
{
    struct archive_entry *entry = NULL;
    if (walk->unpacked > MOST_UNPACKED_BYTES) {
        return abandon_archive(walk, level, "it unpacks past the limit of 4 GiB");
    }
    if (walk->levels.count > 1 &&
        (walk->inner_unpacked > MOST_INNER_BYTES || walk->inner_entries++ > MOST_INNER_ENTRIES)) {
        return abandon_archive(
            walk, level,
            "it unpacks past the limit of 256 MiB or 200,000 files for an archive inside a download");
    }
    int status = archive_read_next_header(level->archive, &entry);
    if (status == ARCHIVE_EOF) {
        return leave_level(walk);
    }
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
        return abandon_archive(walk, level, error_of(level->archive));
    }
    Work *scratch = work_child(walk->work);
    const char *path = entry_path(scratch, level, entry);
    Buffer content = {0};
    bool goes_on = true;
    level->last_entry = text_copy(level->work, path + strlen(level->prefix));
    if (archive_entry_filetype(entry) != AE_IFDIR) {
        const char *cause = read_entry(walk, scratch, level, entry, &content);
        if (is_litter(scratch, path)) {
            goes_on = walk->visit(scratch, &(WalkedFile){.path = path, .is_litter = true}, walk->context);
        } else if (cause == NULL) {
            return offer(walk, scratch, path, (Bytes){content.data, content.size}, level->depth);
        } else {
            goes_on = report_damage(walk, scratch, path, cause);
        }
    }
    work_free(scratch);
    return goes_on;
}

// A download may be far larger than one file is allowed to be, so it is read from the disk as it goes.
static bool open_top(Walk *walk, Work *own, const char *path)
{
    Bytes bytes = {0};
    struct stat status = {0};
    if (file_is_folder(path)) {
        *walk->fault = (Fault){.file = path, .message = "is a folder that cannot be read."};
        return open_folder(walk, own, path, "");
    }
    bool is_large = stat(path, &status) == 0 && (size_t)status.st_size > LIMIT_FILE_BYTES / 4;
    Level level = {.work = own, .prefix = "", .archive = new_archive(own), .depth = 1};
    bool is_open = is_large && !document_is_zipped(path, bytes) &&
                   archive_read_open_filename(level.archive, path, CHUNK_BYTES) == ARCHIVE_OK;
    if (!is_open && !file_read(own, path, &bytes, walk->fault)) {
        return false;
    }
    if (!is_open && !is_archive(path, bytes)) {
        return walk->visit(own, &(WalkedFile){.path = decode_name(own, path_name(path)), .bytes = bytes},
                           walk->context);
    }
    level.archive = is_open ? level.archive : new_archive(own);
    LIST_PUSH(walk->work, &walk->levels, level);
    return is_open || archive_read_open_memory(level.archive, bytes.data, bytes.size) == ARCHIVE_OK ||
           abandon_archive(walk, &level, error_of(level.archive));
}

bool walk_files(Work *work, const char *path, WalkVisitor visit, void *context, Fault *fault)
{
    Walk walk = {.work = work, .top = path, .visit = visit, .context = context, .fault = fault};
    bool goes_on = open_top(&walk, work_child(work), path);
    while (goes_on && walk.levels.count > 0) {
        Level *level = &walk.levels.items[walk.levels.count - 1];
        goes_on = level->archive != NULL ? step_archive(&walk, level) : step_folder(&walk, level);
    }
    return goes_on;
}

typedef struct {
    Work *work;
    HandedFiles *files;
} Gathering;

static bool gather_file(Work *scratch, const WalkedFile *file, void *context)
{
    Gathering *gathering = context;
    Work *work = gathering->work;
    (void)scratch;
    if (!file->is_litter) {
        LIST_PUSH(work, gathering->files,
                  (HandedFile){text_copy(work, file->path),
                               {text_slice(work, file->bytes.data, file->bytes.size), file->bytes.size},
                               NULL,
                               file->damage == NULL ? NULL : text_copy(work, file->damage)});
    }
    return true;
}

bool walk_gather(Work *work, const char *path, HandedFiles *files, Fault *fault)
{
    return walk_files(work, path, gather_file, &(Gathering){work, files}, fault);
}
