/* Buttons, switches, LEDs, the potentiometer and input devices. */
#pragma once

#include "io/bus/names.h"

#define SC_PANEL_BUTTONS 3
#define SC_PANEL_MAX_SWITCHES 16
#define SC_KNOB_ADS1115 "ads1115"

enum sc_led {
	SC_LED_LEFT,
	SC_LED_RIGHT,
	SC_LED_UP,
	SC_LED_DOWN,
	SC_LED_COUNT
};

/* A pin that is off is negative. */
struct sc_pin_settings {
	char gpio_chip[SC_BUS_NAME_SIZE];
	int buttons[SC_PANEL_BUTTONS];
	int leds[SC_LED_COUNT];
	char switches[1024];
	bool active_high;
	int debounce_ms;
};

struct sc_knob_settings {
	char source[SC_BUS_NAME_SIZE]; /* "off", SC_KNOB_ADS1115 or a path. */
	char i2c_bus[SC_BUS_NAME_SIZE];
	char i2c_address[SC_I2C_ADDRESS_SIZE];
	int channel;
	double full_scale;
};

struct sc_panel_settings {
	struct sc_pin_settings pins;
	struct sc_knob_settings knob;
	char input[SC_BUS_NAME_SIZE]; /* "off", "all", a path, or part of a name. */
};

extern const struct sc_setting_group sc_panel_group;

struct sc_switches {
	int count;
	struct sc_switch {
		int pin;
		char key[64];
	} items[SC_PANEL_MAX_SWITCHES];
};

/* Reads a list such as "5=gesture.learning, 6=camera.mirror". The keys are not looked up. */
int sc_switches_parse(struct sc_switches *switches, const char *text, struct sc_error *err);
