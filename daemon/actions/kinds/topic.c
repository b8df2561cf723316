/* Publishes an MQTT message. */
#include "actions/kind.h"
#include "mqtt/mqtt.h"
#include "mqtt/settings.h"

static int perform(struct sc_action_backend *backend, const struct sc_act *act,
		   struct sc_error *err)
{
	char payload[sizeof(act->action->payload)];

	sc_act_expand(act, act->action->payload, payload, sizeof(payload));
	return sc_mqtt_publish(backend->host, act->action->topic,
			       payload[0] ? payload : act->cause->json, err);
}

int sc_action_check_topic_text(char *text, size_t size, struct sc_error *err)
{
	return sc_mqtt_check_topic(text, size, err);
}

const struct sc_action_kind sc_action_topic = {
	.name = "topic",
	.option = "payload",
	.offset = offsetof(struct sc_action_settings, topic),
	.backend_size = sizeof(struct sc_action_backend),
	.perform = perform,
};
