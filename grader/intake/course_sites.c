// The file names in the bulk downloads of Canvas, Moodle, Blackboard and Brightspace.
#include "grader/intake/layouts.h"

#include "grader/support/files.h"

#include <string.h>

static const char DIGITS[] = "0123456789";

static bool is_number(const char *text)
{
    return text[0] != '\0' && text[strspn(text, DIGITS)] == '\0';
}

static const char *first_name_in(Work *work, const char *part)
{
    return text_slice(work, part, strcspn(part, "/"));
}

static const char *join_fields(Work *work, const TextList *fields, size_t start, size_t end)
{
    return text_join(work, &(TextList){fields->items + start, end - start, end - start}, "_");
}

// After the user's id comes the file's id and name, or text.html.
static bool is_canvas_id_at(const TextList *fields, size_t at)
{
    bool is_typed = at + 2 == fields->count && text_among(fields->items[at + 1], "text.html link.html");
    bool is_anonymous = text_equal(fields->items[at - 1], "anon");
    return (is_number(fields->items[at]) || is_anonymous) &&
           (is_typed || (at + 2 < fields->count && is_number(fields->items[at + 1])));
}

static bool is_year(const char *text)
{
    return text_starts_with(text, "20") && strspn(text, DIGITS) == strlen("2031");
}

// Whether the two numbers from `at` on are rather part of a date or a time: 2031_03_04, 4_3_2031,
// 20310304_2107.
static bool is_date_at(const TextList *fields, size_t at)
{
    const char *first = fields->items[at];
    const char *second = fields->items[at + 1];
    if (!is_number(first) || !is_number(second)) {
        return false;
    }
    bool is_first_short = strlen(first) <= strlen("31");
    bool is_second_short = strlen(second) <= strlen("31");
    bool has_third = strspn(fields->items[at + 2], DIGITS) > 0;
    bool is_whole_date = text_starts_with(first, "20") && strlen(first) == strlen("20310304");
    return first[0] == '0' || second[0] == '0' || (is_first_short && is_year(second)) ||
           (is_second_short && has_third && (is_first_short || is_year(first))) ||
           (is_whole_date && strlen(second) <= strlen("210755"));
}

// How likely that field is the user's id; 0 if it cannot be.
static int weigh_canvas_id(Work *work, const Intake *intake, const TextList *fields, size_t at)
{
    enum {
        POSSIBLE = 1,
        LONG = 2,
        KNOWN = 3
    };
    if (!is_canvas_id_at(fields, at)) {
        return 0;
    }
    bool is_long = strlen(fields->items[at]) > 2;
    if (directory_holder(work, intake->directory, PERSON_CANVAS_ID, fields->items[at]) != NULL) {
        return KNOWN + is_long;
    }
    if (is_date_at(fields, at)) {
        return 0;
    }
    return is_long ? LONG : POSSIBLE;
}

// Group work has the group's name and one member's id.
static const char *doubt_canvas_name(Work *work, const Intake *intake, const Person *claimed)
{
    const Person *holder =
        directory_holder(work, intake->directory, PERSON_CANVAS_ID, claimed->fields[PERSON_CANVAS_ID]);
    const Person *listed = directory_holder(work, intake->directory, PERSON_ID, claimed->fields[PERSON_ID]);
    if (holder == NULL && listed != NULL && person_names_differ(work, claimed, listed)) {
        return text_format(
            work,
            "Canvas's files named \"%s\" have the id of %s, whose name that is not, so they were matched by "
            "name alone. To be sure, give Canvas's own grade export as --roster.",
            claimed->fields[PERSON_NAME], person_describe(work, listed));
    }
    if (holder == NULL || !person_names_differ(work, claimed, holder)) {
        return NULL;
    }
    return text_format(
        work,
        "Canvas's files named \"%s\" have the id of %s, whose name that is not. If this is group work, only "
        "that "
        "member is graded and the others get nothing: grade a copy named <student>.txt for each of them.",
        claimed->fields[PERSON_NAME], person_describe(work, holder));
}

