/* Gestures and states out to an MQTT broker; the mode, privacy and the dial in. */
#include "mqtt/mqtt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "actions/gesture_names.h"
#include "base/text.h"
#include "gesture/controls/dial.h"
#include "history/thumbnail.h"
#include "io/clock.h"
#include "log.h"
#include "mqtt/client.h"
#include "mqtt/discovery.h"
#include "protocol/command.h"
#include "timer.h"

#define OCCUPANCY_POLL_NS (500 * SC_NS_PER_MS)

struct mqtt {
	struct sc_service service;
	const struct sc_host *host;
	/* What the events have said so far. */
	enum sc_device_state camera;
	bool has_target, is_woken;
	int dial;
	/* The client, and what it was opened with. */
	struct sc_mqtt_client *client;
	struct sc_mqtt_settings settings;
	struct sc_identity identity;
	sd_event_source *updates;
	sd_event_source *occupancy;	    /* A timer; only with discovery. */
	struct sc_thumbnailer *thumbnailer; /* Only with mqtt.pictures. */
	json_t *discovery;		    /* As last published. */
	struct sc_error complaint;	    /* The last that was logged about a command. */
};

static const char *make_topic(const struct mqtt *mqtt, char topic[SC_TOPIC_SIZE], const char *leaf)
{
	snprintf(topic, SC_TOPIC_SIZE, "%s/%s", mqtt->identity.base, leaf);
	return topic;
}

static void publish_state(struct mqtt *mqtt, const char *leaf, const char *payload)
{
	char topic[SC_TOPIC_SIZE];

	sc_mqtt_client_set(mqtt->client, make_topic(mqtt, topic, leaf), payload);
}

static void publish_states(struct mqtt *mqtt)
{
	const struct sc_settings *settings = sc_config_settings(mqtt->host->config);
	bool is_awake = mqtt->is_woken || !sc_gesture_needs_waking(&settings->modes.gesture);
	char dial[16];

	snprintf(dial, sizeof(dial), "%d", mqtt->dial);
	publish_state(mqtt, "mode", settings->pipeline.mode);
	publish_state(mqtt, "privacy", settings->pipeline.privacy ? "ON" : "OFF");
	publish_state(mqtt, "target", mqtt->has_target ? "ON" : "OFF");
	publish_state(mqtt, "camera", sc_device_state_name(mqtt->camera));
	publish_state(mqtt, "awake", is_awake ? "ON" : "OFF");
	publish_state(mqtt, "dial", dial);
}

static void publish_occupancy(struct mqtt *mqtt)
{
	struct sc_engine_status status;

	sc_engine_status(mqtt->host->engine, &status);
	publish_state(mqtt, "occupancy", mqtt->has_target || status.occupied ? "ON" : "OFF");
}

/* Faces send no events. */
static int on_occupancy_timer(sd_event_source *timer, uint64_t time_us, void *mqtt)
{
	publish_occupancy(mqtt);
	sc_timer_set(timer, sc_now_ns() + OCCUPANCY_POLL_NS);
	return 0;
}

/* A chain that has no name is listed while it is on show. */
static json_t *list_modes(const struct sc_settings *settings)
{
	struct sc_mode_entry list[SC_MAX_MODES];
	int count = sc_mode_list(list, &settings->filters);
	json_t *modes = json_array();
	bool is_listed = false;

	for (int i = 0; i < count; i++) {
		json_array_append_new(modes, json_string(list[i].name));
		is_listed |= strcmp(list[i].name, settings->pipeline.mode) == 0;
	}
	if (!is_listed)
		json_array_append_new(modes, json_string(settings->pipeline.mode));
	return modes;
}

/* Home Assistant drops a gesture or a mode that it has not been told of. */
static void publish_discovery(struct mqtt *mqtt)
{
	json_t *modes, *gestures, *previous = mqtt->discovery, *payload;
	const char *topic;

	if (strcmp(mqtt->settings.discovery, "off") == 0)
		return;
	gestures = sc_gesture_names(mqtt->host->config, mqtt->host->engine);
	modes = list_modes(sc_config_settings(mqtt->host->config));
	mqtt->discovery = sc_discovery_describe(&mqtt->settings, &mqtt->identity, modes, gestures);
	json_object_foreach(previous, topic, payload)
		if (!json_object_get(mqtt->discovery, topic))
			sc_mqtt_client_set(mqtt->client, topic, "");
	json_object_foreach(mqtt->discovery, topic, payload)
		sc_mqtt_client_set(mqtt->client, topic, json_string_value(payload));
	json_decref(previous);
	json_decref(modes);
	json_decref(gestures);
}

static void send_event(struct mqtt *mqtt, const char *leaf, const void *payload, size_t size)
{
	char topic[SC_TOPIC_SIZE];

	sc_mqtt_client_send(mqtt->client, make_topic(mqtt, topic, leaf), payload, size);
}

