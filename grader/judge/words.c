// `words`: name some words in the language and some outside it, or all of a finite one.
#include "core/automata/words.h"
#include "core/base/phrase.h"
#include "grader/judge/feedback.h"
#include "grader/judge/types.h"
#include "grader/judge/words_read.h"
#include "grader/spec/sealed.h"

enum {
    USUAL_COUNT = 2,
    MOST_WORDS = 10000,
    MOST_LISTED = 8,
};

typedef struct {
    size_t asked[SIDES];
    bool asks_for_all;
    WordList all;
} Task;

static bool prepare(SpecReader *reader, Problem *problem)
{
    Work *work = reader->work;
    const YamlNode *node = problem->node;
    Task *task = WORK_NEW(work, Task);
    bool has_counts = yaml_get(node, "in") != NULL || yaml_get(node, "out") != NULL;
    problem->details = task;
    if (!problem_require_language(reader, problem) || !spec_flag(reader, node, "all", &task->asks_for_all) ||
        !spec_count(reader, node, "in", 0, &task->asked[IN]) ||
        !spec_count(reader, node, "out", 0, &task->asked[OUT])) {
        return false;
    }
    if (!task->asks_for_all) {
        task->asked[IN] = has_counts ? task->asked[IN] : USUAL_COUNT;
        task->asked[OUT] = has_counts ? task->asked[OUT] : USUAL_COUNT;
        problem->instruction = text_format(work,
                                           "Give %s in the language and %zu outside it, on two lines such as "
                                           "\"in: ab, abb\" and \"out: ε, b\".",
                                           phrase_count(work, task->asked[IN], "word"), task->asked[OUT]);
        return task->asked[IN] + task->asked[OUT] > 0 ||
               spec_fail(reader, node, "'in' and 'out' ask for no words at all.");
    }
    if (has_counts) {
        return spec_fail(reader, node, "A words problem has 'all', or 'in' and 'out', not both.");
    }
    const Dfa *dfa = problem->language == NULL ? NULL : problem->language->acceptor.dfa;
    if (problem->language != NULL && dfa == NULL) {
        return spec_fail(reader, node,
                         "'all' needs a language that compiles to a DFA. This one does not, because %s.",
                         problem->language->obstacle);
    }
    task->all = dfa == NULL
                    ? task->all
                    : dfa_words(work, dfa, SIZE_MAX, dfa_is_finite(work, dfa) ? MOST_WORDS + 1 : MOST_LISTED);
    task->asked[IN] = task->all.count;
    return true;
}

static void lint(Work *work, const Problem *problem, Lint *remarks)
{
    const Task *task = problem->details;
    const Dfa *dfa = problem->language == NULL ? NULL : problem->language->acceptor.dfa;
    if (dfa != NULL && task->asks_for_all && (!dfa_is_finite(work, dfa) || task->all.count > MOST_WORDS)) {
        lint_error(work, remarks, "No answer can list all the words: the language is %s.",
                   dfa_is_finite(work, dfa) ? "past the limit of 10,000 words" : "infinite");
    }
    for (size_t side = OUT; dfa != NULL && side < SIDES; side++) {
        size_t found =
            dfa_words(work, side == IN ? dfa : dfa_complement(work, dfa), SIZE_MAX, task->asked[side]).count;
        if (found < task->asked[side]) {
            lint_error(work, remarks, "No answer can give %zu words %s the language: there %s only %zu.",
                       task->asked[side], side == IN ? "in" : "outside", found == 1 ? "is" : "are", found);
        }
    }
}

static TextList show_all(Work *work, const Alphabet *alphabet, const WordList *words)
{
    TextList texts = {0};
    for (size_t at = 0; at < words->count; at++) {
        LIST_PUSH(work, &texts, word_show(work, alphabet, words->items[at]));
    }
    return texts;
}

// Returns how many are not known to be wrong, and counts those of which a handout cannot tell.
static size_t check_side(Work *work, const Problem *problem, const WordList *words, size_t side,
                         size_t *unknown, Result *result)
{
    WordList wrong = {0};
    for (size_t at = 0; at < words->count; at++) {
        SealedAnswer is_member =
            problem->sealed != NULL
                ? sealed_contains(problem->sealed, words->items[at])
                : (SealedAnswer)language_contains(work, problem->language, words->items[at]);
        if (is_member == SEALED_UNKNOWN) {
            ++*unknown;
        } else if ((is_member == SEALED_YES) != (side == IN)) {
            LIST_PUSH(work, &wrong, words->items[at]);
            const Word **witness =
                side == IN ? &result->difference.only_in_second : &result->difference.only_in_first;
            *witness = *witness == NULL || word_compare(words->items[at], **witness) < 0 ? &words->items[at]
                                                                                         : *witness;
        }
    }
    TextList texts = show_all(work, problem->alphabet, &wrong);
    if (wrong.count > 0) {
        result_say(work, result, MESSAGE_FINDING, "%s %s %s the language.",
                   phrase_list_some(work, &texts, MOST_LISTED), wrong.count == 1 ? "is" : "are",
                   side == IN ? "not in" : "listed as out, but in");
    }
    return words->count - wrong.count;
}

