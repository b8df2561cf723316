#include "io/panel/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

#define FIELD(name, member) SC_FIELD(struct sc_panel_settings, "panel." name, member)
#define PIN SC_PIN_ROW, .initial = "off"
#define WIRING .applies = SC_REOPEN, .file_only = true
#define SEPARATORS ",; \t"

int sc_switches_parse(struct sc_switches *switches, const char *text, struct sc_error *err)
{
	switches->count = 0;
	while (*(text += strspn(text, SEPARATORS))) {
		struct sc_switch item;
		char digits[8];
		int end = 0;

		if (sscanf(text, "%4[0-9] %*1[=:] %63[A-Za-z0-9._-]%n", digits, item.key, &end) !=
			    2 ||
		    !strchr(SEPARATORS, text[end]))
			return sc_refuse(err, EINVAL,
					 "write them as in 5=overlay.enabled, 6=camera.mirror",
					 "'%.40s' is not PIN=SETTING", text);
		if (switches->count == SC_PANEL_MAX_SWITCHES)
			return sc_refuse(err, EINVAL, "leave some out",
					 "there are more than %d switches", SC_PANEL_MAX_SWITCHES);
		item.pin = (int)strtol(digits, NULL, 10);
		switches->items[switches->count++] = item;
		text += end;
	}
	return 0;
}

static int check_switches(char *text, size_t size, struct sc_error *err)
{
	struct sc_switches switches;

	if (strcmp(text, "off") == 0)
		text[0] = '\0';
	return sc_switches_parse(&switches, text, err);
}

static int check_input(char *text, size_t size, struct sc_error *err)
{
	if (sc_name_equal(text, "on") || sc_name_equal(text, "auto"))
		sc_text_copy(text, size, "all");
	if (!text[0])
		sc_text_copy(text, size, "off");
	return 0;
}

static const struct sc_setting rows[] = {
	{ FIELD("gpio_chip", pins.gpio_chip), SC_BUS_ROW, .initial = "auto",
	  .help = "The GPIO chip's label or path; auto is a Raspberry Pi's header." },
	{ FIELD("button0", pins.buttons[0]), PIN,
	  .help = "GPIO number of the button that toggles override." },
	{ FIELD("button1", pins.buttons[1]), PIN,
	  .help = "GPIO number of the button for the next mode." },
	{ FIELD("button2", pins.buttons[2]), PIN,
	  .help = "GPIO number of the button for the previous mode." },
	{ FIELD("switches", pins.switches), .type = SC_TEXT, SC_WORDS("off"), WIRING, .initial = "",
	  .check = check_switches,
	  .help = "On/off settings that follow switches, by GPIO number: 5=overlay.enabled, "
		  "6=camera.mirror." },
	{ FIELD("active_high", pins.active_high), .type = SC_BOOL, WIRING, .initial = "off",
	  .help = "Buttons and switches connect their pins to 3.3 V, not to ground." },
	{ FIELD("debounce", pins.debounce_ms), .type = SC_INT, .min = 1, .max = 1000, .unit = "ms",
	  WIRING, .initial = "25", .help = "How long a contact must stay put to count." },
	{ FIELD("led_left", pins.leds[SC_LED_LEFT]), PIN,
	  .help = "GPIO number of the LED for a target to the left." },
	{ FIELD("led_right", pins.leds[SC_LED_RIGHT]), PIN,
	  .help = "GPIO number of the LED for a target to the right." },
	{ FIELD("led_up", pins.leds[SC_LED_UP]), PIN,
	  .help = "GPIO number of the LED for a target above." },
	{ FIELD("led_down", pins.leds[SC_LED_DOWN]), PIN,
	  .help = "GPIO number of the LED for a target below." },
	{ FIELD("knob", knob.source), .type = SC_PATH, SC_WORDS("off", SC_KNOB_ADS1115), WIRING,
	  .initial = "off",
	  .help = "Where to read the potentiometer: an ADS1115, or a file such as an IIO "
		  "channel's in_voltage0_raw." },
	{ FIELD("knob_max", knob.full_scale), .type = SC_REAL, .min = 1, .max = 1e9, WIRING,
	  .initial = "26400",
	  .help = "The reading with the knob fully up; 26400 is 3.3 V on an ADS1115." },
	{ FIELD("knob_bus", knob.i2c_bus), SC_BUS_ROW, .initial = "auto",
	  .help = "The ADS1115's bus, by name or path; auto is a Raspberry Pi's header." },
	{ FIELD("knob_address", knob.i2c_address), SC_I2C_ADDRESS_ROW, .initial = "0x48",
	  .help = "The ADS1115's address." },
	{ FIELD("knob_channel", knob.channel), .type = SC_INT, .min = 0, .max = 3, WIRING,
	  .initial = "0", .help = "The ADS1115's input." },
	{ FIELD("input", input), .type = SC_TEXT, SC_WORDS("off", "all"), WIRING, .initial = "off",
	  .check = check_input,
	  .help = "Keyboards, gamepads and clickers to obey: all, one device's path, or those "
		  "with this text in their names." },
};

static int check(const void *values, struct sc_error *err)
{
	const struct sc_pin_settings *settings = &((const struct sc_panel_settings *)values)->pins;
	int pins[SC_PANEL_BUTTONS + SC_LED_COUNT + SC_PANEL_MAX_SWITCHES], count = 0;
	struct sc_switches switches;

	sc_switches_parse(&switches, settings->switches, NULL);
	for (int i = 0; i < SC_PANEL_BUTTONS; i++)
		pins[count++] = settings->buttons[i];
	for (int i = 0; i < SC_LED_COUNT; i++)
		pins[count++] = settings->leds[i];
	for (int i = 0; i < switches.count; i++)
		pins[count++] = switches.items[i].pin;
	for (int i = 0; i < count; i++)
		for (int j = 0; j < i; j++)
			if (pins[i] >= 0 && pins[i] == pins[j])
				return sc_refuse(err, EINVAL,
						 "give each button, switch and LED its own",
						 "[panel] uses GPIO%d twice", pins[i]);
	return 0;
}

const struct sc_setting_group sc_panel_group = { rows, SC_COUNT(rows), check };
