/* A buffer that a card can show. Its memory is slow to read: only write to it. */
#pragma once

#include "base/image.h"

/* Zeroed, it is empty. */
struct sc_scanout {
	struct sc_image image;
	uint32_t handle, framebuffer;
	size_t size;
};

/* Makes it black. format is XRGB or RGB565. Returns a bare negative errno; finish it even then. */
int sc_scanout_init(struct sc_scanout *scanout, int fd, enum sc_format format, struct sc_size size);
void sc_scanout_finish(struct sc_scanout *scanout, int fd);
