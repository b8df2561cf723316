/* What the panel's three services share: pins, the knob and input devices. Control thread only. */
#pragma once

#include "service.h"

/* Runs a command line. Nobody reads a button's reply, so a refusal is logged. */
void sc_panel_run(const struct sc_host *host, const char *format, ...) SC_PRINTF(2, 3);

/* The present mode's sc_mode_flag bits. */
unsigned sc_panel_mode_flags(const struct sc_host *host);
