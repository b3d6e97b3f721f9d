// The lines "word:", "pump:" and "assume:".
#include "grader/judge/pumping.h"

#include "grader/judge/pumping_spelling.h"

#include <string.h>

#define EXAMPLE "as in \"word: a^p b^p\" and \"pump: 2\""
#define PREMISE_WORDS                                                                                        \
    "assume assumption assuming suppose that l the language is regular with pumping length p k n m"

enum {
    WORD,
    PUMP,
    ASSUME,
    SPLIT, // the student's own x, y and z, which are passed over
    PARTS,
    MOST_PUMPS = 16,
};

static const char *const KEYS[] = {"word string w s z", "pump pumps i k", "assume assumption assuming",
                                   "x y u v"};

bool pumping_recognize(Work *work, const char *line)
{
    return strchr(line, ':') != NULL && (lines_value(work, line, "word string pump pumps assume") != NULL);
}

// The part that a line gives, or PARTS.
static size_t part_of(Work *work, const char *line)
{
    size_t part = 0;
    while (part < PARTS && lines_value(work, line, KEYS[part]) == NULL) {
        part++;
    }
    return part;
}

bool pumping_is_part(Work *work, const char *line)
{
    return part_of(work, line) < PARTS;
}

static void push_word_length(Work *work, Expr *expr, const Form *word)
{
    expr_push(work, expr, EXPR_NUMBER, 0);
    for (size_t at = 0; at < word->blocks.count; at++) {
        const FormBlock *block = &word->blocks.items[at];
        expr_push_copy(work, expr, block->exponent, expr_root(block->exponent));
        expr_push(work, expr, EXPR_NUMBER, block->base.length);
        expr_push(work, expr, EXPR_MULTIPLY, 0);
        expr_push(work, expr, EXPR_ADD, 0);
    }
}

// Moves the pumping length to PUMPING_P and |y| to PUMPING_Y. A pump may also use |w|, the word's length.
static const Expr *bind(Work *work, const Expr *expr, const TextList *names, bool may_use_y,
                        PumpingAnswer *answer, Fault *fault)
{
    Expr *bound = WORK_NEW(work, Expr);
    for (size_t at = 0; at < expr->nodes.count; at++) {
        ExprNode node = expr->nodes.items[at];
        const char *name = node.kind == EXPR_VARIABLE ? names->items[(size_t)node.value] : NULL;
        if (name != NULL && may_use_y && text_equal(name, "|w|")) {
            push_word_length(work, bound, &answer->argument.word);
            continue;
        }
        bool is_length = name != NULL && text_among(text_lower(work, name), "p k n m") &&
                         (answer->length_name == NULL || text_equal(name, answer->length_name));
        if (name != NULL && !is_length && !(may_use_y && text_equal(name, "|y|"))) {
            fault_set(
                work, fault,
                "%s has no meaning here. Use one letter for the pumping length throughout (p, k, n or m)%s.",
                name[0] == '*' ? "A star" : name, may_use_y ? ", and |y| for the length of y" : "");
            return NULL;
        }
        answer->length_name = is_length ? name : answer->length_name;
        expr_push(work, bound, node.kind,
                  name == NULL ? node.value : (Number)(is_length ? PUMPING_P : PUMPING_Y));
    }
    return bound;
}

static bool read_word(Work *work, const char *text, const Alphabet *alphabet, PumpingAnswer *answer,
                      Fault *fault)
{
    Form *form = &answer->argument.word;
    const char *after_name = lines_value(work, text, "w s z x");
    text = lines_unquoted(work, after_name == NULL ? text : after_name, alphabet);
    if (!form_parse(work, pumping_plain_arithmetic(work, text), alphabet, form, fault)) {
        return false;
    }
    buffer_format(work, &answer->reading, "word %s", form_print(work, form, alphabet));
    for (size_t at = 0; at < form->blocks.count; at++) {
        form->blocks.items[at].exponent =
            bind(work, form->blocks.items[at].exponent, &form->variables, false, answer, fault);
        if (form->blocks.items[at].exponent == NULL) {
            return false;
        }
    }
    return true;
}

static const Expr *read_expr(Work *work, const char *text, bool is_condition, PumpingAnswer *answer,
                             Fault *fault)
{
    TextList names = {0};
    const Expr *expr = expr_parse(work, text, is_condition, &names, fault);
    if (expr == NULL) {
        return NULL;
    }
    uint32_t word_length = text_list_find(&names, "len");
    if (word_length != INDEX_NONE) {
        names.items[word_length] = "|w|";
    }
    buffer_add(work, &answer->reading, expr_print(work, expr, &names));
    return bind(work, expr, &names, !is_condition, answer, fault);
}

static bool read_pump(Work *work, const char *text, PumpingAnswer *answer, Fault *fault)
{
    bool is_k_taken = answer->length_name != NULL && text_equal_fold(answer->length_name, "k");
    const char *after_name = lines_value(work, text, is_k_taken ? "i" : "i k");
    text = pumping_plain_pump(work, after_name == NULL ? text : after_name, fault);
    buffer_add(work, &answer->reading, answer->argument.pumps.count == 0 ? "; pump " : ", ");
    const Expr *pump = text == NULL ? NULL : read_expr(work, text, false, answer, fault);
    if (pump != NULL) {
        LIST_PUSH(work, &answer->argument.pumps, pump);
    }
    return pump != NULL;
}

static bool read_assumption(Work *work, const char *text, PumpingAnswer *answer, Fault *fault)
{
    if (text[0] == '\0' || text_equal_fold(text, "none")) {
        return true;
    }
    buffer_add(work, &answer->reading, "; assume ");
    answer->argument.assumption = read_expr(work, pumping_plain_arithmetic(work, text), true, answer, fault);
    return answer->argument.assumption != NULL;
}

