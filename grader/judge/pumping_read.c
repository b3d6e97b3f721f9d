// The lines "word:", "pump:" and "assume:".
#include "grader/judge/pumping.h"

#include <string.h>

#define EXAMPLE "as in \"word: a^p b^p\" and \"pump: 2\""

enum {
    WORD,
    PUMP,
    ASSUME,
    PARTS,
    MOST_PUMPS = 16,
};

static const char *const KEYS[] = {"word string w s", "pump pumps i", "assume assumption assuming"};

bool pumping_recognize(Work *work, const char *line)
{
    return strchr(line, ':') != NULL && (lines_value(work, line, "word string pump pumps assume") != NULL);
}

// Moves the pumping length to PUMPING_P and |y| to PUMPING_Y.
static const Expr *bind(Work *work, const Expr *expr, const TextList *names, bool may_use_y,
                        PumpingAnswer *answer, Fault *fault)
{
    Expr *bound = WORK_NEW(work, Expr);
    for (size_t at = 0; at < expr->nodes.count; at++) {
        ExprNode node = expr->nodes.items[at];
        const char *name = node.kind == EXPR_VARIABLE ? names->items[(size_t)node.value] : NULL;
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
    if (!form_parse(work, after_name == NULL ? text : after_name, alphabet, form, fault)) {
        return false;
    }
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
    return expr == NULL ? NULL : bind(work, expr, &names, !is_condition, answer, fault);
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
        const char *after_name = lines_value(work, parts.items[at], "i");
        if (text_is_blank(parts.items[at])) {
            continue;
        }
        const Expr *pump =
            read_expr(work, after_name == NULL ? parts.items[at] : after_name, false, answer, fault);
        if (pump == NULL) {
            return false;
        }
        LIST_PUSH(work, &answer->argument.pumps, pump);
    }
    return (answer->argument.pumps.count > 0 && answer->argument.pumps.count <= MOST_PUMPS) ||
           fault_set(work, fault,
                     "Give from 1 to 16 numbers of times to repeat y, as in \"pump: 2\" or \"pump: 0, 2\".");
}

static bool sort_lines(Work *work, const Lines *lines, Line *parts, Result *result)
{
    for (size_t at = 0; at < lines->count; at++) {
        TextList pieces =
            text_split(work, lines->items[at].text,
                       alphabet_find(result->problem->alphabet, ';') == INDEX_NONE ? ';' : '\n');
        for (size_t next = 0; next < pieces.count; next++) {
            Line line = {text_trim(work, pieces.items[next]), lines->items[at].number};
            size_t part = 0;
            while (part < PARTS && lines_value(work, line.text, KEYS[part]) == NULL) {
                part++;
            }
            if (line.text[0] != '\0' && (part == PARTS || parts[part].text != NULL)) {
                return lines_refuse(
                    work, result, line,
                    "An argument has one word, one pump and perhaps one assumption, each on a line, " EXAMPLE
                    ". Leave out all else.");
            }
            if (part < PARTS) {
                const char *value = lines_value(work, line.text, KEYS[part]);
                parts[part] = (Line){
                    text_slice(work, value,
                               strlen(value) - (text_ends_with(value, ".") || text_ends_with(value, ","))),
                    line.number};
            }
        }
    }
    if (parts[WORD].text == NULL || parts[PUMP].text == NULL) {
        result_unreadable(work, result,
                          &(Fault){.message = "An argument needs both a word and a pump, " EXAMPLE "."});
        return false;
    }
    return true;
}

bool pumping_read(Work *work, const Lines *lines, PumpingAnswer *answer, Result *result)
{
    Line parts[PARTS] = {0};
    Fault fault = {0};
    *answer = (PumpingAnswer){0};
    if (!sort_lines(work, lines, parts, result)) {
        return false;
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
    if (!read_pumps(work, parts[PUMP].text, answer, &fault)) {
        return lines_refuse_part(work, result, parts[PUMP], fault);
    }
    if (parts[ASSUME].text != NULL &&
        (answer->argument.assumption = read_expr(work, parts[ASSUME].text, true, answer, &fault)) == NULL) {
        return lines_refuse_part(work, result, parts[ASSUME], fault);
    }
    answer->length_name = answer->length_name == NULL ? "p" : answer->length_name;
    result->read_as = text_format(work, "word %s; pump %s%s%s", parts[WORD].text, parts[PUMP].text,
                                  parts[ASSUME].text == NULL ? "" : "; assume ",
                                  parts[ASSUME].text == NULL ? "" : parts[ASSUME].text);
    return true;
}
