// Membership, for languages that have no automaton too. An operation asks its operands about words, one
// question at a time, and the open questions wait on an explicit stack.
#include "core/language/language.h"

enum {
    MOST_ERASED_IN_A_ROW = 3,
    STEPS_PER_QUESTION = 20,
};

// A source word for a prefix of an image.
typedef struct {
    LongWord source;
    Number read;
    unsigned erased;
} Preimage;

typedef struct {
    const Language *language;
    LongWord word;
    Work *home;     // lasts until this question is answered
    Work *piece;    // concat and star: holds one piece, and all that is asked about it
    uint64_t asked; // questions so far
    Number start;   // concat and star: the piece being asked about
    Number end;
    bool *is_boundary;           // star: the prefixes known to be in it
    LIST_OF(Preimage) preimages; // image
    bool has_erasing_symbol;
} Question;

// Either the answer, or the next question.
typedef struct {
    bool answer;
    const Language *language;
    LongWord word;
} Reply;

static bool is_balanced(const LongWord *word)
{
    Number depth = 0;
    for (size_t at = 0; at < word->stretches.count && depth >= 0; at++) {
        Stretch stretch = word->stretches.items[at];
        if (stretch.symbol > 1) {
            return false;
        }
        depth += stretch.symbol == 0 ? stretch.count : -stretch.count;
    }
    return depth == 0;
}

static bool in_family(Work *work, LanguageKind family, const LongWord *word)
{
    if (family == LANGUAGE_BALANCED) {
        return is_balanced(word);
    }
    if (family != LANGUAGE_PALINDROMES && word->length % 2 != 0) {
        return false;
    }
    if (family == LANGUAGE_WW) {
        LongWord first = long_word_slice(work, word, 0, word->length / 2);
        LongWord second = long_word_slice(work, word, word->length / 2, word->length);
        return long_word_equal(&first, &second);
    }
    LongWord reversed = long_word_reverse(work, word);
    return long_word_equal(word, &reversed);
}

static Reply answer(bool is_member)
{
    return (Reply){.answer = is_member};
}

static Reply ask_slice(Work *work, Question *question, size_t operand, Number start, Number end)
{
    if (question->piece == NULL) {
        question->piece = work_child(work);
    }
    work_reset(question->piece);
    return (Reply){false, question->language->operands[operand],
                   long_word_slice(question->piece, &question->word, start, end)};
}

// `end` is the cut, and `start` says which side was asked about last.
static Reply step_concat(Work *work, Question *question, bool last)
{
    if (question->asked > 0 && last) {
        return question->start++ == 0 ? ask_slice(work, question, 1, question->end, question->word.length)
                                      : answer(true);
    }
    question->start = 0;
    question->end += question->asked > 0;
    return question->end > question->word.length ? answer(false)
                                                 : ask_slice(work, question, 0, 0, question->end);
}

static Reply step_star(Work *work, Question *question, bool last)
{
    if (question->asked == 0) {
        question->is_boundary = WORK_ARRAY(work, bool, long_word_expand(work, &question->word).length + 1);
        question->is_boundary[0] = true;
    } else if (last) {
        question->is_boundary[(size_t)question->end] = true;
    }
    while (!question->is_boundary[(size_t)question->word.length] && question->start < question->word.length) {
        work_spend(work, 1);
        if (!question->is_boundary[(size_t)question->start] || question->end == question->word.length) {
            question->end = ++question->start;
        } else if (!question->is_boundary[(size_t)++question->end]) {
            return ask_slice(work, question, 0, question->start, question->end);
        }
    }
    return answer(question->is_boundary[(size_t)question->word.length]);
}

