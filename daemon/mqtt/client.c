/*
 * Looking up a name or connecting can block for minutes, and cannot be interrupted. So this is not
 * a sc_thread, which the watchdog times and shutdown waits for: when it is stuck it is let go, and
 * the last of the two sides to leave frees the link.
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
#define GREETING_NS (10 * SC_NS_PER_S)
#define UNACKNOWLEDGED_MS 4000 /* Longer, and TCP would deliver gestures that have gone stale. */
#define FAREWELL_NS (300 * SC_NS_PER_MS)
#define FIRST_RETRY_MS 250
#define LAST_RETRY_MS 4000
#define MAX_QUEUED 64
#define MAX_COMMAND_BYTES 64

struct sc_mqtt_client {
	struct sc_mqtt_settings settings;
	struct sc_identity identity;
	char availability[SC_TOPIC_SIZE];
	int port;
	pthread_t thread;
	int wake_fd, news_fd;
	atomic_bool stopping;
	atomic_int owners;

	pthread_mutex_t lock; /* For what follows. */
	json_t *states;	      /* Topic to payload. */
	json_t *outbox;	      /* [[topic, payload, retain], ...] */
	struct sc_mqtt_client_update news;
};

/* One try. Each has a new client, so that nothing queued outlives its connection. */
struct session {
	struct sc_mqtt_client *link;
	struct mosquitto *client;
	int answer; /* The broker's to our greeting, or -1. */
};

static void release(struct sc_mqtt_client *link)
{
	if (--link->owners > 0)
		return;
	json_decref(link->states);
	json_decref(link->outbox);
	json_decref(link->news.messages);
	if (link->wake_fd >= 0)
		close(link->wake_fd);
	if (link->news_fd >= 0)
		close(link->news_fd);
	pthread_mutex_destroy(&link->lock);
	free(link);
}

static void publish(struct session *session, const char *topic, const char *payload, bool retain)
{
	mosquitto_publish(session->client, NULL, topic, (int)strlen(payload), payload, 0, retain);
}

/* Under the lock. */
static void queue(struct sc_mqtt_client *link, const char *topic, const char *payload, bool retain)
{
	if (link->news.is_up && (retain || json_array_size(link->outbox) < MAX_QUEUED)) {
		json_array_append_new(link->outbox, json_pack("[ssb]", topic, payload, retain));
		eventfd_write(link->wake_fd, 1);
	}
}

static void send_outbox(struct session *session)
{
	struct sc_mqtt_client *link = session->link;
	json_t *messages, *message;
	size_t index;

	pthread_mutex_lock(&link->lock);
	messages = link->outbox;
	link->outbox = json_array();
	pthread_mutex_unlock(&link->lock);
	json_array_foreach(messages, index, message) {
		const char *topic = "", *payload = "";
		int retain = false;

		json_unpack(message, "[ssb]", &topic, &payload, &retain);
		publish(session, topic, payload, retain);
	}
	json_decref(messages);
}

/* trouble is NULL when the link has come up. */
static void announce(struct sc_mqtt_client *link, const struct sc_error *trouble)
{
	const char *topic;
	json_t *payload;

	pthread_mutex_lock(&link->lock);
	link->news.is_up = !trouble;
	link->news.trouble = trouble ? *trouble : (struct sc_error){ 0 };
	json_array_clear(link->outbox);
	json_object_foreach(link->states, topic, payload)
		queue(link, topic, json_string_value(payload), true);
	queue(link, link->availability, "online", true);
	pthread_mutex_unlock(&link->lock);
	eventfd_write(link->news_fd, 1);
}

static void on_connect(struct mosquitto *client, void *data, int answer)
{
	struct session *session = data;
	char commands[SC_TOPIC_SIZE];

	session->answer = answer;
	if (answer != CONNACK_ACCEPTED)
		return;
	snprintf(commands, sizeof(commands), "%s/+/set", session->link->identity.base);
	if (session->link->settings.commands)
		mosquitto_subscribe(client, NULL, commands, 0);
	announce(session->link, NULL);
}

