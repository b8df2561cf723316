/* The control socket. One command runs in each turn of the loop; rate_limit.h says whose. */
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "io/clock.h"
#include "log.h"
#include "protocol/connection.h"
#include "protocol/listener.h"
#include "protocol/rate_limit.h"
#include "service.h"

#define MAX_CLIENTS 256
#define MAX_SUBSCRIBERS 192	      /* They are never evicted, so others need the rest. */
#define BEHIND_BYTES (64 * 1024)      /* Its commands wait, and its frame events are skipped. */
#define MAX_BACKLOG (2 * 1024 * 1024) /* It is disconnected. The largest snapshot fits. */
#define MAX_TOTAL_BACKLOG (16 * 1024 * 1024)
#define ACCEPTS_PER_INTERVAL 200
#define ACCEPT_INTERVAL_US 100000
#define FINISH_POLL_NS (50 * SC_NS_PER_MS)

struct client {
	struct server *server;
	struct sc_connection connection;
	sd_event_source *source;
	struct sc_rate_limit_account account;
	int64_t active_ns; /* When it connected, or last asked for something. */
	unsigned events;   /* A bit for each sc_event_type that it subscribed to. */
	bool dismissed;
	bool is_waiting; /* For a command that takes time; its next lines wait too. */
	int awaited;
};

struct server {
	struct sc_service service;
	const struct sc_host *host;
	struct sc_listener listener;
	sd_event_source *accepts, *turns;
	struct sc_rate_limit rate_limit;
	struct client *clients[MAX_CLIENTS]; /* Oldest first. */
	int client_count;
	int64_t usual_cost_ns[]; /* For each command, then for any other line. */
};

static void schedule_turn(struct server *server, int64_t at_ns)
{
	sd_event_source_set_time(server->turns, (uint64_t)(at_ns / SC_NS_PER_US));
	sd_event_source_set_enabled(server->turns, SD_EVENT_ONESHOT);
}

static void remove_client(struct server *server, int index)
{
	struct client *client = server->clients[index];

	sd_event_source_disable_unref(client->source);
	sc_connection_finish(&client->connection);
	free(client);
	for (server->client_count--; index < server->client_count; index++)
		server->clients[index] = server->clients[index + 1];
}

/* Takes the reply. */
static void send_reply(struct client *client, json_t *reply)
{
	char *text = json_dumps(reply, JSON_COMPACT | JSON_REAL_PRECISION(13));

	if (text)
		sc_connection_send_line(&client->connection, text);
	else
		client->dismissed = true;
	free(text);
	json_decref(reply);
}

/* Returns the reply to send. */
static json_t *subscribe(struct client *client, json_t *reply)
{
	const struct server *server = client->server;
	int subscribers = 0;

	for (int i = 0; i < server->client_count; i++)
		subscribers += server->clients[i] != client && server->clients[i]->events;
	if (subscribers >= MAX_SUBSCRIBERS) {
		json_decref(reply);
		return sc_command_refusal("unavailable", "too many subscribers; close one");
	}
	client->events = sc_command_subscribed(reply);
	return reply;
}

/* Returns the reply to send now, unless the client is left waiting for one. */
static json_t *execute(struct client *client, const char *line)
{
	json_t *reply = sc_command_execute(client->server->host, line);
	int index = sc_command_index(line, strlen(line));

	if (!json_is_true(json_object_get(reply, "ok")))
		return reply;
	client->is_waiting = sc_command_at(index)->finish;
	client->awaited = index;
	return strcmp(sc_command_at(index)->name, "subscribe") == 0 ? subscribe(client, reply)
								    : reply;
}

static void answer(struct client *client)
{
	char line[SC_COMMAND_LINE_SIZE];
	json_t *reply = NULL;

	switch (sc_connection_take_line(&client->connection, line)) {
	case SC_LINE_NONE:
		return;
	case SC_LINE_TOO_LONG:
		reply = sc_command_refusal("too-long", "the line is too long; keep it under 4 kB");
		break;
	case SC_LINE_BINARY:
		reply = sc_command_refusal("invalid",
					   "the line holds a zero byte; send plain text");
		break;
	case SC_LINE_TEXT:
		reply = execute(client, line);
		break;
	}
	if (client->is_waiting)
		json_decref(reply);
	else
		send_reply(client, reply);
}

