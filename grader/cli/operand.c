#include "grader/cli/operand.h"

#include "grader/answer/collect.h"
#include "grader/support/decode.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool operand_options(Work *work, const Arguments *arguments, ReadOptions *options)
{
    const char *symbols = arguments_get(arguments, "--alphabet", NULL);
    const char *notation = arguments_get(arguments, "--notation", "auto");
    *options = (ReadOptions){.expected = ANSWER_ANY};
    if (!notation_from_name(notation, &options->notation)) {
        command_fail(work, "--notation takes auto, hopcroft, jflap, sipser or posix, not '%s'.", notation);
        return false;
    }
    if (symbols == NULL) {
        return true;
    }
    TextList parts = text_split(work, decode_name(work, symbols), ',');
    bool is_list = true;
    for (size_t at = 0; at < parts.count; at++) {
        parts.items[at] = text_trim(work, parts.items[at]);
        is_list = is_list && text_length(parts.items[at]) == 1;
    }
    symbols = is_list ? text_join(work, &parts, "") : decode_name(work, symbols);
    options->alphabet = alphabet_of(work, symbols);
    if (options->alphabet->size == 0 || options->alphabet->size != text_length(symbols) ||
        strchr(symbols, ' ') != NULL) {
        command_fail(work, "--alphabet takes from 1 to the limit of 256 different symbols, as in ab or 0,1.");
        return false;
    }
    return true;
}

#define PLAIN_SIGNS "()|*+? \t"
#define PLAIN_SYMBOLS "0123456789abcdfghijkmnoqrtvwxyz"

// A text without signs, names or the letters that can be either uses just its letters and digits.
static bool learn_plain(Alphabet *alphabet, const char *text)
{
    if (text[strspn(text, PLAIN_SIGNS PLAIN_SYMBOLS)] != '\0') {
        return false;
    }
    for (const char *symbol = PLAIN_SYMBOLS; *symbol != '\0'; symbol++) {
        if (strchr(text, *symbol) != NULL) {
            alphabet_add(alphabet, (uint8_t)*symbol);
        }
    }
    return true;
}

bool operand_plainly_uses(const Alphabet *alphabet, const char *text)
{
    char allowed[sizeof PLAIN_SIGNS + sizeof PLAIN_SYMBOLS] = PLAIN_SIGNS;
    size_t count = strlen(PLAIN_SIGNS);
    for (uint32_t symbol = 0; symbol < alphabet->size; symbol++) {
        int code = (int)alphabet->codes[symbol];
        if (code >= ASCII_COUNT || strchr(PLAIN_SYMBOLS, code) == NULL || strchr(text, code) == NULL) {
            return false;
        }
        allowed[count++] = (char)code;
    }
    return text[strspn(text, allowed)] == '\0';
}

const Alphabet *operand_infer_alphabet(Work *work, const char *const *texts, size_t count, Notation notation,
                                       const char *extra)
{
    Alphabet *learner = alphabet_of(work, extra);
    learner->learner = learner;
    for (size_t at = 0; at < count; at++) {
        Answer answer;
        Fault fault = {0};
        if (!learn_plain(learner, texts[at])) {
            answer_read(work, texts[at], &(ReadOptions){learner, notation, ANSWER_ANY}, &answer, &fault);
        }
    }
    Alphabet *sorted = WORK_NEW(work, Alphabet);
    qsort(learner->codes, learner->size, sizeof(uint32_t), index_compare);
    for (uint32_t symbol = 0; symbol < learner->size; symbol++) {
        alphabet_add(sorted, learner->codes[symbol]);
    }
    return sorted;
}

