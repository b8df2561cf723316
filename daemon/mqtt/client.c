/*
 * Looking up a name or connecting can block for minutes, and cannot be interrupted. So this is not
 * a sc_thread, which the watchdog times and shutdown waits for: when it is stuck it is let go, and
 * the last of the two sides to leave frees the client.
 */
#include "mqtt/client.h"

#include <netinet/tcp.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include <mosquitto.h>
#include <mqtt_protocol.h>

#include "io/clock.h"

#define KEEPALIVE_S 15
#define CONNACK_NS (10 * SC_NS_PER_S)
#define UNACKNOWLEDGED_MS 4000 /* Longer, and TCP would deliver gestures that have gone stale. */
#define DISCONNECT_NS (300 * SC_NS_PER_MS)
#define FIRST_RETRY_MS 250
#define LAST_RETRY_MS 4000
#define MAX_QUEUED 128
#define MAX_COMMAND_BYTES 64

struct sc_mqtt_client {
	struct sc_mqtt_settings settings;
	struct sc_identity identity;
	char availability[SC_TOPIC_SIZE];
	int port;
	pthread_t thread;
	int wake_fd, update_fd;
	atomic_bool stopping;
	atomic_int owners;

	pthread_mutex_t lock; /* For what follows. */
	json_t *states;	      /* Topic to payload. */
	json_t *outbox;	      /* [[topic, payload, retain], ...] */
	struct sc_mqtt_client_update update;
};

/* One try. Each has a new libmosquitto handle, so that nothing queued outlives its connection. */
struct session {
	struct sc_mqtt_client *client;
	struct mosquitto *mosquitto;
	int answer; /* The broker's CONNACK code, or -1. */
};

static void release(struct sc_mqtt_client *client)
{
	if (--client->owners > 0)
		return;
	json_decref(client->states);
	json_decref(client->outbox);
	json_decref(client->update.messages);
	json_decref(client->update.discovered);
	if (client->wake_fd >= 0)
		close(client->wake_fd);
	if (client->update_fd >= 0)
		close(client->update_fd);
	pthread_mutex_destroy(&client->lock);
	free(client);
}

/* Under the lock. */
static bool queue(struct sc_mqtt_client *client, const char *topic, const char *payload,
		  size_t size, bool retain)
{
	if (!client->update.is_up || (!retain && json_array_size(client->outbox) >= MAX_QUEUED))
		return false;
	json_array_append_new(
		client->outbox,
		json_pack("[sob]", topic, json_stringn_nocheck(payload, size), retain));
	eventfd_write(client->wake_fd, 1);
	return true;
}

static void send_outbox(struct session *session)
{
	struct sc_mqtt_client *client = session->client;
	json_t *messages, *message;
	size_t index;

	pthread_mutex_lock(&client->lock);
	messages = client->outbox;
	client->outbox = json_array();
	pthread_mutex_unlock(&client->lock);
	json_array_foreach(messages, index, message) {
		const char *topic = "", *payload = "";
		size_t size = 0;
		int retain = false;

		json_unpack(message, "[ss%b]", &topic, &payload, &size, &retain);
		mosquitto_publish(session->mosquitto, NULL, topic, (int)size, payload, 0, retain);
	}
	json_decref(messages);
}

/* problem is NULL when the client has come up. */
static void announce(struct sc_mqtt_client *client, const struct sc_error *problem)
{
	const char *topic;
	json_t *payload;

	pthread_mutex_lock(&client->lock);
	client->update.is_up = !problem;
	client->update.problem = problem ? *problem : (struct sc_error){ 0 };
	json_array_clear(client->outbox);
	json_object_foreach(client->states, topic, payload)
		queue(client, topic, json_string_value(payload), json_string_length(payload), true);
	queue(client, client->availability, "online", strlen("online"), true);
	pthread_mutex_unlock(&client->lock);
	eventfd_write(client->update_fd, 1);
}

static void on_connect(struct mosquitto *mosquitto, void *data, int answer)
{
	struct session *session = data;
	struct sc_mqtt_client *client = session->client;
	char filter[SC_TOPIC_SIZE];

	session->answer = answer;
	if (answer != CONNACK_ACCEPTED)
		return;
	snprintf(filter, sizeof(filter), "%s/+/set", client->identity.base);
	if (client->settings.commands)
		mosquitto_subscribe(mosquitto, NULL, filter, 0);
	snprintf(filter, sizeof(filter), "%s/+/saccade_%s/+/config", client->settings.discovery,
		 client->identity.id);
	if (strcmp(client->settings.discovery, "off") != 0)
		mosquitto_subscribe(mosquitto, NULL, filter, 0);
	announce(client, NULL);
}

