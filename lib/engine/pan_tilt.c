#include "engine/pan_tilt.h"

void sc_pan_tilt_init(struct sc_pan_tilt *pan_tilt)
{
	pthread_mutex_init(&pan_tilt->lock, NULL);
	sc_mount_init(&pan_tilt->mount);
}

void sc_pan_tilt_finish(struct sc_pan_tilt *pan_tilt)
{
	pthread_mutex_destroy(&pan_tilt->lock);
}

void sc_pan_tilt_configure(struct sc_pan_tilt *pan_tilt, const struct sc_mount_settings *settings)
{
	pthread_mutex_lock(&pan_tilt->lock);
	pan_tilt->settings = *settings;
	pthread_mutex_unlock(&pan_tilt->lock);
}

void sc_pan_tilt_observe(struct sc_pan_tilt *pan_tilt, const struct sc_result *result,
			 const struct sc_engine_settings *settings)
{
	const struct sc_view_settings *view = &settings->modes.vision.view;
	const struct sc_frame_result *found = &result->analysis.found;
	const struct sc_target *target = &found->targets.items[0];
	struct sc_box content = result->analysis.content;
	double x = target->center.x - (SC_PICTURE_WIDTH - 1) / 2.0;
	struct sc_target_observation observation = {
		.time_ns = found->time_ns,
		.delay_ns = view->delay_ms * SC_NS_PER_MS,
		.seen = settings->mode_flags & SC_MODE_STEERS && found->targets.count,
		.may_repeat = settings->mode_flags & SC_MODE_FACES,
		.id = target->id,
		.x = found->mirrored ? -x : x,
		.y = target->center.y - (SC_PICTURE_HEIGHT - 1) / 2.0,
		.width_px =
			view->quarter_turns % 2 ? sc_box_height(content) : sc_box_width(content),
		.fov_deg =
			result->fov_deg > 0 && !view->fov_is_set ? result->fov_deg : view->fov_deg,
	};

	pthread_mutex_lock(&pan_tilt->lock);
	if (found->still)
		sc_mount_init(&pan_tilt->mount);
	sc_mount_observe(&pan_tilt->mount, &pan_tilt->settings, &observation);
	pthread_mutex_unlock(&pan_tilt->lock);
}

struct sc_aim sc_pan_tilt_aim(struct sc_pan_tilt *pan_tilt, int64_t now_ns)
{
	struct sc_aim aim;

	pthread_mutex_lock(&pan_tilt->lock);
	aim = sc_mount_advance(&pan_tilt->mount, &pan_tilt->settings, now_ns);
	pthread_mutex_unlock(&pan_tilt->lock);
	return aim;
}

void sc_pan_tilt_hold(struct sc_pan_tilt *pan_tilt, const double *angles_deg, int64_t now_ns)
{
	pthread_mutex_lock(&pan_tilt->lock);
	sc_mount_advance(&pan_tilt->mount, &pan_tilt->settings, now_ns);
	if (angles_deg)
		sc_mount_hold(&pan_tilt->mount, angles_deg[SC_PAN], angles_deg[SC_TILT]);
	else
		sc_mount_resume(&pan_tilt->mount);
	pthread_mutex_unlock(&pan_tilt->lock);
}

bool sc_pan_tilt_is_held(struct sc_pan_tilt *pan_tilt)
{
	bool held;

	pthread_mutex_lock(&pan_tilt->lock);
	held = pan_tilt->mount.by_hand;
	pthread_mutex_unlock(&pan_tilt->lock);
	return held;
}