// <name>[_LATE]_<user id>_<file id>_<file name>. A name such as team_3 has a number too, so the roster
// decides where there is a choice, and otherwise an id of three digits or more is preferred.
static bool match_canvas(Work *work, const Intake *intake, const char *part, Origin *origin)
{
    TextList fields = text_split(work, first_name_in(work, part), '_');
    size_t chosen = 0;
    int best = 0;
    for (size_t at = 1; at + 1 < fields.count; at++) {
        int weight = weigh_canvas_id(work, intake, &fields, at);
        chosen = weight > best ? at : chosen;
        best = weight > best ? weight : best;
    }
    if (chosen == 0) {
        return false;
    }
    origin->is_marked_late =
        text_equal_fold(fields.items[chosen - 1], "late") || text_equal(fields.items[0], "LATE");
    bool is_anonymous = text_equal(fields.items[chosen - 1], "anon");
    origin->person.fields[PERSON_ID] =
        is_anonymous ? join_fields(work, &fields, chosen - 1, chosen + 1) : fields.items[chosen];
    origin->person.fields[PERSON_CANVAS_ID] = is_anonymous ? "" : fields.items[chosen];
    origin->person.fields[PERSON_NAME] =
        is_anonymous ? "" : join_fields(work, &fields, 0, chosen - origin->is_marked_late);
    origin->name = part + strlen(join_fields(work, &fields, 0, chosen + 1 + (chosen + 2 < fields.count))) + 1;
    origin->warning = doubt_canvas_name(work, intake, &origin->person);
    return true;
}

// A group's number is from another series than the participants', and may equal one of theirs.
static void check_moodle_group(Work *work, const Intake *intake, const char *owner, Origin *origin)
{
    Person *person = &origin->person;
    const Person *holder =
        directory_holder(work, intake->directory, PERSON_PARTICIPANT, person->fields[PERSON_PARTICIPANT]);
    if (holder != NULL && person_names_differ(work, person, holder)) {
        person->fields[PERSON_ID] = owner;
        person->fields[PERSON_PARTICIPANT] = "";
        origin->warning =
            text_format(work,
                        "Moodle's files named \"%s\" have the number of %s, whose name that is not, so the "
                        "number was not used. "
                        "If this is group work, grade a copy named <student>.txt for each member.",
                        owner, person_describe(work, holder));
    }
}

// <name>_<participant>_assignsubmission_<plugin>[_]/<file>, or with _ for the slash.
static bool match_moodle(Work *work, const Intake *intake, const char *part, Origin *origin)
{
    static const char mark[] = "_assignsubmission_";
    const char *found = strstr(part, mark);
    if (found == NULL || found > part + strcspn(part, "/")) {
        return false;
    }
    const char *owner = text_slice(work, part, (size_t)(found - part));
    const char *number = strrchr(owner, '_');
    bool has_number = number != NULL && is_number(number + 1);
    const char *name = has_number ? text_slice(work, owner, (size_t)(number - owner)) : owner;
    origin->person.fields[PERSON_ID] = has_number ? number + 1 : owner;
    origin->person.fields[PERSON_PARTICIPANT] = has_number ? number + 1 : "";
    origin->person.fields[PERSON_NAME] = text_equal(name, "Participant") ? "" : name;
    check_moodle_group(work, intake, owner, origin);
    origin->name = found + strlen(mark) + strcspn(found + strlen(mark), "_/");
    origin->name += *origin->name == '_';
    origin->name += *origin->name == '/';
    return origin->name[0] != '\0';
}

// <assignment>_<username>_attempt_<stamp>_<file name>; a receipt has .txt after the stamp. Both the title and
// the username may hold underscores, so the longest ending that is a known username is taken, or else the
// shortest.
static bool match_blackboard(Work *work, const Intake *intake, const char *part, Origin *origin)
{
    static const char mark[] = "_attempt_";
    const size_t stamp_size = strlen("2031-03-04-21-07-55");
    const char *found = strstr(part, mark);
    const char *stamp = found == NULL ? "" : found + strlen(mark);
    if (strspn(stamp, "0123456789-") != stamp_size || found > part + strcspn(part, "/")) {
        return false;
    }
    const char *head = text_slice(work, part, (size_t)(found - part));
    const char *login = strrchr(head, '_') == NULL ? head : strrchr(head, '_') + 1;
    for (const char *at = strchr(head, '_'); at != NULL && at + 1 < login; at = strchr(at + 1, '_')) {
        bool is_known = intern_find_text(&intake->person_keys, text_lower(work, at + 1)) != INDEX_NONE ||
                        directory_find_text(work, intake->directory, at + 1) != INDEX_NONE;
        login = is_known ? at + 1 : login;
    }
    origin->person.fields[PERSON_ID] = login;
    origin->person.fields[PERSON_LOGIN] = login;
    origin->title = login == head ? NULL : text_slice(work, head, (size_t)(login - head) - 1);
    origin->label = text_slice(work, stamp, stamp_size);
    origin->time = origin->label;
    origin->name =
        text_equal(stamp + stamp_size, ".txt") ? "" : stamp + stamp_size + (stamp[stamp_size] != '\0');
    return true;
}

