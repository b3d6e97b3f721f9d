// <student>.txt, <student>/… and <student>_<problem>.jff, below any folders that only wrap them all.
#include "grader/answer/sheet.h"
#include "grader/intake/file_name.h"
#include "grader/intake/layouts.h"
#include "grader/support/decode.h"
#include "grader/support/files.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Intake *intake;
    Work *memory;
    Work *scratch;
    size_t first;
    size_t skip;       // the length of the wrapping folders' path
    Interner folders;  // the paths of those that hold a known student
    IndexList holders; // for each of them: that student, or DIRECTORY_AMBIGUOUS for several
    Interner ids;      // of the students who are not known
    TextList places;   // for each of them: the folder where they were first seen
} Folder;

static bool is_open(const IntakeFile *file)
{
    return file->name == NULL && file->reason == NULL;
}

static bool is_known(const Folder *folder, const char *name)
{
    return file_name_is_known(folder->scratch, folder->intake, name);
}

static bool names_nobody(const Folder *folder, const char *stem)
{
    return file_name_is_general(folder->scratch, folder->intake, stem);
}

static const char *strip_affixes(const Folder *folder, const char *stem, const char **rest)
{
    return file_name_owner(folder->scratch, folder->intake, stem, rest);
}

// 1.txt in somebody's folder is the first problem, even if a student has the id 1.
static bool is_problem_file(const Folder *folder, const char *part, const char *stem)
{
    const Assignment *assignment = folder->intake->assignment;
    return strchr(part, '/') == NULL &&
           (assignment_problem(assignment, stem) != NULL ||
            sheet_problem_numbered(&assignment->problem_ids, stem) != INDEX_NONE);
}

static const char *first_part(Work *work, const char *path)
{
    return path_stem(work, text_slice(work, path, strcspn(path, "/")));
}

// Whether the one folder that holds everything from `skip` on is a wrapper, and not a lone student's.
static bool has_wrapper(const Folder *folder, size_t skip, size_t *size)
{
    const char *shared = NULL;
    bool holds_nameless = false;
    size_t count = 0;
    for (size_t at = folder->first; at < folder->intake->files.count; at++) {
        const IntakeFile *file = &folder->intake->files.items[at];
        const char *path = file->path + (is_open(file) ? skip : 0);
        if (!is_open(file)) {
            continue;
        }
        *size = strcspn(path, "/") + 1;
        shared = shared == NULL ? path : shared;
        if (path[*size - 1] != '/' || strncmp(path, shared, *size) != 0) {
            return false;
        }
        holds_nameless = holds_nameless || (strchr(path + *size, '/') == NULL &&
                                            names_nobody(folder, first_part(folder->scratch, path + *size)));
        if (!is_problem_file(folder, path + *size, first_part(folder->scratch, path + *size))) {
            count += strchr(path + *size, '/') != NULL ? 2 : 1;
        }
        work_reset(folder->scratch);
    }
    const char *name = shared == NULL ? NULL : first_part(folder->scratch, shared);
    return name != NULL && !is_known(folder, name) &&
           (names_nobody(folder, name) || (count > 1 && !holds_nameless));
}

// The one known student whom a path's first part names, DIRECTORY_AMBIGUOUS or INDEX_NONE.
static uint32_t find_student(const Folder *folder, const char *part)
{
    const char *rest = NULL;
    const char *stem = first_part(folder->scratch, part);
    if (stem[0] == '\0' || folder->intake->directory->people.count == 0) {
        return INDEX_NONE;
    }
    return directory_find_text(folder->scratch, folder->intake->directory,
                               strip_affixes(folder, stem, &rest));
}

// Notes which known students lie below each folder of a path.
static void survey_path(Folder *folder, const char *path)
{
    const char *part = path;
    uint32_t student = find_student(folder, part);
    while (student == INDEX_NONE && strchr(part, '/') != NULL) {
        part = strchr(part, '/') + 1;
        student = find_student(folder, part);
    }
    if (student >= DIRECTORY_AMBIGUOUS || is_problem_file(folder, part, first_part(folder->scratch, part))) {
        return;
    }
    for (const char *end = strchr(path, '/'); end != NULL && end < part; end = strchr(end + 1, '/')) {
        uint32_t number = intern_add(folder->memory, &folder->folders, path, (size_t)(end - path));
        if (number == folder->holders.count) {
            LIST_PUSH(folder->memory, &folder->holders, student);
        } else if (folder->holders.items[number] != student) {
            folder->holders.items[number] = DIRECTORY_AMBIGUOUS;
        }
    }
}

