// A letter is defined by A = {1,3} or {1,3} = A anywhere, or by a row under the titles "NFA states" and "DFA
// state".
#include "grader/judge/subset_legend.h"

#include "core/convert/powerset.h"
#include "grader/answer/plain.h"
#include "grader/answer/state_names.h"
#include "grader/answer/table_row.h"
#include "grader/judge/subset_names.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_LONE_PIECES = 4 // an indent, a letter, a sign and a set
};

// These also start headings, as in F = {…}.
static const char HEADING_LETTERS[] = "F K Q S s s0 q0";
static const char GAPS[] = " \t|&,;";

// A stretch of a line: a letter, a set, both (a definition), or neither.
typedef struct {
    const char *text;
    const char *letter;
    const char *set;
} Piece;

typedef LIST_OF(Piece) Pieces;

typedef struct {
    const char *set;
    const char *other_set; // or NULL
    size_t definitions;
} Meaning;

typedef struct {
    Work *work;
    const Automaton *given;
    Interner letters;
    LIST_OF(Meaning) meanings; // for each letter
    Interner sets;             // that have a letter which starts no heading
} Legend;

// A set of the given states at the start of the text, or a piece without text.
static Piece take_set(const Legend *legend, const char *text)
{
    Work *work = legend->work;
    const char *end = text;
    uint32_t first = text_next(&end);
    if (first == '{' || first == '[' || first == '<') {
        end += strcspn(end, "{}[]<>");
        if (*end == '\0' || strchr("}]>", *end++) == NULL) {
            return (Piece){0};
        }
    } else if (first != U'∅' && first != U'φ' && first != U'Φ') {
        return (Piece){0};
    }
    const char *written = text_slice(work, text, (size_t)(end - text));
    IndexList set = {0};
    if (!subset_read_name(work, legend->given, written, SUBSET_EXACT, &set) &&
        !subset_read_name(work, legend->given, written, SUBSET_LOOSE, &set)) {
        return (Piece){0};
    }
    return (Piece){.text = written, .set = powerset_name(work, legend->given, &set)};
}

// A word, which is a letter if it is like A, B' or d1 and is neither a symbol nor a given state.
static Piece take_word(const Legend *legend, const char *text)
{
    size_t size = 1;
    while (isalnum((unsigned char)text[size]) || (text[size] != '\0' && strchr("'_/", text[size]) != NULL)) {
        size++;
    }
    const char *word = text_slice(legend->work, text, size);
    bool is_symbol = size == 1 && alphabet_find(legend->given->alphabet, (uint8_t)word[0]) != INDEX_NONE;
    bool is_letter = isalpha((unsigned char)word[0]) && word[1 + strspn(word + 1, "0123456789'")] == '\0' &&
                     !is_symbol && automaton_find(legend->given, word) == INDEX_NONE;
    return (Piece){.text = word, .letter = is_letter ? word : NULL};
}

static Pieces split_line(const Legend *legend, const char *line)
{
    Work *work = legend->work;
    Pieces pieces = {0};
    while (*line != '\0') {
        Piece piece = isalnum((unsigned char)*line) ? take_word(legend, line) : take_set(legend, line);
        if (piece.text == NULL) {
            size_t size = 1;
            while (line[size] != '\0' && strchr(" \t=", line[size]) != NULL) {
                size++;
            }
            piece.text = text_slice(work, line, size);
        }
        line += strlen(piece.text);
        LIST_PUSH(work, &pieces, piece);
    }
    return pieces;
}

static bool is_definition(Piece piece)
{
    return piece.letter != NULL && piece.set != NULL;
}

static bool is_pair(Piece first, Piece second)
{
    return !is_definition(first) && !is_definition(second) &&
           ((first.letter != NULL && second.set != NULL) || (first.set != NULL && second.letter != NULL));
}

static Piece pair_up(Piece first, Piece second, const char *text)
{
    return (Piece){text, first.letter != NULL ? first.letter : second.letter,
                   first.set != NULL ? first.set : second.set};
}