static void extend_preimage(Work *work, Question *question, Preimage preimage)
{
    const WordList *images = &question->language->map.images;
    for (uint32_t symbol = 0; symbol < images->count; symbol++) {
        LongWord image = long_word_of(work, images->items[symbol]);
        LongWord next = long_word_slice(work, &question->word, preimage.read, preimage.read + image.length);
        question->has_erasing_symbol = question->has_erasing_symbol || image.length == 0;
        if (long_word_equal(&image, &next) && (image.length > 0 || preimage.erased < MOST_ERASED_IN_A_ROW)) {
            Preimage longer = {.read = preimage.read + image.length,
                               .erased = image.length == 0 ? preimage.erased + 1 : 0};
            long_word_repeat(work, &longer.source, &preimage.source, 1);
            long_word_add(work, &longer.source, symbol, 1);
            LIST_PUSH(work, &question->preimages, longer);
        }
    }
}

// Tries every source word. With an erased symbol there are infinitely many, so "no" is never certain.
static Reply step_image(Work *work, Question *question, bool last)
{
    if (question->asked == 0) {
        LIST_PUSH(work, &question->preimages, (Preimage){0});
    } else if (last) {
        return answer(true);
    }
    while (question->preimages.count > 0) {
        Preimage preimage = question->preimages.items[--question->preimages.count];
        extend_preimage(work, question, preimage);
        if (preimage.read == question->word.length) {
            return (Reply){false, question->language->operands[0], preimage.source};
        }
    }
    if (question->has_erasing_symbol && question->asked > 0) {
        work_give_up(work, STATUS_OUT_OF_STEPS);
    }
    return answer(false);
}

static Reply step(Work *work, Question *question, bool last)
{
    const Language *language = question->language;
    const LongWord *word = &question->word;
    Reply first = {false, language->operands[0], *word};
    switch (language->kind) {
    case LANGUAGE_COUNTING:
        return answer(counting_contains(work, language->counting, word));
    case LANGUAGE_FORM:
        return answer(form_contains(work, language->form, word));
    case LANGUAGE_NOT:
        return question->asked == 0 ? first : answer(!last);
    case LANGUAGE_REVERSE:
        return question->asked == 0 ? (Reply){false, first.language, long_word_reverse(work, word)}
                                    : answer(last);
    case LANGUAGE_PREIMAGE:
        return question->asked == 0
                   ? (Reply){false, first.language, language_apply_map(work, language->map, word)}
                   : answer(last);
    case LANGUAGE_ALL:
    case LANGUAGE_ANY:
        if (question->asked == 1 && last == (language->kind == LANGUAGE_ALL)) {
            return (Reply){false, language->operands[1], *word};
        }
        return question->asked == 0 ? first : answer(last);
    case LANGUAGE_CONCAT:
        return step_concat(work, question, last);
    case LANGUAGE_STAR:
        return step_star(work, question, last);
    case LANGUAGE_IMAGE:
        return step_image(work, question, last);
    default:
        return answer(in_family(work, language->kind, word));
    }
}

bool language_contains_long(Work *work, const Language *language, const LongWord *word)
{
    LIST_OF(Question) questions = {0};
    Reply reply = {false, language, *word};
    Work *home = work;
    for (;;) {
        work_spend(work, STEPS_PER_QUESTION);
        if (reply.language != NULL && reply.language->acceptor.nfa != NULL) {
            reply = answer(long_word_accepted(home, reply.language->acceptor, &reply.word));
        } else if (reply.language != NULL) {
            LIST_PUSH(work, &questions,
                      (Question){.language = reply.language, .word = reply.word, .home = home});
        }
        if (questions.count == 0) {
            return reply.answer;
        }
        Question *question = &questions.items[questions.count - 1];
        reply = step(question->home, question, reply.answer);
        question->asked++;
        home = question->piece == NULL ? question->home : question->piece;
        if (reply.language == NULL) {
            work_free(question->piece);
            questions.count--;
        }
    }
}

bool language_contains(Work *work, const Language *language, Word word)
{
    LongWord encoded = long_word_of(work, word);
    return language_contains_long(work, language, &encoded);
}
