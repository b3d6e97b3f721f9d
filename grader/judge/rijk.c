// `method: rijk`: the entries R(i,j,k) of Kleene's recurrence for a given automaton.
#include "core/convert/working.h"
#include "grader/judge/steps.h"
#include "grader/judge/types.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define ENTRY_LETTERS "RrL"
#define INDEX_SIGNS "()[]{},;^_ "

enum {
    INDICES = 3,
    LEVEL = 2, // the place of k among them
    MOST_STATES = 12,
    LARGEST_UNWRITTEN = 2000, // nodes
};

typedef struct {
    size_t count;       // of states
    Line *texts;        // as working_entry() orders them
    Readings **entries; // likewise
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

// The digits in a state's name, and what follows them.
static const char *digits_of(const Automaton *given, size_t state)
{
    const char *name = given->states.items[state].name;
    return name + strcspn(name, "0123456789");
}

// Whether some state's name has another number than its place, counting from `first`.
static bool has_other_numbers(const Automaton *given, size_t first)
{
    for (size_t at = 0; at < given->states.count; at++) {
        if (*digits_of(given, at) != '\0' && strtoul(digits_of(given, at), NULL, 10) != first + at) {
            return true;
        }
    }
    return false;
}

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    const Automaton *given = problem->given->automaton;
    const char *first = given->states.count == 0 ? "" : digits_of(given, 0);
    if (*first != '\0' && has_other_numbers(given, strtoul(first, NULL, 10))) {
        lint_warning(work, remarks,
                     "States are numbered in order of first mention, which differs from their names: %s. "
                     "A first line such as \"states: q1, q2, q3\" sets the order.",
                     numbering(work, given));
    }
}

// R(i,j,k), R_{ij}^{(k)} with its two scripts in either order, R^k(i,j) or R(k)ij. L may stand for R.
static bool read_indices(const char *name, const char *end, size_t *indices)
{
    if (name == end || strchr(ENTRY_LETTERS, name[0]) == NULL) {
        return false;
    }
    const char *digit = name + strcspn(name, "0123456789");
    bool is_raised = digit < end && memchr(name, '^', (size_t)(digit - name)) != NULL;
    bool stands_alone =
        digit + 2 < end && digit[-1] == '(' && digit[1] == ')' && isdigit((unsigned char)digit[2]);
    bool has_commas = memchr(name, ',', (size_t)(end - name)) != NULL;
    size_t found = 0;
    size_t first = is_raised || stands_alone ? LEVEL : 0;
    for (const char *at = name + 1; at < end; at++) {
        if (isdigit((unsigned char)*at) && found < INDICES) {
            size_t number = (size_t)(*at - '0');
            number =
                has_commas && isdigit((unsigned char)at[1]) ? number * 10 + (size_t)(*++at - '0') : number;
            indices[(first + found++) % INDICES] = number;
        } else if (strchr(INDEX_SIGNS, *at) == NULL) {
            return false;
        }
    }
    return found == INDICES;
}

static bool names_entry(const char *text, size_t *indices)
{
    return read_indices(text_skip_space(text), text + strlen(text), indices);
}

static bool starts_entry(Work *work, const char *text)
{
    size_t indices[INDICES];
    const char *mark = strpbrk(text, "=:");
    (void)work;
    return mark != NULL && read_indices(text, mark, indices);
}

// As in "R11  ε+1  1*", where the columns are the values of k.
static bool is_table_row(const char *line, const Alphabet *alphabet)
{
    const char *name = line + strspn(line, "| ");
    if (!alphabet_is_sign(alphabet, *name, "R")) {
        return false;
    }
    const char *digits = name + 1 + strspn(name + 1, INDEX_SIGNS);
    return isdigit((unsigned char)*digits) && isdigit((unsigned char)digits[1 + strspn(digits + 1, ", ")]) &&
           strpbrk(line, "=:>") == NULL;
}

// "k = 0", above the entries of that level.
static bool is_heading(Work *work, const char *line)
{
    const char *level =
        lines_value(work, line + (text_starts_with_fold(line, "for ") ? strlen("for ") : 0), "k");
    return level != NULL && level[strspn(level, "0123456789: ")] == '\0';
}

// NULL, with the verdict given, if there is no such entry.
static Line *find_entry(Work *work, Recurrence *recurrence, const size_t *indices, Line line, Result *result)
{
    if (indices[0] - 1 >= recurrence->count || indices[1] - 1 >= recurrence->count ||
        indices[LEVEL] > recurrence->count) {
        lines_refuse(work, result, line,
                     text_format(work, "In R(i,j,k), i and j run from 1 to %zu, and k from 0. State %s.",
                                 recurrence->count, numbering(work, result->problem->given->automaton)));
        return NULL;
    }
    return &recurrence
                ->texts[working_entry(recurrence->count, indices[0] - 1, indices[1] - 1, indices[LEVEL])];
}

// An entry's formula has only entries of the level below, so any other is the start of a second entry.
static bool ends_with_second_entry(Work *work, const char *form, size_t level)
{
    size_t indices[INDICES];
    for (const char *at = form; (at = strpbrk(at, ENTRY_LETTERS)) != NULL; at++) {
        work_spend(work, strlen(at));
        if (names_entry(at, indices) && indices[LEVEL] >= level) {
            return true;
        }
    }
    return false;
}

