/* Finding a screen: its card, its connector, a CRTC to drive it, and the modes worth trying. */
#pragma once

#include <xf86drmMode.h>

#include "io/display/display.h"

#define SC_CARD_MAX_MODES 3

struct sc_card {
	int fd;
	char path[SC_PATH_SIZE];
	char connector_name[32];
	uint32_t connector, crtc;
	int crtc_index;
	drmModeModeInfo modes[SC_CARD_MAX_MODES]; /* Best first. */
	int mode_count;
};

/* On success this process is the card's master, and nothing has been changed yet. */
int sc_card_open(struct sc_card *card, const struct sc_display_settings *settings,
		 struct sc_error *err);
void sc_card_close(struct sc_card *card);

/* As sc_display_is_current. */
bool sc_card_is_current(const struct sc_card *card, const struct sc_display_settings *settings,
			bool probe);

/* Explains code, a negative errno from changing what the card shows. */
int sc_card_failed(const struct sc_card *card, int code, struct sc_error *err);

double sc_card_mode_rate_hz(const drmModeModeInfo *mode);
