// The benchmark's peer: bare verdicts from libfa for a file of regex pairs. Each distinct left side is
// compiled once.
#include <fa.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_TARGETS = 64,
    EXIT_BAD = 2,
};

typedef struct {
    char *texts[MOST_TARGETS];
    struct fa *automata[MOST_TARGETS];
    size_t count;
} Targets;

static struct fa *compile(const char *text, bool minimizes)
{
    struct fa *automaton = NULL;
    if (fa_compile(text, strlen(text), &automaton) != 0 || (minimizes && fa_minimize(automaton) != 0)) {
        fprintf(stderr, "libfa cannot compile %s\n", text);
        exit(EXIT_BAD);
    }
    return automaton;
}

static struct fa *find_target(Targets *targets, const char *text)
{
    for (size_t at = 0; at < targets->count; at++) {
        if (strcmp(targets->texts[at], text) == 0) {
            return targets->automata[at];
        }
    }
    if (targets->count == MOST_TARGETS) {
        fputs("The file has too many different left sides.\n", stderr);
        exit(EXIT_BAD);
    }
    targets->texts[targets->count] = strdup(text);
    targets->automata[targets->count] = compile(text, true);
    return targets->automata[targets->count++];
}

int main(int argc, char **argv)
{
    FILE *pairs = argc == 3 ? fopen(argv[2], "r") : NULL;
    if (pairs == NULL) {
        fputs("Usage: libfa_batch direct|minimize PAIRS.tsv\n", stderr);
        return EXIT_BAD;
    }
    bool minimizes = strcmp(argv[1], "minimize") == 0;
    static Targets targets;
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, pairs) > 0) {
        char *rest = line;
        struct fa *target = find_target(&targets, strsep(&rest, "\t"));
        struct fa *answer = compile(rest == NULL ? "" : strsep(&rest, "\n"), minimizes);
        puts(fa_equals(target, answer) == 1 ? "equal" : "different");
        fa_free(answer);
    }
    free(line);
    fclose(pairs);
    return 0;
}