/* A retained command is an old one, and "privacy off" must never be replayed. */
static void on_message(struct mosquitto *mosquitto, void *data,
		       const struct mosquitto_message *message)
{
	struct sc_mqtt_client *client = ((struct session *)data)->client;
	const char *leaf = strrchr(message->topic, '/');
	bool is_command = leaf && strcmp(leaf, "/set") == 0;
	json_t *list;

	if (message->payloadlen < 1 ||
	    (is_command ? message->retain || message->payloadlen > MAX_COMMAND_BYTES
			: !message->retain))
		return;
	pthread_mutex_lock(&client->lock);
	list = is_command ? client->update.messages : client->update.discovered;
	if (json_array_size(list) == MAX_QUEUED)
		json_array_remove(list, 0);
	json_array_append_new(list, is_command ? json_pack("[ss#]", message->topic,
							   message->payload, message->payloadlen)
					       : json_string(message->topic));
	pthread_mutex_unlock(&client->lock);
	eventfd_write(client->update_fd, 1);
}

static int secure(struct mosquitto *mosquitto, const char *ca_file, struct sc_error *err)
{
	if (strcmp(ca_file, "auto") == 0)
		mosquitto_int_option(mosquitto, MOSQ_OPT_TLS_USE_OS_CERTS, 1);
	else if (mosquitto_tls_set(mosquitto, ca_file, NULL, NULL, NULL, NULL) != MOSQ_ERR_SUCCESS)
		return sc_fail(err, errno, "check mqtt.ca_file", "cannot read %s", ca_file);
	return 0;
}

static int prepare(struct session *session, struct sc_error *err)
{
	const struct sc_mqtt_client *client = session->client;
	const struct sc_mqtt_settings *settings = &client->settings;
	char name[SC_NAME_SIZE + 8];

	snprintf(name, sizeof(name), "saccade-%s", client->identity.id);
	session->mosquitto = mosquitto_new(name, true, session);
	if (!session->mosquitto ||
	    mosquitto_will_set(session->mosquitto, client->availability, 7, "offline", 0, true))
		return sc_fail_no_memory(err);
	mosquitto_int_option(session->mosquitto, MOSQ_OPT_TCP_NODELAY, 1);
	mosquitto_connect_callback_set(session->mosquitto, on_connect);
	mosquitto_message_callback_set(session->mosquitto, on_message);
	if (settings->username[0])
		mosquitto_username_pw_set(session->mosquitto, settings->username,
					  settings->password[0] ? settings->password : NULL);
	return settings->tls ? secure(session->mosquitto, settings->ca_file, err) : 0;
}

static void explain(const struct session *session, int result, int errnum, struct sc_error *err)
{
	const struct sc_mqtt_client *client = session->client;
	const char *cause = "no MQTT broker answers";
	const char *remedy = "check mqtt.host, mqtt.port and mqtt.tls, and that the broker runs";

	if (session->answer == CONNACK_REFUSED_BAD_USERNAME_PASSWORD ||
	    session->answer == CONNACK_REFUSED_NOT_AUTHORIZED) {
		cause = "the broker refuses the login";
		remedy = "check mqtt.username and mqtt.password";
	} else if (session->answer > 0) {
		cause = "the broker refuses this client";
		remedy = "see the broker's log";
	} else if (session->answer == CONNACK_ACCEPTED) {
		cause = "the connection was lost";
		remedy = "if this repeats, check that no other Saccade has the same mqtt.id";
	} else if (result == MOSQ_ERR_EAI) {
		cause = "the name is not known";
		remedy = "check mqtt.host";
	} else if (client->settings.tls &&
		   (result == MOSQ_ERR_TLS || (result == MOSQ_ERR_ERRNO && errnum == EPROTO))) {
		cause = "TLS failed";
		remedy =
			"check mqtt.port, and that mqtt.ca_file signed a certificate for mqtt.host";
	}
	sc_refuse(err, ENOTCONN, remedy, "%s port %d: %s", client->settings.host, client->port,
		  cause);
}

static void wait_for_work(const struct sc_mqtt_client *client, int fd, bool has_output,
			  int timeout_ms)
{
	struct pollfd fds[] = { { .fd = client->wake_fd, .events = POLLIN },
				{ .fd = fd, .events = has_output ? POLLIN | POLLOUT : POLLIN } };
	eventfd_t wakes;

	if (poll(fds, SC_COUNT(fds), timeout_ms) > 0 && fds[0].revents)
		eventfd_read(client->wake_fd, &wakes);
}

/* Returns libmosquitto's reason for the end. */
static int run_session(struct session *session)
{
	struct sc_mqtt_client *client = session->client;
	int64_t deadline_ns = sc_now_ns() + CONNACK_NS;
	int fd = mosquitto_socket(session->mosquitto), result = MOSQ_ERR_SUCCESS;

	setsockopt(fd, IPPROTO_TCP, TCP_USER_TIMEOUT, &(int){ UNACKNOWLEDGED_MS }, sizeof(int));
	while (result == MOSQ_ERR_SUCCESS && !client->stopping) {
		bool is_up = session->answer == CONNACK_ACCEPTED;

		if (!is_up && sc_now_ns() > deadline_ns)
			return MOSQ_ERR_TIMEOUT;
		/* During a TLS handshake the library always claims to have output. */
		wait_for_work(client, fd, is_up && mosquitto_want_write(session->mosquitto),
			      is_up ? 1000 : 20);
		send_outbox(session);
		result = mosquitto_loop(session->mosquitto, 0, 1);
	}
	if (result == MOSQ_ERR_SUCCESS && session->answer == CONNACK_ACCEPTED) {
		send_outbox(session);
		mosquitto_publish(session->mosquitto, NULL, client->availability, 7, "offline", 0,
				  true);
		mosquitto_disconnect(session->mosquitto);
	}
	return result;
}

