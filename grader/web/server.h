// The self-check server. It stores nothing, and serves only what is embedded in the program.
#ifndef KLEENE_WEB_SERVER_H
#define KLEENE_WEB_SERVER_H

#include "grader/web/api.h"

typedef struct Server Server;

// It is stopped with the Work. Port 0 picks a free one. NULL on a fault.
Server *server_start(Work *work, const Assignments *assignments, const char *host, uint16_t port,
                     Fault *fault);

uint16_t server_port(const Server *server);

// Cuts off connections that have lasted too long. Call it about once a second.
void server_tend(Server *server);

#endif
