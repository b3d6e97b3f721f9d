#include "core/convert/powerset.h"
#include "core/convert/thompson.h"
#include "core/convert/working.h"
#include "grader/answer/collect.h"
#include "grader/answer/write.h"
#include "grader/judge/judge.h"
#include "grader/spec/publish.h"
#include "grader/support/files.h"
#include "tests/support/support.h"

#include <string.h>

static const Assignment *load(const char *text)
{
    Fault fault = {0};
    const Assignment *assignment =
        assignment_read(work, (SpecSource){.name = "spec", .bytes = text_bytes(text)}, PROBLEM_TYPES, &fault);
    if (assignment == NULL) {
        fail_msg("%s", fault_describe(work, &fault));
    }
    return assignment;
}

static const char *quoted(const char *text)
{
    return json_write(work, json_keep(work, json_text(text)), false);
}

static const Assignment *pose(const char *keys, const char *description)
{
    return load(text_format(work, "{id: t, alphabet: ab, problems: [{id: p, points: 100, %s: {regex: %s}}]}",
                            keys, quoted(description)));
}

static Result judge(const Assignment *assignment, const char *answer)
{
    return judge_answer(work, assignment->problems.items, (Content){.kind = CONTENT_TEXT, .text = answer});
}

static const char *random_answer(void)
{
    return random_below(2) == 0
               ? show(random_regex(1 + random_below(4)))
               : write_moves(work, automaton_from_nfa(work, random_nfa(1 + random_below(3), false), ab));
}

TEST(a_wrong_answer_never_gets_full_marks_and_its_family_is_wrong)
{
    for (int round = 0; round < 300; round++) {
        const Regex *target = random_regex(1 + random_below(4));
        Result result = judge(pose("type: any, language", show(target)), random_answer());
        const Nfa *answer = answer_to_nfa(work, &result.answer, ab);
        assert_int_equal(result.verdict == VERDICT_CORRECT,
                         !difference_found(compare_nfas(work, nfa_of(target), answer)));
        assert_true(result.verdict == VERDICT_CORRECT ? result.score == 10000 : result.score <= 8000);
        for (size_t times = 0; result.family != NULL && times < 4; times++) {
            Word word = family_member(work, *result.family, times);
            assert_int_equal(naive_accepts(nfa_of(target), word), result.family_is_rejected);
            assert_int_equal(naive_accepts(answer, word), !result.family_is_rejected);
        }
    }
}

TEST(a_handout_gives_the_specs_verdicts)
{
    size_t correct = 0;
    for (int round = 0; round < 40; round++) {
        const char *target = show(random_regex(1 + random_below(3)));
        const Assignment *spec = pose(
            random_choice(
                "type: any, language;type: regex, max_size: 4, language;type: dfa, minimal: true, language"),
            target);
        const Assignment *handout = load(publish_handout(work, spec, "salt", &(TextList){0}));
        const char *minimal = write_moves(
            work, automaton_from_nfa(work, dfa_to_nfa(work, spec->problems.items[0].target.dfa), ab));
        const char *answers[] = {target,          minimal,         text_format(work, "%s | a^25b^25", target),
                                 random_answer(), random_answer(), random_answer()};
        for (size_t at = 0; at < COUNT_OF(answers); at++) {
            Verdict verdict = judge(spec, answers[at]).verdict;
            assert_int_equal(judge(handout, answers[at]).verdict, verdict);
            correct += verdict == VERDICT_CORRECT;
        }
    }
    assert_true(correct > 30);
}

static const char *first_finding(const Result *result)
{
    assert_true(result->messages.count > 0);
    return result->messages.items[0].text;
}

// Adds a word that no small automaton's label has on its own.
static void check_steps(const Assignment *assignment, TextList steps, const char *separator)
{
    assert_int_equal(judge(assignment, text_join(work, &steps, "\n")).verdict, VERDICT_CORRECT);
    size_t at = random_below((uint32_t)steps.count);
    const char *end = strstr(steps.items[at], separator);
    if (end == NULL || at + 1 == steps.count) {
        return;
    }
    const char *name = text_slice(work, steps.items[at], (size_t)(end - steps.items[at]));
    bool is_everything = !difference_found(
        compare_regexes(work, parse(end + 2), parse(text_format(work, "%s | abbbaab", end + 2)), 2));
    steps.items[at] = text_format(work, "%s | abbbaab", steps.items[at]);
    Result result = judge(assignment, text_join(work, &steps, "\n"));
    assert_int_equal(result.verdict, is_everything ? VERDICT_CORRECT : VERDICT_INCORRECT);
    assert_true(is_everything ||
                strstr(first_finding(&result), text_format(work, "%s is wrong: abbbaab", name)) != NULL);
}

