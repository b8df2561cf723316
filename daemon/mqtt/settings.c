#include "mqtt/settings.h"

#include <string.h>

#include "base/text.h"

#define ID_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

static int check_broker(char *text, size_t size, struct sc_error *err)
{
	const char *colon = strchr(text, ':');

	if (!text[0])
		sc_text_copy(text, size, "off");
	/* The text is not repeated: as a URL it may hold a password. */
	if (strpbrk(text, " /@[") || (colon && colon == strrchr(text, ':')))
		return sc_refuse(err, EINVAL,
				 "put the rest in mqtt.port, mqtt.tls and mqtt.username",
				 "it must be only a name or an address");
	return 0;
}

static int check_id(char *text, size_t size, struct sc_error *err)
{
	if (!text[0] || text[strspn(text, ID_CHARACTERS)])
		return sc_refuse(err, EINVAL, "use letters, digits, - and _",
				 "'%s' cannot be part of a topic", text);
	return 0;
}

int sc_mqtt_check_topic(char *text, size_t size, struct sc_error *err)
{
	if (strpbrk(text, "+#") || text[0] == '$')
		return sc_refuse(err, EINVAL, "leave out +, # and a leading $",
				 "nothing can be published to '%s'", text);
	return 0;
}

static int check_prefix(char *text, size_t size, struct sc_error *err)
{
	for (size_t length = strlen(text); length > 0 && text[length - 1] == '/';)
		text[--length] = '\0';
	if (!text[0])
		return sc_refuse(err, EINVAL, "give the first level of the topics", "it is empty");
	return sc_mqtt_check_topic(text, size, err);
}

static int check_mqtt(const void *values, struct sc_error *err)
{
	const struct sc_mqtt_settings *mqtt = values;

	if (strcmp(mqtt->host, "off") == 0)
		return 0;
	if (mqtt->password[0] && !mqtt->username[0])
		return sc_refuse(err, EINVAL, "set mqtt.username too",
				 "MQTT cannot send a password alone");
	if (strcmp(mqtt->ca_file, "auto") != 0 && !mqtt->tls)
		return sc_refuse(err, EINVAL, "turn mqtt.tls on",
				 "mqtt.ca_file is set, but the connection would not be encrypted");
	return 0;
}

#define FIELD(key, member) \
	SC_FIELD(struct sc_mqtt_settings, key, member), .file_only = true, .applies = SC_REOPEN

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("mqtt.host", host), .type = SC_TEXT, SC_WORDS("off"), .initial = "off",
	  .check = check_broker,
	  .help = "The MQTT broker's name or address." },
	{ FIELD("mqtt.port", port), .type = SC_INT, .min = 1, .max = 65535, SC_WORDS("auto"),
	  .initial = "auto", .help = "The broker's port. auto is 1883, or 8883 with TLS." },
	{ FIELD("mqtt.username", username), .type = SC_TEXT, .initial = "",
	  .help = "The name to log in with." },
	{ FIELD("mqtt.password", password), .type = SC_TEXT, .initial = "", .secret = true,
	  .help = "The password to log in with." },
	{ FIELD("mqtt.tls", tls), .type = SC_BOOL, .initial = "off",
	  .help = "Encrypts the connection and checks the broker's certificate." },
	{ FIELD("mqtt.ca_file", ca_file), .type = SC_PATH, SC_WORDS("auto"), .initial = "auto",
	  .help = "The authority that signed the broker's certificate. auto trusts the system's." },
	{ FIELD("mqtt.id", id), .type = SC_TEXT, SC_WORDS("auto"), .initial = "auto",
	  .check = check_id,
	  .help = "This Saccade's part of every topic. auto is different on each machine." },
	{ FIELD("mqtt.name", name), .type = SC_TEXT, SC_WORDS("auto"), .initial = "auto",
	  .help = "The device's name in Home Assistant. auto is Saccade and the host name." },
	{ FIELD("mqtt.prefix", prefix), .type = SC_TEXT, .initial = "saccade",
	  .check = check_prefix,
	  .help = "Topics start with PREFIX/ID." },
	{ FIELD("mqtt.discovery", discovery), .type = SC_TEXT, SC_WORDS("off"),
	  .initial = "homeassistant", .check = check_prefix,
	  .help = "Home Assistant's discovery prefix, or off." },
	{ FIELD("mqtt.commands", commands), .type = SC_BOOL, .initial = "on",
	  .help = "Lets the broker's clients change the mode, privacy and the dial." },
	{ FIELD("mqtt.pictures", pictures), .type = SC_BOOL, .initial = "off",
	  .help = "Publishes a small picture of each gesture." },
};
/* clang-format on */

const struct sc_setting_group sc_mqtt_group = { rows, SC_COUNT(rows), check_mqtt };
