/* Owns the scenes, moves them, and composes the picture once for every sink. One thread. */
#pragma once

#include "engine/device_status.h"
#include "engine/result.h"
#include "engine/scene_set.h"
#include "engine/settings.h"
#include "engine/stats.h"

#define SC_SCENE_RATE_HZ 60

struct sc_compositor {
	/* Its owner sets these, zeroes the rest, and raises serial when what they hold changes. */
	const struct sc_engine_settings *settings;
	const struct sc_result *result; /* Its analysis.mode is NULL while there is no picture. */
	struct sc_device_status *devices;
	struct sc_event_queue *events;
	struct sc_stats *stats;
	struct sc_scene_set *scenes;
	bool paused;
	int64_t active_ns;     /* When somebody was last there. */
	int64_t dial_until_ns; /* The dial shows before this. */

	/* Any thread may read these two. */
	atomic_uint serial;
	atomic_bool animated; /* The picture changes as time passes. */

	bool idle, scene_started;
	int64_t scene_ns;
	int64_t release_ns[2]; /* When each player's stick springs back, or 0. */
	struct sc_buffer picture;
	unsigned composed; /* The version that picture shows. */
};

void sc_compositor_finish(struct sc_compositor *compositor);

/* Any thread: a number that changes whenever the picture does. */
static inline unsigned sc_compositor_version(const struct sc_compositor *compositor)
{
	return compositor->serial + compositor->devices->changes;
}

/* Starts the scene on screen afresh. */
void sc_compositor_enter(struct sc_compositor *compositor);

/* Moves the scene on to now_ns. fresh says that the result is new. */
void sc_compositor_update(struct sc_compositor *compositor, int64_t now_ns, bool fresh);

/* Moves the scene by this much, paused or not. */
void sc_compositor_move(struct sc_compositor *compositor, int64_t elapsed_ns, bool fresh);

/* As a scene's input. A stick springs back after hold_ns, unless that is 0. */
int sc_compositor_input(struct sc_compositor *compositor, const struct sc_input *input,
			int64_t hold_ns, struct sc_error *err);

/* Adds the scene's members to a frame's event. */
void sc_compositor_report(const struct sc_compositor *compositor, struct sc_json *json);

/*
 * The present picture, or with camera_view the result's view of the camera; the card if either is
 * lacking. XRGB, and valid until the next call. In batch it is drawn on the result's own picture.
 */
const struct sc_image *sc_compositor_picture(struct sc_compositor *compositor, bool camera_view);

/* As sc_compositor_picture, for the card that says why there is no camera frame. */
const struct sc_image *sc_compositor_card(struct sc_compositor *compositor);

/* Fits one of those pictures to a canvas of any size. */
void sc_compositor_copy(const struct sc_compositor *compositor, const struct sc_image *picture,
			const struct sc_image *canvas);