TEST(printed_working_gets_full_marks_and_a_corrupted_step_is_named)
{
    for (int round = 0; round < 50; round++) {
        const char *text =
            write_moves(work, automaton_from_nfa(work, random_nfa(2 + random_below(2), true), ab));
        const Assignment *elimination = pose("type: regex, method: elimination, given", text);
        const Automaton *given = elimination->problems.items[0].given->automaton;
        check_steps(elimination, working_eliminate(work, given, &(IndexList){0}).steps, ": ");
        check_steps(pose("type: regex, method: rijk, given", text), working_recurrence(work, given).steps,
                    " =");

        const Assignment *subset = pose("type: dfa, method: subset, given", text);
        Automaton *dfa = (Automaton *)powerset_build(work, given);
        assert_int_equal(judge(subset, write_moves(work, dfa)).verdict, VERDICT_CORRECT);
        Arrow *arrow = &dfa->arrows.items[random_below((uint32_t)dfa->arrows.count)];
        arrow->to = (arrow->to + 1) % (uint32_t)dfa->states.count;
        Result result = judge(subset, write_moves(work, dfa));
        const Automaton *read = result.answer.automaton; // whose names list their members in order
        const char *move = text_format(
            work, "from %s on %c",
            read->states.items[read->arrows.items[arrow - dfa->arrows.items].from].name, 'a' + arrow->symbol);
        if (dfa->states.count > 1 && strstr(first_finding(&result), move) == NULL) {
            fail_msg("%s\n%s\n%s", text, write_moves(work, dfa), first_finding(&result));
        }

        const Regex *regex = random_regex(1 + random_below(4));
        const Nfa *built = thompson_build(work, parse(show(regex)), 2, (ThompsonVariant)(round % 2), false);
        assert_int_equal(judge(pose("type: nfa, method: thompson, given", show(regex)),
                               write_moves(work, automaton_from_nfa(work, built, ab)))
                             .verdict,
                         VERDICT_CORRECT);
    }
}

typedef struct {
    const Problem *problem;
    const char *text;
    Result result;
} Trial;

static void judge_directly(Work *inner, void *context)
{
    Trial *trial = context;
    trial->result = (Result){.problem = trial->problem};
    trial->problem->type->judge(inner, trial->problem, trial->text, &trial->result);
}

// Under the sanitizers, this also shows that no failure leaks.
static void fail_allocations_in_turn(const Problem *problem, const char *text)
{
    Result expected = judge_answer(work, problem, (Content){.kind = CONTENT_TEXT, .text = text});
    for (uint64_t successes = 0; successes < 20000; successes += 1 + successes / 16) {
        Trial trial = {problem, text, {0}};
        Work *own = work_new(SIZE_MAX);
        work_fail_after(own, successes);
        if (work_attempt(own, WORK_UNLIMITED, judge_directly, &trial) == STATUS_OK &&
            trial.result.verdict != VERDICT_REVIEW) {
            assert_int_equal(trial.result.verdict, expected.verdict);
            assert_true(trial.result.score == expected.score ||
                        (trial.result.is_lower_bound && trial.result.score < expected.score));
        }
        work_free(own);
    }
}

TEST(a_failed_allocation_never_changes_a_grade)
{
    for (int number = 1; number <= 4; number++) {
        SpecSource source = {.name = text_format(work, "assignments/hw%d.yaml", number)};
        HandedFile sheet = {.name = "bo.txt"};
        assert_true(file_read(work, source.name, &source.bytes, &(Fault){0}));
        assert_true(
            file_read(work, text_format(work, "submissions/hw%d/bo.txt", number), &sheet.bytes, &(Fault){0}));
        const Assignment *assignment = assignment_read(work, source, PROBLEM_TYPES, &(Fault){0});
        Collection collection =
            collect_answers(work, assignment->id, &assignment->problem_ids, &(HandedFiles){&sheet, 1, 1});
        for (size_t at = 0; at < (number == 4 ? 1 : assignment->problems.count); at++) {
            fail_allocations_in_turn(&assignment->problems.items[at], collection.entries[at].content.text);
        }
    }
}

SUITE(CASE(a_wrong_answer_never_gets_full_marks_and_its_family_is_wrong),
      CASE(a_handout_gives_the_specs_verdicts),
      CASE(printed_working_gets_full_marks_and_a_corrupted_step_is_named),
      CASE(a_failed_allocation_never_changes_a_grade))
