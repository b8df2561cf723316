/* The folder of MediaPipe's models, each loaded when first run. One thread at a time. */
#pragma once

#include "base/file.h"
#include "nn/network.h"
#include "nn/warp.h"

#define SC_MODEL_MAX_SIDE 224

enum sc_model {
	SC_MODEL_PALM,
	SC_MODEL_LANDMARKS,
	SC_MODEL_LIGHT_LANDMARKS,
	SC_MODEL_NEAR_FACE,
	SC_MODEL_FAR_FACE,
	SC_MODEL_COUNT,
};

/* Plain data, for other threads to be given a copy of. */
struct sc_model_report {
	/* A code of 0 means that nothing is known to be wrong. */
	struct sc_error hand_problem, face_problem;
	uint64_t runs[SC_MODEL_COUNT];
};

struct sc_models {
	char folder[SC_PATH_SIZE];
	struct sc_model_report report;
	struct sc_network *networks[SC_MODEL_COUNT];
	struct sc_warp warp;
	void (*on_run)(struct sc_models *models); /* Optional: a sign of life before each run. */
	uint32_t pixels[SC_MODEL_MAX_SIDE * SC_MODEL_MAX_SIDE];
	struct sc_workspace workspace; /* Untouched, and so free, until a model runs. */
};

/* folder may be "auto". Reads no model, but reports those that are missing or of a wrong size. */
void sc_models_init(struct sc_models *models, const char *folder);
void sc_models_finish(struct sc_models *models);

/* Returns NULL, with the reason in the report, for a model that cannot be used. */
struct sc_network *sc_models_load(struct sc_models *models, enum sc_model model);

/* Shows a region to a model. Returns the network that holds the answer, or NULL for none. */
const struct sc_network *sc_models_run(struct sc_models *models, enum sc_model model,
				       const struct sc_fitted_frame *fitted,
				       const struct sc_rotated_rect *region);
