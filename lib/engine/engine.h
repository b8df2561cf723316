/*
 * The engine: frames in; pictures, events and servo angles out. It has no threads or clocks of its
 * own. The live runner calls its steps from several threads, and the batch runner calls the same
 * steps in order. Any thread may call a function unless it says otherwise.
 */
#pragma once

#include "base/frame.h"
#include "engine/event.h"
#include "engine/settings.h"
#include "pantilt/controller.h"
#include "pipeline/mode.h"

#define SC_SCENE_RATE_HZ 60

struct sc_engine;

enum sc_wake {
	SC_WAKE_ANALYSE, /* sc_engine_work has something to do. */
	SC_WAKE_CONTROL, /* sc_engine_next_event has an event. */
};

struct sc_engine_options {
	const char *state_directory; /* Or NULL. */
	/* Monotonic, for statistics. A live engine also takes it for the present time. */
	int64_t (*stopwatch_ns)(void);

	/* Live only. wake may be called from any thread, and must not call back. */
	bool live;
	int64_t (*wall_clock_ns)(void);
	void (*wake)(void *context, enum sc_wake whom);
	void *context;

	const char *board; /* Batch only: whose speed the models run at, or NULL. */
};

/* Reads the files that the settings name, and keeps a copy of the settings. */
int sc_engine_create(struct sc_engine **out, const struct sc_engine_settings *settings,
		     const struct sc_engine_options *options, struct sc_error *err);
void sc_engine_destroy(struct sc_engine *engine);

/* Finds what only reading those files can: a bad mesh, map or emblem. */
int sc_engine_check_files(const struct sc_mode_settings *settings, struct sc_error *err);

struct sc_settings;
int sc_engine_check(const struct sc_settings *settings, struct sc_error *err);

/* Capture. eye is 0 for the camera and 1 for the second one; each has one calling thread. */

enum sc_capture_need {
	SC_CAPTURE_STOP, /* Close the source: privacy, or no mode needs it. */
	SC_CAPTURE_RUN,
	SC_CAPTURE_HOLD, /* Paused with a frame waiting: a file stays put, a camera carries on. */
};

enum sc_capture_need sc_engine_capture_need(struct sc_engine *engine, int eye);

/* Copies the frame, whose time_ns is its arrival on the engine's clock. The newest wins. */
int sc_engine_submit(struct sc_engine *engine, int eye, const struct sc_frame *frame,
		     struct sc_error *err);

/* Adds to the count of frames that a source skipped. */
void sc_engine_count_bad_frames(struct sc_engine *engine, uint64_t count);

/* Analyse. */

/*
 * Live: analyses the newest frame, or ends a frame of a mode that makes its own. Returns the
 * interval of the frame that it ended, or 0. Call it again when woken, or else by *deadline_ns.
 */
int64_t sc_engine_work(struct sc_engine *engine, int64_t now_ns, int64_t *deadline_ns);

/* Batch: analyses these frames where they are. second may be NULL. */
void sc_engine_analyse(struct sc_engine *engine, const struct sc_frame *frame,
		       const struct sc_frame *second);

/* Batch: ends a frame of a mode that makes its own. */
void sc_engine_tick(struct sc_engine *engine, int64_t now_ns);

/* Present. */

/* changed is called, under a lock, whenever a frame has been analysed. NULL ends the calls. */
void sc_engine_watch_picture(struct sc_engine *engine, void (*changed)(void *context),
			     void *context);

/* Moves scenes on to now_ns. Returns a number that changes whenever the picture does. */
uint64_t sc_engine_advance(struct sc_engine *engine, int64_t now_ns);

/* Draws the present picture on a 640x480 XRGB canvas. Returns when its frame arrived, or 0. */
int64_t sc_engine_compose(struct sc_engine *engine, const struct sc_image *canvas);

/* Batch: as sc_engine_compose with no copy, at most once a frame. Valid until the next step. */
const struct sc_image *sc_engine_compose_in_place(struct sc_engine *engine);

/* A flip has finished. arrival_ns is what composing that picture returned. */
void sc_engine_count_flip(struct sc_engine *engine, int64_t arrival_ns, int64_t now_ns);

/* Actuate. */

/* Moves the mount's controller on to now_ns. */
struct sc_aim sc_engine_aim(struct sc_engine *engine, int64_t now_ns);

/* Control. */

/* Takes all of the settings, or changes nothing. One calling thread. */
int sc_engine_configure(struct sc_engine *engine, const struct sc_engine_settings *settings,
			struct sc_error *err);

/* What listeners want beyond what the mode gives: "frame" events, and gestures in any mode. */
void sc_engine_want(struct sc_engine *engine, bool frames, bool gestures);

/* Takes the oldest event, if there is one. */
bool sc_engine_next_event(struct sc_engine *engine, struct sc_event *event);

/* Queues an "action" event. dry says that nothing was really done. */
void sc_engine_report_action(struct sc_engine *engine, const char *name, const char *cause,
			     bool dry);

/* Whether inference has been stuck since then. The thread that configures. */
bool sc_engine_is_stalled(struct sc_engine *engine, int64_t since_ns);

/* Becomes an event, a log line and a part of the status, but only when something has changed. */
void sc_engine_report_device(struct sc_engine *engine, enum sc_device device,
			     enum sc_device_state state, const char *detail);

/* Returns 1 when the present scene took the input, 0 when not, or a failure. */
int sc_engine_input(struct sc_engine *engine, const struct sc_input *input, struct sc_error *err);

const struct sc_mode *sc_engine_mode(struct sc_engine *engine);
