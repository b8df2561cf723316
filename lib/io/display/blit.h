/* From the composed picture to a screen's buffer: turned, scaled and packed. No devices. */
#pragma once

#include "base/image.h"
#include "base/pool.h"

/* Zeroed, it is empty. */
struct sc_blit {
	struct sc_image canvas; /* 640x480 XRGB, for the caller to draw on. */
	struct sc_image turned; /* The canvas itself when there is no turn. */
	int quarter_turns;
	struct sc_box place; /* In the destination: centred, as large as fits. */
	struct sc_buffer memory[2], scaled;
	struct sc_pool *pool; /* Only when scaling. */
};

/* The picture's size after quarter_turns. */
struct sc_size sc_blit_turned_size(int quarter_turns);

/* For destinations like dst, XRGB or RGB565. threads is as in sc_pool_create. Finish it always. */
int sc_blit_init(struct sc_blit *blit, const struct sc_image *dst, int quarter_turns, int threads,
		 struct sc_error *err);
void sc_blit_finish(struct sc_blit *blit);

/* Writes the pixels of place, and neither reads dst nor touches the rest of it. */
void sc_blit_run(const struct sc_blit *blit, const struct sc_image *dst);
