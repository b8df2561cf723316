#include "engine/outside_settings.h"

#define FIELD(key, member) \
	SC_FIELD(struct sc_outside_settings, key, member), .file_only = true, .applies = SC_REOPEN
#define ACTION(member_key, member) \
	SC_FIELD(struct sc_action_settings, "action." member_key, member), .file_only = true

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("web.listen", web.listen), .type = SC_TEXT, SC_WORDS("off"), .initial = "off",
	  .help = "ADDRESS:PORT of the web page: 127.0.0.1:8640 for this machine alone, "
		  "0.0.0.0:8640 for the whole network." },
	{ FIELD("web.token", web.token), .type = SC_TEXT, SC_WORDS("auto"), .initial = "auto",
	  .secret = true,
	  .help = "What every request must carry. auto makes a random one and keeps it." },
	{ FIELD("web.hosts", web.hosts), .type = SC_TEXT, .initial = "",
	  .help = "Names that the page is reached by, besides this machine's name and addresses." },
	{ FIELD("web.rate", web.rate_hz), .type = SC_INT, .min = 1, .max = 60, .initial = "30",
	  .unit = "frames a second", .help = "The most pictures sent to viewers." },
	{ FIELD("web.quality", web.quality), .type = SC_INT, .min = 10, .max = 100, .initial = "80",
	  .help = "JPEG quality of the pictures sent to viewers." },

	{ FIELD("mqtt.host", mqtt.host), .type = SC_TEXT, SC_WORDS("off"), .initial = "off",
	  .help = "The MQTT broker's name or address." },
	{ FIELD("mqtt.port", mqtt.port), .type = SC_INT, .min = 1, .max = 65535, SC_WORDS("auto"),
	  .initial = "auto", .help = "The broker's port. auto is 1883, or 8883 with TLS." },
	{ FIELD("mqtt.username", mqtt.username), .type = SC_TEXT, .initial = "",
	  .help = "The name to log in with." },
	{ FIELD("mqtt.password", mqtt.password), .type = SC_TEXT, .initial = "", .secret = true,
	  .help = "The password to log in with." },
	{ FIELD("mqtt.tls", mqtt.tls), .type = SC_BOOL, .initial = "off",
	  .help = "Encrypts the connection and checks the broker's certificate." },
	{ FIELD("mqtt.ca_file", mqtt.ca_file), .type = SC_PATH, SC_WORDS("auto"), .initial = "auto",
	  .help = "The authority that signed the broker's certificate. auto trusts the system's." },
	{ FIELD("mqtt.id", mqtt.id), .type = SC_TEXT, SC_WORDS("auto"), .initial = "auto",
	  .help = "This Saccade's part of every topic. auto is different on each machine." },
	{ FIELD("mqtt.name", mqtt.name), .type = SC_TEXT, SC_WORDS("auto"), .initial = "auto",
	  .help = "The device's name in Home Assistant. auto is Saccade and the host name." },
	{ FIELD("mqtt.prefix", mqtt.prefix), .type = SC_TEXT, .initial = "saccade",
	  .help = "Topics start with PREFIX/ID." },
	{ FIELD("mqtt.discovery", mqtt.discovery), .type = SC_TEXT, SC_WORDS("off"),
	  .initial = "homeassistant", .help = "Home Assistant's discovery prefix, or off." },
	{ FIELD("mqtt.commands", mqtt.commands), .type = SC_BOOL, .initial = "on",
	  .help = "Lets the broker's clients change the mode and privacy." },

	{ FIELD("actions.max_programs", max_programs), .type = SC_INT, .min = 1, .max = 32,
	  .initial = "4", .help = "The most programs that actions may have running at once." },
};

static const struct sc_setting action_rows[] = {
	{ ACTION("on", on), .type = SC_TEXT, .initial = "",
	  .help = "A gesture's name, any-gesture, target-found, target-lost, camera-lost or "
		  "camera-back." },
	{ ACTION("mode", mode), .type = SC_TEXT, SC_WORDS("any"), .initial = "any",
	  .help = "Acts only in this mode." },
	{ ACTION("hold", hold_s), .type = SC_REAL, .min = 0, .max = 86400, .initial = "0",
	  .unit = "s", .help = "Acts only once the cause has lasted this long." },
	{ ACTION("cooldown", cooldown_s), .type = SC_REAL, .min = 0, .max = 86400, .initial = "1",
	  .unit = "s", .help = "Does not act again for this long." },
	{ ACTION("command", command), .type = SC_TEXT, .initial = "",
	  .help = "A socket command to run, such as mode next." },
	{ ACTION("run", run), .type = SC_TEXT, .initial = "",
	  .help = "A program and its arguments. There is no shell; quotes group words." },
	{ ACTION("timeout", timeout_s), .type = SC_REAL, .min = 0.1, .max = 86400, .initial = "10",
	  .unit = "s", .help = "The program is ended after this long." },
	{ ACTION("key", key), .type = SC_TEXT, .initial = "",
	  .help = "A key to press, such as right, pagedown or ctrl+tab." },
	{ ACTION("topic", topic), .type = SC_TEXT, .initial = "",
	  .help = "An MQTT topic to publish to." },
	{ ACTION("payload", payload), .type = SC_TEXT, .initial = "",
	  .help = "What to publish. Empty sends the event as JSON." },
};
/* clang-format on */

const struct sc_setting_group sc_outside_group = { rows, SC_COUNT(rows), NULL };
const struct sc_setting_group sc_action_group = { action_rows, SC_COUNT(action_rows), NULL };
