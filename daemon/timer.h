/* One-shot timers on the control thread's loop, in the time of sc_now_ns. */
#pragma once

#include <systemd/sd-event.h>

#include "base/error.h"

/* It starts unset. Release it with sd_event_source_disable_unref. */
static inline int sc_timer_create(sd_event_source **out, sd_event *loop,
				  sd_event_time_handler_t handler, void *data, struct sc_error *err)
{
	const uint64_t accuracy_us = 1000;
	int ret = sd_event_add_time(loop, out, CLOCK_MONOTONIC, UINT64_MAX, accuracy_us, handler,
				    data);

	return ret < 0 ? sc_fail(err, -ret, "raise the limit on open files", "cannot make a timer")
		       : 0;
}

/* INT64_MAX unsets it. */
static inline void sc_timer_set(sd_event_source *timer, int64_t at_ns)
{
	sd_event_source_set_time(timer, (uint64_t)(at_ns / SC_NS_PER_US + 1));
	sd_event_source_set_enabled(timer, at_ns == INT64_MAX ? SD_EVENT_OFF : SD_EVENT_ONESHOT);
}