/* A retained command is an old one, and "privacy off" must never be replayed. */
static void on_message(struct mosquitto *client, void *data,
		       const struct mosquitto_message *message)
{
	struct sc_mqtt_client *link = ((struct session *)data)->link;

	if (message->retain || message->payloadlen < 1 || message->payloadlen > MAX_COMMAND_BYTES)
		return;
	pthread_mutex_lock(&link->lock);
	if (json_array_size(link->news.messages) == MAX_QUEUED)
		json_array_remove(link->news.messages, 0);
	json_array_append_new(
		link->news.messages,
		json_pack("[ss#]", message->topic, message->payload, message->payloadlen));
	pthread_mutex_unlock(&link->lock);
	eventfd_write(link->news_fd, 1);
}

static int secure(struct mosquitto *client, const char *ca_file, struct sc_error *err)
{
	if (strcmp(ca_file, "auto") == 0)
		mosquitto_int_option(client, MOSQ_OPT_TLS_USE_OS_CERTS, 1);
	else if (mosquitto_tls_set(client, ca_file, NULL, NULL, NULL, NULL) != MOSQ_ERR_SUCCESS)
		return sc_fail(err, errno, "check mqtt.ca_file", "cannot read %s", ca_file);
	return 0;
}

static int prepare(struct session *session, struct sc_error *err)
{
	const struct sc_mqtt_client *link = session->link;
	const struct sc_mqtt_settings *settings = &link->settings;
	char name[SC_NAME_SIZE + 8];

	snprintf(name, sizeof(name), "saccade-%s", link->identity.id);
	session->client = mosquitto_new(name, true, session);
	if (!session->client ||
	    mosquitto_will_set(session->client, link->availability, 7, "offline", 0, true))
		return sc_fail_no_memory(err);
	mosquitto_int_option(session->client, MOSQ_OPT_TCP_NODELAY, 1);
	mosquitto_connect_callback_set(session->client, on_connect);
	mosquitto_message_callback_set(session->client, on_message);
	if (settings->username[0])
		mosquitto_username_pw_set(session->client, settings->username,
					  settings->password[0] ? settings->password : NULL);
	return settings->tls ? secure(session->client, settings->ca_file, err) : 0;
}

static void explain(const struct session *session, int result, int errnum, struct sc_error *err)
{
	const struct sc_mqtt_client *link = session->link;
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
	} else if (link->settings.tls &&
		   (result == MOSQ_ERR_TLS || (result == MOSQ_ERR_ERRNO && errnum == EPROTO))) {
		cause = "TLS failed";
		remedy =
			"check mqtt.port, and that mqtt.ca_file signed a certificate for mqtt.host";
	}
	sc_refuse(err, ENOTCONN, remedy, "%s port %d: %s", link->settings.host, link->port, cause);
}

static void wait_for_work(const struct sc_mqtt_client *link, int fd, bool has_output,
			  int timeout_ms)
{
	struct pollfd fds[] = { { .fd = link->wake_fd, .events = POLLIN },
				{ .fd = fd, .events = has_output ? POLLIN | POLLOUT : POLLIN } };
	eventfd_t wakes;

	if (poll(fds, SC_COUNT(fds), timeout_ms) > 0 && fds[0].revents)
		eventfd_read(link->wake_fd, &wakes);
}

/* Returns libmosquitto's reason for the end. */
static int converse(struct session *session)
{
	struct sc_mqtt_client *link = session->link;
	int64_t deadline_ns = sc_now_ns() + GREETING_NS;
	int fd = mosquitto_socket(session->client), result = MOSQ_ERR_SUCCESS;

	setsockopt(fd, IPPROTO_TCP, TCP_USER_TIMEOUT, &(int){ UNACKNOWLEDGED_MS }, sizeof(int));
	while (result == MOSQ_ERR_SUCCESS && !link->stopping) {
		bool is_up = session->answer == CONNACK_ACCEPTED;

		if (!is_up && sc_now_ns() > deadline_ns)
			return MOSQ_ERR_TIMEOUT;
		/* During a TLS handshake the library always claims to have output. */
		wait_for_work(link, fd, is_up && mosquitto_want_write(session->client),
			      is_up ? 1000 : 20);
		send_outbox(session);
		result = mosquitto_loop(session->client, 0, 1);
	}
	if (result == MOSQ_ERR_SUCCESS && session->answer == CONNACK_ACCEPTED) {
		send_outbox(session);
		publish(session, link->availability, "offline", true);
		mosquitto_disconnect(session->client);
	}
	return result;
}

