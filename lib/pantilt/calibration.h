/*
 * Turns each axis a little before a still scene, and finds the camera's angle of view, its delay
 * and any reversed axis from how the picture moves. Pure state, used by one thread at a time.
 */
#pragma once

#include "base/error.h"
#include "pantilt/controller.h"
#include "pantilt/image_shift.h"

#define SC_CALIBRATION_MAX_SAMPLES 512

struct sc_calibration_frame {
	struct sc_thumbnail thumbnail;
	int64_t time_ns; /* Of its arrival. */
	bool mirrored;
	bool sideways; /* The camera's angle of view runs up the picture. */
};

enum sc_axis_verdict {
	SC_AXIS_STILL, /* The picture did not move, or the limits leave no room to try. */
	SC_AXIS_RIGHT,
	SC_AXIS_REVERSED,
	SC_AXIS_UNCLEAR, /* The scene was too plain or too restless to tell. */
};

struct sc_calibration_result {
	enum sc_axis_verdict axes[SC_AXIS_COUNT];
	double fov_deg; /* 0 unless an axis moved. */
	int delay_ms;
};

/* Caller's storage. The members after the first two are private. */
struct sc_calibration {
	double aim_deg[SC_AXIS_COUNT]; /* Where the mount is to be held. */
	struct sc_calibration_result result;

	struct sc_mount_settings settings;
	int64_t patience_ns, began_ns, until_ns;
	int axis, phase, sample_count;
	struct sc_thumbnail reference;
	struct sc_calibration_sample {
		int64_t time_ns;
		double shift_px;
	} samples[SC_CALIBRATION_MAX_SAMPLES];
	struct sc_mount replay;
};

/* aim is where the mount points now, and delay_ns is what the settings say of the camera. */
void sc_calibration_start(struct sc_calibration *calibration,
			  const struct sc_mount_settings *settings, const struct sc_aim *aim,
			  int64_t delay_ns, int64_t now_ns);

/*
 * For each frame, after which the caller holds the mount at aim_deg. Returns -EINPROGRESS until it
 * is over, and then 0, or why nothing was found.
 */
int sc_calibration_step(struct sc_calibration *calibration,
			const struct sc_calibration_frame *frame, int64_t now_ns,
			struct sc_error *err);
