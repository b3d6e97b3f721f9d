#include "grader/judge/proof_line.h"

#include "grader/judge/lines.h"

#include <ctype.h>
#include <string.h>

#define DIGITS "0123456789"
#define WORDS_BESIDE_LAWS "left right star of for and the union concatenation property"

// A reason may follow an expression: "(by distribution)", "-- identity".
static const char *without_reason(Work *work, const char *line)
{
    static const char *const marks[] = {"(by ",    "[by ",    " by ",    " -- ",
                                        "(since ", " since ", "(using ", " using "};
    const char *lowered = text_lower(work, line);
    size_t size = strlen(line);
    for (size_t at = 0; at < COUNT_OF(marks); at++) {
        const char *found = strstr(lowered, marks[at]);
        size = found != NULL && (size_t)(found - lowered) < size ? (size_t)(found - lowered) : size;
    }
    return text_slice(work, line, size);
}

static bool names_law(Work *work, const char *text)
{
    static const char *const stems[] = {"law",    "rule",       "distrib", "identity", "idempot",
                                        "commut", "assoc",      "annihil", "sliding",  "denest",
                                        "factor", "definition", "simplif"};
    const char *lowered = text_lower(work, text);
    for (size_t at = 0; at < COUNT_OF(stems); at++) {
        if (strstr(lowered, stems[at]) != NULL) {
            return true;
        }
    }
    return false;
}

// "(I8)" or "(8)", where that cannot be a regex with a slip in it.
static bool is_law_number(const char *bracket, const Alphabet *alphabet)
{
    const char *digits = bracket + 1 + (isupper((unsigned char)bracket[1]) && bracket[1] != 'E');
    size_t size = strspn(digits, DIGITS);
    if (size == 0 || strlen(digits) != size + 1) {
        return false;
    }
    if (digits > bracket + 1 && alphabet_find(alphabet, (uint8_t)bracket[1]) == INDEX_NONE) {
        return true;
    }
    for (const char *digit = DIGITS; *digit != '\0'; digit++) {
        if (alphabet_find(alphabet, (uint8_t)*digit) != INDEX_NONE) {
            return false;
        }
    }
    return true;
}

// A last bracket that names, states or numbers a law: "(distribution)", "[ε+RR* = R*]", "(I8)".
static const char *without_bracketed_law(Work *work, const char *line, const Alphabet *alphabet)
{
    const char *bracket = lines_last_bracket(line);
    if (bracket == NULL) {
        return line;
    }
    bool stands_apart = bracket > line && isspace((unsigned char)bracket[-1]);
    bool is_law = names_law(work, bracket) ||
                  (stands_apart && (strchr(bracket, '=') != NULL || is_law_number(bracket, alphabet)));
    return is_law ? text_slice(work, line, (size_t)(bracket - line)) : line;
}

static bool is_prose(Work *work, const char *text, const Alphabet *alphabet)
{
    Word unused;
    for (const char *at = text; *at != '\0'; at++) {
        if (!isalpha((unsigned char)*at)) {
            return false;
        }
    }
    return !word_parse(work, alphabet, text, &unused, &(Fault){0});
}

// Last words that name a law: "distributivity", "star law".
static const char *without_bare_law(Work *work, const char *line, const Alphabet *alphabet)
{
    TextList words = text_split(work, line, ' ');
    bool has_law = false;
    for (; words.count > 0; words.count--) {
        const char *word = words.items[words.count - 1];
        bool is_law = names_law(work, word);
        if (!is_prose(work, word, alphabet) ||
            !(is_law || text_among(text_lower(work, word), WORDS_BESIDE_LAWS))) {
            break;
        }
        has_law = has_law || is_law;
    }
    return has_law ? text_join(work, &words, " ") : line;
}

TextList proof_line_split(Work *work, const char *line, const Alphabet *alphabet)
{
    static const char *const labels[] = {"∎",   "□",      "■",     "Q.E.D.", "Q.E.D",
                                         "QED", "L.H.S.", "L.H.S", "R.H.S.", "R.H.S"};
    const char *value = strchr(line, ':') == NULL ? NULL : lines_value(work, line, "claim proof");
    line = text_replace(work, value == NULL ? line : value, "\\equiv", "=");
    line = text_replace(work, line, "≡", "=");
    for (size_t at = 0; at < COUNT_OF(labels); at++) {
        // Three capitals may be three variables.
        const char *label = labels[at];
        if (alphabet_find(alphabet, text_next(&label)) == INDEX_NONE || strchr(label, '.') != NULL) {
            line = text_replace(work, line, labels[at],
                                labels[at][0] == 'L' || labels[at][0] == 'R' ? "LHS" : "");
        }
    }
    line = without_bracketed_law(work, text_trim(work, without_reason(work, line)), alphabet);
    return text_split(work, without_bare_law(work, line, alphabet), '=');
}