static void *keep_connected(void *data)
{
	struct sc_mqtt_client *client = data;

	pthread_setname_np(pthread_self(), "mqtt");
	for (int retry_ms = FIRST_RETRY_MS; !client->stopping;
	     retry_ms = sc_min(2 * retry_ms, LAST_RETRY_MS)) {
		struct session session = { .client = client, .answer = -1 };
		int64_t start_ns = sc_now_ns();
		struct sc_error problem;

		if (prepare(&session, &problem) == 0) {
			int result = mosquitto_connect(session.mosquitto, client->settings.host,
						       client->port, KEEPALIVE_S);

			if (result == MOSQ_ERR_SUCCESS)
				result = run_session(&session);
			explain(&session, result, errno, &problem);
		}
		mosquitto_destroy(session.mosquitto);
		announce(client, &problem);
		if (session.answer == CONNACK_ACCEPTED && sc_now_ns() - start_ns > CONNACK_NS)
			retry_ms = FIRST_RETRY_MS;
		if (!client->stopping)
			wait_for_work(client, -1, false, retry_ms);
	}
	release(client);
	return NULL;
}

/* Never undone: a thread that was let go may still be inside the library. */
static void init_library(void)
{
	mosquitto_lib_init();
}

int sc_mqtt_client_open(struct sc_mqtt_client **out, const struct sc_mqtt_settings *settings,
			const struct sc_identity *identity, struct sc_error *err)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	struct sc_mqtt_client *client = malloc(sizeof(*client));
	int errnum;

	if (!client)
		return sc_fail_no_memory(err);
	pthread_once(&once, init_library);
	*client = (struct sc_mqtt_client){
		.settings = *settings,
		.identity = *identity,
		.port = settings->tls ? 8883 : 1883,
		.wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK),
		.update_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK),
		.owners = 2,
		.lock = PTHREAD_MUTEX_INITIALIZER,
		.states = json_object(),
		.outbox = json_array(),
		.update = { .messages = json_array(), .discovered = json_array() },
	};
	if (settings->port != SC_MQTT_PORT_AUTO)
		client->port = settings->port;
	snprintf(client->availability, sizeof(client->availability), "%s/availability",
		 identity->base);
	errnum = client->wake_fd < 0 || client->update_fd < 0
			 ? EMFILE
			 : pthread_create(&client->thread, NULL, keep_connected, client);
	if (errnum) {
		client->owners = 1;
		release(client);
		return sc_fail(err, errnum, "raise the limits on tasks and open files",
			       "cannot start the MQTT thread");
	}
	*out = client;
	return 0;
}

int sc_mqtt_client_fd(const struct sc_mqtt_client *client)
{
	return client->update_fd;
}

void sc_mqtt_client_set(struct sc_mqtt_client *client, const char *topic, const char *payload)
{
	const char *present;

	pthread_mutex_lock(&client->lock);
	present = json_string_value(json_object_get(client->states, topic));
	if (!present || strcmp(present, payload) != 0) {
		json_object_set_new(client->states, topic, json_string(payload));
		queue(client, topic, payload, strlen(payload), true);
	}
	pthread_mutex_unlock(&client->lock);
}

bool sc_mqtt_client_send(struct sc_mqtt_client *client, const char *topic, const void *payload,
			 size_t size)
{
	bool is_queued;

	pthread_mutex_lock(&client->lock);
	is_queued = queue(client, topic, payload, size, false);
	pthread_mutex_unlock(&client->lock);
	return is_queued;
}

void sc_mqtt_client_take_update(struct sc_mqtt_client *client, struct sc_mqtt_client_update *update)
{
	eventfd_t count;

	eventfd_read(client->update_fd, &count);
	pthread_mutex_lock(&client->lock);
	*update = client->update;
	client->update.messages = json_array();
	client->update.discovered = json_array();
	pthread_mutex_unlock(&client->lock);
}

void sc_mqtt_client_close(struct sc_mqtt_client *client)
{
	int64_t deadline_ns = sc_now_ns() + DISCONNECT_NS;

	if (!client)
		return;
	client->stopping = true;
	eventfd_write(client->wake_fd, 1);
	while (client->owners > 1 && sc_now_ns() < deadline_ns)
		usleep(1000);
	if (client->owners > 1)
		pthread_detach(client->thread);
	else
		pthread_join(client->thread, NULL);
	release(client);
}