/* Sends the replies that have become ready. Returns whether anyone is still waiting. */
static bool finish_commands(struct server *server)
{
	bool any = false;

	for (int i = 0; i < server->client_count; i++) {
		struct client *client = server->clients[i];
		json_t *reply = client->is_waiting
					? sc_command_finish(server->host, client->awaited)
					: NULL;

		if (reply) {
			client->is_waiting = false;
			send_reply(client, reply);
		}
		any |= client->is_waiting;
	}
	return any;
}

/* For the command that the client's next line begins with. */
static int64_t *usual_cost(struct server *server, const struct sc_connection *connection)
{
	return &server->usual_cost_ns[sc_command_index(connection->in, connection->in_length)];
}

static void serve(struct server *server, struct client *client)
{
	int64_t *usual_ns = usual_cost(server, &client->connection);
	int64_t start_ns = sc_now_ns(), cost_ns;

	answer(client);
	client->active_ns = sc_now_ns();
	cost_ns = client->active_ns - start_ns;
	*usual_ns += (cost_ns - *usual_ns) / 4;
	/* A script may send its lines and leave; a flood that was left behind is cut short. */
	if (sc_rate_limit_charge(&server->rate_limit, &client->account, cost_ns,
				 client->active_ns) &&
	    client->connection.deaf)
		client->dismissed = true;
}

static bool is_finished(struct client *client)
{
	struct sc_connection *connection = &client->connection;

	if (client->dismissed)
		return true;
	if (client->is_waiting ? !connection->deaf : sc_connection_has_line(connection))
		return false;
	return connection->deaf ||
	       (connection->ended && !client->events && !sc_connection_backlog(connection));
}

/* Bounds the memory held for those who do not read, at the cost of the longest idle. */
static void remove_finished(struct server *server)
{
	int idlest = -1;
	size_t total = 0;

	for (int i = 0; i < server->client_count; i++) {
		struct client *client = server->clients[i];
		size_t backlog = sc_connection_backlog(&client->connection);

		total += backlog;
		if (backlog > BEHIND_BYTES &&
		    (idlest < 0 || client->active_ns < server->clients[idlest]->active_ns))
			idlest = i;
	}
	if (idlest >= 0 && total > MAX_TOTAL_BACKLOG)
		server->clients[idlest]->dismissed = true;
	for (int i = server->client_count - 1; i >= 0; i--)
		if (is_finished(server->clients[i]))
			remove_client(server, i);
}

static int on_turn(sd_event_source *source, uint64_t time_us, void *data)
{
	struct server *server = data;
	struct sc_turn best = { 0 };
	struct client *next = NULL;
	int64_t now_ns = sc_now_ns();

	if (finish_commands(server))
		schedule_turn(server, now_ns + FINISH_POLL_NS);
	remove_finished(server);
	for (int i = 0; i < server->client_count; i++) {
		struct client *client = server->clients[i];
		struct sc_turn turn;

		if (client->is_waiting || !sc_connection_has_line(&client->connection) ||
		    sc_connection_backlog(&client->connection) > BEHIND_BYTES)
			continue;
		turn = sc_rate_limit_plan(&server->rate_limit, &client->account,
					  *usual_cost(server, &client->connection), now_ns);
		if (!next || turn.ready_ns < best.ready_ns ||
		    (turn.ready_ns == best.ready_ns && turn.rank < best.rank)) {
			next = client;
			best = turn;
		}
	}
	if (next && best.ready_ns <= now_ns)
		serve(server, next);
	if (next)
		schedule_turn(server, best.ready_ns);
	return 0;
}

static int on_client(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct client *client = data;

	client->connection.readable |= events != EPOLLOUT;
	client->connection.writable |= (events & EPOLLOUT) != 0;
	client->connection.deaf |= (events & (EPOLLHUP | EPOLLERR)) != 0;
	sc_connection_flush(&client->connection);
	schedule_turn(client->server, 0);
	return 0;
}

/* So that connections left open and silent can never lock the owner out. */
static void evict_idlest(struct server *server)
{
	int idlest = -1;

	for (int i = 0; i < server->client_count; i++)
		if (!server->clients[i]->events &&
		    (idlest < 0 ||
		     server->clients[i]->active_ns < server->clients[idlest]->active_ns))
			idlest = i;
	if (idlest >= 0)
		remove_client(server, idlest);
}

