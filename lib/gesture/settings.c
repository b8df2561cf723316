#include "gesture/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

#define FIELD(key, member) SC_FIELD(struct sc_gesture_settings, key, member)

static const struct sc_box whole = { 0, 0, SC_PICTURE_WIDTH - 1, SC_PICTURE_HEIGHT - 1 };

/* Takes any two opposite corners, with or without the brackets of an event's box. */
static bool parse_zone(const char *text, struct sc_box *zone)
{
	static const char between[] = " \t,;[]()";
	int value[4];

	for (int i = 0; i < 4; i++) {
		char *end;

		text += strspn(text, between);
		long number = strtol(text, &end, 10);

		if (end == text || number < 0 ||
		    number > (i % 2 ? SC_PICTURE_HEIGHT : SC_PICTURE_WIDTH))
			return false;
		value[i] = (int)number;
		text = end;
	}
	*zone = (struct sc_box){ sc_min(value[0], value[2]), sc_min(value[1], value[3]),
				 sc_max(value[0], value[2]), sc_max(value[1], value[3]) };
	return !text[strspn(text, between)] && zone->x0 < zone->x1 && zone->y0 < zone->y1;
}

static int check_zone(char *text, size_t size, struct sc_error *err)
{
	struct sc_box zone;

	if (!*text || sc_name_equal(text, "off") || sc_name_equal(text, "none"))
		snprintf(text, size, "off");
	else if (parse_zone(text, &zone))
		snprintf(text, size, "%d,%d,%d,%d", zone.x0, zone.y0, zone.x1, zone.y1);
	else
		return sc_refuse(err, EINVAL,
				 "use off, or left,top,right,bottom like 320,0,639,300",
				 "'%s' is not a box inside the 640x480 picture", text);
	return 0;
}

static struct sc_box zone_of(const struct sc_gesture_settings *settings)
{
	struct sc_box zone;

	return parse_zone(settings->zone, &zone) ? zone : whole;
}

bool sc_gesture_zone_holds(const struct sc_gesture_settings *settings, struct sc_point at)
{
	struct sc_box zone = zone_of(settings);
	int x = (int)sc_clamp_real(at.x, 0, SC_PICTURE_WIDTH - 1);
	int y = (int)sc_clamp_real(at.y, 0, SC_PICTURE_HEIGHT - 1);

	return x >= zone.x0 && x <= zone.x1 && y >= zone.y0 && y <= zone.y1;
}

static int check_wake(char *text, size_t size, struct sc_error *err)
{
	if (!*text || sc_name_equal(text, "off") || sc_name_equal(text, "none"))
		snprintf(text, size, "off");
	return 0;
}

static int check_only(char *text, size_t size, struct sc_error *err)
{
	if (!*text)
		snprintf(text, size, "all");
	return 0;
}

bool sc_gesture_needs_waking(const struct sc_gesture_settings *settings)
{
	return strcmp(settings->wake, "off") != 0;
}

static bool is_listed(const struct sc_gesture_settings *settings, const char *between,
		      const char *name)
{
	char list[sizeof(settings->only)], *rest = list, *item;

	memcpy(list, settings->only, sizeof(list));
	while ((item = strsep(&rest, between)))
		if (sc_name_equal(item = sc_text_trim(item), name) || sc_name_equal(item, "all"))
			return true;
	return false;
}