// Passes the folders that are a section's by their name, or by holding several known students. Any other
// folder is one student's, whatever the files in it are called.
static const char *skip_to_student(const Folder *folder, const char *path)
{
    const char *part = path;
    for (const char *end = strchr(part, '/'); end != NULL; end = strchr(part, '/')) {
        const char *stem = first_part(folder->scratch, part);
        uint32_t number = intern_find(&folder->folders, path, (size_t)(end - path));
        bool holds_several =
            number < folder->holders.count && folder->holders.items[number] == DIRECTORY_AMBIGUOUS;
        bool is_section =
            holds_several || names_nobody(folder, stem) || file_name_is_section(folder->scratch, stem);
        if (!is_section || find_student(folder, part) != INDEX_NONE) {
            break;
        }
        part = end + 1;
    }
    return part;
}

// alice_p9.jff and alice-1.txt are Alice's if she is known or has other files. Returns her name, or the stem.
static const char *find_owner(const Folder *folder, const char *stem)
{
    Work *work = folder->scratch;
    const char *cut = strrchr(stem, '_') != NULL ? strrchr(stem, '_') : strrchr(stem, '-');
    bool ends_like_problem =
        cut != NULL && cut > stem && strlen(cut) <= strlen("_p10a") && strpbrk(cut, "0123456789") != NULL;
    if (!ends_like_problem || is_known(folder, stem) ||
        (isdigit((unsigned char)cut[1]) && folder->intake->directory->people.count == 0)) {
        return stem;
    }
    const char *owner = text_slice(work, stem, (size_t)(cut - stem));
    return is_known(folder, owner) ||
                   intern_find_text(&folder->intake->person_keys, text_lower(work, owner)) != INDEX_NONE
               ? owner
               : stem;
}

// Two sections may each have someone of one name, whom no roster tells apart.
static const char *tell_apart(Folder *folder, const char *id, const char *place)
{
    Work *work = folder->scratch;
    if (directory_find_text(work, folder->intake->directory, id) < DIRECTORY_AMBIGUOUS &&
        folder->intake->directory->uses_names) {
        return id;
    }
    uint32_t number = intern_add_text(folder->memory, &folder->ids, text_lower(work, id));
    if (number == folder->places.count) {
        LIST_PUSH(folder->memory, &folder->places, text_copy(folder->memory, place));
    }
    if (text_equal(folder->places.items[number], place)) {
        return id;
    }
    const char *own = text_format(work, "%s%s", place[0] == '\0' ? "./" : place, id);
    intake_warn(folder->intake, text_format(work,
                                            "More than one folder has work named %s, so %s is graded apart. "
                                            "If it is one student's, put it in one folder.",
                                            id, own));
    return own;
}

static void place(Folder *folder, uint32_t number, bool is_last_round)
{
    Work *work = folder->scratch;
    IntakeFile *file = &folder->intake->files.items[number];
    const char *whole = file->path + folder->skip;
    const char *path = skip_to_student(folder, whole);
    const char *slash = strchr(path, '/');
    const char *stem = first_part(work, path);
    const char *rest = NULL;
    if (stem[0] == '\0' || names_nobody(folder, stem)) {
        file->reason = "its name does not say whose it is; name it <student>.txt, or put it in a folder "
                       "named for the student";
        file->is_stray = true;
        return;
    }
    Person person = person_new();
    person.fields[PERSON_ID] = strip_affixes(folder, stem, &rest);
    if (rest == NULL && slash == NULL && strpbrk(stem, "_-") != NULL) {
        if (!is_last_round) {
            return;
        }
        person.fields[PERSON_ID] = find_owner(folder, stem);
    }
    person.fields[PERSON_ID] =
        tell_apart(folder, person.fields[PERSON_ID], text_slice(work, whole, (size_t)(path - whole)));
    Attempt *attempt = intake_attempt(folder->intake, &person, "", work);
    intake_assign(folder->intake, number, attempt, slash == NULL ? path : slash + 1);
}