static Pieces join_equations(const Legend *legend, const Pieces *pieces)
{
    Work *work = legend->work;
    // With one symbol, "A: {1}" is a whole row.
    const char *signs = pieces->count <= MOST_LONE_PIECES && legend->given->alphabet->size > 1 ? "= :" : "=";
    Pieces joined = {0};
    for (size_t at = 0; at < pieces->count; at++) {
        const Piece *piece = &pieces->items[at];
        bool is_equation = at + 2 < pieces->count && is_pair(piece[0], piece[2]) &&
                           text_among(text_trim(work, piece[1].text), signs);
        if (is_equation) {
            const char *text = text_format(work, "%s%s%s", piece[0].text, piece[1].text, piece[2].text);
            LIST_PUSH(work, &joined, pair_up(piece[0], piece[2], text));
            at += 2;
        } else {
            LIST_PUSH(work, &joined, *piece);
        }
    }
    return joined;
}

// What follows "NFA states" or "DFA state" at the start of a text, or NULL.
static const char *after_title(const char *text)
{
    static const char *const nouns[] = {" states", " state(s)", " state", " subset", " set", ""};
    text += strspn(text, GAPS);
    if (!text_starts_with_fold(text, "nfa") && !text_starts_with_fold(text, "dfa")) {
        return NULL;
    }
    text += strlen("nfa");
    size_t noun = 0;
    while (!text_starts_with_fold(text, nouns[noun])) {
        noun++;
    }
    return text + strlen(nouns[noun]);
}

// Joins a row's first two cells, a set and its letter, and keeps their marks before them. False if it has
// none.
static bool join_cells(Work *work, Pieces *pieces)
{
    Pieces joined = {0};
    const Piece *first = NULL;
    for (size_t at = 0; at < pieces->count; at++) {
        Piece piece = pieces->items[at];
        bool is_name = piece.letter != NULL || piece.set != NULL;
        if (is_name && first != NULL && is_pair(*first, piece)) {
            LIST_PUSH(work, &joined, pair_up(*first, piece, piece.text));
            while (++at < pieces->count) {
                LIST_PUSH(work, &joined, pieces->items[at]);
            }
            *pieces = joined;
            return true;
        }
        if (is_name ? first != NULL : isalnum((unsigned char)piece.text[0]) != 0) {
            return false;
        }
        if (is_name) {
            first = &pieces->items[at];
        } else if (first == NULL || piece.text[strspn(piece.text, GAPS)] != '\0') {
            LIST_PUSH(work, &joined, piece);
        }
    }
    return false;
}

static Pieces *split_lines(const Legend *legend, const TextList *lines)
{
    Work *work = legend->work;
    Pieces *split = WORK_ARRAY(work, Pieces, lines->count);
    bool is_under_titles = false;
    for (size_t at = 0; at < lines->count; at++) {
        const char *line = lines->items[at];
        const char *rest = after_title(line);
        rest = rest == NULL ? NULL : after_title(rest);
        Pieces pieces = split_line(legend, rest == NULL ? line : text_format(work, "state%s", rest));
        split[at] = join_equations(legend, &pieces);
        is_under_titles =
            rest != NULL || (is_under_titles && (row_is_rule(line) || join_cells(work, &split[at])));
    }
    return split;
}

// F = {1,3} defines F only beside other letters, none of which has that set.
static void define_letters(Legend *legend, const Pieces *pieces, bool of_headings)
{
    Work *work = legend->work;
    for (size_t at = 0; at < pieces->count; at++) {
        Piece piece = pieces->items[at];
        if (!is_definition(piece) || text_among(piece.letter, HEADING_LETTERS) != of_headings) {
            continue;
        }
        if (!of_headings) {
            intern_add_text(work, &legend->sets, piece.set);
        } else if (legend->sets.keys.count == 0 || intern_find_text(&legend->sets, piece.set) != INDEX_NONE) {
            continue;
        }
        uint32_t letter = intern_add_text(work, &legend->letters, piece.letter);
        if (letter == legend->meanings.count) {
            LIST_PUSH(work, &legend->meanings, (Meaning){.set = piece.set});
        }
        Meaning *meaning = &legend->meanings.items[letter];
        meaning->other_set = text_equal(meaning->set, piece.set) ? meaning->other_set : piece.set;
        meaning->definitions++;
    }
}

// What the piece's letter stands for, or NULL.
static const Meaning *meaning_of(const Legend *legend, Piece piece)
{
    uint32_t letter = piece.letter == NULL ? INDEX_NONE : intern_find_text(&legend->letters, piece.letter);
    return letter == INDEX_NONE ? NULL : &legend->meanings.items[letter];
}

