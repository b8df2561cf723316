/*
 * The engine: frames in; pictures, events and servo angles out. It has no threads or clocks of its
 * own. The live runner calls its steps from several threads, and the batch runner calls the same
 * steps in order. Any thread may call a function unless it says otherwise.
 */
#pragma once

#include "base/frame.h"
#include "engine/config/settings.h"
#include "engine/event.h"
#include "modes/mode.h"
#include "sim/mount/mount.h"

struct sc_engine;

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

/* Present. */

/* Moves scenes on to now_ns. Returns a number that changes whenever the picture does. */
uint64_t sc_engine_advance(struct sc_engine *engine, int64_t now_ns);

/* Draws the present picture on a 640x480 XRGB canvas. Returns when its frame arrived, or 0. */
int64_t sc_engine_compose(struct sc_engine *engine, const struct sc_image *canvas);

/* A flip has finished. arrival_ns is what composing that picture returned. */
void sc_engine_count_flip(struct sc_engine *engine, int64_t arrival_ns, int64_t now_ns);

/* Actuate. */

/* Moves the mount's controller on to now_ns. */
struct sc_aim sc_engine_aim(struct sc_engine *engine, int64_t now_ns);

/* Control. */

/* Becomes an event, a log line and a part of the status, but only when something has changed. */
void sc_engine_report_device(struct sc_engine *engine, enum sc_device device,
			     enum sc_device_state state, const char *detail);

/* Returns 1 when the present scene took the input, 0 when not, or a failure. */
int sc_engine_input(struct sc_engine *engine, const struct sc_input *input, struct sc_error *err);

const struct sc_mode *sc_engine_mode(struct sc_engine *engine);
