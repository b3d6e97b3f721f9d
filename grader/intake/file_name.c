#include "grader/intake/file_name.h"

#include "grader/answer/sheet.h"
#include "grader/support/decode.h"

#include <ctype.h>
#include <string.h>

#define GENERAL_WORDS                                                                                        \
    "answer answers solution solutions sheet homework hw assignment submission submissions "                 \
    "download downloads export students class handins files work my final"

// General words that are also people's names.
#define NAME_WORDS "my ex"
#define SURNAME_WORDS "work class sheet files task"

static const char DIGITS[] = "0123456789";

bool file_name_is_known(Work *work, const Intake *intake, const char *stem)
{
    return directory_find_text(work, intake->directory, stem) != INDEX_NONE;
}

bool file_name_is_general(Work *work, const Intake *intake, const char *stem)
{
    const Assignment *assignment = intake->assignment;
    TextList words = text_split(work, decode_fold(work, stem), ' ');
    bool is_general = !file_name_is_known(work, intake, stem);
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

bool file_name_is_section(Work *work, const char *stem)
{
    static const char *const words[] = {"section", "sec", "lab", "tutorial", "recitation"};
    for (size_t at = 0; at < COUNT_OF(words); at++) {
        if (!text_starts_with_fold(stem, words[at])) {
            continue;
        }
        // Seck and SECK are people.
        const char *mark = stem + strlen(words[at]);
        bool is_set_off = !isalpha((unsigned char)mark[0]) ||
                          (isupper((unsigned char)mark[0]) && islower((unsigned char)mark[-1]));
        if (is_set_off && (unsigned char)mark[0] <= 'z' &&
            strlen(decode_squash(work, mark)) <= strlen("A01")) {
            return true;
        }
    }
    return false;
}

// Brackets may hold a copy's number, but also the id that tells two people of one name apart.
static const char *read_brackets(Work *work, const Intake *intake, const char *stem, const char *opening)
{
    const char *name = text_slice(work, stem, (size_t)(opening - stem));
    const char *start = opening + strlen(" (");
    const char *inside = text_slice(work, start, strcspn(start, ")"));
    bool is_counter = strlen(inside) <= strlen("99") && inside[strspn(inside, DIGITS)] == '\0';
    if (is_counter || text_equal_fold(inside, "copy") || file_name_is_general(work, intake, inside)) {
        return directory_find_text(work, intake->directory, name) == DIRECTORY_AMBIGUOUS ? stem : name;
    }
    const Person *holder = directory_holder(work, intake->directory, PERSON_ID, inside);
    Person claimed = person_new();
    claimed.fields[PERSON_NAME] = name;
    if (holder != NULL && (!person_names_differ(work, &claimed, holder) ||
                           directory_holder(work, intake->directory, PERSON_ID, name) == holder)) {
        return inside;
    }
    return text_slice(work, stem, (size_t)(start - stem) + strlen(inside) + (start[strlen(inside)] == ')'));
}

// Three numbers or more and nothing else, as in 2031_03_04.
static bool is_date(Work *work, const char *text)
{
    enum {
        LEAST_PARTS = 3
    };
    return text[strspn(text, "0123456789_-. ")] == '\0' &&
           text_split(work, decode_fold(work, text), ' ').count >= LEAST_PARTS;
}

// Whether what follows the separator at `cut` is no part of a person's name.
static bool is_suffix(Work *work, const Intake *intake, const char *stem, const char *cut)
{
    const char *suffix = cut + 1;
    const char *words = decode_fold(work, suffix);
    if (is_date(work, suffix)) {
        return file_name_is_known(work, intake, text_slice(work, stem, (size_t)(cut - stem)));
    }
    bool is_bare_number = isdigit((unsigned char)suffix[0]) &&
                          (*cut != '_' || assignment_problem(intake->assignment, suffix) == NULL);
    bool may_be_name = text_among(words, NAME_WORDS) || text_starts_with(words, "my ") ||
                       (*cut == ' ' && text_among(words, SURNAME_WORDS));
    return !is_bare_number && !may_be_name && suffix[0] != '\0' && file_name_is_general(work, intake, suffix);
}

const char *file_name_owner(Work *work, const Intake *intake, const char *stem, const char **rest)
{
    const char *id = intake->assignment->id;
    size_t size = strlen(id);
    if (text_starts_with_fold(stem, id) && stem[size] != '\0' && strchr("_- ", stem[size]) != NULL &&
        stem[size + 1] != '\0' && !file_name_is_known(work, intake, stem)) {
        stem += size + 1;
    }
    if (file_name_is_known(work, intake, stem)) {
        return stem;
    }
    for (const char *at = strpbrk(stem + 1, "_- "); at != NULL; at = strpbrk(at + 1, "_- ")) {
        if (text_starts_with(at, " (")) {
            *rest = at + 1;
            return read_brackets(work, intake, stem, at);
        }
        if (is_suffix(work, intake, stem, at)) {
            *rest = at + 1;
            return text_slice(work, stem, (size_t)(at - stem));
        }
    }
    return stem;
}