static void name_missing(Work *work, const Problem *problem, const Lists *lists, Result *result)
{
    const Task *task = problem->details;
    WordList missing = {0};
    for (size_t at = 0; at < task->all.count; at++) {
        if (intern_find(&lists->seen[IN], task->all.items[at].symbols, task->all.items[at].length) ==
            INDEX_NONE) {
            LIST_PUSH(work, &missing, task->all.items[at]);
        }
    }
    if (missing.count > 0) {
        result->difference.only_in_first = &missing.items[0];
        result_say(work, result, MESSAGE_FINDING, "The list lacks %s%s.",
                   word_show(work, problem->alphabet, missing.items[0]),
                   missing.count == 1
                       ? ""
                       : text_format(work, " and %s", phrase_count(work, missing.count - 1, "other word")));
    }
}

// A word that is listed both as in and as out, or NULL.
static const Word *find_in_both(const Lists *lists)
{
    for (size_t at = 0; at < lists->words[OUT].count; at++) {
        const Word *word = &lists->words[OUT].items[at];
        if (intern_find(&lists->seen[IN], word->symbols, word->length) != INDEX_NONE) {
            return word;
        }
    }
    return NULL;
}

static void judge_all_sealed(Work *work, const Problem *problem, const Lists *lists, Result *result)
{
    SealedAnswer is_equal =
        sealed_equals(work, problem->sealed, nfa_from_words(work, &lists->words[IN], problem->alphabet->size),
                      &result->difference);
    const Word *in_both = find_in_both(lists);
    if (is_equal == SEALED_YES && in_both != NULL) {
        result->difference.only_in_first = in_both;
        result_say(work, result, MESSAGE_FINDING, "%s is listed as out, but in the language.",
                   word_show(work, problem->alphabet, *in_both));
        result_award(work, result, 0, "");
    } else if (is_equal == SEALED_YES && (lists->has_empty_set[IN] || lists->has_empty_set[OUT])) {
        result_award(work, result, 0, "");
    } else if (is_equal == SEALED_YES) {
        result_correct(result);
    } else if (is_equal == SEALED_NO) {
        const char *contrast =
            feedback_contrast(work, problem->alphabet, result->difference, "the language", "your list");
        result_say(work, result, MESSAGE_FINDING, "The list is wrong: %s.",
                   contrast[0] == '\0' ? "it differs from the language on a longer word" : contrast);
        result_award(work, result, 0, "");
    }
}

static const char *show_lists(Work *work, const Problem *problem, const Lists *lists)
{
    const Task *task = problem->details;
    TextList shown[] = {show_all(work, problem->alphabet, &lists->words[OUT]),
                        show_all(work, problem->alphabet, &lists->words[IN])};
    for (size_t side = OUT; side < SIDES; side++) {
        if (lists->has_empty_set[side]) {
            LIST_PUSH(work, &shown[side], "∅");
        }
    }
    return task->asks_for_all ? text_format(work, "{%s}", text_join(work, &shown[IN], ", "))
                              : text_format(work, "in: %s; out: %s", text_join(work, &shown[IN], ", "),
                                            text_join(work, &shown[OUT], ", "));
}

static void judge(Work *work, const Problem *problem, const char *text, Result *result)
{
    const Task *task = problem->details;
    const size_t all_asked[SIDES] = {[IN] = SIZE_MAX};
    Lists lists = {0};
    if (!words_read(work, text, task->asks_for_all ? all_asked : task->asked, &lists, result)) {
        return;
    }
    result->read_as = show_lists(work, problem, &lists);
    if (lists.has_empty_set[IN] || lists.has_empty_set[OUT]) {
        result_say(
            work, result, MESSAGE_READING,
            "∅ is a set, not a word, so it does not belong in a list. The empty word is ε, and a list of "
            "no words is {}.");
    }
    if (problem->is_withheld) {
        return;
    }
    if (problem->sealed != NULL && task->asks_for_all) {
        judge_all_sealed(work, problem, &lists, result);
        return;
    }
    size_t right = 0;
    size_t wanted = 0;
    size_t unknown = 0;
    for (size_t side = SIDES; side-- > 0;) {
        size_t given = lists.words[side].count;
        size_t count = check_side(work, problem, &lists.words[side], side, &unknown, result);
        if (given < task->asked[side] && !task->asks_for_all) {
            result_say(work, result, MESSAGE_FINDING,
                       "The problem asks for %s %s the language, and there %s %zu.",
                       phrase_count(work, task->asked[side], "different word"), side == IN ? "in" : "outside",
                       given == 1 ? "is" : "are", given);
        }
        right += count;
        given += lists.has_empty_set[side];
        wanted += given > task->asked[side] ? given : task->asked[side];
    }
    name_missing(work, problem, &lists, result);
    if (right == wanted && unknown > 0) {
        result_review(work, result,
                      text_format(work,
                                  "The handout can check only words of up to %zu symbols. Longer ones are "
                                  "graded after you hand in.",
                                  sealed_length(problem->sealed)));
    } else if (right == wanted) {
        result_correct(result);
    } else {
        right -= unknown;
        result_award(work, result, problem->credit.cap * (double)right / (double)wanted,
                     text_format(work, "for %zu of %zu words right (× %s × %zu/%zu)", right, wanted,
                                 result_factor(work, problem->credit.cap), right, wanted));
    }
}

const ProblemType TYPE_WORDS = {
    .name = "words",
    .keys = "language given in out all",
    .instruction = "List all the words of the language, with commas between them.",
    .prepare = prepare,
    .lint = lint,
    .judge = judge,
};
