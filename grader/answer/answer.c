#include "grader/answer/answer.h"

#include "core/regex/markup.h"
#include "grader/answer/format.h"

#include <ctype.h>
#include <string.h>

// The first that recognises a text reads it. What none does is a regex.
static const Format *const FORMATS[] = {&FORMAT_JFLAP, &FORMAT_AUTOMATARIUM, &FORMAT_TIKZ,
                                        &FORMAT_TABLE, &FORMAT_MOVES,        &FORMAT_GRAMMAR};

bool format_is_drawing(const char *text)
{
    Reading reading = {.text = text};
    return FORMAT_JFLAP.recognize(&reading) || FORMAT_AUTOMATARIUM.recognize(&reading) ||
           FORMAT_TIKZ.recognize(&reading);
}

Automaton *reading_start_automaton(Reading *reading)
{
    Automaton *automaton = automaton_new(reading->work, reading->options->alphabet);
    reading->answer->kind = ANSWER_AUTOMATON;
    reading->answer->automaton = automaton;
    return automaton;
}

void reading_note(Reading *reading, const char *note)
{
    enum {
        MOST_NOTES = 5
    };
    TextList *notes = &reading->answer->notes;
    if (notes->count < MOST_NOTES && text_list_find(notes, note) == INDEX_NONE) {
        LIST_PUSH(reading->work, notes, note);
    }
}

const char *reading_plain(Work *work, const char *text, const Alphabet *alphabet)
{
    text = markup_strip(work, text, alphabet).text;
    if (strchr(text, '_') == NULL) {
        return text;
    }
    Buffer plain = {0};
    for (const char *at = text; *at != '\0'; at++) {
        bool is_subscript = *at == '_' && at > text && isalpha((unsigned char)at[-1]) &&
                            alphabet_find(alphabet, '_') == INDEX_NONE;
        size_t size = is_subscript && at[1] == '{' ? strcspn(at + 2, "{}\n") : 0;
        if (size > 0 && at[2 + size] == '}') {
            buffer_add_bytes(work, &plain, at + 2, size);
            at += size + 2;
        } else if (!is_subscript || !isdigit((unsigned char)at[1])) {
            buffer_add_bytes(work, &plain, at, 1);
        }
    }
    return buffer_text(&plain);
}

const char *reading_without_comment(Work *work, const char *line, const Alphabet *alphabet)
{
    for (const char *at = line; *at != '\0'; at++) {
        bool starts_word = at == line || isspace((unsigned char)at[-1]);
        bool is_mark = *at == '#' || *at == '%' || text_starts_with(at, "//");
        if (starts_word && is_mark && alphabet_find(alphabet, (uint8_t)*at) == INDEX_NONE &&
            (at == line || alphabet->learner == NULL)) {
            return text_slice(work, line, (size_t)(at - line));
        }
    }
    return line;
}

static bool read_any(Reading *reading)
{
    Work *work = reading->work;
    const ReadOptions *options = reading->options;
    // Every other format has one of these characters, and most answers are one-line regexes.
    bool may_be_other = strpbrk(reading->text, "\n:=<>{\\\xE2") != NULL || options->expected != ANSWER_REGEX;
    if (may_be_other && !format_is_drawing(reading->text)) {
        reading->lines = text_split(work, reading_plain(work, reading->text, options->alphabet), '\n');
    }
    for (size_t at = 0; at < reading->lines.count; at++) {
        reading->lines.items[at] = reading_without_comment(work, reading->lines.items[at], options->alphabet);
    }
    for (size_t at = 0; may_be_other && at < COUNT_OF(FORMATS); at++) {
        if (FORMATS[at]->recognize(reading)) {
            return FORMATS[at]->read(reading);
        }
    }
    reading->answer->kind = ANSWER_REGEX;
    if (regex_parse_readings(work, reading->text, options->alphabet, options->notation,
                             &reading->answer->readings, reading->fault)) {
        return true;
    }
    if (options->expected == ANSWER_AUTOMATON) {
        return FORMAT_MOVES.read(reading);
    }
    return options->expected == ANSWER_GRAMMAR && FORMAT_GRAMMAR.read(reading);
}

bool answer_read(Work *work, const char *text, const ReadOptions *options, Answer *answer, Fault *fault)
{
    Reading reading = {.work = work, .options = options, .text = text, .answer = answer, .fault = fault};
    *answer = (Answer){0};
    if (!read_any(&reading)) {
        return false;
    }
    if (answer->kind == ANSWER_GRAMMAR && grammar_shape(answer->grammar).kind != GRAMMAR_NOT_REGULAR) {
        answer->automaton = grammar_to_automaton(work, answer->grammar);
    }
    return true;
}

const Nfa *answer_to_nfa(Work *work, const Answer *answer, const Alphabet *alphabet)
{
    if (answer->kind == ANSWER_REGEX) {
        return nfa_from_regex(work, answer->readings.regexes[0], alphabet->size);
    }
    return answer->automaton == NULL ? NULL : automaton_to_nfa(work, answer->automaton);
}

const char *answer_grammar_fault(Work *work, const Grammar *grammar)
{
    GrammarShape shape = grammar_shape(grammar);
    const char *rule = grammar_rule_text(work, grammar, shape.faulty_rule);
    if (shape.clashing_rule == INDEX_NONE) {
        return text_format(
            work,
            "The rule %s is not regular in form. A rule may have one variable at most, at the very "
            "end (right-linear) or at the very start (left-linear).",
            rule);
    }
    return text_format(
        work,
        "The rule %s has its variable at the other end than %s. A regular grammar is right-linear or "
        "left-linear throughout, so put all variables at the same end.",
        rule, grammar_rule_text(work, grammar, shape.clashing_rule));
}

const char *answer_noun(AnswerKind kind)
{
    static const char *const nouns[] = {"answer", "regex", "automaton", "grammar"};
    return nouns[kind];
}