// The caller frees its `memory`.
static Folder survey(Intake *intake, size_t first)
{
    Folder folder = {.intake = intake, .memory = work_child(intake->work), .first = first};
    folder.scratch = work_child(folder.memory);
    for (size_t at = first; at < intake->files.count; at++) {
        IntakeFile *file = &intake->files.items[at];
        if (is_open(file) &&
            text_among(text_lower(folder.scratch, path_stem(folder.scratch, path_name(file->path))),
                       "readme license") &&
            strchr(file->path, '/') == NULL) {
            file->reason = "a note about the folder";
        }
        work_reset(folder.scratch);
    }
    for (size_t size = 0; has_wrapper(&folder, folder.skip, &size);) {
        folder.skip += size;
    }
    for (size_t at = first; at < intake->files.count; at++) {
        if (is_open(&intake->files.items[at])) {
            survey_path(&folder, intake->files.items[at].path + folder.skip);
        }
        work_reset(folder.scratch);
    }
    return folder;
}

void layout_plain(Intake *intake, size_t first)
{
    Folder folder = survey(intake, first);
    for (size_t round = 0; round < 2; round++) {
        for (uint32_t at = (uint32_t)first; at < intake->files.count; at++) {
            if (is_open(&intake->files.items[at])) {
                place(&folder, at, round == 1);
            }
            work_reset(folder.scratch);
        }
    }
    work_free(folder.memory);
}

// Whether a table is in a student's folder, or named for a known student or as <student>_<problem>.
static bool is_students_own(const Folder *folder, const IntakeFile *file)
{
    const char *path = skip_to_student(folder, file->path + folder->skip);
    const char *stem = first_part(folder->scratch, path);
    const char *rest = NULL;
    if (find_student(folder, path) != INDEX_NONE) {
        return true;
    }
    if (strchr(path, '/') != NULL) {
        // Google Forms zips its one table.
        return !text_ends_with(text_slice(folder->scratch, path, strcspn(path, "/")), ".csv.zip");
    }
    if (stem[0] != '\0') {
        strip_affixes(folder, stem, &rest);
    }
    return rest != NULL && assignment_problem(folder->intake->assignment, rest) != NULL;
}

// Among students' files, a table speaks for the class only if its name could not be a student's.
static bool read_table(const Folder *folder, size_t number, bool is_among_files)
{
    Intake *intake = folder->intake;
    Work *work = folder->scratch;
    IntakeFile file = intake->files.items[number];
    const char *stem = path_stem(work, path_name(file.path));
    const char *key = decode_squash(work, stem);
    bool is_roster = strstr(key, "roster") != NULL || strstr(key, "grade") != NULL;
    if (is_among_files && !is_roster && strstr(key, "responses") == NULL && !names_nobody(folder, stem)) {
        file.reason =
            "a table that could be one student's or the whole class's; put it in a folder named for the "
            "student, name it responses.csv, or give it with --roster";
        file.is_stray = true;
    } else {
        Responses responses = layout_responses(intake, work, file.path, file.table);
        if (responses == RESPONSES_STOPPED) {
            return false;
        }
        if (responses == RESPONSES_READ) {
            file.name = file.path;
        } else {
            file.reason = "a table of people with no column named for a problem; if it is a roster, give it "
                          "with --roster";
            file.is_stray = !is_roster;
        }
    }
    intake->files.items[number] = file;
    return true;
}

bool layout_tables(Intake *intake, size_t first)
{
    size_t end = intake->files.count;
    bool has_tables = false;
    for (size_t at = first; at < end; at++) {
        has_tables = has_tables || intake->files.items[at].table != NULL;
    }
    if (!has_tables) {
        return true;
    }
    Folder folder = survey(intake, first);
    bool is_among_files = false;
    bool goes_on = true;
    for (size_t at = first; at < end; at++) {
        is_among_files =
            is_among_files || (is_open(&intake->files.items[at]) && intake->files.items[at].table == NULL);
    }
    for (size_t at = first; goes_on && at < end; at++) {
        const IntakeFile *file = &intake->files.items[at];
        if (file->table == NULL || !is_open(file)) {
            continue;
        }
        if (is_students_own(&folder, file)) {
            intake_warn(intake, text_format(folder.scratch,
                                            "%s was taken as one student's own file. If it holds the class's "
                                            "responses, give it on its own.",
                                            file->path));
        } else {
            goes_on = read_table(&folder, at, is_among_files);
        }
        work_reset(folder.scratch);
    }
    work_free(folder.memory);
    return goes_on;
}