static const char *read_text(Work *work, const char *operand)
{
    bool has_extension = strchr(path_name(operand), '.') != NULL;
    Fault fault = {0};
    Bytes bytes = text_bytes(operand);
    bool is_file = has_extension && file_exists(operand);
    if (!is_file && has_extension && !text_equal(path_stem(work, operand), operand)) {
        command_fail(work, "There is no file %s.", operand);
        return NULL;
    }
    if (is_file && !file_read(work, operand, &bytes, &fault)) {
        command_fault(work, &fault);
        return NULL;
    }
    Content content = document_read(work, is_file ? operand : "The argument", bytes);
    content = content.kind == CONTENT_TEXT ? collect_text(work, "answer", content.text).content : content;
    if (content.kind == CONTENT_ABSENT) {
        command_fail(work, "%s is empty. For the empty word, write ε or ().",
                     is_file ? operand : "An argument");
    } else if (content.kind != CONTENT_TEXT) {
        command_fail(work, "%s", content.cause);
    }
    return content.kind == CONTENT_TEXT ? content.text : NULL;
}

// Without an alphabet, a letter such as e is a sign. That must not go unsaid.
static void warn_of_letters(Work *work, const Operands *operands, size_t index, const char *text)
{
    for (const char *at = strpbrk(text, "eEu"); at != NULL && operands->answers[index].kind == ANSWER_REGEX;
         at = strpbrk(at + 1, "eEu")) {
        bool is_in_name =
            strstr(text, "eps") != NULL || strchr(text, '\\') != NULL || strchr(text, '<') != NULL;
        if (!is_in_name && alphabet_find(operands->alphabet, (uint8_t)*at) == INDEX_NONE) {
            terminal_warn(work, "'%c' was read as %s. If it is a symbol, give the alphabet with --alphabet.",
                          *at, *at == 'u' ? "union" : "ε");
            return;
        }
    }
}

typedef struct {
    const Arguments *arguments;
    size_t count;
    const char *word;
    int (*use)(Work *, const Arguments *, const Operands *);
    int status;
} Study;

static bool load(Work *work, const Study *study, Operands *operands)
{
    const char *texts[MOST_OPERANDS] = {0};
    ReadOptions options;
    for (size_t at = 0; at < study->count; at++) {
        texts[at] = read_text(work, study->arguments->operands.items[at]);
        if (texts[at] == NULL) {
            return false;
        }
    }
    if (!operand_options(work, study->arguments, &options)) {
        return false;
    }
    bool is_inferred = options.alphabet == NULL;
    options.alphabet = is_inferred
                           ? operand_infer_alphabet(work, texts, study->count, options.notation, study->word)
                           : options.alphabet;
    operands->alphabet = options.alphabet;
    for (size_t at = 0; at < study->count; at++) {
        const char *operand = study->arguments->operands.items[at];
        Fault fault = {0};
        bool is_read = answer_read(work, texts[at], &options, &operands->answers[at], &fault);
        operands->nfas[at] = is_read ? answer_to_nfa(work, &operands->answers[at], options.alphabet) : NULL;
        if (operands->nfas[at] == NULL) {
            fault.message =
                is_read ? answer_grammar_fault(work, operands->answers[at].grammar) : fault.message;
            fault.file = file_exists(operand) ? operand : NULL;
            command_fault(work, &fault);
            return false;
        }
        if (is_inferred) {
            warn_of_letters(work, operands, at, texts[at]);
        }
        if (operands->nfas[at]->starts.count == 0) {
            terminal_warn(work, "%s has no start state, so it accepts nothing.", operand);
        }
    }
    return true;
}

static void study_operands(Work *work, void *context)
{
    Study *study = context;
    Operands operands = {0};
    study->status = load(work, study, &operands) ? study->use(work, study->arguments, &operands) : EXIT_BAD;
}

int operand_run(Work *work, const Arguments *arguments, size_t count, const char *word,
                int (*use)(Work *, const Arguments *, const Operands *))
{
    Study study = {arguments, count, word == NULL ? "" : word, use, EXIT_BAD};
    Work *own = work_apart(work, STUDY_BYTES);
    if (work_attempt(own, STUDY_STEPS, study_operands, &study) != STATUS_OK) {
        work_reset(own);
        return command_fail(work, "This is past the limit of the work budget. Try something smaller.");
    }
    return study.status;
}
