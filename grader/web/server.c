// A thread for each connection, and one request on each. Only a few answers are judged at once, which bounds
// memory, and a costly one holds up only its own turn.
#include "grader/web/server.h"

#include "core/base/limits.h"
#include "grader/support/assets.h"
#include "grader/support/parallel.h"

#include <errno.h>
#include <microhttpd.h>
#include <netdb.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define JSON_TYPE "application/json"
#define REQUEST_BYTES (128 * MEBIBYTE)
#define POLICY                                                                                               \
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; base-uri " \
    "'none'; "                                                                                               \
    "form-action 'none'; frame-ancestors 'none'"

enum {
    MOST_CONNECTIONS = 512,
    LARGEST_BODY = 3 * LIMIT_ANSWER_BYTES / 2, // room for JSON's escapes
    IDLE_SECONDS = 15,
    LIFE_SECONDS = 60,
    FEWEST_JUDGES = 4,
    REQUEST_STEPS = 500000000,
};

static const struct {
    const char *route;
    const char *asset;
    const char *type;
} PAGES[] = {
    {"/", "grader/web/assets/index.html", "text/html; charset=utf-8"},
    {"/app.js", "grader/web/assets/app.js", "text/javascript; charset=utf-8"},
    {"/theme.css", "grader/report/assets/theme.css", "text/css; charset=utf-8"},
    {"/app.css", "grader/web/assets/app.css", "text/css; charset=utf-8"},
    {"/icon.svg", "grader/web/assets/icon.svg", "image/svg+xml"},
};

typedef struct {
    struct MHD_Connection *connection; // NULL if the slot is free
    int socket;
    time_t opened;
} Slot;

struct Server {
    const Assignments *assignments;
    const char *listing;
    struct MHD_Daemon *daemon;
    pthread_mutex_t lock; // of all below
    pthread_cond_t judge_is_free;
    size_t free_judges;
    Slot slots[MOST_CONNECTIONS];
};

typedef struct {
    Server *server;
    Work *work;
    Buffer body;
    Bytes chunk;
    bool is_too_large;
    ApiReply reply;
} Request;

static enum MHD_Result respond(struct MHD_Connection *connection, unsigned status, const char *type,
                               const char *body)
{
    static const char *const headers[][2] = {{"Content-Security-Policy", POLICY},
                                             {"X-Content-Type-Options", "nosniff"},
                                             {"Referrer-Policy", "no-referrer"},
                                             {"Cache-Control", "no-store"},
                                             {"Connection", "close"}};
    struct MHD_Response *response =
        MHD_create_response_from_buffer(strlen(body), (void *)body, MHD_RESPMEM_MUST_COPY);
    if (response == NULL) {
        return MHD_NO;
    }
    MHD_add_response_header(response, "Content-Type", type);
    for (size_t at = 0; at < COUNT_OF(headers); at++) {
        MHD_add_response_header(response, headers[at][0], headers[at][1]);
    }
    enum MHD_Result queued = MHD_queue_response(connection, status, response);
    MHD_destroy_response(response);
    return queued;
}

static enum MHD_Result refuse_size(struct MHD_Connection *connection)
{
    enum {
        CONTENT_TOO_LARGE = 413 // its name differs between versions of the library
    };
    return respond(connection, CONTENT_TOO_LARGE, JSON_TYPE,
                   "{\"error\": \"This is past the limit of 1 MiB for an answer.\"}");
}

static bool is_far_too_large(struct MHD_Connection *connection)
{
    enum {
        DECIMAL = 10,
        MOST_DRAINED_BODIES = 16
    };
    const char *length = MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "Content-Length");
    return length != NULL && strtoull(length, NULL, DECIMAL) / MOST_DRAINED_BODIES > LARGEST_BODY;
}

static void add_chunk(Work *work, void *context)
{
    Request *request = context;
    buffer_add_bytes(work, &request->body, request->chunk.data, request->chunk.size);
}

static void check_answer(Work *work, void *context)
{
    Request *request = context;
    request->reply =
        api_check(work, request->server->assignments, (Bytes){request->body.data, request->body.size});
}

static enum MHD_Result answer_check(Server *server, struct MHD_Connection *connection, Request *request)
{
    pthread_mutex_lock(&server->lock);
    while (server->free_judges == 0) {
        pthread_cond_wait(&server->judge_is_free, &server->lock);
    }
    server->free_judges--;
    pthread_mutex_unlock(&server->lock);

    bool is_done = work_attempt(request->work, REQUEST_STEPS, check_answer, request) == STATUS_OK;
    enum MHD_Result queued = is_done
                                 ? respond(connection, request->reply.status, JSON_TYPE, request->reply.body)
                                 : refuse_size(connection);
    work_reset(request->work);

    pthread_mutex_lock(&server->lock);
    server->free_judges++;
    pthread_cond_signal(&server->judge_is_free);
    pthread_mutex_unlock(&server->lock);
    return queued;
}

static enum MHD_Result answer_get(const Server *server, struct MHD_Connection *connection, const char *route,
                                  const char *method)
{
    const char *body = text_equal(route, "/api/assignments") ? server->listing : NULL;
    const char *type = JSON_TYPE;
    for (size_t at = 0; at < COUNT_OF(PAGES); at++) {
        if (text_equal(route, PAGES[at].route)) {
            body = asset_text(PAGES[at].asset);
            type = PAGES[at].type;
        }
    }
    if (body == NULL && !text_equal(route, "/api/check")) {
        return respond(connection, MHD_HTTP_NOT_FOUND, JSON_TYPE, "{\"error\": \"There is no such page.\"}");
    }
    if (body == NULL || !text_among(method, "GET HEAD")) {
        return respond(connection, MHD_HTTP_METHOD_NOT_ALLOWED, JSON_TYPE,
                       "{\"error\": \"Use POST for /api/check, and GET for all else.\"}");
    }
    return respond(connection, MHD_HTTP_OK, type, body);
}

