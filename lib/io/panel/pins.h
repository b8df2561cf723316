/* The panel's buttons, switches and LEDs. Nothing blocks. One thread at a time. */
#pragma once

#include <stdint.h>

#include "io/panel/settings.h"

struct sc_pins;

/* A button has been pressed, or a switch has moved. Each switch also reports where it starts. */
struct sc_pin_change {
	const char *key; /* A switch's setting; NULL for a button. */
	bool on;
	int button;
};

/* Whether the settings name any pin. */
bool sc_pins_are_wanted(const struct sc_pin_settings *settings);

/* On success the caller owns *out. */
int sc_pins_open(struct sc_pins **out, const struct sc_pin_settings *settings,
		 struct sc_error *err);

/* Puts the LEDs out. */
void sc_pins_close(struct sc_pins *pins);

const char *sc_pins_chip_label(const struct sc_pins *pins);

/* Call sc_pins_next when this descriptor is readable, and at this time (INT64_MAX for never). */
int sc_pins_fd(const struct sc_pins *pins);
int64_t sc_pins_deadline_ns(const struct sc_pins *pins);

/* Returns 1 with a change, 0 when there are no more, or a failure. */
int sc_pins_next(struct sc_pins *pins, struct sc_pin_change *change, struct sc_error *err);

/* lit is indexed by enum sc_led. */
int sc_pins_light(struct sc_pins *pins, const bool *lit, struct sc_error *err);
