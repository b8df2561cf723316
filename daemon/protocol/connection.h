/* Lines in and out of one non-blocking stream socket. Nothing here waits. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "protocol/command.h"

/* Set .fd and zero the rest. The owner sets .readable and .writable when epoll says so. */
struct sc_connection {
	int fd;
	bool readable, writable;
	bool ended;    /* The peer will send no more. It may still be reading. */
	bool deaf;     /* It will read no more: what is sent is dropped. */
	bool skipping; /* The rest of a line that was too long. */
	char in[SC_COMMAND_LINE_SIZE];
	size_t in_length;
	char *out;
	size_t out_start, out_end, out_size;
};

enum sc_line {
	SC_LINE_NONE, /* Nothing to answer: part of a line that was already refused. */
	SC_LINE_TEXT,
	SC_LINE_TOO_LONG,
	SC_LINE_BINARY,
};

/* Reads if need be. Returns whether there is something to take, which starts at .in. */
bool sc_connection_has_line(struct sc_connection *connection);

/* After sc_connection_has_line. The line loses its end, "\n" or "\r\n". */
enum sc_line sc_connection_take_line(struct sc_connection *connection,
				     char line[SC_COMMAND_LINE_SIZE]);

/* Adds the line end, and keeps what the peer cannot take yet. */
void sc_connection_send_line(struct sc_connection *connection, const char *line);

void sc_connection_flush(struct sc_connection *connection);

/* Bytes that wait to be sent. */
size_t sc_connection_backlog(const struct sc_connection *connection);

/* Closes .fd. */
void sc_connection_finish(struct sc_connection *connection);