// A row of a table may hold nothing but definitions too, but then its letters are defined on other rows as
// well.
static bool only_defines(const Legend *legend, const Pieces *pieces)
{
    Work *work = legend->work;
    Buffer rest = {0};
    size_t count = 0;
    bool has_repeats = false;
    for (size_t at = 0; at < pieces->count; at++) {
        Piece piece = pieces->items[at];
        const Meaning *meaning = is_definition(piece) ? meaning_of(legend, piece) : NULL;
        count += meaning != NULL;
        has_repeats = has_repeats || (meaning != NULL && meaning->definitions > 1);
        buffer_add(work, &rest, meaning != NULL ? ":" : piece.text);
    }
    const char *signs = names_without_bullet(text_skip_space(text_lower(work, buffer_text(&rest))));
    TextList words = names_split(work, signs, " \t|&,;:.");
    for (size_t at = 0; at < words.count; at++) {
        if (!text_among(words.items[at], "where let with and legend key")) {
            return false;
        }
    }
    bool is_prose = strstr(signs, ", :") != NULL && count != legend->given->alphabet->size + 1;
    return count < 2 ? count + words.count > 0 : !has_repeats || is_prose;
}

// Whether the states of a heading such as "accept:" follow on the next line.
static bool is_open_heading(Work *work, const char *line)
{
    line = text_lower(work, text_trim(work, line));
    return text_ends_with(line, ":") && (strstr(line, "accept") != NULL || strstr(line, "final") != NULL ||
                                         strstr(line, "start") != NULL || strstr(line, "initial") != NULL);
}

// Adds the line with sets for its letters. The fault has no position.
static bool add_line(const Legend *legend, const Pieces *pieces, Buffer *text, Fault *fault)
{
    Work *work = legend->work;
    for (size_t at = 0; at < pieces->count; at++) {
        Piece piece = pieces->items[at];
        const Meaning *meaning = meaning_of(legend, piece);
        // The F of "F = {B, F}" is a heading.
        bool is_key = at + 2 < pieces->count &&
                      text_equal(text_trim(work, pieces->items[at + 1].text), "=") &&
                      strchr("{(", pieces->items[at + 2].text[0]) != NULL;
        if (meaning == NULL || is_key) {
            bool is_respelled = piece.letter == NULL && piece.set != NULL;
            buffer_add(work, text, is_respelled ? piece.set : piece.text);
        } else if (piece.set == NULL && meaning->other_set != NULL) {
            return fault_set(work, fault, "%s stands for both %s and %s. Give each set a letter of its own.",
                             piece.letter, meaning->set, meaning->other_set);
        } else {
            buffer_add(work, text, piece.set != NULL ? piece.set : meaning->set);
        }
    }
    return true;
}

static bool has_angle_brackets(const Pieces *pieces)
{
    for (size_t at = 0; at < pieces->count; at++) {
        if (pieces->items[at].set != NULL && pieces->items[at].text[0] == '<') {
            return true;
        }
    }
    return false;
}

const char *subset_without_legend(Work *work, const Automaton *given, const char *text, Fault *fault)
{
    if (format_is_drawing(text)) {
        return text;
    }
    Legend legend = {.work = work, .given = given};
    Reading reading = {.work = work, .options = &(ReadOptions){.alphabet = given->alphabet}, .text = text};
    TextList lines = plain_lines(&reading, SUBSCRIPTS_RUN_IN);
    const Pieces *split = split_lines(&legend, &lines);
    // To the reader of automata, the > of <1,3> is a mark, so such sets are respelled too.
    bool has_angles = false;
    for (size_t at = 0; at < lines.count; at++) {
        define_letters(&legend, &split[at], false);
        has_angles = has_angles || has_angle_brackets(&split[at]);
    }
    for (size_t at = 0; at < lines.count; at++) {
        define_letters(&legend, &split[at], true);
    }
    if (legend.meanings.count == 0 && !has_angles) {
        return text;
    }
    Buffer replaced = {0};
    for (size_t at = 0; at < lines.count; at++) {
        bool is_legend =
            only_defines(&legend, &split[at]) && (at == 0 || !is_open_heading(work, lines.items[at - 1]));
        if (!is_legend && !add_line(&legend, &split[at], &replaced, fault)) {
            fault->line = at + 1;
            return NULL;
        }
        buffer_add(work, &replaced, "\n");
    }
    return buffer_text(&replaced);
}
