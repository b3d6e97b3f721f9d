// An automaton as a list of moves, a line each, under "start:" and "accept:".
#include "grader/answer/headings.h"
#include "grader/answer/move_line.h"
#include "grader/answer/state_names.h"
#include "grader/answer/table.h"
#include "grader/answer/table_row.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Clauses headings;
    LIST_OF(WrittenMove) moves;
    Heading open_heading; // one whose states follow on lines of their own
} Listing;

static Clauses split_clauses(const Reading *reading)
{
    Clauses clauses = {0};
    const char *separators = alphabet_find(reading->options->alphabet, ';') == INDEX_NONE ? ";" : "";
    for (size_t line = 0; line < reading->lines.count; line++) {
        TextList parts = names_split(reading->work, reading->lines.items[line], separators);
        for (size_t at = 0; at < parts.count; at++) {
            headings_split(reading, parts.items[at], line + 1, &clauses);
        }
    }
    return clauses;
}

static bool recognize(const Reading *reading)
{
    size_t triples = 0;
    size_t others = 0;
    Clauses clauses = split_clauses(reading);
    for (size_t at = 0; at < clauses.count; at++) {
        const Clause *clause = &clauses.items[at];
        bool names_states = clause->heading == HEADING_START || clause->heading == HEADING_ACCEPT;
        if ((names_states && !clause->is_terse) || clause->heading == HEADING_TUPLE_START ||
            text_starts_with(clause->text, "δ(")) {
            return true;
        }
        size_t words = names_split(reading->work, clause->text, " \t").count;
        triples += words == MOVE_PARTS;
        others += words != MOVE_PARTS && words != 0;
    }
    return reading->options->expected == ANSWER_AUTOMATON && triples > 1 && others == 0 &&
           strpbrk(reading->text, "*+|>=\xE2") == NULL;
}

static bool refuse_line(Reading *reading, const char *text, size_t line)
{
    fault_on_line(reading->work, reading->fault, line,
                  "This line is not a move. Write \"start: q0\" and \"accept: q1, q2\", each on "
                  "its own line, and then one move a line, as in \"q0 a q1\". For a table, put a row of "
                  "the symbols alone on top.");
    reading->fault->excerpt = fault_underline(reading->work, text, 0, strlen(text));
    return false;
}

static bool read_item(Reading *reading, const char *text, size_t line, Listing *listing)
{
    Work *work = reading->work;
    if (strlen(text) > 1 && strchr(",.", text[strlen(text) - 1]) != NULL && !text_ends_with(text, " .") &&
        !text_ends_with(text, ",.")) {
        text = text_trim(work, text_slice(work, text, strlen(text) - 1));
    }
    WrittenMove move = {0};
    if (move_line_read(reading, text, &move)) {
        move.from = names_canonical(work, move.from);
        move.text = text;
        move.line = line;
        LIST_PUSH(work, &listing->moves, move);
        listing->open_heading = HEADING_NONE;
    } else if (listing->open_heading != HEADING_NONE && names_split_words(work, text).count == 1) {
        LIST_PUSH(work, &listing->headings, (Clause){listing->open_heading, text, line, false});
    } else if (text[0] != '\0') {
        return refuse_line(reading, text, line);
    }
    return true;
}

static bool read_listing(Reading *reading, Listing *listing)
{
    Clauses clauses = split_clauses(reading);
    for (size_t at = 0; at < clauses.count; at++) {
        Clause clause = clauses.items[at];
        if (clause.heading != HEADING_NONE || clause.text[0] == '\0') {
            LIST_PUSH(reading->work, &listing->headings, clause);
            listing->open_heading = clause.text[0] == '\0' ? clause.heading : HEADING_NONE;
            continue;
        }
        TextList items = row_is_rule(clause.text) ? (TextList){0} : move_line_split(reading, clause.text);
        for (size_t item = 0; item < items.count; item++) {
            if (!read_item(reading, items.items[item], clause.line, listing)) {
                return false;
            }
        }
    }
    return true;
}

// Whether a comma or a union sign stands between each target and the next.
static bool is_one_list(Work *work, const char *targets)
{
    TextList words = names_split_words(work, targets);
    for (size_t at = 1; at < words.count; at += 2) {
        if (!text_among(words.items[at], "∪ |") || at + 1 == words.count) {
            return false;
        }
    }
    return true;
}

// Whether a line starts with a word that is no state so far, or has several words where its label should be.
static bool looks_like_prose(const KnownStates *states, const WrittenMove *move)
{
    const char *label = move->label;
    bool has_words =
        isalpha((unsigned char)label[0]) && isalpha((unsigned char)label[1]) && strchr(label, ' ') != NULL;
    return has_words || (!known_is_mentioned(states, move->from) &&
                         strpbrk(move->from, "0123456789") == NULL && text_length(label) > 1);
}

static bool add_move(Reading *reading, KnownStates *states, const WrittenMove *move)
{
    Work *work = reading->work;
    const char *to = names_without_wrapping(work, move->to);
    State marks = {0};
    names_strip_marks(work, move->from, &marks);
    names_strip_marks(work, to, &marks);
    // The - of a counter's -1 is no mark.
    bool has_sign = move->from[0] == '-' && !known_is_mentioned(states, move->from);
    if (marks.start || marks.accepting || has_sign || strchr(to, '*') != NULL) {
        return fault_on_line(work, reading->fault, move->line,
                             "In a list of moves, name the start and the accepting states on lines of their "
                             "own, as in \"start: q0\" and \"accept: q1\". Marks such as * belong in a table "
                             "with a heading row.");
    }
    if (strpbrk(to, "=>:") != NULL || !is_one_list(work, to)) {
        return fault_on_line(work, reading->fault, move->line,
                             "This line seems to hold more than one move. Write one a line, with commas "
                             "between several targets.");
    }
    bool may_be_prose = looks_like_prose(states, move);
    uint32_t from = known_declare(states, move->from, move->line, false);
    if (known_add_moves(reading, states, from, move->label, to, move->line)) {
        return true;
    }
    return may_be_prose && refuse_line(reading, move->text, move->line);
}

static bool read_moves(Reading *reading)
{
    Listing listing = {0};
    if (!read_listing(reading, &listing)) {
        return false;
    }
    KnownStates states = {.work = reading->work, .automaton = reading_start_automaton(reading)};
    for (size_t at = 0; at < listing.moves.count; at++) {
        known_add_source(&states, listing.moves.items[at].from);
        known_add_targets(&states, listing.moves.items[at].to);
    }
    if (!headings_apply(reading, &states, &listing.headings)) {
        return false;
    }
    for (size_t at = 0; at < listing.moves.count; at++) {
        if (!add_move(reading, &states, &listing.moves.items[at])) {
            return false;
        }
    }
    return known_check(reading, &states);
}

static bool read(Reading *reading)
{
    if (read_moves(reading)) {
        return true;
    }
    table_explain_fault(reading);
    return false;
}

const Format FORMAT_MOVES = {recognize, read};
