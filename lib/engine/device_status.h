/* What each device last said of itself. Any thread. */
#pragma once

#include "engine/event_queue.h"

struct sc_device_report {
	enum sc_device_state state;
	char detail[sizeof(((struct sc_event *)0)->detail)];
};

struct sc_device_status {
	struct sc_event_queue *events;
	atomic_uint changes;
	pthread_mutex_t lock;
	struct sc_device_report reports[SC_DEVICE_COUNT];
};

void sc_device_status_init(struct sc_device_status *status, struct sc_event_queue *events);
void sc_device_status_finish(struct sc_device_status *status);

/* Sends an event if that is a change. detail may be NULL. */
void sc_device_status_set(struct sc_device_status *status, enum sc_device device,
			  enum sc_device_state state, const char *detail);

struct sc_device_report sc_device_status_get(struct sc_device_status *status,
					     enum sc_device device);

static inline bool sc_device_is_missing(struct sc_device_status *status, enum sc_device device)
{
	return sc_device_status_get(status, device).state == SC_DEVICE_MISSING;
}
