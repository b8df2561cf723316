#include "mqtt/discovery.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "build_config.h"

#define PLAIN_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-"

struct catalog {
	json_t *configs;
	const struct sc_mqtt_settings *settings;
	const struct sc_identity *identity;
};

/* Takes config. NULL removes the entity. */
static void add(const struct catalog *catalog, const char *component, const char *object,
		json_t *config)
{
	const struct sc_identity *identity = catalog->identity;
	char topic[SC_TOPIC_SIZE], *text;

	json_object_update_new(config,
			       json_pack("{s{s[s+] ss ss ss} s{ss ss}}", "device", "identifiers",
					 "saccade_", identity->id, "name", identity->name, "model",
					 "Saccade", "sw_version", SC_VERSION, "origin", "name",
					 "Saccade", "sw_version", SC_VERSION));
	text = config ? json_dumps(config, JSON_COMPACT) : NULL;
	snprintf(topic, sizeof(topic), "%s/%s/saccade_%s/%s/config", catalog->settings->discovery,
		 component, identity->id, object);
	json_object_set_new(catalog->configs, topic, json_string(text ? text : ""));
	free(text);
	json_decref(config);
}

struct entity {
	const char *component, *object; /* Its state is at BASE/object, unless extra says. */
	const char *name, *icon;
	bool takes_commands; /* At BASE/object/set. */
};

/* Takes extra, which may be NULL. */
static void add_entity(const struct catalog *catalog, struct entity entity, json_t *extra)
{
	const char *base = catalog->identity->base;
	const char *state_key = strcmp(entity.component, "image") ? "state_topic" : "image_topic";
	json_t *config = json_pack("{ss ss+++ ss++ ss+ ss*}", "name", entity.name, "unique_id",
				   "saccade_", catalog->identity->id, "_", entity.object, state_key,
				   base, "/", entity.object, "availability_topic", base,
				   "/availability", "icon", entity.icon);

	json_object_update_new(config, extra);
	if (entity.takes_commands)
		json_object_set_new(config, "command_topic",
				    json_sprintf("%s/%s/set", base, entity.object));
	if (entity.takes_commands && !catalog->settings->commands) {
		json_decref(config);
		config = NULL;
	}
	add(catalog, entity.component, entity.object, config);
}

/* A taught name may hold any letter, and a discovery topic only plain ones. */
static void escape(char plain[SC_TRIGGER_SIZE], const char *gesture)
{
	plain[0] = '\0';
	for (const char *at = gesture; *at; at++)
		sc_text_append(plain, SC_TRIGGER_SIZE,
			       strchr(PLAIN_CHARACTERS, *at) ? "%c" : "_%02x", (unsigned char)*at);
}

/* Home Assistant would run a payload with a brace as a template. */
void sc_discovery_trigger_payload(char payload[SC_TRIGGER_SIZE], const char *gesture)
{
	if (strchr(gesture, '{'))
		escape(payload, gesture);
	else
		sc_text_copy(payload, SC_TRIGGER_SIZE, gesture);
}

static void add_trigger(const struct catalog *catalog, const char *gesture)
{
	char object[SC_TRIGGER_SIZE], payload[SC_TRIGGER_SIZE];

	escape(object, gesture);
	sc_discovery_trigger_payload(payload, gesture);
	add(catalog, "device_automation", object,
	    json_pack("{ss ss ss ss+ ss}", "automation_type", "trigger", "type", "gesture",
		      "subtype", gesture, "topic", catalog->identity->base, "/trigger", "payload",
		      payload));
}

json_t *sc_discovery_describe(const struct sc_mqtt_settings *settings,
			      const struct sc_identity *identity, json_t *modes, json_t *gestures)
{
	const struct catalog catalog = { json_object(), settings, identity };
	json_t *gesture;
	size_t index;

	/* It stays available, because Home Assistant replays the last event of one that returns. */
	add_entity(&catalog, (struct entity){ "event", "gesture", "Gesture", "mdi:hand-wave" },
		   json_pack("{sO ss}", "event_types", gestures, "availability_template",
			     "{{ 'online' }}"));
	json_array_foreach(gestures, index, gesture)
		add_trigger(&catalog, json_string_value(gesture));
	/* Automations know the occupancy sensor by the id "target". */
	add_entity(&catalog, (struct entity){ "binary_sensor", "target", "Occupancy" },
		   json_pack("{ss ss+}", "device_class", "occupancy", "state_topic", identity->base,
			     "/occupancy"));
	add_entity(&catalog,
		   (struct entity){ "binary_sensor", "hand", "Hand or target", "mdi:target" },
		   json_pack("{ss+}", "state_topic", identity->base, "/target"));
	add_entity(&catalog, (struct entity){ "binary_sensor", "awake", "Awake", "mdi:eye" }, NULL);
	add_entity(&catalog, (struct entity){ "sensor", "camera", "Camera", "mdi:webcam" },
		   json_pack("{ss}", "entity_category", "diagnostic"));
	if (settings->pictures)
		add_entity(&catalog,
			   (struct entity){ "image", "picture", "Last gesture", "mdi:image" },
			   json_pack("{ss}", "content_type", "image/jpeg"));
	if (!settings->commands)
		add_entity(&catalog, (struct entity){ "sensor", "dial", "Dial", "mdi:knob" }, NULL);
	add_entity(&catalog, (struct entity){ "number", "dial", "Dial", "mdi:knob", true },
		   json_pack("{si si si}", "min", 0, "max", 100, "step", 1));
	add_entity(&catalog, (struct entity){ "select", "mode", "Mode", "mdi:eye-settings", true },
		   json_pack("{sO}", "options", modes));
	add_entity(&catalog, (struct entity){ "switch", "privacy", "Privacy", "mdi:eye-off", true },
		   NULL);
	return catalog.configs;
}
