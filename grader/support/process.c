// One socket is both the child's input and its output, so a child that dies raises no SIGPIPE.
#include "grader/support/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum {
    CHUNK_BYTES = 8192,
    MILLISECONDS = 1000,
};

typedef struct {
    pid_t child;
    int socket;
    const char *input;
    int seconds;
    Buffer output;
    bool has_ended;
} Exchange;

// The lock keeps one thread's socket out of another's child.
static bool start(const char *const *arguments, Exchange *exchange)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    int ends[2];
    pthread_mutex_lock(&lock);
    bool is_started = socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0;
    if (is_started) {
        posix_spawn_file_actions_t actions;
        fcntl(ends[0], F_SETFD, FD_CLOEXEC);
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
        is_started = posix_spawnp(&exchange->child, arguments[0], &actions, NULL, (char *const *)arguments,
                                  environ) == 0;
        posix_spawn_file_actions_destroy(&actions);
        close(ends[1]);
        exchange->socket = is_started ? ends[0] : close(ends[0]);
    }
    pthread_mutex_unlock(&lock);
    return is_started;
}

static void converse(Work *work, void *context)
{
    Exchange *exchange = context;
    size_t unsent = strlen(exchange->input);
    struct pollfd watch = {.fd = exchange->socket, .events = POLLIN | POLLOUT};
    while (!exchange->has_ended && poll(&watch, 1, exchange->seconds * MILLISECONDS) > 0) {
        char chunk[CHUNK_BYTES];
        bool sends = (watch.revents & POLLOUT) != 0;
        ssize_t size = sends ? send(watch.fd, exchange->input, unsent, MSG_NOSIGNAL | MSG_DONTWAIT)
                             : read(watch.fd, chunk, sizeof chunk);
        if (size < 0 && errno != EAGAIN && errno != EINTR) {
            return;
        }
        size_t count = size < 0 ? 0 : (size_t)size;
        exchange->has_ended = !sends && size == 0;
        buffer_add_bytes(work, &exchange->output, chunk, sends ? 0 : count);
        exchange->input += sends ? count : 0;
        unsent -= sends ? count : 0;
        if (sends && unsent == 0) {
            shutdown(watch.fd, SHUT_WR);
            watch.events = POLLIN;
        }
    }
}

const char *process_filter(Work *work, const char *const *arguments, const char *input, int seconds)
{
    Exchange exchange = {.input = input, .seconds = seconds};
    int status = 1;
    if (!start(arguments, &exchange)) {
        return NULL;
    }
    work_attempt(work, WORK_UNLIMITED, converse, &exchange);
    if (!exchange.has_ended) {
        kill(exchange.child, SIGKILL);
    }
    close(exchange.socket);
    waitpid(exchange.child, &status, 0);
    return exchange.has_ended && status == 0 ? buffer_text(&exchange.output) : NULL;
}