static void *keep_connected(void *data)
{
	struct sc_mqtt_client *link = data;

	pthread_setname_np(pthread_self(), "mqtt");
	for (int retry_ms = FIRST_RETRY_MS; !link->stopping;
	     retry_ms = sc_min(2 * retry_ms, LAST_RETRY_MS)) {
		struct session session = { .link = link, .answer = -1 };
		int64_t start_ns = sc_now_ns();
		struct sc_error trouble;

		if (prepare(&session, &trouble) == 0) {
			int result = mosquitto_connect(session.client, link->settings.host,
						       link->port, KEEPALIVE_S);

			if (result == MOSQ_ERR_SUCCESS)
				result = converse(&session);
			explain(&session, result, errno, &trouble);
		}
		mosquitto_destroy(session.client);
		announce(link, &trouble);
		if (session.answer == CONNACK_ACCEPTED && sc_now_ns() - start_ns > GREETING_NS)
			retry_ms = FIRST_RETRY_MS;
		if (!link->stopping)
			wait_for_work(link, -1, false, retry_ms);
	}
	release(link);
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
	struct sc_mqtt_client *link = malloc(sizeof(*link));
	int errnum;

	if (!link)
		return sc_fail_no_memory(err);
	pthread_once(&once, init_library);
	*link = (struct sc_mqtt_client){
		.settings = *settings,
		.identity = *identity,
		.port = settings->tls ? 8883 : 1883,
		.wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK),
		.news_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK),
		.owners = 2,
		.lock = PTHREAD_MUTEX_INITIALIZER,
		.states = json_object(),
		.outbox = json_array(),
		.news.messages = json_array(),
	};
	if (settings->port != SC_MQTT_PORT_AUTO)
		link->port = settings->port;
	snprintf(link->availability, sizeof(link->availability), "%s/availability", identity->base);
	errnum = link->wake_fd < 0 || link->news_fd < 0
			 ? EMFILE
			 : pthread_create(&link->thread, NULL, keep_connected, link);
	if (errnum) {
		link->owners = 1;
		release(link);
		return sc_fail(err, errnum, "raise the limits on tasks and open files",
			       "cannot start the MQTT thread");
	}
	*out = link;
	return 0;
}

int sc_mqtt_client_fd(const struct sc_mqtt_client *link)
{
	return link->news_fd;
}

void sc_mqtt_client_set(struct sc_mqtt_client *link, const char *topic, const char *payload)
{
	const char *present;

	pthread_mutex_lock(&link->lock);
	present = json_string_value(json_object_get(link->states, topic));
	if (!present || strcmp(present, payload) != 0) {
		json_object_set_new(link->states, topic, json_string(payload));
		queue(link, topic, payload, true);
	}
	pthread_mutex_unlock(&link->lock);
}

void sc_mqtt_client_send(struct sc_mqtt_client *link, const char *topic, const char *payload)
{
	pthread_mutex_lock(&link->lock);
	queue(link, topic, payload, false);
	pthread_mutex_unlock(&link->lock);
}

void sc_mqtt_client_take_update(struct sc_mqtt_client *link, struct sc_mqtt_client_update *news)
{
	eventfd_t count;

	eventfd_read(link->news_fd, &count);
	pthread_mutex_lock(&link->lock);
	*news = link->news;
	link->news.messages = json_array();
	pthread_mutex_unlock(&link->lock);
}

void sc_mqtt_client_close(struct sc_mqtt_client *link)
{
	int64_t deadline_ns = sc_now_ns() + FAREWELL_NS;

	if (!link)
		return;
	link->stopping = true;
	eventfd_write(link->wake_fd, 1);
	while (link->owners > 1 && sc_now_ns() < deadline_ns)
		usleep(1000);
	if (link->owners > 1)
		pthread_detach(link->thread);
	else
		pthread_join(link->thread, NULL);
	release(link);
}
