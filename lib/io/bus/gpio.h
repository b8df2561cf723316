/* GPIO lines, through libgpiod 1.6 or 2. A line is used by one thread at a time. */
#pragma once

#include <stdint.h>

#include "io/bus/names.h"

enum sc_gpio_use {
	SC_GPIO_OUTPUT, /* Starts low. */
	SC_GPIO_INPUT_PULL_UP,
	SC_GPIO_INPUT_PULL_DOWN,
};

struct sc_gpio_chip {
	char path[SC_BUS_NAME_SIZE];
	char label[32];
	int line_count;
};

struct sc_gpio_edge {
	bool high;
	int64_t time_ns; /* On the clock of sc_now_ns. */
};

struct sc_gpio;

/*
 * name is a label, a path, or "auto": a Raspberry Pi's header, or else the only chip there is.
 * Never a number, since those change between kernels.
 */
int sc_gpio_find_chip(struct sc_gpio_chip *chip, const char *name, struct sc_error *err);

/* On success the caller owns *out. */
int sc_gpio_open(struct sc_gpio **out, const struct sc_gpio_chip *chip, int pin,
		 enum sc_gpio_use use, struct sc_error *err);
void sc_gpio_close(struct sc_gpio *line);

/* The rest never block, and fail with a negative errno: -ENODEV once the chip has gone. */

/* Returns 1 for high, or 0. */
int sc_gpio_read(struct sc_gpio *line);
int sc_gpio_write(struct sc_gpio *line, bool high);

/* An input's descriptor, which is readable while edges wait. */
int sc_gpio_fd(struct sc_gpio *line);

/* Returns 1 with the oldest waiting edge, or 0. */
int sc_gpio_next_edge(struct sc_gpio *line, struct sc_gpio_edge *edge);
