/* One camera frame in; a picture, and what was found in it, out. One thread at a time. */
#pragma once

#include "base/frame.h"
#include "gesture/recognizer.h"
#include "pipeline/mode.h"
#include "pipeline/settings.h"

/* Fitting and recognition come before a mode's own stages, and two views after them. */
#define SC_MAX_TIMED (SC_MAX_STAGES + 4)

struct sc_pipeline;

struct sc_pipeline_job {
	const struct sc_pipeline_settings *pipeline;
	const struct sc_mode_settings *settings;
	const struct sc_mode *mode;
	const struct sc_frame *frame, *second; /* Both stay valid until the next job. */
	int64_t time_ns;
	bool side_by_side;
	bool repeat;
	bool wants_gestures, wants_presence;
	/* XRGB, to be painted. The camera's view has any size, and is left out if it has none. */
	struct sc_image picture, camera_view;
	bool framed;	/* That view follows faces. */
	bool unwatched; /* A picture that is only the camera's may be left for sc_pipeline_paint. */
};

struct sc_analysis {
	const struct sc_mode *mode;
	struct sc_image picture, camera_view; /* The job's. */
	struct sc_frame_result found;
	struct sc_box content;
	bool complete;	 /* The mode had every picture that it needs. */
	bool recognized; /* Hands were looked for. */
	bool unpainted;
	bool sought_faces;
	bool has_person; /* A hand was found, or a face that is no picture. */
	bool active;	 /* Something moves, or somebody seems to be there. */
	struct sc_gesture_events events;
	struct sc_stage_time {
		const char *name; /* NULL after the last. */
		int64_t ns;
	} times[SC_MAX_TIMED + 1];
};

struct sc_camera_sample {
	int64_t time_ns;       /* When the frame arrived. */
	struct sc_box content; /* In the picture, without the black bars. */
	bool mirrored;
};

/* Takes over neither settings nor options. */
int sc_pipeline_create(struct sc_pipeline **out, int threads,
		       const struct sc_recognizer_options *options, struct sc_error *err);
void sc_pipeline_destroy(struct sc_pipeline *pipeline);

void sc_pipeline_run(struct sc_pipeline *pipeline, const struct sc_pipeline_job *job,
		     struct sc_analysis *analysis);

/* Paints the last frame as it is, or black if it has gone. */
void sc_pipeline_paint(struct sc_pipeline *pipeline, const struct sc_image *picture);

/* For when the last job's frames are about to go. */
void sc_pipeline_drop_fitted(struct sc_pipeline *pipeline);

/* Forgets the last frame and all that was being followed. */
void sc_pipeline_reset(struct sc_pipeline *pipeline);

/* The colour around a point of the last picture. Returns false if there has been none. */
bool sc_pipeline_sample(const struct sc_pipeline *pipeline, int x, int y, uint32_t *rgb);

/* Fits the last frame, as plain as the stages got it, to an XRGB canvas. Returns as above. */
bool sc_pipeline_copy_camera(struct sc_pipeline *pipeline, const struct sc_image *canvas,
			     struct sc_camera_sample *about);

struct sc_recognizer *sc_pipeline_recognizer(const struct sc_pipeline *pipeline);

/* Takes over next, and returns the old one to the caller. */
struct sc_recognizer *sc_pipeline_swap_recognizer(struct sc_pipeline *pipeline,
						  struct sc_recognizer *next);
