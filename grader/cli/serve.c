#include "grader/cli/load.h"
#include "grader/support/terminal.h"
#include "grader/web/server.h"

#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>

enum {
    USUAL_PORT = 8080,
    TENDING_NANOSECONDS = 200000000,
};

static atomic_bool is_asked_to_stop;

static void ask_to_stop(int signal_number)
{
    (void)signal_number;
    is_asked_to_stop = true;
}

static bool load_all(Work *work, const Arguments *arguments, Assignments *assignments)
{
    TextList ids = {0};
    for (size_t at = 0; at < arguments->operands.count; at++) {
        const Assignment *assignment = load_checked_spec(work, arguments, arguments->operands.items[at]);
        if (assignment == NULL) {
            return false;
        }
        if (text_list_find(&ids, assignment->id) != INDEX_NONE) {
            command_fail(work, "Two of these specs have the id %s. Give each its own.", assignment->id);
            return false;
        }
        LIST_PUSH(work, &ids, assignment->id);
        LIST_PUSH(work, assignments, assignment);
    }
    return true;
}

static int run(Work *work, const Arguments *arguments)
{
    const char *host = arguments_get(arguments, "--host", "127.0.0.1");
    uint64_t port = USUAL_PORT;
    Assignments *assignments = WORK_NEW(work, Assignments);
    Fault fault = {0};
    if (!arguments_number(work, arguments, "--port", 0, UINT16_MAX, &port) ||
        !load_all(work, arguments, assignments)) {
        return EXIT_BAD;
    }
    signal(SIGINT, ask_to_stop);
    signal(SIGTERM, ask_to_stop);
    // Its own Work stops the server before the assignments that it serves are freed.
    Work *serving = work_child(work);
    Server *server = server_start(serving, assignments, host, (uint16_t)port, &fault);
    if (server == NULL) {
        return command_fault(work, &fault);
    }
    terminal_print(work,
                   strchr(host, ':') == NULL ? "Serving http://%s:%u/ (Ctrl-C stops it)\n"
                                             : "Serving http://[%s]:%u/ (Ctrl-C stops it)\n",
                   host, server_port(server));
    fflush(stdout);
    while (!is_asked_to_stop) {
        nanosleep(&(struct timespec){.tv_nsec = TENDING_NANOSECONDS}, NULL);
        server_tend(server);
    }
    work_free(serving);
    return EXIT_YES;
}

const Command COMMAND_SERVE = {
    .name = "serve",
    .operands = "SPEC...",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "Serve a page on which students check their answers",
    .details = "The key stays on the server, which stores nothing. It speaks plain HTTP and has no login, so "
               "for a class, put it behind your own web server.",
    .example = "kleene serve hw1.yaml --port 8080",
    .options = (const Option[]){{"--host", "ADDRESS",
                                 "where to listen (default 127.0.0.1: this machine only)", false},
                                {"--port", "N", "default 8080; 0 picks a free one", false},
                                OPTION_FORCE,
                                {0}},
    .run = run,
};
