#include "grader/judge/feedback.h"

#include "core/automata/words.h"
#include "core/base/phrase.h"
#include "grader/judge/trace.h"
#include "grader/spec/sealed.h"

enum {
    MOST_ANSWER_STATES = 70000,
    MOST_LISTED_WORDS = 8,
    SHOWN_MEMBERS = 3,
    FAMILY_STEPS = 60000000,
    TRACE_STEPS = 10000000,
};

// "ab", or "ε (the empty word)".
static const char *feedback_word(Work *work, const Alphabet *alphabet, Word word)
{
    return word.length == 0 ? "ε (the empty word)" : word_show(work, alphabet, word);
}

const char *feedback_contrast(Work *work, const Alphabet *alphabet, Difference difference, const char *first,
                              const char *second)
{
    const Word *word = difference_shortest(difference);
    bool shows_first = word == difference.only_in_first;
    if (word == NULL) {
        return "";
    }
    return text_format(work, "%s is in %s but not in %s", word_show(work, alphabet, *word),
                       shows_first ? first : second, shows_first ? second : first);
}

void feedback_state_words(Work *work, Result *result)
{
    const Alphabet *alphabet = result->problem->alphabet;
    const char *subject = result->problem->is_key
                              ? "The solution"
                              : text_format(work, "Your %s", answer_noun(result->answer.kind));
    const Word *rejected = result->difference.only_in_first;
    const Word *accepted = result->difference.only_in_second;
    if (rejected != NULL && accepted != NULL) {
        result_say(work, result, MESSAGE_FINDING,
                   "%s accepts both too little and too much: it rejects %s, which is in the language, and "
                   "accepts %s, which is not.",
                   subject, feedback_word(work, alphabet, *rejected),
                   feedback_word(work, alphabet, *accepted));
    } else if (rejected != NULL) {
        result_say(work, result, MESSAGE_FINDING,
                   "%s accepts too little: it rejects %s, which is in the language.", subject,
                   feedback_word(work, alphabet, *rejected));
    } else if (accepted != NULL) {
        result_say(work, result, MESSAGE_FINDING,
                   "%s accepts too much: it accepts %s, which is not in the language.", subject,
                   feedback_word(work, alphabet, *accepted));
    } else if (result->problem->sealed != NULL) {
        result_say(work, result, MESSAGE_FINDING,
                   "%s is right on every word of up to %zu symbols, but wrong on a longer word, which the "
                   "handout does not list.",
                   subject, sealed_length(result->problem->sealed));
    }
}

// It is made in an arena of its own, which is given back if the search fails.
typedef struct {
    const Result *result;
    const Nfa *nfa;
    const Dfa *dfa;
    bool is_searched;
    bool has_family;
    bool is_rejected;
    Family family;
    WordList few[2]; // wrongly rejected and wrongly accepted, if they are finitely many
} Survey;

static void offer_family(Survey *survey, Family family, bool is_rejected)
{
    if (!survey->has_family || family_size(family) < family_size(survey->family)) {
        survey->has_family = true;
        survey->is_rejected = is_rejected;
        survey->family = family;
    }
}

static void survey_mistakes(Work *work, void *context)
{
    Survey *survey = context;
    Acceptor target = survey->result->problem->target;
    const Word *witnesses[] = {survey->result->difference.only_in_first,
                               survey->result->difference.only_in_second};
    survey->dfa = dfa_minimal_from_nfa(work, survey->nfa, MOST_ANSWER_STATES);
    bool has_dfas = survey->dfa != NULL && target.dfa != NULL;
    for (size_t side = 0; side < COUNT_OF(witnesses); side++) {
        Family family;
        if (witnesses[side] != NULL && has_dfas) {
            const Dfa *wrong = dfa_minimize(work, dfa_product(work, side == 0 ? target.dfa : survey->dfa,
                                                              side == 0 ? survey->dfa : target.dfa,
                                                              DFA_DIFFERENCE, UINT32_MAX));
            if (family_shortest(work, wrong, &family)) {
                offer_family(survey, family, side == 0);
            } else {
                survey->few[side] = dfa_words(work, wrong, SIZE_MAX, MOST_LISTED_WORDS + 1);
            }
        } else if (witnesses[side] != NULL &&
                   family_around(work, side == 0 ? target.nfa : survey->nfa,
                                 side == 0 ? survey->nfa : target.nfa, *witnesses[side], &family)) {
            offer_family(survey, family, side == 0);
        }
    }
    survey->is_searched = has_dfas;
}

