/* The built-in emblem. */
#pragma once

#include "draw/canvas.h"

extern const struct sc_art sc_art_lion, sc_art_chevron, sc_art_field;

/* Paints the shield as a sprite (see sprite.h), using only the 64 colours of the patterns. */
int sc_shield_paint(struct sc_buffer *out, struct sc_error *err);
