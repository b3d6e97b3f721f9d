#include "core/automata/words.h"
#include "grader/cli/operand.h"
#include "grader/support/json.h"
#include "grader/support/terminal.h"

enum {
    MOST_WORDS = 1000000,
    USUAL_LENGTH = 5,
};

static int list_words(Work *work, const Arguments *arguments, const Operands *operands)
{
    uint64_t longest = USUAL_LENGTH;
    if (!arguments_number(work, arguments, "--max-length", 0, LIMIT_EXPANDED_SYMBOLS, &longest)) {
        return EXIT_BAD;
    }
    WordList words =
        dfa_words(work, dfa_up_to_length(work, operands->nfas[0], longest), longest, MOST_WORDS + 1);
    if (words.count > MOST_WORDS) {
        return command_fail(work, "That is past the limit of 1,000,000 words. Give a smaller --max-length.");
    }
    bool is_json = arguments_has(arguments, "--json");
    TextList texts = {0};
    for (size_t at = 0; at < words.count; at++) {
        LIST_PUSH(work, &texts,
                  words.items[at].length == 0 && !is_json
                      ? "ε"
                      : word_text(work, operands->alphabet, words.items[at]));
    }
    if (is_json) {
        puts(json_write(work, json_keep(work, json_texts(work, &texts)), false));
    } else if (texts.count > 0) {
        terminal_print(work, "%s\n", text_join(work, &texts, "\n"));
    }
    return EXIT_YES;
}

static int run(Work *work, const Arguments *arguments)
{
    return operand_run(work, arguments, 1, NULL, list_words);
}

const Command COMMAND_WORDS = {
    .name = "words",
    .operands = "A",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "List a language's words, shortest first",
    .details = OPERAND_HELP,
    .example = "kleene words 'a(ba)*' --max-length 5",
    .options = (const Option[]){{"--max-length", "N", "the longest word to list (default 5)", false},
                                OPTION_ALPHABET,
                                OPTION_NOTATION,
                                OPTION_JSON,
                                {0}},
    .run = run,
};
