/* What is drawn in every mode: marks, emblem and text. The engine makes one call at a time. */
#pragma once

#include <time.h>

#include "pipeline/mode.h"

struct sc_overlay;

struct sc_overlay_io {
	const struct sc_mode_settings *settings;
	const struct sc_frame_result *result;
	const char *mode_name;
	unsigned mode_flags;
	const char *notice; /* A short line such as "paused", or NULL. */
	bool shows_waking, awake;
	bool shows_dial;
	int dial;	     /* 0..100 */
	struct tm wall_time; /* For the caption. */
};

/* Made at start, and again when an SC_REOPEN setting changes. */
int sc_overlay_create(struct sc_overlay **out, const struct sc_mode_settings *settings,
		      struct sc_error *err);
void sc_overlay_destroy(struct sc_overlay *overlay);

/* Under the scene: boxes and crosshairs. */
void sc_overlay_draw_marks(const struct sc_overlay_io *io, const struct sc_image *canvas);

/* Over the scene: emblem and text. */
void sc_overlay_draw(const struct sc_overlay *overlay, const struct sc_overlay_io *io,
		     const struct sc_image *canvas);

/* In place of a picture: paints every pixel, and wraps the detail, if any, to fit. */
void sc_overlay_draw_card(const struct sc_image *canvas, const char *title, const char *detail);
