// A class's answers are compared with a few targets, so a left side that comes again is compiled once.
#include "grader/cli/equiv_batch.h"

#include "core/automata/compare.h"
#include "grader/cli/operand.h"
#include "grader/support/decode.h"
#include "grader/support/files.h"
#include "grader/support/terminal.h"

#include <string.h>

enum {
    MOST_TARGET_STATES = 512,
    MOST_TARGETS = 1024,
    LONGEST_TARGET = 4096,
    TARGET_STEPS = 20000000,
};

typedef struct {
    size_t uses;
    Acceptor acceptor; // from its second use on, if it compiles within the budget
} Target;

typedef struct {
    Notation notation;
    const Alphabet *alphabet;
    const char *sides[2];
    Target *target; // or NULL
    const char *output;
    int status;
} Pair;

typedef struct {
    Work *work;
    Work *compiled;
    Interner keys;
    LIST_OF(Target) targets;
    Alphabet last_alphabet;
} Targets;

static const Regex *parse_side(Work *work, Pair *pair, size_t side)
{
    Fault fault = {.message = "This is past the limit of 1 MiB."};
    const Regex *regex = strlen(pair->sides[side]) > LIMIT_ANSWER_BYTES
                             ? NULL
                             : regex_parse(work, pair->sides[side], pair->alphabet, pair->notation, &fault);
    if (regex == NULL) {
        pair->output = text_format(work, "error\t%c%s: %s\n", "AB"[side],
                                   fault.column == 0 ? "" : text_format(work, ", column %zu", fault.column),
                                   fault.message);
    }
    return regex;
}

static const Nfa *compile_left(Work *work, Pair *pair)
{
    const Regex *regex = parse_side(work, pair, 0);
    return regex == NULL ? NULL : nfa_from_regex(work, regex, pair->alphabet->size);
}

static void compile_target(Work *work, void *context)
{
    Pair *pair = context;
    const Nfa *nfa = compile_left(work, pair);
    pair->target->acceptor =
        (Acceptor){nfa == NULL ? NULL : dfa_minimal_from_nfa(work, nfa, MOST_TARGET_STATES), nfa};
}

static void find_target(Work *scratch, Targets *targets, Pair *pair)
{
    Buffer key = {0};
    buffer_add_bytes(scratch, &key, pair->sides[0], strlen(pair->sides[0]) + 1);
    buffer_add_bytes(scratch, &key, pair->alphabet->codes, pair->alphabet->size * sizeof(uint32_t));
    uint32_t number = intern_find(&targets->keys, key.data, key.size);
    if (number == INDEX_NONE && targets->targets.count < MOST_TARGETS && key.size <= LONGEST_TARGET) {
        number = intern_add(targets->work, &targets->keys, key.data, key.size);
        LIST_PUSH(targets->work, &targets->targets, (Target){0});
    }
    pair->target = number < targets->targets.count ? &targets->targets.items[number] : NULL;
    if (pair->target != NULL && ++pair->target->uses == 2) {
        work_attempt(targets->compiled, TARGET_STEPS, compile_target, pair);
    }
}

static const char *show(Work *work, const Alphabet *alphabet, Difference difference)
{
    const Word *words[] = {difference.only_in_first, difference.only_in_second};
    Buffer line = {0};
    buffer_add(work, &line, "different");
    for (size_t at = 0; at < COUNT_OF(words); at++) {
        buffer_add(work, &line, words[at] == NULL ? "\t-" : "\t");
        if (words[at] != NULL) {
            buffer_add(work, &line, words[at]->length == 0 ? "ε" : word_text(work, alphabet, *words[at]));
        }
    }
    buffer_add(work, &line, "\n");
    return buffer_text(&line);
}

static void compare_pair(Work *work, void *context)
{
    Pair *pair = context;
    Acceptor first = pair->target != NULL ? pair->target->acceptor : (Acceptor){0};
    first.nfa = first.nfa != NULL ? first.nfa : compile_left(work, pair);
    const Regex *second = first.nfa == NULL ? NULL : parse_side(work, pair, 1);
    if (second == NULL) {
        return;
    }
    Difference difference = compare_with_regex(work, first, second);
    pair->status = difference_found(difference) ? EXIT_NO : EXIT_YES;
    pair->output = pair->status == EXIT_YES ? "equal\n" : show(work, pair->alphabet, difference);
}

static void infer_alphabet(Work *work, void *context)
{
    Pair *pair = context;
    pair->alphabet = operand_infer_alphabet(work, pair->sides, COUNT_OF(pair->sides), pair->notation, "");
}

// Most lines have the alphabet of the one before.
static Status find_alphabet(Work *work, Alphabet *last, Pair *pair, const char *line)
{
    if (operand_plainly_uses(last, line)) {
        pair->alphabet = last;
        return STATUS_OK;
    }
    Status status = work_attempt(work, STUDY_STEPS, infer_alphabet, pair);
    if (status == STATUS_OK) {
        *last = *pair->alphabet;
    }
    return status;
}

static int answer_line(Work *scratch, Work *budgeted, Targets *targets, const ReadOptions *options,
                       const char *line)
{
    const char *tab = strchr(line, '\t');
    Pair pair = {.notation = options->notation, .alphabet = options->alphabet, .status = EXIT_BAD};
    if (tab == NULL || !text_is_blank(tab + 1 + strcspn(tab + 1, "\t"))) {
        fputs("error\tA line needs two regexes with one tab between them.\n", stdout);
        return EXIT_BAD;
    }
    pair.sides[0] = text_slice(scratch, line, (size_t)(tab - line));
    pair.sides[1] = tab + 1;
    Status status =
        pair.alphabet == NULL ? find_alphabet(budgeted, &targets->last_alphabet, &pair, line) : STATUS_OK;
    if (status == STATUS_OK) {
        find_target(scratch, targets, &pair);
        status = work_attempt(budgeted, STUDY_STEPS, compare_pair, &pair);
    }
    terminal_write(stdout, COLOUR_NONE,
                   status == STATUS_OK ? pair.output
                                       : "error\tThis pair is past the limit of the work budget.\n");
    work_reset(budgeted);
    return pair.status;
}

int equiv_batch(Work *work, const Arguments *arguments, const char *path)
{
    ReadOptions options;
    Fault fault = {0};
    Bytes bytes;
    if (!operand_options(work, arguments, &options)) {
        return EXIT_BAD;
    }
    if (!file_read(work, text_equal(path, "-") ? "/dev/stdin" : path, &bytes, &fault)) {
        return command_fault(work, &fault);
    }
    const char *text = decode_text(work, bytes);
    if (text == NULL) {
        return command_fail(work, "%s is not a text file.", path);
    }
    Targets targets = {.work = work, .compiled = work_apart(work, STUDY_BYTES / 4)};
    Work *budgeted = work_apart(work, STUDY_BYTES);
    Work *scratch = work_child(work);
    int worst = EXIT_YES;
    while (!text_is_blank(text)) {
        size_t size = strcspn(text, "\n");
        int status = answer_line(scratch, budgeted, &targets, &options, text_slice(scratch, text, size));
        worst = status > worst ? status : worst;
        text += size + (text[size] == '\n');
        work_reset(scratch);
    }
    return worst;
}
