#include "protocol/connection.h"

#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* Enough for any event, so that a subscriber who keeps up costs no allocation. */
#define KEPT_OUT_SIZE 8192

static bool holds_line(const struct sc_connection *connection)
{
	return connection->in_length == sizeof(connection->in) ||
	       memchr(connection->in, '\n', connection->in_length) ||
	       (connection->ended && connection->in_length > 0);
}

bool sc_connection_has_line(struct sc_connection *connection)
{
	while (!holds_line(connection) && connection->readable && !connection->ended) {
		ssize_t got = recv(connection->fd, connection->in + connection->in_length,
				   sizeof(connection->in) - connection->in_length, 0);

		if (got > 0)
			connection->in_length += (size_t)got;
		else if (got < 0 && errno == EAGAIN)
			connection->readable = false;
		else if (got == 0 || errno != EINTR)
			connection->ended = true;
	}
	return holds_line(connection);
}

enum sc_line sc_connection_take_line(struct sc_connection *connection,
				     char line[SC_COMMAND_LINE_SIZE])
{
	const char *end = memchr(connection->in, '\n', connection->in_length);
	size_t length = end ? (size_t)(end - connection->in) : connection->in_length;
	size_t taken = length + (end != NULL);
	bool unfinished = length == sizeof(connection->in);
	enum sc_line kind = SC_LINE_TEXT;

	if (connection->skipping)
		kind = SC_LINE_NONE;
	else if (unfinished)
		kind = SC_LINE_TOO_LONG;
	else if (memchr(connection->in, '\0', length))
		kind = SC_LINE_BINARY;
	if (kind != SC_LINE_TEXT)
		length = 0;
	if (length > 0 && connection->in[length - 1] == '\r')
		length--;
	memcpy(line, connection->in, length);
	line[length] = '\0';
	connection->skipping = unfinished;
	connection->in_length -= taken;
	memmove(connection->in, connection->in + taken, connection->in_length);
	return kind;
}

size_t sc_connection_backlog(const struct sc_connection *connection)
{
	return connection->out_end - connection->out_start;
}

static bool make_room(struct sc_connection *connection, size_t more)
{
	size_t backlog = sc_connection_backlog(connection), size = KEPT_OUT_SIZE;
	char *larger;

	if (connection->out_end + more <= connection->out_size)
		return true;
	if (backlog)
		memmove(connection->out, connection->out + connection->out_start, backlog);
	connection->out_start = 0;
	connection->out_end = backlog;
	while (size < backlog + more)
		size *= 2;
	if (size <= connection->out_size)
		return true;
	larger = realloc(connection->out, size);
	if (!larger)
		return false;
	connection->out = larger;
	connection->out_size = size;
	return true;
}

void sc_connection_send_line(struct sc_connection *connection, const char *line)
{
	size_t length = strlen(line);

	if (!connection->deaf && make_room(connection, length + 1)) {
		memcpy(connection->out + connection->out_end, line, length + 1);
		connection->out_end += length;
		connection->out[connection->out_end++] = '\n';
	} else {
		connection->deaf = true;
	}
	sc_connection_flush(connection);
}

void sc_connection_flush(struct sc_connection *connection)
{
	while (connection->writable && !connection->deaf && sc_connection_backlog(connection)) {
		ssize_t sent = send(connection->fd, connection->out + connection->out_start,
				    sc_connection_backlog(connection), MSG_NOSIGNAL);

		if (sent >= 0)
			connection->out_start += (size_t)sent;
		else if (errno == EAGAIN)
			connection->writable = false;
		else if (errno != EINTR)
			connection->deaf = true;
	}
	if (sc_connection_backlog(connection) && !connection->deaf)
		return;
	connection->out_start = connection->out_end = 0;
	if (connection->out_size > KEPT_OUT_SIZE) {
		free(connection->out);
		connection->out = NULL;
		connection->out_size = 0;
	}
}

void sc_connection_finish(struct sc_connection *connection)
{
	close(connection->fd);
	free(connection->out);
}
