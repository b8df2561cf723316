/*
 * Compose's work. It takes each result from Analyse, drops it if privacy, a lost camera or a new
 * mode has overtaken it, and hands it to events, pan/tilt and the compositor.
 */
#pragma once

#include "engine/compositor.h"
#include "engine/message_queue.h"
#include "engine/pan_tilt.h"
#include "engine/result_events.h"

#define SC_MAX_PICTURE_WATCHERS 4

struct sc_engine_status {
	bool paused, idle, recognizing;
	bool occupied; /* A hand or a face has been seen lately. */
	int64_t uptime_ns;
	uint64_t frames;
	int targets;
	char gesture[SC_NAME_SIZE]; /* Empty for none. */
	struct sc_recognizer_snapshot recognizer;
};

struct sc_picture_watcher {
	void (*changed)(void *context); /* Called by Compose. It must not call back. */
	void *context;
};

struct sc_router_message {
	enum {
		SC_ROUTER_RESULT, /* Returns 1 if it keeps the result's pictures until the next. */
		SC_ROUTER_CONFIGURE, /* Swaps scenes with its own, unless they are NULL. */
		SC_ROUTER_INTERRUPT, /* The camera's session has ended. */
		SC_ROUTER_PAUSE,
		SC_ROUTER_RESUME,
		SC_ROUTER_STEP,
		SC_ROUTER_TICK, /* Batch: ends a frame, at time_ns, of a mode that makes its own. */
		SC_ROUTER_ADVANCE,
		SC_ROUTER_INPUT, /* As sc_compositor_input, held for time_ns. */
		SC_ROUTER_COPY,	 /* Sets time_ns to when the picture's frame arrived, or to 0. */
		SC_ROUTER_CARD,
		SC_ROUTER_STATUS,
		SC_ROUTER_WATCH, /* A watcher with no function removes the one with its context. */
	} type;
	int64_t time_ns;
	const struct sc_result *result;
	const struct sc_engine_settings *settings;
	unsigned generation;
	struct sc_scene_set *scenes;
	const struct sc_input *input;
	const struct sc_image *canvas;
	bool camera_view;
	struct sc_engine_status *status;
	struct sc_picture_watcher watcher;
};

struct sc_result_router {
	/* Set these and zero the rest, then initialise it. */
	struct sc_frame_clock *clock;
	struct sc_event_queue *events;
	struct sc_device_status *devices;
	struct sc_pan_tilt *pan_tilt;
	struct sc_stats *stats;
	const atomic_uint *session; /* The camera's. */

	/* Any thread. */
	struct sc_message_queue messages;
	atomic_bool wants_frames;
	atomic_uint outputs;		    /* Counts the frames that output.view has to offer. */
	_Atomic int64_t output_interval_ns; /* The usual time between them. */

	struct sc_engine_settings settings;
	unsigned mode_generation; /* The first that had the present mode. */
	struct sc_result shown;
	struct sc_result_events reporter;
	struct sc_compositor compositor;
	struct sc_picture_watcher watchers[SC_MAX_PICTURE_WATCHERS];
	int64_t next_tick_ns, occupied_until_ns;
};

/* Reads the scenes' files. Finish the router even after a failure. */
int sc_result_router_init(struct sc_result_router *router,
			  const struct sc_engine_settings *settings, struct sc_error *err);
void sc_result_router_finish(struct sc_result_router *router);

/* Live: handles messages, and paces a mode that makes its own frames. Returns when to run again. */
int64_t sc_result_router_run(struct sc_result_router *router, int64_t now_ns);