/* The event as every other client gets it, with the member that Home Assistant looks for. */
static void publish_event(struct mqtt *mqtt, const struct sc_event *event)
{
	json_t *message = json_loads(event->json, 0, NULL);
	char *text;

	json_object_set(message, "event_type", json_object_get(message, "name"));
	text = json_dumps(message, JSON_COMPACT | JSON_REAL_PRECISION(15));
	if (text)
		send_event(mqtt, sc_event_type_name(event->type), text, strlen(text));
	free(text);
	json_decref(message);
}

static void publish_picture(void *mqtt, int64_t id, uint8_t *jpeg, size_t size)
{
	send_event(mqtt, "picture", jpeg, size);
	free(jpeg);
}

static void publish_gesture(struct mqtt *mqtt, const struct sc_event *event)
{
	char trigger[SC_TRIGGER_SIZE];

	if (mqtt->thumbnailer)
		sc_thumbnailer_request(mqtt->thumbnailer, event, 0);
	publish_event(mqtt, event);
	sc_discovery_trigger_payload(trigger, event->name);
	send_event(mqtt, "trigger", trigger, strlen(trigger));
}

int sc_mqtt_publish(const struct sc_host *host, const char *topic, const char *payload,
		    struct sc_error *err)
{
	struct sc_service *service = sc_host_service(host, &sc_service_mqtt);
	struct mqtt *mqtt = service ? SC_CONTAINER_OF(service, struct mqtt, service) : NULL;

	if (!mqtt || !mqtt->client)
		return sc_refuse(err, EAGAIN, "set mqtt.host", "there is no broker to publish to");
	if (!sc_mqtt_client_send(mqtt->client, topic, payload, strlen(payload)))
		return sc_refuse(err, EAGAIN, "see mqtt in 'saccadectl status'",
				 "the broker is not connected, so nothing was published");
	return 0;
}

static const char *find_command(const struct mqtt *mqtt, const char *topic)
{
	static const char *const commands[] = { "mode", "privacy", "dial" };
	char known[SC_TOPIC_SIZE];

	for (size_t i = 0; mqtt->settings.commands && i < SC_COUNT(commands); i++) {
		snprintf(known, sizeof(known), "%s/%s/set", mqtt->identity.base, commands[i]);
		if (strcmp(topic, known) == 0)
			return commands[i];
	}
	return NULL;
}

/* The payload is only ever the command's one word. */
static void run_command(struct mqtt *mqtt, const char *topic, const char *payload)
{
	const char *command = find_command(mqtt, topic), *refusal;
	char word[SC_NAME_SIZE], line[2 * SC_NAME_SIZE];
	json_t *reply;

	if (!command)
		return;
	sc_text_copy(line, sizeof(line), payload);
	sc_text_copy_printable(word, sizeof(word), sc_text_trim(line));
	snprintf(line, sizeof(line), "%s %s", command, word);
	reply = sc_command_execute(mqtt->host, line);
	refusal = json_string_value(json_object_get(reply, "error"));
	if (refusal && strcmp(refusal, mqtt->complaint.message) != 0)
		sc_log(LOG_WARNING, "%s: %s", topic, refusal);
	sc_text_copy(mqtt->complaint.message, sizeof(mqtt->complaint.message),
		     refusal ? refusal : "");
	json_decref(reply);
}

static int on_update(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct mqtt *mqtt = data;
	struct sc_mqtt_client_update update;
	char detail[sizeof(update.problem.message)];
	json_t *each;
	size_t index;

	sc_mqtt_client_take_update(mqtt->client, &update);
	snprintf(detail, sizeof(detail), "%s, as %s", mqtt->settings.host, mqtt->identity.base);
	if (update.is_up || update.problem.code)
		sc_engine_report_device(mqtt->host->engine, SC_DEVICE_MQTT,
					update.is_up ? SC_DEVICE_OK : SC_DEVICE_MISSING,
					update.is_up ? detail : update.problem.message);
	json_array_foreach(update.messages, index, each)
		run_command(mqtt, json_string_value(json_array_get(each, 0)),
			    json_string_value(json_array_get(each, 1)));
	/* What an earlier run described, such as a pose that has since been forgotten. */
	json_array_foreach(update.discovered, index, each)
		if (mqtt->discovery && !json_object_get(mqtt->discovery, json_string_value(each)))
			sc_mqtt_client_set(mqtt->client, json_string_value(each), "");
	json_decref(update.messages);
	json_decref(update.discovered);
	return 0;
}

static void close_client(struct mqtt *mqtt)
{
	sc_thumbnailer_destroy(mqtt->thumbnailer);
	mqtt->thumbnailer = NULL;
	mqtt->updates = sd_event_source_disable_unref(mqtt->updates);
	mqtt->occupancy = sd_event_source_disable_unref(mqtt->occupancy);
	sc_mqtt_client_close(mqtt->client);
	mqtt->client = NULL;
	json_decref(mqtt->discovery);
	mqtt->discovery = NULL;
}

