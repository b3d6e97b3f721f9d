// Gradescope's export: a folder for each submission, and submission_metadata.yml to say whose it is.
#include "grader/intake/layouts.h"

#include <string.h>

// Ruby writes its keys with a leading colon.
static const YamlNode *get(Work *work, const YamlNode *map, const char *key)
{
    const YamlNode *value = yaml_get(map, text_format(work, ":%s", key));
    return value != NULL ? value : yaml_get(map, key);
}

static const char *get_text(Work *work, const YamlNode *map, const char *key)
{
    const YamlNode *value = get(work, map, key);
    return value == NULL || value->kind != YAML_TEXT ? "" : value->text;
}

static Person read_submitter(Work *work, const YamlNode *node)
{
    Person person = person_new();
    const char **fields = person.fields;
    fields[PERSON_NAME] = get_text(work, node, "name");
    fields[PERSON_EMAIL] = get_text(work, node, "email");
    fields[PERSON_NUMBER] = get_text(work, node, "sid");
    person_drop_placeholders(work, &person);
    fields[PERSON_ID] = fields[person_has(&person, PERSON_NUMBER) ? PERSON_NUMBER : PERSON_EMAIL];
    fields[PERSON_ID] = person_has(&person, PERSON_ID) ? fields[PERSON_ID] : fields[PERSON_NAME];
    return person;
}

// Its index, or INDEX_NONE if nobody is named.
static uint32_t add_submission(Intake *intake, Work *scratch, const char *folder, const YamlNode *node)
{
    const YamlNode *submitters = get(scratch, node, "submitters");
    Attempt *attempt = NULL;
    for (size_t at = 0; submitters != NULL && at < submitters->items.count; at++) {
        Person person = read_submitter(scratch, submitters->items.items[at]);
        if (person_has(&person, PERSON_ID) && attempt == NULL) {
            attempt = intake_attempt(intake, &person, folder, scratch);
            attempt->time =
                intake_time(intake, scratch, get_text(scratch, node, "created_at"), DATE_ORDER_UNKNOWN);
        } else if (person_has(&person, PERSON_ID)) {
            LIST_PUSH(intake->work, &attempt->people, intake_person(intake, scratch, &person));
        }
    }
    return attempt == NULL ? INDEX_NONE : (uint32_t)(attempt - intake->attempts.items);
}

bool layout_gradescope(Intake *intake, const char *metadata, size_t first, Fault *fault)
{
    Work *scratch = work_child(intake->work);
    const YamlNode *root = yaml_parse(scratch, metadata, fault);
    if (root == NULL) {
        fault->file = "submission_metadata.yml";
        return false;
    }
    Interner folders = {0};
    uint32_t *attempts = WORK_ARRAY(scratch, uint32_t, root->keys.count);
    for (size_t at = 0; at < root->keys.count; at++) {
        const char *folder = root->keys.items[at]->text;
        attempts[intern_add_text(scratch, &folders, folder)] =
            add_submission(intake, scratch, folder, root->items.items[at]);
    }
    for (uint32_t at = (uint32_t)first; at < intake->files.count; at++) {
        IntakeFile *file = &intake->files.items[at];
        for (const char *part = file->path; file->name == NULL && file->reason == NULL;) {
            size_t size = strcspn(part, "/");
            uint32_t folder = intern_find_text(&folders, text_slice(scratch, part, size));
            if (folder != INDEX_NONE && attempts[folder] != INDEX_NONE) {
                intake_assign(intake, at, &intake->attempts.items[attempts[folder]],
                              part[size] == '\0' ? part : part + size + 1);
            } else if (part[size] == '\0') {
                file->reason = "submission_metadata.yml names no student for it";
                file->is_stray = true;
            }
            part += size + 1;
        }
    }
    work_free(scratch);
    return true;
}
