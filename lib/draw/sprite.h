/* Sprites: XRGB images whose top byte is straight alpha. Any thread. */
#pragma once

#include "draw/canvas.h"

/* Copies the sprite, scaled down by averaging if it does not fit in room. It keeps its shape. */
int sc_sprite_fit(struct sc_buffer *out, const struct sc_image *sprite, struct sc_size room,
		  struct sc_error *err);

/* Both also make every pixel either opaque or transparent, so that drawing blends no colours. */
void sc_sprite_reduce_to_64(const struct sc_image *sprite);
void sc_sprite_reduce_to_mono(const struct sc_image *sprite, int threshold);

/* (x, y) is the top left. Clipped. */
void sc_draw_sprite(const struct sc_image *canvas, int x, int y, const struct sc_image *sprite);
