/* The named colours, with the values that CSS gives them. */
#pragma once

#include <stdint.h>

#define SC_PALETTE_SIZE 16

struct sc_named_color {
	const char *name;
	uint32_t rgb; /* 0xRRGGBB */
};

extern const struct sc_named_color sc_palette[SC_PALETTE_SIZE];
