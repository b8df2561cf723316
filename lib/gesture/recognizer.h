/*
 * Hands, faces and gestures from camera frames, by either engine. Calls on one recogniser must not
 * overlap, unless a function says otherwise; none but create and destroy waits for the disk.
 */
#pragma once

#include "base/fitted_frame.h"
#include <jansson.h>

#include "gesture/custom/lesson.h"
#include "gesture/event.h"
#include "gesture/settings.h"
#include "vision/target.h"

struct sc_vision;
struct sc_vision_settings;
struct sc_color_rule;
struct sc_inference;
struct sc_recognizer;

struct sc_recognizer_options {
	const struct sc_gesture_settings *settings;
	const char *state_directory; /* For gesture.file = auto; NULL keeps nothing. */
	/* Gives the models their own thread. Otherwise steps wait, and runs repeat exactly. */
	bool background;
	const char *board; /* Without background: whose speed the models run at. Or NULL. */
	struct sc_inference *inference; /* Taken over, in place of the models. Or NULL. */
	int64_t (*stopwatch_ns)(void);	/* Monotonic; any thread. */
};

struct sc_recognizer_input {
	const struct sc_gesture_settings *settings;
	struct sc_vision *vision;
	const struct sc_vision_settings *vision_settings;
	const struct sc_fitted_frame *fitted;
	const struct sc_color_rule *skin;
	bool want_hands; /* Teaching wants hands whatever this says. */
	enum sc_face_need want_faces;
};

struct sc_recognition {
	struct sc_targets hands, faces;
	bool has_landmarks;		 /* The hands come from the models, not from skin. */
	char gesture[SC_NAME_SIZE];	 /* The latest of those under way; empty for none. */
	struct sc_gesture_events events; /* In this frame, in order. */
};

struct sc_recognizer_status {
	const char *engine; /* In use: "landmarks" or "classic". */
	/* Each is empty, or one line of cause and remedy. */
	char engine_problem[640]; /* Why the hand models are wanted but not in use. */
	char face_problem[640];
	char file_problem[640]; /* gesture.file is damaged, or cannot be written. */
	unsigned serial;	/* Changes whenever a problem does. */

	bool awake; /* Always, unless gesture.wake is set. */
	int dial;   /* 0..100 */
};

struct sc_recognizer_stats {
	uint64_t palm_runs, landmark_runs, light_landmark_runs, face_runs;
	int64_t busy_ns;       /* Spent on the models. */
	int64_t lag_ns;	       /* From asking for the last inference to its answer. */
	const char *precision; /* A static word; NULL while no model is in use. */
	int threads;
	float readings_hz;     /* Landmark readings a second, lately. */
	float max_readings_hz; /* What the time of one reading would allow. */
};

/* Cheap: models are only looked for here, and loaded on first need. Problems go to the status. */
int sc_recognizer_create(struct sc_recognizer **out, const struct sc_recognizer_options *options,
			 struct sc_error *err);

/* Finishes a pending write first. */
void sc_recognizer_destroy(struct sc_recognizer *recognizer);

/* Takes the next frame. A still is answered from itself alone, with no need for a reset. */
void sc_recognizer_step(struct sc_recognizer *recognizer, const struct sc_recognizer_input *input,
			struct sc_recognition *out);

/* For changed settings while no steps are taken, so that teach and the status know the engine. */
void sc_recognizer_configure(struct sc_recognizer *recognizer,
			     const struct sc_gesture_settings *settings);

/*
 * Forgets the hands in view and goes to sleep, for when frames stop or jump. The next step gives
 * the events that this causes. A running lesson carries on.
 */
void sc_recognizer_reset(struct sc_recognizer *recognizer);

/* Fails as sc_recognizer_teach would, and starts nothing. */
int sc_recognizer_check_lesson(const struct sc_recognizer *recognizer, const char *name,
			       struct sc_error *err);

/* Starts a lesson, which later steps complete. Fails with EINVAL for a name that cannot be used. */
int sc_recognizer_teach(struct sc_recognizer *recognizer, const char *name, struct sc_error *err);

/* Ends a running lesson as failed, for a reason that its result gives. */
void sc_recognizer_cancel_lesson(struct sc_recognizer *recognizer, const char *why);

/* The present or the last lesson, between steps. */
const struct sc_lesson *sc_recognizer_lesson(const struct sc_recognizer *recognizer);

/* value is 0..100. */
void sc_recognizer_set_dial(struct sc_recognizer *recognizer, int value);

/* Whether a lesson is running, so that steps are needed even if nothing else wants hands. */
bool sc_recognizer_is_teaching(const struct sc_recognizer *recognizer);

/* name may be "all". Fails with ENOENT for a name that was never taught. */
int sc_recognizer_forget(struct sc_recognizer *recognizer, const char *name, struct sc_error *err);

/* The index-th taught name, or NULL past the last. Valid until the next call that is not const. */
const char *sc_recognizer_taught(const struct sc_recognizer *recognizer, int index);

/* Every gesture, built in and taught, as a new array that the caller owns. */
json_t *sc_recognizer_catalog(const struct sc_recognizer *recognizer,
			      const struct sc_gesture_settings *settings);

void sc_recognizer_status(struct sc_recognizer *recognizer, struct sc_recognizer_status *status);

void sc_recognizer_stats(const struct sc_recognizer *recognizer, struct sc_recognizer_stats *stats);

/* For --doctor: times a few readings, for the stats' precision, threads and max_readings_hz. */
int sc_recognizer_time_models(const struct sc_recognizer_options *options,
			      struct sc_recognizer_stats *stats, struct sc_error *err);

/* Whether the models have made no progress since the stopwatch read since_ns. Any thread. */
bool sc_recognizer_is_stalled(const struct sc_recognizer *recognizer, int64_t since_ns);
