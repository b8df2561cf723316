/*
 * What gpio.c needs from gpio_v1.c or gpio_v2.c, which also define the calls on an open line. These
 * return 0 or a negative errno.
 */
#pragma once

#include "io/bus/gpio.h"

#define SC_GPIO_CONSUMER "saccade"

/* Fills in the rest of a chip that has its path. */
int sc_gpio_inspect(struct sc_gpio_chip *chip);

int sc_gpio_request(struct sc_gpio **out, const char *path, int pin, enum sc_gpio_use use);