static bool read_pumps(Work *work, const char *text, PumpingAnswer *answer, Fault *fault)
{
    char *list = work_copy(work, text, strlen(text) + 1, 1);
    size_t size = strlen(list);
    if (size > 1 && (list[0] == '[' || list[0] == '{') && list[size - 1] == list[0] + 2) {
        list[0] = ' ';
        list[size - 1] = ' ';
    }
    for (char *found = strstr(list, " or "); found != NULL; found = strstr(found, " or ")) {
        memset(found + 1, ',', 2);
    }
    TextList parts = text_split(work, list, ',');
    for (size_t at = 0; at < parts.count && answer->argument.pumps.count <= MOST_PUMPS; at++) {
        if (!text_is_blank(parts.items[at]) && !read_pump(work, parts.items[at], answer, fault)) {
            return false;
        }
    }
    return (answer->argument.pumps.count > 0 && answer->argument.pumps.count <= MOST_PUMPS) ||
           fault_set(work, fault,
                     "Give from 1 to 16 numbers of times to repeat y, as in \"pump: 2\" or \"pump: 0, 2\".");
}

// A semicolon ends a part, and so does a comma before the key of another part. Within a split, z, w and k
// name no word or pump.
static TextList split_parts(Work *work, const char *line, const Alphabet *alphabet)
{
    char *copy = work_copy(work, line, strlen(line) + 1, 1);
    size_t part = part_of(work, line);
    for (char *at = copy; *at != '\0'; at++) {
        size_t next = alphabet_is_sign(alphabet, *at, ",;") ? part_of(work, at + 1) : PARTS;
        if (part == SPLIT && next < PARTS && lines_value(work, at + 1, "z w k") != NULL) {
            continue;
        }
        if (alphabet_is_sign(alphabet, *at, ";") || (next < PARTS && next != part)) {
            *at = '\n';
            part = next;
        }
    }
    return text_split(work, copy, '\n');
}

// "Assume L is regular" opens every argument, and says nothing about p.
static bool is_premise(Work *work, const char *line)
{
    return lines_say_only(work, line, PREMISE_WORDS) && lines_mention(work, line, "regular");
}

static bool sort_lines(Work *work, const Lines *lines, Line *parts, Result *result)
{
    const Alphabet *alphabet = result->problem->alphabet;
    size_t part = PARTS;
    for (size_t at = 0; at < lines->count; at++) {
        TextList pieces = split_parts(work, lines->items[at].text, alphabet);
        for (size_t next = 0; next < pieces.count; next++) {
            Line line = {text_trim(work, pieces.items[next]), lines->items[at].number};
            if (line.text[0] == '\0' || is_premise(work, line.text)) {
                continue;
            }
            bool ends_split = part == SPLIT && lines_value(work, line.text, "z w") != NULL;
            part = ends_split ? SPLIT : part_of(work, line.text);
            if (part == PARTS || (part != SPLIT && parts[part].text != NULL)) {
                return lines_refuse(
                    work, result, line,
                    "An argument has one word, one pump and perhaps one assumption, each on a line, " EXAMPLE
                    ". Leave out all else.");
            }
            parts[part] = line;
        }
    }
    if (parts[WORD].text == NULL || parts[PUMP].text == NULL) {
        result_unreadable(work, result,
                          &(Fault){.message = "An argument needs both a word and a pump, " EXAMPLE "."});
        return false;
    }
    return true;
}

static const char *value_of_part(Work *work, const Line *parts, size_t part, const Alphabet *alphabet)
{
    const char *value = parts[part].text == NULL ? "" : lines_value(work, parts[part].text, KEYS[part]);
    return lines_without_stop(work, value, alphabet);
}

bool pumping_read(Work *work, const Lines *lines, PumpingAnswer *answer, Result *result)
{
    Line parts[PARTS] = {0};
    Fault fault = {0};
    *answer = (PumpingAnswer){0};
    if (!sort_lines(work, lines, parts, result)) {
        return false;
    }
    Line pump_line = parts[PUMP];
    for (size_t part = 0; part < SPLIT; part++) {
        parts[part].text = value_of_part(work, parts, part, result->problem->alphabet);
    }
    if (!read_word(work, parts[WORD].text, result->problem->alphabet, answer, &fault)) {
        if (!answer->argument.word.is_nested) {
            return lines_refuse_part(work, result, parts[WORD], fault);
        }
        result_say(work, result, MESSAGE_READING,
                   "This word has a variable exponent inside another, which kleene cannot check, so a person "
                   "must look at it.");
        return false;
    }
    if (answer->length_name != NULL && lines_value(work, pump_line.text, answer->length_name) != NULL) {
        return lines_refuse(
            work, result, pump_line,
            "This letter is your pumping length. Say how often to repeat y as in \"pump: 2\".");
    }
    if (!read_pumps(work, parts[PUMP].text, answer, &fault)) {
        return lines_refuse_part(work, result, parts[PUMP], fault);
    }
    if (!read_assumption(work, parts[ASSUME].text, answer, &fault)) {
        return lines_refuse_part(work, result, parts[ASSUME], fault);
    }
    if (parts[SPLIT].text != NULL) {
        result_say(
            work, result, MESSAGE_READING,
            "Note: Your split of the word was not read. The adversary chooses it, so every split is tried.");
    }
    answer->length_name = answer->length_name == NULL ? "p" : answer->length_name;
    result->read_as = buffer_text(&answer->reading);
    return true;
}