static void state_family(Work *work, Result *result)
{
    const Alphabet *alphabet = result->problem->alphabet;
    Family family = *result->family;
    TextList members = {0};
    for (size_t times = 0; times < SHOWN_MEMBERS; times++) {
        LIST_PUSH(work, &members, word_show(work, alphabet, family_member(work, family, times)));
    }
    const char *cycle =
        text_format(work, family.y.length == 1 ? "%s" : "(%s)", word_show(work, alphabet, family.y));
    result_say(work, result, MESSAGE_FINDING, "It wrongly %s every %s%sⁱ%s: %s, …",
               result->family_is_rejected ? "rejects" : "accepts",
               family.x.length == 0 ? "" : word_show(work, alphabet, family.x), cycle,
               family.z.length == 0 ? "" : word_show(work, alphabet, family.z),
               text_join(work, &members, ", "));
}

static void state_few(Work *work, Result *result, const WordList *few)
{
    TextList clauses = {0};
    size_t total = few[0].count + few[1].count;
    for (size_t side = 0; side < 2; side++) {
        TextList words = {0};
        for (size_t at = 0; at < few[side].count && at < MOST_LISTED_WORDS; at++) {
            LIST_PUSH(work, &words, word_show(work, result->problem->alphabet, few[side].items[at]));
        }
        if (words.count > 0) {
            LIST_PUSH(work, &clauses,
                      text_format(work, "%s %s%s", side == 0 ? "rejects" : "accepts",
                                  text_join(work, &words, ", "),
                                  few[side].count > MOST_LISTED_WORDS ? " and more" : ""));
        }
    }
    if (total == clauses.count) {
        result_say(work, result, MESSAGE_FINDING, "It is wrong on only %s.",
                   total == 1 ? "that one word" : "those two words");
        return;
    }
    bool is_whole = few[0].count <= MOST_LISTED_WORDS && few[1].count <= MOST_LISTED_WORDS;
    result_say(work, result, MESSAGE_FINDING, "It is wrong on only %s: it %s.",
               is_whole ? phrase_count(work, total, "word") : "finitely many words",
               text_join(work, &clauses, ", and "));
}

static void explain_extent(Work *work, Result *result, const Nfa *nfa)
{
    Work *scratch = work_child(work);
    Survey survey = {.result = result, .nfa = nfa};
    work_attempt(scratch, FAMILY_STEPS, survey_mistakes, &survey);
    if (survey.is_searched || survey.has_family) {
        result->dfa = survey.dfa;
    } else {
        work_free(scratch);
        result_say(
            work, result, MESSAGE_FINDING,
            "Note: The automata are too large to work out whether it is wrong on infinitely many words.");
    }
    if (survey.has_family) {
        result->family = work_copy(work, &survey.family, 1, sizeof(Family));
        result->family_is_rejected = survey.is_rejected;
        state_family(work, result);
    } else if (survey.is_searched) {
        state_few(work, result, survey.few);
    }
}

static void add_traces(Work *work, void *context)
{
    Result *result = context;
    const Word *words[] = {result->difference.only_in_first, result->difference.only_in_second};
    for (size_t side = 0; side < COUNT_OF(words); side++) {
        const char *sentence =
            words[side] == NULL
                ? NULL
                : trace_explain(work, &result->answer, result->problem->alphabet, *words[side], side == 1);
        if (sentence != NULL) {
            result_say(work, result, MESSAGE_FINDING, "%s", sentence);
        }
    }
}

void feedback_explain(Work *work, Result *result, const Nfa *nfa)
{
    feedback_state_words(work, result);
    if (result->problem->sealed == NULL) {
        explain_extent(work, result, nfa);
    }
    work_attempt(work, TRACE_STEPS, add_traces, result);
}
