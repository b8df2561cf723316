/* All the costly work on one frame. The models are one back end, and tests replay another. */
#pragma once

#include "vision/face/detect.h"
#include "vision/hand/observation.h"

/* Zeroed, it asks for nothing. */
struct sc_inference_request {
	struct sc_hand_request hands;
	struct sc_still_request still;
	struct sc_face_request faces;
};

/* Plain data. */
struct sc_inference_result {
	struct sc_hand_result hands;
	struct sc_still_result still;
	struct sc_face_result faces;
};

struct sc_inference {
	const struct sc_inference_ops *ops;
	const struct sc_model_report *report; /* Changes only while it runs. */
	/* Optional: called before each run of a model, as a sign of life. */
	void (*on_progress)(void *context);
	void *context;
};

struct sc_inference_ops {
	/* One thread at a time. */
	void (*run)(struct sc_inference *inference, const struct sc_inference_request *request,
		    const struct sc_fitted_frame *frame, struct sc_inference_result *result);
	void (*destroy)(struct sc_inference *inference);
};

/* The models on XNNPACK. They are only looked for here; problems go to the report. */
int sc_inference_create(struct sc_inference **out, const struct sc_model_options *options,
			struct sc_error *err);