static int on_accept(sd_event_source *source, int listening_fd, uint32_t events, void *data)
{
	int fd = accept4(listening_fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
	struct server *server = data;
	struct client *client;

	if (fd < 0 ? errno == EMFILE : server->client_count == MAX_CLIENTS)
		evict_idlest(server);
	if (fd < 0)
		return 0;
	client = calloc(1, sizeof(*client));
	/* Edge-triggered, so that a client that must wait its turn does not keep the loop awake. */
	if (!client || sd_event_add_io(server->host->loop, &client->source, fd,
				       EPOLLIN | EPOLLOUT | EPOLLET, on_client, client) < 0) {
		free(client);
		close(fd);
		return 0;
	}
	client->server = server;
	client->connection.fd = fd;
	client->active_ns = sc_now_ns();
	server->clients[server->client_count++] = client;
	return 0;
}

static void publish(struct sc_service *service, const struct sc_event *event)
{
	struct server *server = SC_CONTAINER_OF(service, struct server, service);

	for (int i = 0; i < server->client_count; i++) {
		struct client *client = server->clients[i];
		size_t backlog = sc_connection_backlog(&client->connection);

		if (!(client->events & 1u << event->type) ||
		    (SC_EVENTS_ON_REQUEST & 1u << event->type && backlog > BEHIND_BYTES))
			continue;
		if (backlog > MAX_BACKLOG)
			client->dismissed = true;
		else
			sc_connection_send_line(&client->connection, event->json);
		if (backlog || client->connection.deaf)
			schedule_turn(server, 0);
	}
}

static unsigned wants(const struct sc_service *service)
{
	const struct server *server = SC_CONTAINER_OF(service, struct server, service);
	unsigned events = 0;

	for (int i = 0; i < server->client_count; i++)
		events |= server->clients[i]->events;
	return (events & 1u << SC_EVENT_FRAME ? SC_WANT_FRAMES : 0) |
	       (events & SC_EVENTS_OF_HANDS ? SC_WANT_GESTURES : 0);
}

static void close_server(struct sc_service *service)
{
	struct server *server = SC_CONTAINER_OF(service, struct server, service);

	while (server->client_count)
		remove_client(server, server->client_count - 1);
	sd_event_source_disable_unref(server->accepts);
	sd_event_source_disable_unref(server->turns);
	sc_listener_finish(&server->listener);
	free(server);
}

static int start_listening(struct server *server, const char *path, struct sc_error *err)
{
	sd_event *loop = server->host->loop;
	int ret = sc_listener_init(&server->listener, path, err);

	if (ret < 0)
		return ret;
	ret = sd_event_add_io(loop, &server->accepts, server->listener.fd, EPOLLIN, on_accept,
			      server);
	if (ret >= 0)
		ret = sd_event_source_set_ratelimit(server->accepts, ACCEPT_INTERVAL_US,
						    ACCEPTS_PER_INTERVAL);
	if (ret >= 0)
		ret = sd_event_add_time(loop, &server->turns, CLOCK_MONOTONIC, 0, 1, on_turn,
					server);
	/* Everything else goes first, a newcomer's connection and line included. */
	if (ret >= 0)
		ret = sd_event_source_set_priority(server->turns, SD_EVENT_PRIORITY_NORMAL + 1);
	if (ret < 0)
		return sc_fail(err, -ret, "raise the limit on open files",
			       "cannot watch the socket");
	sc_log(LOG_INFO, "listening on %s", server->listener.address.sun_path);
	return 0;
}

static int open_server(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	const char *path = sc_config_settings(host->config)->control.socket;
	struct server *server = calloc(1, sizeof(*server) + ((size_t)sc_command_index("", 0) + 1) *
								    sizeof(int64_t));
	int ret;

	if (!server)
		return sc_fail_no_memory(err);
	server->service.ops = &sc_service_socket;
	server->host = host;
	server->listener.fd = -1;
	ret = strcmp(path, "off") == 0 ? 0 : start_listening(server, path, err);
	if (ret < 0) {
		close_server(&server->service);
		return ret;
	}
	*out = &server->service;
	return 0;
}

const struct sc_service_ops sc_service_socket = {
	.name = "socket",
	.open = open_server,
	.event = publish,
	.wants = wants,
	.close = close_server,
};
