/*
 * Analyse's work. It alone owns the pipeline and the recogniser: it takes frames and messages, and
 * posts results to the router.
 */
#pragma once

#include <jansson.h>

#include "engine/frame_input.h"
#include "engine/result_router.h"

/* What listeners want beyond what the mode gives. */
enum sc_want {
	SC_WANT_FRAMES = 1 << 0,   /* "frame" events. */
	SC_WANT_GESTURES = 1 << 1, /* Recognition, whatever the mode. */
	SC_WANT_OUTPUT = 1 << 2,   /* What output.view names. */
	SC_WANT_PRESENCE = 1 << 3, /* A search for faces now and then, for the status. */
};

/* Each is handled between frames, so its sender may wait for as long as one takes. */
struct sc_analyser_message {
	enum {
		SC_ANALYSER_CHECK_LESSON, /* These take text, as the recogniser's functions do. */
		SC_ANALYSER_TEACH,
		SC_ANALYSER_CANCEL_LESSON,
		SC_ANALYSER_FORGET,
		SC_ANALYSER_CATALOG,
		SC_ANALYSER_SET_DIAL,
		SC_ANALYSER_SAMPLE,	 /* These two return whether there was a frame. */
		SC_ANALYSER_COPY_CAMERA, /* To canvas. */
		SC_ANALYSER_PAINT,	 /* The pictures that were left unpainted. */
		SC_ANALYSER_PAUSE,
		SC_ANALYSER_RESUME,
		SC_ANALYSER_STEP,
		SC_ANALYSER_REFRESH, /* Analyses the held frame again, if settings have changed. */
		SC_ANALYSER_RECOGNIZER, /* Swaps recognizer with its own, unless that is NULL. */
	} type;
	const char *text;
	int value;
	int x, y;
	uint32_t rgb; /* The colour around that point. */
	const struct sc_image *canvas;
	struct sc_camera_sample *about;
	struct sc_recognizer *recognizer;
	json_t *catalog; /* For the sender to own. */
};

struct sc_analyser {
	/* Set these and zero the rest, then initialise it. */
	const struct sc_frame_clock *clock;
	struct sc_frame_input *input;
	struct sc_device_status *devices;
	struct sc_stats *stats;
	struct sc_message_queue *router;

	/* Any thread. */
	struct sc_message_queue messages;
	atomic_uint wants;
	atomic_uint published;	    /* The generation of the last frame's result. */
	_Atomic int64_t watched_ns; /* When a picture was last asked for. */
	atomic_bool unpainted[2];   /* For each of the pictures. */
	pthread_mutex_t lock;	    /* For these two. */
	struct sc_engine_settings next;
	unsigned next_generation;

	struct sc_engine_settings settings;
	unsigned generation, session;
	struct sc_pipeline *pipeline;
	bool paused, has_frame, restarted;
	int steps_owed;
	int64_t published_ns;

	/* It paints one set while the router shows the other. */
	struct sc_buffer pictures[2], camera_views[2];
	int painting;
	struct sc_result result;
	struct sc_router_message delivery;
	struct sc_envelope envelope;
};

/* Finish the analyser even after a failure. */
int sc_analyser_init(struct sc_analyser *analyser, const struct sc_engine_settings *settings,
		     const struct sc_recognizer_options *recognizer_options, struct sc_error *err);
void sc_analyser_finish(struct sc_analyser *analyser);

/* Any thread; it does not wait. The next frame is analysed under these settings. */
void sc_analyser_configure(struct sc_analyser *analyser, const struct sc_engine_settings *settings,
			   unsigned generation);

/* Any thread, before it reads a picture. The first look in a while waits for that to be painted. */
void sc_analyser_watch(struct sc_analyser *analyser);

/* Live: handles messages, then the newest frame. Returns when to run again. */
int64_t sc_analyser_run(struct sc_analyser *analyser);

/* Batch: analyses these frames where they are. second may be NULL. */
void sc_analyser_take(struct sc_analyser *analyser, const struct sc_frame *frame,
		      const struct sc_frame *second);