/* A taught name may hold spaces, so they split only a list that has no commas. */
bool sc_gesture_is_wanted(const struct sc_gesture_settings *settings, const char *name)
{
	return is_listed(settings, ",", name) ||
	       (!strchr(settings->only, ',') && is_listed(settings, " ", name));
}

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("gesture.engine", engine), .type = SC_CHOICE,
	  SC_WORDS("auto", "landmarks", "classic"), .initial = "auto",
	  .label = "Way of recognising",
	  .help = "Hand models or the skin blob's shape; auto uses the models when installed." },
	{ FIELD("gesture.models", models), .type = SC_PATH, SC_WORDS("auto"), .initial = "auto",
	  .applies = SC_RESTART, .help = "The folder of hand and face models." },
	{ FIELD("gesture.file", file), .type = SC_PATH, SC_WORDS("auto", "off"), .initial = "auto",
	  .applies = SC_RESTART,
	  .help = "Keeps taught gestures; auto is gestures.json in the state folder." },
	{ FIELD("gesture.precision", precision), .type = SC_CHOICE,
	  SC_WORDS("auto", "float", "int8"), .initial = "auto", .applies = SC_REOPEN,
	  .label = "Model precision",
	  .help = "The models' arithmetic; auto takes the fastest on this processor." },
	{ FIELD("gesture.threads", threads), .type = SC_INT, .min = 1, .max = 8, SC_WORDS("auto"),
	  .initial = "auto", .applies = SC_REOPEN,
	  .label = "Threads for the models",
	  .help = "Threads for the models; auto leaves a core for everything else." },
	{ FIELD("gesture.zone", zone), .type = SC_TEXT, .initial = "off", .check = check_zone,
	  .help = "Where gestures count, as left,top,right,bottom in the picture; off is all." },
	{ FIELD("gesture.only", only), .type = SC_TEXT, .initial = "all", .check = check_only,
	  .label = "Gestures that count",
	  .help = "The gestures that count, split by commas, or all." },
	{ FIELD("gesture.wake", wake), .type = SC_TEXT, .initial = "off", .check = check_wake,
	  .label = "Wake gesture",
	  .help = "The gesture that must come first for any other to count, or off." },
	{ FIELD("gesture.wake_hold", wake_hold_ms), .type = SC_INT, .min = 0, .max = 10000,
	  .initial = "1000", .unit = "ms",
	  .label = "Hold to wake",
	  .help = "How long a pose is held to wake Saccade." },
	{ FIELD("gesture.wake_for", wake_for_s), .type = SC_REAL, .min = 0.1, .max = 86400,
	  .initial = "8", .unit = "s",
	  .label = "Stay awake for",
	  .help = "How long Saccade stays awake after a gesture." },
	{ FIELD("gesture.hold", hold_ms), .type = SC_INT, .min = 0, .max = 10000,
	  .initial = "300", .unit = "ms",
	  .label = "Hold a pose for",
	  .help = "How long a pose is held before it counts." },
	{ FIELD("gesture.release", release_ms), .type = SC_INT, .min = 0, .max = 10000,
	  .initial = "400", .unit = "ms",
	  .label = "Forgive gaps up to",
	  .help = "How long a gesture is gone before it ends." },
	{ FIELD("gesture.sweep", sweep_ms), .type = SC_INT, .min = 100, .max = 60000,
	  .initial = "1000", .unit = "ms",
	  .label = "Search for hands every",
	  .help = "Time between looks for a hand that motion missed; longer in a still room." },
	{ FIELD("gesture.raised_only", raised_only), .type = SC_BOOL, .initial = "on",
	  .label = "Only raised hands",
	  .help = "Ignores hands that hang or rest; turn it off for a camera that looks down." },
	{ FIELD("gesture.learning", learning), .type = SC_BOOL, .initial = "off",
	  .label = "Teach with the panel's buttons",
	  .help = "Makes the panel's three buttons teach fist, open and wave." },
	{ FIELD("gesture.classic_hold", classic.hold_frames), .type = SC_INT, .min = 1, .max = 300,
	  .initial = "2", .unit = "frames",
	  .help = "How long an answer of the classic engine holds before it is reported." },
	{ FIELD("gesture.classic_rate", classic.rate), .type = SC_REAL, .min = 0.001, .max = 1,
	  .initial = "0.125", .help = "How far one lesson shifts the classic engine's weights." },
	{ FIELD("gesture.classic_threshold", classic.threshold), .type = SC_REAL, .min = -1000000,
	  .max = 1000000, .initial = "0",
	  .help = "The activation that a classic perceptron must exceed." },
};
/* clang-format on */

const struct sc_setting_group sc_gesture_group = { rows, SC_COUNT(rows), NULL };
