#include "gesture/controls/settings.h"

#include <string.h>

#include "base/text.h"
#include "base/util.h"
#include "gesture/catalog.h"

/* Any other name is let through, since it may be taught later. */
static int check_pose(char *text, size_t size, struct sc_error *err)
{
	enum sc_gesture built_in = sc_gesture_find(text);

	if (sc_gesture_is_movement(built_in))
		return sc_refuse(err, EINVAL, "use off, or a pose such as fist",
				 "%s is a movement, which cannot be held", text);
	if (built_in != SC_GESTURE_NONE)
		sc_text_copy(text, size, sc_gesture_name(built_in));
	else if (!*text || sc_name_equal(text, "off") || sc_name_equal(text, "none"))
		sc_text_copy(text, size, "off");
	return 0;
}

bool sc_dial_is_on(const struct sc_dial_settings *settings)
{
	return settings->pose[0] && strcmp(settings->pose, "off") != 0;
}

bool sc_controls_are_on(const struct sc_dial_settings *dial,
			const struct sc_pointer_settings *pointer)
{
	return sc_dial_is_on(dial) || pointer->enabled;
}

/* clang-format off */
static const struct sc_setting dial_rows[] = {
	{ SC_FIELD(struct sc_dial_settings, "dial.pose", pose), .type = SC_TEXT, .initial = "off",
	  .check = check_pose, .label = "Dial's pose",
	  .help = "While this pose is held, raising or lowering the hand turns the dial." },
};

static const struct sc_setting pointer_rows[] = {
	{ SC_FIELD(struct sc_pointer_settings, "pointer.enabled", enabled), .type = SC_BOOL,
	  .initial = "off", .label = "Hand pointer",
	  .help = "Lets a raised hand move, click and scroll the pointer." },
	{ SC_FIELD(struct sc_pointer_settings, "pointer.reach", reach_palms), .type = SC_REAL,
	  .min = 1, .max = 12, .initial = "4", .unit = "palms",
	  .help = "How far the hand moves to cross the screen." },
};
/* clang-format on */

const struct sc_setting_group sc_dial_group = { dial_rows, SC_COUNT(dial_rows), NULL };
const struct sc_setting_group sc_pointer_group = { pointer_rows, SC_COUNT(pointer_rows), NULL };
