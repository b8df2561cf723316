#include "ctl/client.h"

#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include "default_paths.h"
#include "protocol/listener.h"

#define PATIENCE_S 30
#define SEE_LOG "see its log: journalctl -u saccade"

static void set_patience(int fd, int seconds)
{
	struct timeval limit = { .tv_sec = seconds };

	setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof(limit));
	setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof(limit));
}

static int connect_failed(struct sc_error *err, int errnum, const char *path)
{
	return sc_fail(err, errnum,
		       errnum == EACCES
			       ? "join its group (sudo adduser $USER saccade) and log in again"
			       : "start saccaded, or name its socket with --socket",
		       "cannot connect to %s", path);
}

static int connect_to(struct sc_client *client, const char *path, struct sc_error *err)
{
	struct sockaddr_un address;
	int fd, ret = sc_socket_address(&address, path, err);

	if (ret < 0)
		return ret;
	fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (fd < 0)
		return connect_failed(err, errno, path);
	set_patience(fd, PATIENCE_S);
	if (connect(fd, (struct sockaddr *)&address, sizeof(address)) == 0)
		client->stream = fdopen(fd, "r");
	if (!client->stream) {
		ret = connect_failed(err, errno, path);
		close(fd);
	}
	return ret;
}

int sc_client_init(struct sc_client *client, const char *path, struct sc_error *err)
{
	char own[SC_PATH_SIZE];
	int ret;

	*client = (struct sc_client){ 0 };
	if (!path)
		path = getenv("SACCADE_SOCKET");
	if (path)
		return connect_to(client, path, err);
	sc_default_user_socket(own);
	if (sc_directory_is_private(own) && connect_to(client, own, NULL) == 0)
		return 0;
	ret = connect_to(client, SC_SERVICE_SOCKET, err);
	if (ret == -ENOENT || ret == -ECONNREFUSED)
		return sc_refuse(err, -ret,
				 "start it (sudo systemctl start saccade), or use --socket PATH",
				 "saccaded is not running on %s or " SC_SERVICE_SOCKET, own);
	return ret;
}

void sc_client_finish(struct sc_client *client)
{
	if (client->stream)
		fclose(client->stream);
	free(client->line);
}

static int read_object(struct sc_client *client, json_t **object, struct sc_error *err)
{
	ssize_t length = getline(&client->line, &client->line_size, client->stream);

	if (ferror(client->stream) && errno == EAGAIN)
		return sc_refuse(err, ETIMEDOUT, SEE_LOG, "saccaded gave no answer in %d s",
				 PATIENCE_S);
	if (length <= 0 || client->line[length - 1] != '\n')
		return sc_refuse(err, ECONNRESET, SEE_LOG, "saccaded closed the connection");
	*object = json_loads(client->line, 0, NULL);
	if (!json_is_object(*object))
		return sc_refuse(err, EPROTO, "check the socket's path",
				 "the answer is not saccaded's");
	return 0;
}

int sc_client_ask(struct sc_client *client, const char *request, json_t **reply,
		  struct sc_error *err)
{
	/* If this fails, so does the read, with a better message. */
	send(fileno(client->stream), request, strlen(request), MSG_NOSIGNAL);
	send(fileno(client->stream), "\n", 1, MSG_NOSIGNAL);
	return read_object(client, reply, err);
}

int sc_client_next_event(struct sc_client *client, json_t **event, struct sc_error *err)
{
	set_patience(fileno(client->stream), 0);
	return read_object(client, event, err);
}
