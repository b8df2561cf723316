/* A screen, through DRM/KMS. One thread at a time uses a display. */
#pragma once

#include "base/image.h"
#include "io/display/settings.h"

#define SC_DISPLAY_MAX_LISTED 32

struct sc_display;

/* What does not change while a display is open. */
struct sc_display_facts {
	char label[256]; /* "HDMI-A-1 at /dev/dri/card1, 640x480@59.94 XRGB8888, atomic" */
	int fd;		 /* Readable when a flip has finished. */
	int64_t interval_ns;
	struct sc_image canvas; /* 640x480 XRGB, in ordinary memory, for the caller to draw on. */
};

/*
 * Takes the screen, which is black until the first flip. threads is for scaling, as in
 * sc_pool_create. Fails with -ENODEV when "auto" finds no card that can drive a screen.
 */
int sc_display_open(struct sc_display **out, const struct sc_display_settings *settings,
		    int threads, struct sc_error *err);

/* Gives the screen back to the console. */
void sc_display_close(struct sc_display *display);

const struct sc_display_facts *sc_display_facts(const struct sc_display *display);

/*
 * Copies the canvas out and shows it from the next vertical blank. The last flip must have
 * finished. -EAGAIN means that the driver is busy for now; after any other failure, close.
 */
int sc_display_flip(struct sc_display *display, struct sc_error *err);

/* Never waits. Returns whether a flip has finished since the last call. */
bool sc_display_flipped(struct sc_display *display);

/*
 * Whether the same screen is still there. With probe the driver asks the screen itself, which can
 * take tens of milliseconds: that is for after a hot-plug event.
 */
bool sc_display_is_current(struct sc_display *display, bool probe);

struct sc_display_info {
	char node[32], driver[32];
	char connector[32];  /* Empty when the problem is the whole card's. */
	struct sc_size size; /* Of the mode that would be used; 0 when there is a problem. */
	double rate_hz;
	struct sc_error problem; /* Its code is 0 when the screen could be used now. */
};

/* Describes up to max connectors, changing none. Returns how many. Any thread. */
int sc_display_list(struct sc_display_info *screens, int max,
		    const struct sc_display_settings *settings);