static int open_client(struct mqtt *mqtt, const struct sc_settings *settings, struct sc_error *err)
{
	int ret;

	sc_identity_init(&mqtt->identity, settings, sc_config_state_directory(mqtt->host->config));
	ret = sc_mqtt_client_open(&mqtt->client, &mqtt->settings, &mqtt->identity, err);
	if (ret < 0)
		return ret;
	ret = sd_event_add_io(mqtt->host->loop, &mqtt->updates, sc_mqtt_client_fd(mqtt->client),
			      EPOLLIN, on_update, mqtt);
	if (ret < 0)
		ret = sc_fail(err, -ret, "raise the limit on open files", "cannot watch MQTT");
	else if (mqtt->settings.pictures)
		ret = sc_thumbnailer_create(&mqtt->thumbnailer, mqtt->host, publish_picture, mqtt,
					    err);
	if (ret >= 0 && strcmp(mqtt->settings.discovery, "off") != 0)
		ret = sc_timer_create(&mqtt->occupancy, mqtt->host->loop, on_occupancy_timer, mqtt,
				      err);
	if (mqtt->occupancy)
		sc_timer_set(mqtt->occupancy, 0);
	if (ret < 0)
		close_client(mqtt);
	return ret;
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct mqtt *mqtt = SC_CONTAINER_OF(service, struct mqtt, service);
	struct sc_error err;

	if (sc_setting_group_differs(&sc_mqtt_group, &mqtt->settings, &settings->mqtt, SC_REOPEN)) {
		close_client(mqtt);
		mqtt->settings = settings->mqtt;
	}
	if (strcmp(mqtt->settings.host, "off") == 0) {
		bool is_needed = false;

		for (int i = 0; i < settings->actions.count; i++)
			is_needed = is_needed || settings->actions.items[i].topic[0];
		sc_engine_report_device(mqtt->host->engine, SC_DEVICE_MQTT,
					is_needed ? SC_DEVICE_MISSING : SC_DEVICE_OFF,
					is_needed ? "an action has a topic; set mqtt.host" : "");
	} else if (!mqtt->client && open_client(mqtt, settings, &err) < 0) {
		sc_engine_report_device(mqtt->host->engine, SC_DEVICE_MQTT, SC_DEVICE_MISSING,
					err.message);
	} else {
		publish_discovery(mqtt);
		publish_states(mqtt);
	}
}

static void take_event(struct sc_service *service, const struct sc_event *event)
{
	struct mqtt *mqtt = SC_CONTAINER_OF(service, struct mqtt, service);

	if (event->type == SC_EVENT_DEVICE && event->device == SC_DEVICE_CAMERA)
		mqtt->camera = event->state;
	if (event->type == SC_EVENT_TARGET_FOUND || event->type == SC_EVENT_TARGET_LOST)
		mqtt->has_target = event->type == SC_EVENT_TARGET_FOUND;
	if (event->type == SC_EVENT_AWAKE || event->type == SC_EVENT_ASLEEP)
		mqtt->is_woken = event->type == SC_EVENT_AWAKE;
	if (event->type == SC_EVENT_DIAL)
		mqtt->dial = event->gesture.value;
	if (!mqtt->client || SC_EVENTS_ON_REQUEST & 1U << event->type)
		return;
	if (event->type == SC_EVENT_TEACH || event->type == SC_EVENT_FORGET)
		publish_discovery(mqtt);
	if (event->type == SC_EVENT_GESTURE)
		publish_gesture(mqtt, event);
	if (event->type == SC_EVENT_GESTURE_END)
		publish_event(mqtt, event);
	if (event->type == SC_EVENT_TARGET_FOUND && mqtt->occupancy)
		publish_occupancy(mqtt);
	publish_states(mqtt);
}

static unsigned wants(const struct sc_service *service)
{
	const struct mqtt *mqtt = SC_CONTAINER_OF(service, struct mqtt, service);

	return (mqtt->client ? SC_WANT_GESTURES : 0) | (mqtt->occupancy ? SC_WANT_PRESENCE : 0);
}

static void close_mqtt(struct sc_service *service)
{
	struct mqtt *mqtt = SC_CONTAINER_OF(service, struct mqtt, service);

	close_client(mqtt);
	free(mqtt);
}

static int open_mqtt(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	struct mqtt *mqtt = calloc(1, sizeof(*mqtt));

	if (!mqtt)
		return sc_fail_no_memory(err);
	mqtt->service.ops = &sc_service_mqtt;
	mqtt->host = host;
	mqtt->dial = SC_DIAL_MAX / 2;
	configure(&mqtt->service, sc_config_settings(host->config));
	*out = &mqtt->service;
	return 0;
}

const struct sc_service_ops sc_service_mqtt = {
	.name = "mqtt",
	.open = open_mqtt,
	.configure = configure,
	.event = take_event,
	.wants = wants,
	.close = close_mqtt,
};
