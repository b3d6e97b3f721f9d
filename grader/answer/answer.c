#include "grader/answer/answer.h"

#include "core/regex/markup.h"
#include "grader/answer/grammar_lines.h"
#include "grader/answer/plain.h"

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

// Whether a sign at the line break shows that the regex goes on.
static bool is_continued(const char *before, const char *after)
{
    static const char *const joiners[] = {"+", "|", "∪", "·", ",", "=", ":", "U", "u", "."};
    for (size_t at = 0; at < COUNT_OF(joiners); at++) {
        bool ends_with_it = text_ends_with(before, joiners[at]) && !text_ends_with(before, "^+") &&
                            !text_ends_with(before, ".");
        if (ends_with_it || text_starts_with(after, joiners[at])) {
            return true;
        }
    }
    return strchr("*^?", after[0]) != NULL;
}

static long brackets_opened(const char *line)
{
    long count = 0;
    for (; *line != '\0'; line++) {
        count += (strchr("([{", *line) != NULL) - (strchr(")]}", *line) != NULL);
    }
    return count;
}

// Lines that are whole regexes may be one wrapped answer, or several attempts.
static bool check_line_breaks(Reading *reading)
{
    Work *work = reading->work;
    const char *before = NULL;
    size_t before_at = 0;
    long depth = 0;
    for (size_t at = 0; at < reading->lines.count; at++) {
        const char *line = text_trim(work, reading->lines.items[at]);
        if (line[0] == '\0') {
            continue;
        }
        if (before != NULL && depth == 0 && !is_continued(before, line)) {
            if (at > before_at + 1 || text_equal(before, line)) {
                return fault_on_line(work, reading->fault, at + 1,
                                     "A second regex seems to start here. Hand in only one. If the lines "
                                     "belong together, put them on one line.");
            }
            reading_note(reading, "The lines of this answer were read as one regex, each concatenated to "
                                  "the one before. For a union, end the line with ∪ or |.");
        }
        depth += brackets_opened(line);
        before = line;
        before_at = at;
    }
    return true;
}

static bool parse_regex(Reading *reading, const char *text)
{
    const ReadOptions *options = reading->options;
    return regex_parse_readings(reading->work, text, options->alphabet, options->notation,
                                &reading->answer->readings, reading->fault);
}

// A comment never parses, so only a text that fails is searched for one.
static bool parse_without_comments(Reading *reading)
{
    Work *work = reading->work;
    TextList lines = text_split(work, reading->text, '\n');
    for (size_t at = 0; at < lines.count; at++) {
        lines.items[at] = reading_without_comment(work, lines.items[at], reading->options->alphabet);
    }
    const char *text = text_join(work, &lines, "\n");
    if (text_equal(text, reading->text)) {
        return false;
    }
    if (text_is_blank(text)) {
        return fault_set(work, reading->fault,
                         "This answer holds only a comment. Take away the #, %% or // before it.");
    }
    return parse_regex(reading, text);
}

// A ! is ε, but before an operand it was likelier meant as "not".
static void note_negation(Reading *reading)
{
    const Alphabet *alphabet = reading->options->alphabet;
    if (strchr(reading->text, '!') == NULL || alphabet_find(alphabet, '!') != INDEX_NONE) {
        return;
    }
    const char *text = markup_strip(reading->work, reading->text, alphabet).text;
    for (const char *mark = strchr(text, '!'); mark != NULL; mark = strchr(mark + 1, '!')) {
        const char *next = text_skip_space(mark + 1);
        uint32_t code = text_next(&next);
        if (code == '(' || code == '[' || code == '{' || code == U'Σ' ||
            alphabet_find(alphabet, code) != INDEX_NONE) {
            reading_note(reading, "The ! was read as ε, the empty word. A regex has no sign for \"not\".");
            return;
        }
    }
}

static bool read_regex(Reading *reading)
{
    reading->answer->kind = ANSWER_REGEX;
    if (!parse_regex(reading, reading->text) && !parse_without_comments(reading)) {
        return false;
    }
    note_negation(reading);
    return true;
}

// "R := a*b" gives a regex a name. It is a rule only if the name comes back, or if there are more rules.
static bool names_regex(const Reading *reading)
{
    Work *work = reading->work;
    AnswerKind expected = reading->options->expected;
    if (strstr(reading->text, ":=") == NULL || (expected != ANSWER_REGEX && expected != ANSWER_ANY)) {
        return false;
    }
    const char *text = text_trim(work, text_join(work, &reading->lines, "\n"));
    size_t size = strcspn(text, " :");
    const char *sign = text_skip_space(text + size);
    if (size == 0 || text[0] == '<' || !text_starts_with(sign, ":=")) {
        return false;
    }
    const char *right = sign + strlen(":=");
    return strpbrk(right, "=>") == NULL && strstr(right, "→") == NULL &&
           strstr(right, text_slice(work, text, size)) == NULL;
}

static bool read_any(Reading *reading)
{
    const ReadOptions *options = reading->options;
    // Every other format has one of these characters, and most answers are one-line regexes.
    bool may_be_other = strpbrk(reading->text, "\n:=<>{\\\xE2") != NULL || options->expected != ANSWER_REGEX;
    if (may_be_other && !format_is_drawing(reading->text)) {
        reading->lines = plain_lines(reading, SUBSCRIPTS_RUN_IN);
        may_be_other = !names_regex(reading);
        if (may_be_other && grammar_lines_are_certain(reading)) {
            return FORMAT_GRAMMAR.read(reading);
        }
    }
    for (size_t at = 0; may_be_other && at < COUNT_OF(FORMATS); at++) {
        if (FORMATS[at]->recognize(reading)) {
            return FORMATS[at]->read(reading);
        }
    }
    if (read_regex(reading)) {
        return check_line_breaks(reading);
    }
    if (options->expected == ANSWER_AUTOMATON) {
        return FORMAT_MOVES.read(reading);
    }
    return options->expected == ANSWER_GRAMMAR && FORMAT_GRAMMAR.read(reading);
}

bool answer_read(Work *work, const char *text, const ReadOptions *options, Answer *answer, Fault *fault)
{
    Reading reading = {.work = work, .options = options, .answer = answer, .fault = fault};
    *answer = (Answer){0};
    reading.text = plain_without_lead_in(work, text, options->alphabet);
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
