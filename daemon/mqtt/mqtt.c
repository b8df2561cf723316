/* Gestures and states out to an MQTT broker; the mode and privacy in. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "actions/bindings.h"
#include "base/text.h"
#include "log.h"
#include "mqtt/discovery.h"
#include "protocol/command.h"

struct mqtt {
	struct sc_service service;
	const struct sc_host *host;
	struct sc_bindings bindings;
	enum sc_device_state camera;
	/* The link, and what it was opened with. */
	struct sc_mqtt_client *link;
	struct sc_mqtt_settings settings;
	struct sc_identity identity;
	sd_event_source *news;
	struct sc_error complaint; /* The last that was logged about a command. */
};

static const char *make_topic(const struct mqtt *mqtt, char topic[SC_TOPIC_SIZE], const char *leaf)
{
	snprintf(topic, SC_TOPIC_SIZE, "%s/%s", mqtt->identity.base, leaf);
	return topic;
}

static void publish_states(struct mqtt *mqtt)
{
	bool privacy = sc_config_settings(mqtt->host->config)->pipeline.privacy;
	const char *const states[][2] = {
		{ "mode", sc_engine_mode(mqtt->host->engine)->name },
		{ "privacy", privacy ? "ON" : "OFF" },
		{ "target", mqtt->bindings.situation.has_target ? "ON" : "OFF" },
		{ "camera", sc_device_state_name(mqtt->camera) },
	};
	char topic[SC_TOPIC_SIZE];

	for (size_t i = 0; i < SC_COUNT(states); i++)
		sc_mqtt_client_set(mqtt->link, make_topic(mqtt, topic, states[i][0]), states[i][1]);
}

/* Home Assistant drops a gesture that it has not been told of, so this follows teaching. */
static void publish_discovery(struct mqtt *mqtt)
{
	json_t *status, *modes, *gestures, *taught;
	size_t index;

	if (strcmp(mqtt->settings.discovery, "off") == 0)
		return;
	status = sc_command_run(mqtt->host->engine, mqtt->host->config, "status");
	gestures = json_pack("[sssss]", "fist", "open", "wave", "swipe-left", "swipe-right");
	json_array_foreach(json_object_get(json_object_get(status, "hands"), "taught"), index,
			   taught) {
		bool is_new = true;

		for (size_t i = 0; i < json_array_size(gestures); i++)
			is_new = is_new && !json_equal(taught, json_array_get(gestures, i));
		if (is_new)
			json_array_append(gestures, taught);
	}
	modes = json_array();
	for (int i = 0; i < sc_mode_count; i++)
		json_array_append_new(modes, json_string(sc_modes[i]->name));
	sc_discovery_publish(mqtt->link, &mqtt->settings, &mqtt->identity, modes, gestures);
	json_decref(modes);
	json_decref(gestures);
	json_decref(status);
}

/* The event as every other client gets it, with the member that Home Assistant looks for. */
static void publish_gesture(struct mqtt *mqtt, const struct sc_event *event)
{
	json_t *message = json_loads(event->json, 0, NULL);
	char topic[SC_TOPIC_SIZE], *text;

	json_object_set(message, "event_type", json_object_get(message, "name"));
	text = json_dumps(message, JSON_COMPACT | JSON_REAL_PRECISION(15));
	if (text)
		sc_mqtt_client_send(mqtt->link, make_topic(mqtt, topic, "gesture"), text);
	free(text);
	json_decref(message);
}

static void act(struct sc_bindings *bindings, const struct sc_trigger *trigger)
{
	struct mqtt *mqtt = SC_CONTAINER_OF(bindings, struct mqtt, bindings);
	const struct sc_action_settings *action = &trigger->action;

	if (mqtt->link && action->topic[0])
		sc_mqtt_client_send(mqtt->link, action->topic,
				    action->payload[0] ? action->payload : trigger->event.json);
}

/* The payload is only ever the one word of these two commands. */
static void obey(struct mqtt *mqtt, const char *topic, const char *payload)
{
	const char *leaf = topic + strnlen(topic, strlen(mqtt->identity.base)), *refusal;
	bool is_mode = strcmp(leaf, "/mode/set") == 0;
	char word[SC_NAME_SIZE], line[2 * SC_NAME_SIZE];
	json_t *reply;

	if (!is_mode && strcmp(leaf, "/privacy/set") != 0)
		return;
	sc_text_copy(line, sizeof(line), payload);
	sc_text_copy_printable(word, sizeof(word), sc_text_trim(line));
	snprintf(line, sizeof(line), "%s %s", is_mode ? "mode" : "privacy", word);
	reply = sc_command_run(mqtt->host->engine, mqtt->host->config, line);
	refusal = json_string_value(json_object_get(reply, "error"));
	if (refusal && strcmp(refusal, mqtt->complaint.message) != 0)
		sc_log(LOG_WARNING, "%s: %s", topic, refusal);
	sc_text_copy(mqtt->complaint.message, sizeof(mqtt->complaint.message),
		     refusal ? refusal : "");
	json_decref(reply);
}

