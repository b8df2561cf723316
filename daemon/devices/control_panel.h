/* The panel is three services behind one name. Control thread only. */
#pragma once

#include "service.h"

extern const struct sc_service_ops sc_service_pins, sc_service_knob, sc_service_inputs;

/* Runs a command line. Nobody reads a button's reply, so a refusal is logged. */
void sc_panel_run(const struct sc_host *host, const char *format, ...) SC_PRINTF(2, 3);

/* The present mode's sc_mode_flag bits. */
unsigned sc_panel_mode_flags(const struct sc_host *host);

/* Makes a timer that is first due at once. */
int sc_panel_add_timer(const struct sc_host *host, sd_event_source **out,
		       sd_event_time_handler_t handler, void *context, struct sc_error *err);

/* Makes the timer due once, at due_ns; INT64_MAX stops it. */
void sc_panel_set_timer(sd_event_source *timer, int64_t due_ns);
