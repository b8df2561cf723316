#include "io/display/settings.h"

#define FIELD(key, member) SC_FIELD(struct sc_display_settings, key, member)

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("display.device", device), .type = SC_PATH, SC_WORDS("auto", "off"),
	  .initial = "auto", .applies = SC_REOPEN,
	  .help = "A card such as /dev/dri/card1. auto finds the one with a screen, and is off "
		  "wherever a desktop is enabled or running." },
	{ FIELD("display.connector", connector), .type = SC_TEXT, SC_WORDS("auto"),
	  .initial = "auto", .applies = SC_REOPEN,
	  .help = "The first connected screen, or one by name, such as HDMI-A-2." },
	{ FIELD("display.mode", mode), .type = SC_CHOICE, SC_WORDS("640x480", "native"),
	  .initial = "640x480", .applies = SC_REOPEN,
	  .help = "640x480 at 60 Hz where the screen has it, or always the screen's own mode." },
	{ FIELD("display.format", format), .type = SC_CHOICE,
	  SC_WORDS("auto", "xrgb8888", "rgb565"), .initial = "auto", .applies = SC_REOPEN,
	  .help = "The pixels sent to the screen; rgb565 halves the memory traffic." },
	{ FIELD("display.rotate", quarter_turns), .type = SC_CHOICE,
	  SC_WORDS("0", "90", "180", "270"), .initial = "0", .unit = "degrees",
	  .applies = SC_REOPEN, .help = "Turns everything clockwise, for a screen mounted so." },
	{ FIELD("display.atomic", atomic), .type = SC_BOOL, .initial = "on", .applies = SC_REOPEN,
	  .help = "Uses atomic mode setting where the driver has it; off forces the older calls." },
};
/* clang-format on */

const struct sc_setting_group sc_display_group = { rows, SC_COUNT(rows), NULL };
