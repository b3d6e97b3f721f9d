// <student>.txt, <student>/… and <student>_<problem>.jff, below any folders that only wrap them all.
#include "grader/answer/sheet.h"
#include "grader/intake/layouts.h"
#include "grader/support/decode.h"
#include "grader/support/files.h"

#include <ctype.h>
#include <string.h>

#define GENERAL_WORDS                                                                                        \
    "answer answers solution solutions sheet homework hw assignment submission submissions download "        \
    "downloads "                                                                                             \
    "export students class handins files work my final"

typedef struct {
    Intake *intake;
    Work *scratch;
    size_t first;
} Folder;

static bool is_open(const IntakeFile *file)
{
    return file->name == NULL && file->reason == NULL;
}

static bool is_known(const Folder *folder, const char *name)
{
    return directory_find_text(folder->scratch, folder->intake->directory, name) != INDEX_NONE;
}

// Whether a name is made only of the assignment's id, problems' ids, and words such as "answers".
static bool names_nobody(const Folder *folder, const char *stem)
{
    Work *work = folder->scratch;
    const Assignment *assignment = folder->intake->assignment;
    TextList words = text_split(work, decode_fold(work, stem), ' ');
    bool is_general = !is_known(folder, stem);
    if (is_general &&
        (assignment_problem(assignment, stem) != NULL || text_equal_fold(stem, assignment->id))) {
        return true;
    }
    for (size_t at = 0; is_general && at < words.count; at++) {
        const char *word = words.items[at];
        bool is_counter = at > 0 && strlen(word) == 1 && isdigit((unsigned char)word[0]);
        is_general = is_counter || text_among(word, GENERAL_WORDS) || text_equal_fold(word, assignment->id) ||
                     assignment_problem(assignment, word) != NULL || sheet_problem_word(word) > 0;
    }
    return is_general;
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
        count += 1U + (strchr(path + *size, '/') != NULL ||
                       is_known(folder, first_part(folder->scratch, path + *size)));
        work_reset(folder->scratch);
    }
    const char *name = shared == NULL ? NULL : first_part(folder->scratch, shared);
    return name != NULL && !is_known(folder, name) &&
           (names_nobody(folder, name) || (count > 1 && !holds_nameless));
}

// Takes "_p2", "-hw1", "_answers", " (1)" and a leading "hw1_" off a file's name.
static const char *strip_affixes(const Folder *folder, const char *stem, const char **rest)
{
    Work *work = folder->scratch;
    const char *id = folder->intake->assignment->id;
    if (text_starts_with_fold(stem, id) && stem[strlen(id)] != '\0' &&
        strchr("_- ", stem[strlen(id)]) != NULL && !is_known(folder, stem)) {
        stem += strlen(id) + 1;
    }
    for (const char *at = strpbrk(stem + 1, "_- "); at != NULL && !is_known(folder, stem);
         at = strpbrk(at + 1, "_- ")) {
        bool is_bare_number = isdigit((unsigned char)at[1]) &&
                              (*at != '_' || assignment_problem(folder->intake->assignment, at + 1) == NULL);
        if ((!is_bare_number && at[1] != '\0' && names_nobody(folder, at + 1)) ||
            text_starts_with(at, " (")) {
            *rest = at + 1;
            return text_slice(work, stem, (size_t)(at - stem));
        }
    }
    return stem;
}

// A student's folder may lie inside a section's: the first part that the roster knows is the student.
static const char *skip_to_student(const Folder *folder, const char *path)
{
    for (const char *part = path; folder->intake->directory->people.count > 0; part = strchr(part, '/') + 1) {
        const char *rest = NULL;
        const char *stem = first_part(folder->scratch, part);
        if (stem[0] != '\0' && is_known(folder, strip_affixes(folder, stem, &rest))) {
            return part;
        }
        if (strchr(part, '/') == NULL) {
            break;
        }
    }
    return path;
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

static void place(const Folder *folder, uint32_t number, size_t skip, bool is_last_round)
{
    Work *work = folder->scratch;
    IntakeFile *file = &folder->intake->files.items[number];
    const char *path = skip_to_student(folder, file->path + skip);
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
    Attempt *attempt = intake_attempt(folder->intake, &person, "", work);
    intake_assign(folder->intake, number, attempt, slash == NULL ? path : slash + 1);
}

void layout_plain(Intake *intake, size_t first)
{
    Folder folder = {intake, work_child(intake->work), first};
    size_t skip = 0;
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
    for (size_t size = 0; has_wrapper(&folder, skip, &size);) {
        skip += size;
    }
    for (size_t round = 0; round < 2; round++) {
        for (uint32_t at = (uint32_t)first; at < intake->files.count; at++) {
            if (is_open(&intake->files.items[at])) {
                place(&folder, at, skip, round == 1);
            }
            work_reset(folder.scratch);
        }
    }
    work_free(folder.scratch);
}