static int on_news(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct mqtt *mqtt = data;
	struct sc_mqtt_client_update news;
	char detail[sizeof(news.trouble.message)];
	json_t *message;
	size_t index;

	sc_mqtt_client_take_update(mqtt->link, &news);
	snprintf(detail, sizeof(detail), "%s, as %s", mqtt->settings.host, mqtt->identity.base);
	if (news.is_up || news.trouble.code)
		sc_engine_report_device(mqtt->host->engine, SC_DEVICE_MQTT,
					news.is_up ? SC_DEVICE_OK : SC_DEVICE_MISSING,
					news.is_up ? detail : news.trouble.message);
	json_array_foreach(news.messages, index, message)
		obey(mqtt, json_string_value(json_array_get(message, 0)),
		     json_string_value(json_array_get(message, 1)));
	json_decref(news.messages);
	return 0;
}

static void close_link(struct mqtt *mqtt)
{
	mqtt->news = sd_event_source_disable_unref(mqtt->news);
	sc_mqtt_client_close(mqtt->link);
	mqtt->link = NULL;
}

static int open_link(struct mqtt *mqtt, const struct sc_settings *settings, struct sc_error *err)
{
	int ret;

	sc_identity_init(&mqtt->identity, settings, sc_config_state_directory(mqtt->host->config));
	ret = sc_mqtt_client_open(&mqtt->link, &mqtt->settings, &mqtt->identity, err);
	if (ret < 0)
		return ret;
	ret = sd_event_add_io(mqtt->host->loop, &mqtt->news, sc_mqtt_client_fd(mqtt->link), EPOLLIN,
			      on_news, mqtt);
	if (ret < 0) {
		close_link(mqtt);
		return sc_fail(err, -ret, "raise the limit on open files", "cannot watch MQTT");
	}
	publish_discovery(mqtt);
	return 0;
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct mqtt *mqtt = SC_CONTAINER_OF(service, struct mqtt, service);
	struct sc_error err;

	sc_bindings_configure(&mqtt->bindings, &settings->actions);
	if (sc_setting_group_differs(&sc_mqtt_group, &mqtt->settings, &settings->mqtt, SC_REOPEN)) {
		close_link(mqtt);
		mqtt->settings = settings->mqtt;
	}
	if (strcmp(mqtt->settings.host, "off") == 0) {
		bool is_needed = false;

		for (int i = 0; i < settings->actions.count; i++)
			is_needed = is_needed || settings->actions.items[i].topic[0];
		sc_engine_report_device(mqtt->host->engine, SC_DEVICE_MQTT,
					is_needed ? SC_DEVICE_MISSING : SC_DEVICE_OFF,
					is_needed ? "an action has a topic; set mqtt.host" : "");
	} else if (!mqtt->link && open_link(mqtt, settings, &err) < 0) {
		sc_engine_report_device(mqtt->host->engine, SC_DEVICE_MQTT, SC_DEVICE_MISSING,
					err.message);
	} else {
		publish_states(mqtt);
	}
}

static void take_event(struct sc_service *service, const struct sc_event *event)
{
	struct mqtt *mqtt = SC_CONTAINER_OF(service, struct mqtt, service);

	sc_bindings_feed(&mqtt->bindings, event);
	if (event->type == SC_EVENT_DEVICE && event->device == SC_DEVICE_CAMERA)
		mqtt->camera = event->state;
	if (!mqtt->link || event->type == SC_EVENT_FRAME)
		return;
	if (event->type == SC_EVENT_TEACH)
		publish_discovery(mqtt);
	if (event->type == SC_EVENT_GESTURE)
		publish_gesture(mqtt, event);
	publish_states(mqtt);
}

static unsigned wants(const struct sc_service *service)
{
	return SC_CONTAINER_OF(service, struct mqtt, service)->link ? SC_WANT_GESTURES : 0;
}

static void close_mqtt(struct sc_service *service)
{
	struct mqtt *mqtt = SC_CONTAINER_OF(service, struct mqtt, service);

	close_link(mqtt);
	sc_bindings_finish(&mqtt->bindings);
	free(mqtt);
}

static int open_mqtt(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	struct mqtt *mqtt = calloc(1, sizeof(*mqtt));
	int ret;

	if (!mqtt)
		return sc_fail_no_memory(err);
	mqtt->service.ops = &sc_service_mqtt;
	mqtt->host = host;
	mqtt->bindings.act = act;
	ret = sc_bindings_init(&mqtt->bindings, host, err);
	if (ret < 0) {
		close_mqtt(&mqtt->service);
		return ret;
	}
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
