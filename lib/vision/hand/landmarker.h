/* Frames in, tracks out: joins optical flow, the scheduler, inference and the trackers. */
#pragma once

#include "vision/face/tracker.h"
#include "vision/hand/denoise.h"
#include "vision/hand/inference_thread.h"
#include "vision/hand/optical_flow.h"
#include "vision/hand/scheduler.h"

/* Set .thread and zero the rest. */
struct sc_landmarker {
	struct sc_inference_thread *thread;

	/* What is in view: the tracks in video, and still in a still. */
	struct sc_hand_tracker tracker;
	struct sc_still_result still;
	struct sc_faces faces;

	struct sc_frame_difference difference;
	struct sc_denoiser denoiser;
	struct sc_flow_pyramid pyramid;
	struct sc_flow_history flow;
	struct sc_hand_scheduler scheduler;
};

struct sc_landmarker_input {
	struct sc_search_scene scene;
	struct sc_schedule_options schedule; /* Its reading_ns is filled in here. */
	bool hands;
	enum sc_face_need faces;
	/* As in struct sc_still_request. */
	bool (*is_raised)(const struct sc_still_hand *hand);
};

/* Brings the hands and faces up to this frame, as far as the models have got. */
void sc_landmarker_step(struct sc_landmarker *landmarker, const struct sc_landmarker_input *input);

/* Forgets what is in view. Ids carry on. */
void sc_landmarker_reset(struct sc_landmarker *landmarker);
void sc_landmarker_forget_faces(struct sc_landmarker *landmarker);

/* Destroys the thread too. */
void sc_landmarker_finish(struct sc_landmarker *landmarker);