// The text under a heading, up to the next that the receipt has. NULL if it is empty, or only says so.
static const char *read_section(Work *work, const char *text, const char *heading, const char *next)
{
    const char *start = strstr(text, heading);
    if (start == NULL) {
        return NULL;
    }
    start += strlen(heading);
    const char *end = strstr(start, next) != NULL ? strstr(start, next) : strstr(start, "\nFiles:");
    const char *section =
        text_trim(work, end == NULL ? start : text_slice(work, start, (size_t)(end - start)));
    bool is_empty = section[0] == '\0' || text_starts_with(section, "There is no student submission text") ||
                    text_starts_with(section, "There are no student comments");
    return is_empty ? NULL : section;
}

Receipt layout_read_receipt(Work *work, const char *text, Person *person)
{
    const char *first_line = text_trim(work, text_slice(work, text, strcspn(text, "\n")));
    const char *opening = strrchr(first_line, '(');
    if (text_starts_with(first_line, "Name:") && opening != NULL && text_ends_with(opening, ")") &&
        strlen(opening) > 2) {
        const char *name = first_line + strlen("Name:");
        person->fields[PERSON_NAME] = text_trim(work, text_slice(work, name, (size_t)(opening - name)));
        person->fields[PERSON_LOGIN] = text_slice(work, opening + 1, strlen(opening) - 2);
        person->fields[PERSON_ID] = person->fields[PERSON_LOGIN];
    }
    return (Receipt){read_section(work, text, "\nSubmission Field:", "\nComments:"),
                     read_section(work, text, "\nComments:", "\nFiles:"), strstr(text, "Filename:") != NULL};
}

// <user>-<assignment> - <name> - <date> - <file name>, or a folder that ends with the date.
static bool match_brightspace(Work *work, const Intake *intake, const char *part, Origin *origin)
{
    static const char gap[] = " - ";
    size_t user_size = strspn(part, DIGITS);
    const char *name =
        part[user_size] == '-' ? part + user_size + 1 + strspn(part + user_size + 1, DIGITS) : "";
    (void)intake;
    if (user_size == 0 || !text_starts_with(name, gap)) {
        return false;
    }
    name += strlen(gap);
    for (const char *end = strstr(name, gap); end != NULL && end < name + strcspn(name, "/");
         end = strstr(end + 1, gap)) {
        const char *date = end + strlen(gap);
        size_t size = strcspn(date, "/");
        size = strstr(date, gap) != NULL && (size_t)(strstr(date, gap) - date) < size
                   ? (size_t)(strstr(date, gap) - date)
                   : size;
        if (strcspn(date, DIGITS) < size && date[size] != '\0') {
            origin->person.fields[PERSON_ID] = text_slice(work, part, user_size);
            origin->person.fields[PERSON_BRIGHTSPACE_ID] = origin->person.fields[PERSON_ID];
            origin->person.fields[PERSON_NAME] = text_slice(work, name, (size_t)(end - name));
            origin->label = text_slice(work, date, size);
            origin->time = origin->label;
            origin->name = date + size + (date[size] == '/' ? 1 : strlen(gap));
            return origin->name[0] != '\0';
        }
    }
    return false;
}

// Canvas's pattern is the loosest, so it comes last and wins no ties.
const Layout LAYOUTS[] = {{"Moodle", match_moodle},
                          {"Blackboard", match_blackboard},
                          {"Brightspace", match_brightspace},
                          {"Canvas", match_canvas}};
const size_t LAYOUT_COUNT = COUNT_OF(LAYOUTS);

bool layout_match(Work *work, const Intake *intake, const Layout *layout, const char *path, Origin *origin)
{
    for (const char *part = path; part != NULL;
         part = strchr(part, '/') == NULL ? NULL : strchr(part, '/') + 1) {
        *origin = (Origin){.person = person_new(), .label = ""};
        if (layout->match(work, intake, part, origin)) {
            return true;
        }
        // The names inside a student's folder are the student's own choice. A bare number may be a year or a
        // week.
        const char *folder = path_stem(work, first_name_in(work, part));
        if (!is_number(folder) && directory_find_text(work, intake->directory, folder) != INDEX_NONE) {
            return false;
        }
    }
    return false;
}