// In "R(1,2,1) = R(1,2,0) + … = 0*1", the last form is the one that counts. In "R(1,1,0) = R(2,2,0) = ε", it
// counts for both. Returns it, or no text if the line is refused.
static Line read_chain(Work *work, Recurrence *recurrence, const TextList *forms, Line line, Result *result)
{
    size_t indices[INDICES];
    size_t level = SIZE_MAX;
    assert(forms->items != NULL);
    Line value = {forms->items[forms->count - 1], line.number};
    if (names_entry(value.text, indices)) {
        const Line *named = find_entry(work, recurrence, indices, line, result);
        if (named == NULL) {
            return (Line){0};
        }
        value.text = named->text == NULL ? value.text : named->text;
    }
    for (size_t at = 0; at + 1 < forms->count; at++) {
        bool is_entry = names_entry(forms->items[at], indices);
        if (!is_entry && ends_with_second_entry(work, forms->items[at], level)) {
            lines_refuse(work, result, line,
                         "This line seems to have more than one entry. Write each on its own line.");
            return (Line){0};
        }
        if (is_entry && (level == SIZE_MAX || indices[LEVEL] == level)) {
            Line *entry = find_entry(work, recurrence, indices, line, result);
            if (entry == NULL) {
                return (Line){0};
            }
            level = indices[LEVEL];
            *entry = value;
        }
    }
    return value;
}

static bool read_line(Work *work, Recurrence *recurrence, Line line, bool is_last, Result *result)
{
    const Alphabet *alphabet = result->problem->alphabet;
    const char *answer = steps_answer(work, line.text);
    TextList forms = {0};
    if (is_heading(work, line.text)) {
        return true;
    }
    if (answer == NULL && is_last && recurrence->answer.text == NULL && steps_is_bare(line.text, alphabet) &&
        !starts_entry(work, line.text)) {
        answer = line.text;
    }
    const char *rest = answer == NULL ? line.text : answer;
    if (starts_entry(work, rest)) {
        LIST_PUSH(work, &forms, text_slice(work, rest, strcspn(rest, "=:")));
        rest += strcspn(rest, "=:") + 1;
    } else if (answer == NULL) {
        return lines_refuse(work, result, line,
                            "This line is not an entry. Write one entry a line, as in \"R(1,2,0) = a\", with "
                            "no table, and end with "
                            "\"answer:\" and the regex.");
    }
    TextList later = steps_forms(work, rest, alphabet);
    for (size_t at = 0; at < later.count; at++) {
        LIST_PUSH(work, &forms, later.items[at]);
    }
    Line value = read_chain(work, recurrence, &forms, line, result);
    recurrence->answer = answer == NULL ? recurrence->answer : value;
    return value.text != NULL;
}

// Returns how many entries the answer is the union of, one for each accepting state, and the last of them.
static size_t count_final_entries(Work *work, const Automaton *given, size_t *last)
{
    const bool *is_needed = working_needed_entries(work, given);
    size_t states = given->states.count;
    size_t count = 0;
    for (size_t pair = 0; pair < states * states; pair++) {
        size_t entry = working_entry(states, pair / states, pair % states, states);
        if (is_needed[entry]) {
            *last = entry;
            count++;
        }
    }
    return count;
}

static bool read_working(Work *work, Recurrence *recurrence, const Lines *lines, Result *result)
{
    size_t entry_count = (recurrence->count + 1) * recurrence->count * recurrence->count;
    recurrence->texts = WORK_ARRAY(work, Line, entry_count);
    recurrence->entries = work_alloc(work, entry_count, sizeof(Readings *));
    for (size_t at = 0; at < lines->count; at++) {
        if (!read_line(work, recurrence, lines->items[at], at + 1 == lines->count, result)) {
            return false;
        }
    }
    // With one accepting state the answer is the last entry, so it need not be written twice.
    size_t last = 0;
    bool is_one_entry = count_final_entries(work, result->problem->given->automaton, &last) == 1;
    if (is_one_entry && recurrence->answer.text == NULL) {
        recurrence->answer = recurrence->texts[last];
    }
    for (size_t at = 0; at < entry_count; at++) {
        Line entry = recurrence->texts[at];
        recurrence->entries[at] = entry.text == NULL ? NULL : WORK_NEW(work, Readings);
        if (entry.text != NULL && !steps_read_label(work, result, entry, recurrence->entries[at])) {
            return false;
        }
    }
    if (!steps_read_answer(work, result, recurrence->answer)) {
        return false;
    }
    if (is_one_entry && recurrence->entries[last] == NULL && result->answer.kind == ANSWER_REGEX) {
        recurrence->entries[last] = work_copy(work, &result->answer.readings, 1, sizeof(Readings));
    }
    return true;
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
        tally.earlier_slips = tally.slips;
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
    if (tally.findings.count > 0 && has_other_numbers(problem->given->automaton, 1)) {
        tally.findings.items[0] = text_format(work, "%s In R(i,j,k), state %s.", tally.findings.items[0],
                                              numbering(work, problem->given->automaton));
    }
    return tally;
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    Lines lines = steps_lines(work, text, problem->alphabet, LINES_SUBSCRIPTED, starts_entry);
    Recurrence recurrence = {.count = problem->given->automaton->states.count};
    bool has_working = false;
    for (size_t at = 0; at < lines.count; at++) {
        has_working = has_working || starts_entry(work, lines.items[at].text) ||
                      is_table_row(lines.items[at].text, problem->alphabet);
    }
    if (!has_working && count_final_entries(work, problem->given->automaton, &(size_t){0}) == 0) {
        // With no accepting state, the answer depends on no entry.
        description_judge(work, problem, text, result);
    } else if (has_working ? read_working(work, &recurrence, &lines, result)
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
