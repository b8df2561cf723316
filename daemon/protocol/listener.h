/* The control socket's place in the file system. */
#pragma once

#include <sys/types.h>
#include <sys/un.h>

#include "base/file.h"

struct sc_listener {
	int fd; /* Non-blocking, or -1. */
	struct sockaddr_un address;
	ino_t inode; /* Of the socket's file, or 0. */
};

/* Fails, saying so, if the path is too long for a socket. */
int sc_socket_address(struct sockaddr_un *address, const char *path, struct sc_error *err);

/*
 * path may be "auto". Only this user and the saccade group may connect. A socket left by a crash
 * is replaced; one that a daemon answers on is refused with -EADDRINUSE. Finish it even then.
 */
int sc_listener_init(struct sc_listener *listener, const char *path, struct sc_error *err);

/* Removes the socket, unless another has taken its place. */
void sc_listener_finish(struct sc_listener *listener);