static enum MHD_Result handle(void *context, struct MHD_Connection *connection, const char *route,
                              const char *method, const char *version, const char *chunk, size_t *chunk_size,
                              void **state)
{
    Request *request = *state;
    (void)version;
    if (!text_equal(method, "POST") || !text_equal(route, "/api/check")) {
        return answer_get(context, connection, route, method);
    }
    if (request == NULL && is_far_too_large(connection)) {
        return refuse_size(connection);
    }
    if (request == NULL) {
        request = calloc(1, sizeof(Request));
        *state = request;
        if (request != NULL) {
            *request = (Request){.server = context, .work = work_new(REQUEST_BYTES)};
        }
        return request != NULL && request->work != NULL ? MHD_YES : MHD_NO;
    }
    if (*chunk_size == 0) {
        return request->is_too_large ? refuse_size(connection) : answer_check(context, connection, request);
    }
    // The rest of a body that is too large is read and dropped, so that its sender gets to see the reply.
    request->chunk = (Bytes){chunk, *chunk_size};
    request->is_too_large = request->is_too_large || request->body.size + *chunk_size > LARGEST_BODY ||
                            work_attempt(request->work, WORK_UNLIMITED, add_chunk, request) != STATUS_OK;
    *chunk_size = 0;
    return MHD_YES;
}

static void end_request(void *context, struct MHD_Connection *connection, void **state,
                        enum MHD_RequestTerminationCode code)
{
    Request *request = *state;
    (void)context;
    (void)connection;
    (void)code;
    if (request != NULL) {
        work_free(request->work);
    }
    free(request);
    *state = NULL;
}

static void track_connection(void *context, struct MHD_Connection *connection, void **state,
                             enum MHD_ConnectionNotificationCode code)
{
    Server *server = context;
    bool opens = code == MHD_CONNECTION_NOTIFY_STARTED;
    (void)state;
    pthread_mutex_lock(&server->lock);
    for (size_t at = 0; at < MOST_CONNECTIONS; at++) {
        if (server->slots[at].connection == (opens ? NULL : connection)) {
            server->slots[at] =
                opens ? (Slot){connection,
                               MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)
                                   ->connect_fd,
                               time(NULL)}
                      : (Slot){0};
            break;
        }
    }
    pthread_mutex_unlock(&server->lock);
}

// The library's own timeout counts only silence, which a client can dodge by sending a byte now and then.
void server_tend(Server *server)
{
    pthread_mutex_lock(&server->lock);
    for (size_t at = 0; at < MOST_CONNECTIONS; at++) {
        if (server->slots[at].connection != NULL && time(NULL) - server->slots[at].opened > LIFE_SECONDS) {
            shutdown(server->slots[at].socket, SHUT_RDWR);
        }
    }
    pthread_mutex_unlock(&server->lock);
}

static void stop(void *context)
{
    Server *server = context;
    MHD_stop_daemon(server->daemon);
}

Server *server_start(Work *work, const Assignments *assignments, const char *host, uint16_t port,
                     Fault *fault)
{
    Server *server = WORK_NEW(work, Server);
    *server = (Server){.assignments = assignments,
                       .listing = api_assignments(work, assignments),
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .judge_is_free = PTHREAD_COND_INITIALIZER,
                       .free_judges = parallel_core_count()};
    server->free_judges = server->free_judges < FEWEST_JUDGES ? FEWEST_JUDGES : server->free_judges;
    struct addrinfo *address = NULL;
    struct addrinfo wanted = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICHOST | AI_NUMERICSERV};
    if (getaddrinfo(text_equal(host, "localhost") ? "127.0.0.1" : host, text_format(work, "%u", port),
                    &wanted, &address) != 0) {
        fault_set(
            work, fault,
            "--host takes an address such as 127.0.0.1, or 0.0.0.0 for all of this machine's, not '%s'.",
            host);
        return NULL;
    }
    unsigned flags = MHD_USE_THREAD_PER_CONNECTION | MHD_USE_INTERNAL_POLLING_THREAD | MHD_USE_POLL |
                     MHD_USE_ITC | (address->ai_family == AF_INET6 ? MHD_USE_IPv6 : 0);
    server->daemon = MHD_start_daemon(flags, port, NULL, NULL, handle, server, MHD_OPTION_SOCK_ADDR,
                                      address->ai_addr, MHD_OPTION_CONNECTION_LIMIT,
                                      (unsigned)MOST_CONNECTIONS, MHD_OPTION_CONNECTION_TIMEOUT,
                                      (unsigned)IDLE_SECONDS, MHD_OPTION_NOTIFY_COMPLETED, end_request, NULL,
                                      MHD_OPTION_NOTIFY_CONNECTION, track_connection, server, MHD_OPTION_END);
    int error = errno;
    freeaddrinfo(address);
    if (server->daemon == NULL) {
        fault_set(work, fault, "Cannot listen on %s, port %u: %s. Choose another with --port.", host, port,
                  strerror(error));
        return NULL;
    }
    work_defer(work, stop, server);
    return server;
}

uint16_t server_port(const Server *server)
{
    return MHD_get_daemon_info(server->daemon, MHD_DAEMON_INFO_BIND_PORT)->port;
}
