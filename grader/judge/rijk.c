// `method: rijk`: the entries R(i,j,k) of Kleene's recurrence for a given automaton.
#include "core/convert/working.h"
#include "grader/judge/steps.h"
#include "grader/judge/types.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    INDICES = 3,
    MOST_STATES = 12,
    LARGEST_UNWRITTEN = 2000, // nodes
};

typedef struct {
    size_t count;       // of states
    Readings **entries; // as working_entry() orders them
    Line answer;
} Recurrence;

static const char *numbering(Work *work, const Automaton *given)
{
    TextList pairs = {0};
    for (size_t at = 0; at < given->states.count; at++) {
        LIST_PUSH(work, &pairs, text_format(work, "%zu is %s", at + 1, given->states.items[at].name));
    }
    return text_join(work, &pairs, ", ");
}

static bool prepare(SpecReader *reader, Problem *problem)
{
    if (!problem_require_given(reader, problem, ANSWER_AUTOMATON)) {
        return false;
    }
    if (problem->given->automaton->states.count > MOST_STATES) {
        return spec_fail(reader, problem->node,
                         "The automaton is past the limit of 12 states for the method rijk.");
    }
    problem->instruction = text_format(reader->work,
                                       "Write each entry that the answer needs, as in \"R(1,2,0) = a\", and "
                                       "end with \"answer:\" and the regex. State %s.",
                                       numbering(reader->work, problem->given->automaton));
    return description_prepare(reader, problem);
}

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    const Automaton *given = problem->given->automaton;
    for (size_t at = 0; at < given->states.count; at++) {
        const char *digits =
            given->states.items[at].name + strcspn(given->states.items[at].name, "0123456789");
        const char *first = given->states.items[0].name + strcspn(given->states.items[0].name, "0123456789");
        if (*digits != '\0' && *first != '\0' && strtoul(digits, NULL, 10) != strtoul(first, NULL, 10) + at) {
            lint_warning(work, remarks,
                         "States are numbered in order of first mention, which differs from their names: %s. "
                         "A first line such as "
                         "\"states: q1, q2, q3\" sets the order.",
                         numbering(work, given));
            return;
        }
    }
}

// R(i,j,k), or R_{ij}^{(k)} with its two scripts in either order.
static bool read_indices(const char *name, const char *end, size_t *indices)
{
    const char *raised = memchr(name, '^', (size_t)(end - name));
    const char *lowered = memchr(name, '_', (size_t)(end - name));
    bool has_commas = memchr(name, ',', (size_t)(end - name)) != NULL;
    size_t found = 0;
    size_t first = raised != NULL && lowered != NULL && raised < lowered ? INDICES - 1 : 0;
    for (const char *at = name + 1; at < end; at++) {
        if (isdigit((unsigned char)*at) && found < INDICES) {
            size_t number = (size_t)(*at - '0');
            number =
                has_commas && isdigit((unsigned char)at[1]) ? number * 10 + (size_t)(*++at - '0') : number;
            indices[(first + found++) % INDICES] = number;
        } else if (strchr("()[]{},;^_ ", *at) == NULL) {
            return false;
        }
    }
    return found == INDICES && toupper((unsigned char)name[0]) == 'R';
}

static bool read_line(Work *work, Recurrence *recurrence, Line line, Result *result)
{
    const char *answer = lines_value(work, line.text, STEPS_ANSWER_KEYS);
    const char *mark = strpbrk(line.text, "=:");
    size_t indices[INDICES] = {0};
    if (answer != NULL) {
        recurrence->answer =
            (Line){strrchr(answer, '=') != NULL ? strrchr(answer, '=') + 1 : answer, line.number};
        return true;
    }
    if (mark == NULL || !read_indices(line.text, mark, indices)) {
        return lines_refuse(work, result, line,
                            "This line is not an entry. Write entries such as \"R(1,2,0) = a\", and end with "
                            "\"answer:\" and the regex.");
    }
    if (indices[0] - 1 >= recurrence->count || indices[1] - 1 >= recurrence->count ||
        indices[2] > recurrence->count) {
        return lines_refuse(
            work, result, line,
            text_format(work, "In R(i,j,k), i and j run from 1 to %zu, and k from 0. State %s.",
                        recurrence->count, numbering(work, result->problem->given->automaton)));
    }
    // In "R(1,2,1) = R(1,2,0) + … = 0*1", the last form is the one that counts.
    Readings **entry =
        &recurrence->entries[working_entry(recurrence->count, indices[0] - 1, indices[1] - 1, indices[2])];
    *entry = WORK_NEW(work, Readings);
    return steps_read_label(work, result, line,
                            strrchr(mark, '=') != NULL ? strrchr(mark, '=') + 1 : mark + 1, *entry);
}

static Tally check_working(Work *work, const Problem *problem, const Recurrence *recurrence)
{
    uint32_t count = (uint32_t)recurrence->count;
    const bool *is_needed = working_needed_entries(work, problem->given->automaton);
    Gnfa plain = gnfa_from_automaton(work, problem->given->automaton);
    Gnfa base = gnfa_with_loops(work, &plain);
    Gnfa own = base;
    bool *may_pass = WORK_ARRAY(work, bool, base.state_count);
    Tally tally = {0};
    for (uint32_t level = 0; level <= count; level++) {
        Gnfa next = gnfa_copy(work, &own);
        for (uint32_t pair = 0; pair < count * count; pair++) {
            uint32_t from = pair / count;
            uint32_t to = pair % count;
            size_t entry = working_entry(count, from, to, level);
            const Regex *due =
                level == 0 ? *gnfa_label(&own, from, to) : gnfa_through(work, &own, from, level - 1, to);
            LabelStep step = {text_format(work, "R(%u,%u,%u)", from + 1, to + 1, level),
                              is_needed[entry],
                              recurrence->entries[entry],
                              gnfa_paths(work, &base, from, to, may_pass),
                              {due, due}};
            const Regex *written = steps_check_label(work, problem, &tally, &step);
            // Entries that nobody wrote grow fourfold a level, and past some size no student follows them.
            bool is_too_large = due != NULL && due->nodes.count > LARGEST_UNWRITTEN;
            *gnfa_label(&next, from, to) = written != NULL || is_too_large ? written : due;
        }
        may_pass[level] = true;
        own = next;
    }
    return tally;
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    Lines lines = lines_split(work, text, problem->alphabet, LINES_SUBSCRIPTED);
    Recurrence recurrence = {.count = problem->given->automaton->states.count};
    size_t indices[INDICES];
    bool has_working = false;
    for (size_t at = 0; at < lines.count; at++) {
        const char *mark = strpbrk(lines.items[at].text, "=:");
        has_working = has_working || (mark != NULL && read_indices(lines.items[at].text, mark, indices));
    }
    recurrence.entries =
        work_alloc(work, (recurrence.count + 1) * recurrence.count * recurrence.count, sizeof(Readings *));
    for (size_t at = 0; has_working && at < lines.count; at++) {
        if (!read_line(work, &recurrence, lines.items[at], result)) {
            return;
        }
    }
    if (has_working ? steps_read_answer(work, result, recurrence.answer)
                    : description_read(work, text, result)) {
        Tally tally = has_working ? check_working(work, problem, &recurrence) : (Tally){0};
        steps_award(work, result, &tally, has_working);
    }
}

const ProblemType TYPE_RIJK = {
    .name = "regex",
    .method = "rijk",
    .keys = "given method max_size",
    .answer_kind = ANSWER_REGEX,
    .prepare = prepare,
    .lint = lint,
    .judge = judge,
};
