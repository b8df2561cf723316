#include "mqtt/discovery.h"

#include <stdio.h>
#include <stdlib.h>

#include "build_config.h"

struct publisher {
	struct sc_mqtt_client *link;
	const struct sc_mqtt_settings *settings;
	const struct sc_identity *identity;
};

/* Takes config. NULL removes the entity. */
static void publish(const struct publisher *publisher, const char *component, const char *object,
		    json_t *config)
{
	char topic[SC_TOPIC_SIZE], *text = config ? json_dumps(config, JSON_COMPACT) : NULL;

	snprintf(topic, sizeof(topic), "%s/%s/saccade_%s/%s/config", publisher->settings->discovery,
		 component, publisher->identity->id, object);
	sc_mqtt_client_set(publisher->link, topic, text ? text : "");
	free(text);
	json_decref(config);
}

/* Takes extra. The entity's state is at BASE/object. */
static json_t *describe(const struct publisher *publisher, const char *object, const char *name,
			json_t *extra)
{
	const struct sc_identity *identity = publisher->identity;
	json_t *config = json_pack(
		"{ss ss+++ ss++ ss+ s{s[s+] ss ss ss} s{ss ss}}", "name", name, "unique_id",
		"saccade_", identity->id, "_", object, "state_topic", identity->base, "/", object,
		"availability_topic", identity->base, "/availability", "device", "identifiers",
		"saccade_", identity->id, "name", identity->name, "model", "Saccade", "sw_version",
		SC_VERSION, "origin", "name", "Saccade", "sw_version", SC_VERSION);

	json_object_update_new(config, extra);
	return config;
}

static void publish_controls(const struct publisher *publisher, json_t *modes)
{
	const char *base = publisher->identity->base;

	if (!publisher->settings->commands) {
		publish(publisher, "select", "mode", NULL);
		publish(publisher, "switch", "privacy", NULL);
		return;
	}
	publish(publisher, "select", "mode",
		describe(publisher, "mode", "Mode",
			 json_pack("{ss+ sO ss}", "command_topic", base, "/mode/set", "options",
				   modes, "icon", "mdi:eye-settings")));
	publish(publisher, "switch", "privacy",
		describe(publisher, "privacy", "Privacy",
			 json_pack("{ss+ ss}", "command_topic", base, "/privacy/set", "icon",
				   "mdi:eye-off")));
}

void sc_discovery_publish(struct sc_mqtt_client *link, const struct sc_mqtt_settings *settings,
			  const struct sc_identity *identity, json_t *modes, json_t *gestures)
{
	const struct publisher publisher = { link, settings, identity };

	publish(&publisher, "event", "gesture",
		describe(&publisher, "gesture", "Gesture",
			 json_pack("{sO ss}", "event_types", gestures, "icon", "mdi:hand-wave")));
	publish(&publisher, "binary_sensor", "target",
		describe(&publisher, "target", "Target",
			 json_pack("{ss}", "device_class", "occupancy")));
	publish(&publisher, "sensor", "camera",
		describe(&publisher, "camera", "Camera",
			 json_pack("{ss ss}", "entity_category", "diagnostic", "icon",
				   "mdi:webcam")));
	publish_controls(&publisher, modes);
}
