/*
 * The engine: frames in; pictures, events and servo angles out. It has no threads or clocks of its
 * own. The live runner gives it two threads, and the batch runner calls the same steps in order.
 * Any other thread may call a function unless it says otherwise.
 */
#pragma once

#include "engine/analyser.h"

struct sc_engine;

/* Reads the files that the settings name, and keeps a copy of the settings. */
int sc_engine_create(struct sc_engine **out, const struct sc_engine_settings *settings,
		     const struct sc_engine_options *options, struct sc_error *err);
void sc_engine_destroy(struct sc_engine *engine);

/* Finds what only reading those files can: a bad mesh, map or emblem. */
int sc_engine_check_files(const struct sc_mode_settings *settings, struct sc_error *err);

/* Live. Call each, one call at a time, when it is woken, or else by the time that it returns. */

int64_t sc_engine_run_analysis(struct sc_engine *engine);
int64_t sc_engine_run_compositor(struct sc_engine *engine);

/* Batch. */

/* Analyses these frames where they are. second may be NULL. */
void sc_engine_analyse(struct sc_engine *engine, const struct sc_frame *frame,
		       const struct sc_frame *second);

/* Ends a frame of a mode that makes its own. */
void sc_engine_tick(struct sc_engine *engine, int64_t now_ns);

/* What output.view names, with no copy, at most once a frame. Valid until the next step. */
const struct sc_image *sc_engine_output_in_place(struct sc_engine *engine);

/* Capture. camera is 0 for the first and 1 for the second; each has one calling thread. */

enum sc_capture_need {
	SC_CAPTURE_STOP, /* Close the source: privacy, or no mode needs it. */
	SC_CAPTURE_RUN,
	SC_CAPTURE_HOLD, /* Paused with a frame waiting: a file stays put, a camera carries on. */
};

enum sc_capture_need sc_engine_capture_need(struct sc_engine *engine, int camera);

/*
 * As sc_mailbox_put. The frame's time_ns is its arrival on the engine's clock. Analyse and Compose
 * may run before this returns, so hold no lock.
 */
int sc_engine_submit(struct sc_engine *engine, int camera, const struct sc_frame *frame,
		     struct sc_error *err);

/* Adds to the count of frames that a source skipped. */
void sc_engine_count_bad_frames(struct sc_engine *engine, uint64_t count);

/* Pictures. A canvas is XRGB, and the picture is fitted to its size. */

/* changed follows each frame, as part of Compose. NULL ends the calls for that context. */
void sc_engine_watch_picture(struct sc_engine *engine, void (*changed)(void *context),
			     void *context);

/* Moves scenes on to now_ns. Returns a number that changes whenever the picture does. */
uint64_t sc_engine_advance(struct sc_engine *engine, int64_t now_ns);

/* Copies the present picture. Returns when its frame arrived, or 0. */
int64_t sc_engine_compose(struct sc_engine *engine, const struct sc_image *canvas);

/* Makes the picture show the newest settings. If it did not, that takes a frame's analysis. */
void sc_engine_refresh(struct sc_engine *engine);

/*
 * Copies the plain camera frame, placed as in the picture; or else the card, and returns false.
 * It waits for the frame that is being analysed.
 */
bool sc_engine_sample_camera(struct sc_engine *engine, const struct sc_image *canvas,
			     struct sc_camera_sample *about);

static inline bool sc_engine_copy_camera(struct sc_engine *engine, const struct sc_image *canvas)
{
	return sc_engine_sample_camera(engine, canvas, &(struct sc_camera_sample){ 0 });
}

/* What output.view has to offer. */
struct sc_output_offer {
	unsigned frames; /* So far. */
	int64_t interval_ns;
	struct sc_size size;
};

struct sc_output_offer sc_engine_output_offer(struct sc_engine *engine);

/* Copies the newest of those frames, or the card. */
void sc_engine_copy_output(struct sc_engine *engine, const struct sc_image *canvas);

/* Control. */

/* Takes all of the settings, or changes nothing. One calling thread. */
int sc_engine_configure(struct sc_engine *engine, const struct sc_engine_settings *settings,
			struct sc_error *err);

/* sc_want flags. */
void sc_engine_want(struct sc_engine *engine, unsigned wants);

/* Both return once the frame that is being analysed, which is then the one held, is out. */
void sc_engine_pause(struct sc_engine *engine, bool paused);
void sc_engine_step(struct sc_engine *engine);

/* Sends the Analyse thread a message about lessons, the dial or a colour, and waits. */
int sc_engine_instruct(struct sc_engine *engine, struct sc_analyser_message *message,
		       struct sc_error *err);

/* As sc_catalog_cache_get. The thread that configures. */
json_t *sc_engine_catalog(struct sc_engine *engine);

/* Returns 1 when the present scene took the input, 0 when not, or a failure. */
int sc_engine_input(struct sc_engine *engine, const struct sc_input *input, struct sc_error *err);

/* As sc_engine_input, for a stick that springs back after hold_ns. */
int sc_engine_hold_input(struct sc_engine *engine, const struct sc_input *input, int64_t hold_ns,
			 struct sc_error *err);

/* As of the last result: it never waits for a frame's analysis. */
void sc_engine_status(struct sc_engine *engine, struct sc_engine_status *status);

const struct sc_mode *sc_engine_mode(struct sc_engine *engine);
int64_t sc_engine_now(const struct sc_engine *engine);

/* Whether inference has been stuck since then. The thread that configures. */
bool sc_engine_is_stalled(struct sc_engine *engine, int64_t since_ns);

/* Events and devices. */

/* Takes the oldest event, if there is one. */
bool sc_engine_next_event(struct sc_engine *engine, struct sc_event *event);

struct sc_action_report {
	const char *name, *cause;
	const char *error; /* Or NULL. */
	int value;	   /* Negative for none. */
	bool dry;	   /* Nothing was really done. */
};

void sc_engine_send_action(struct sc_engine *engine, const struct sc_action_report *report);

/* Becomes an event, a log line and a part of the status, but only when something has changed. */
void sc_engine_report_device(struct sc_engine *engine, enum sc_device device,
			     enum sc_device_state state, const char *detail);

/* Moves the mount's controller on to now_ns. */
struct sc_aim sc_engine_aim(struct sc_engine *engine, int64_t now_ns);

/* The parts that any thread may use. They last as long as the engine. */
struct sc_device_status *sc_engine_devices(struct sc_engine *engine);
struct sc_event_queue *sc_engine_events(struct sc_engine *engine);
struct sc_pan_tilt *sc_engine_pan_tilt(struct sc_engine *engine);
struct sc_stats *sc_engine_stats(struct sc_engine *engine);
