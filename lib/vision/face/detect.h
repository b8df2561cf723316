/* The costly work on faces in one frame: what is asked of the models, and what they found. */
#pragma once

#include "nn/ssd.h"
#include "vision/face/liveness.h"
#include "vision/target.h"

/* Plain data. Zeroed, it asks for nothing. */
struct sc_face_request {
	int count; /* Faces to find again, where they last were. */
	struct sc_rotated_rect regions[SC_MAX_GROUP];
	bool search; /* The whole picture, for others. */
};

/* Plain data. */
struct sc_face_result {
	int64_t time_ns; /* Of the frame. */
	int count;
	struct sc_rotated_rect regions[SC_MAX_DETECTIONS];
	bool searched;
	struct sc_scene_thumbnail scene; /* Only when there are faces. */
};

static inline bool sc_face_request_is_empty(const struct sc_face_request *request)
{
	return !request->count && !request->search;
}

/* On the thread that owns the models. */
void sc_face_detect(struct sc_models *models, const struct sc_fitted_frame *fitted,
		    const struct sc_face_request *request, struct sc_face_result *result);
