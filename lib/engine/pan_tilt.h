/* The mount's controller, shared by results, the servo thread and commands. Any thread. */
#pragma once

#include <pthread.h>

#include "engine/result.h"
#include "engine/settings.h"
#include "pantilt/controller.h"

struct sc_pan_tilt {
	pthread_mutex_t lock;
	struct sc_mount_settings settings;
	struct sc_mount mount;
};

void sc_pan_tilt_init(struct sc_pan_tilt *pan_tilt);
void sc_pan_tilt_finish(struct sc_pan_tilt *pan_tilt);
void sc_pan_tilt_configure(struct sc_pan_tilt *pan_tilt, const struct sc_mount_settings *settings);

/* Once for each camera frame. */
void sc_pan_tilt_observe(struct sc_pan_tilt *pan_tilt, const struct sc_result *result,
			 const struct sc_engine_settings *settings);

struct sc_aim sc_pan_tilt_aim(struct sc_pan_tilt *pan_tilt, int64_t now_ns);

/* Holds these angles, pan then tilt. NULL goes back to following. */
void sc_pan_tilt_hold(struct sc_pan_tilt *pan_tilt, const double *angles_deg, int64_t now_ns);
bool sc_pan_tilt_is_held(struct sc_pan_tilt *pan_tilt);
