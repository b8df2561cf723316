/* The folder of MediaPipe's models, each loaded when first run. One thread at a time. */
#pragma once

#include "base/file.h"
#include "nn/board_speed.h"
#include "nn/network.h"
#include "nn/warp.h"

#define SC_MODEL_SIDE_STEP SC_NETWORK_SIDE_STEP
#define SC_MODEL_MAX_PIXELS (SC_NETWORK_MAX_WIDTH * SC_NETWORK_MAX_HEIGHT)
#define SC_MODEL_MAX_THREADS 8

enum sc_model {
	SC_MODEL_PALM,
	SC_MODEL_LANDMARKS,
	SC_MODEL_LIGHT_LANDMARKS,
	SC_MODEL_NEAR_FACE,
	SC_MODEL_FAR_FACE,
	SC_MODEL_COUNT,
};

struct sc_model_options {
	const char *folder; /* May be "auto". */
	enum sc_precision precision;
	int threads; /* 0 chooses by the number of cores. */
	/* Optional. Choose as that board would, and count the time that it would take. */
	const struct sc_board *board;
	bool live; /* A model that is loaded only when a hand has come would miss its movement. */
};

/* Plain data, for other threads to be given a copy of. */
struct sc_model_report {
	/* A code of 0 means that nothing is known to be wrong. */
	struct sc_error hand_problem, face_problem;
	enum sc_precision precision;	      /* Of the landmark models. Never auto. */
	enum sc_precision detector_precision; /* Of the palm and face models. */
	int threads;
	const struct sc_board *board;
	uint64_t runs[SC_MODEL_COUNT];
	int64_t multiply_adds; /* Of all runs. */
	int64_t board_ns;      /* What all runs would have taken on the board; 0 without one. */
};

struct sc_models {
	char folder[SC_PATH_SIZE];
	struct sc_model_report report;
	struct sc_network *networks[SC_MODEL_COUNT];
	struct sc_warp warp;
	void (*on_run)(struct sc_models *models); /* Optional: a sign of life before each run. */
	uint32_t pixels[SC_MODEL_MAX_PIXELS];
	struct sc_runtime runtime;
};

/* What to show to which model. */
struct sc_model_input {
	enum sc_model model;
	/* Its size is the width of what is shown. The height follows from the input's shape. */
	struct sc_rotated_rect region;
	/*
	 * In the model's pixels: multiples of SC_MODEL_SIDE_STEP, at most 320 wide, and at most
	 * SC_MODEL_MAX_PIXELS in all. Both are 0 for the square that the model was trained on.
	 */
	int width, height;
	bool gray; /* Look for a glove, as every run does that has no skin in view. */
};

/* Reads no model, but reports those that are missing or of a wrong size. */
void sc_models_init_with(struct sc_models *models, const struct sc_model_options *options);
/* The same, with every choice left to this machine. */
void sc_models_init(struct sc_models *models, const char *folder);
void sc_models_finish(struct sc_models *models);

/* Returns NULL, with the reason in the report, for a model that cannot be used. */
struct sc_network *sc_models_load(struct sc_models *models, enum sc_model model);

/* Returns the network that holds the answer until its next run, or NULL for none. */
const struct sc_network *sc_models_infer(struct sc_models *models,
					 const struct sc_fitted_frame *fitted,
					 const struct sc_model_input *input);

/* The side of the square that a model was trained on. */
int sc_model_side(enum sc_model model);

/* What a run will cost, for any thread to ask before it. The size is as in sc_model_input. */
int64_t sc_model_multiply_adds(enum sc_model model, int width, int height);
