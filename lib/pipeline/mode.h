/*
 * A mode is one row: stages that analyse each camera frame, and a scene that moves and draws at
 * the display's rate. Nothing outside this folder knows one mode from another.
 */
#pragma once

#include "base/fitted_frame.h"
#include "base/json.h"
#include "pipeline/mode_settings.h"
#include "vision/target.h"

#define SC_MAX_STAGES 6

struct sc_vision;
struct sc_mask;
struct sc_gray_plane;
struct sc_color_rule;

/* What is known of one camera frame. Plain data. */
struct sc_frame_result {
	int64_t time_ns;
	bool still, mirrored;
	struct sc_targets targets;

	/* Filled in before the stages run, when the mode or a listener asks for them. */
	struct sc_targets hands, faces;
	bool has_landmarks;	    /* The hands come from the hand models, not from skin. */
	char gesture[SC_NAME_SIZE]; /* Empty for none. */

	struct sc_box window; /* Where a tracker looked. */
	float moving_share;
	bool has_dot;
	struct sc_dot {
		double x, y, d;
	} dot;
};

/* What a stage is given. For Analyse only. */
struct sc_stage_io {
	const struct sc_mode_settings *settings;
	struct sc_vision *vision;
	const struct sc_fitted_frame *fitted;
	const struct sc_fitted_frame *second; /* The right eye, or NULL. */
	const struct sc_color_rule *skin;     /* The skin model in force. */
	struct sc_mask *mask;		      /* 640x480: handed from stage to stage. */
	struct sc_image picture;	      /* XRGB, 640x480: one stage paints all of it. */
	struct sc_frame_result *result;
	bool repeat; /* The same frame as last time, because of a pause or a new setting. */

	/* In a chain only. */
	struct sc_gray_plane *gray;
	const struct sc_convolution *kernel;
};

/* What passes between stages. */
enum sc_data_kind {
	SC_DATA_COLOR, /* The fitted frame. */
	SC_DATA_GRAY,
	SC_DATA_MASK,
	SC_DATA_PICTURE, /* The painted result, which no stage reads. */
};

enum sc_stage_flag {
	SC_STAGE_BORDER = 1 << 0,  /* It reads neighbours, so the result gets a black border. */
	SC_STAGE_TARGETS = 1 << 1, /* It finds targets. */
};

struct sc_stage {
	const char *name; /* Unique. */
	/* Its history, kept by the engine: zeroed as the mode starts, and before each still. */
	size_t state_size;
	/* In a built-in mode, fused with the steps before it. NULL if no such mode has it. */
	void (*run)(void *state, struct sc_stage_io *io);
	/* In a chain: its own step alone, from input to output. NULL if no chain can have it. */
	void (*step)(void *state, struct sc_stage_io *io);
	enum sc_data_kind input, output;
	unsigned flags;
	const char *summary, *settings; /* For chains; as in struct sc_mode. */
	const char *timed_as;		/* Its name in the statistics, if that differs. */
};

/* The largest state_size of any stage in any mode. */
size_t sc_stage_state_size(void);

/* A person's direct control of a scene, from the socket, the panel or a gamepad. */
struct sc_input {
	enum sc_input_type {
		SC_INPUT_BUTTON,  /* Panel button 0. */
		SC_INPUT_REMATCH, /* The command. */
		SC_INPUT_DRIVE,	  /* The robot command; word is its argument. */
		SC_INPUT_STICK,	  /* A stick, pad or keys moved; x and y hold until the next. */
	} type;
	const char *word;
	int player; /* 0 is left, 1 is right. */
	float x, y; /* -1..1; right and down are positive. */
};

/* What a scene is given. The engine calls one scene function at a time. */
struct sc_scene_io {
	const struct sc_mode_settings *settings;
	const struct sc_frame_result *result; /* The newest; empty before the first frame. */
	bool fresh;			      /* This update is the first to see it. */
	int64_t elapsed_ns;		      /* Since the last update; 0 while paused. */
};

/* What can happen in a game. Each becomes an event of that name, in this order. */
enum sc_scene_event {
	SC_SCENE_EVENT_REMATCH = 1 << 0,
	SC_SCENE_EVENT_SERVE = 1 << 1,
	SC_SCENE_EVENT_SCORE = 1 << 2,
	SC_SCENE_EVENT_WIN = 1 << 3,
};

struct sc_scene {
	/*
	 * Made at start, and again when an SC_REOPEN setting changes: files are read here, so that
	 * a bad one is refused before it replaces a good one. A scene with no state has no create.
	 */
	int (*create)(void **out, const struct sc_mode_settings *settings, struct sc_error *err);
	void (*destroy)(void *state);
	/* The rest are optional, and neither allocate nor block. */
	void (*enter)(void *state, const struct sc_mode_settings *settings);
	/* Returns sc_scene_event flags. */
	unsigned (*update)(void *state, const struct sc_scene_io *io);
	/* Adds members to the events that those flags became. */
	void (*announce)(const void *state, struct sc_json *json);
	/* Returns 1 when it took the input, 0 when that means nothing here, or a failure. */
	int (*input)(void *state, const struct sc_input *input, struct sc_error *err);
	/* Draws over the stages' picture; in a mode that is SC_MODE_OPAQUE, paints every pixel. */
	void (*draw)(const void *state, const struct sc_scene_io *io,
		     const struct sc_image *canvas);
	/* Adds members to the "frame" event. */
	void (*report)(const void *state, const struct sc_scene_io *io, struct sc_json *json);
};

enum sc_mode_flag {
	SC_MODE_CAMERA = 1 << 0,	/* It has nothing to show without a camera. */
	SC_MODE_BOTH_EYES = 1 << 1,	/* Nor without the second one. */
	SC_MODE_SECOND_EYE = 1 << 2,	/* It reads the second camera, if there is one. */
	SC_MODE_OPAQUE = 1 << 3,	/* The scene paints everything; stages paint nothing. */
	SC_MODE_ANIMATED = 1 << 4,	/* It changes between camera frames. */
	SC_MODE_MIRRORED = 1 << 5,	/* Whatever camera.mirror says. */
	SC_MODE_TARGETS = 1 << 6,	/* It reports targets. */
	SC_MODE_CROSSHAIR = 1 << 7,	/* Its targets get the crosshair. */
	SC_MODE_STEERS = 1 << 8,	/* The servos follow its first target. */
	SC_MODE_HANDS = 1 << 9,		/* It needs result.hands and result.gesture. */
	SC_MODE_FACES = 1 << 10,	/* It needs result.faces. */
	SC_MODE_EMBLEM = 1 << 11,	/* The emblem shows unless turned off. */
	SC_MODE_PAUSE_BUTTON = 1 << 12, /* Button 0 pauses and resumes. */
	SC_MODE_STICKS = 1 << 13, /* Arrow keys and pads steer it, and do not change the mode. */
	SC_MODE_HALVES = 1 << 14, /* Its targets are a left one and a right one. */
};

struct sc_mode {
	const char *name, *summary;
	unsigned flags;
	/* Optional: more flags, for a mode whose needs depend on a setting. */
	unsigned (*more_flags)(const struct sc_mode_settings *settings);
	const struct sc_stage *stages[SC_MAX_STAGES];
	const struct sc_scene *scene;
	/* The keys that matter here, or their beginnings, split by spaces. */
	const char *settings;
	/* The key that the potentiometer sets, or NULL. */
	const char *knob;
};

/* In ring order. */
extern const struct sc_mode *const sc_modes[];
extern const int sc_mode_count;

/* What shows when nobody has been in view for a while. */
extern const struct sc_mode *const sc_mode_idle;

/* Runs sc_mode_settings.chain, whatever that is called. It is not among sc_modes. */
extern const struct sc_mode sc_mode_chain;

/* The mode that runs a valid pipeline.mode: a built-in one, or sc_mode_chain. */
const struct sc_mode *sc_mode_select(const char *name);

/* NULL for a name that is not built in. */
const struct sc_mode *sc_mode_find(const char *name);
unsigned sc_mode_flags(const struct sc_mode *mode, const struct sc_mode_settings *settings);

/* The key that the potentiometer sets under these settings, or NULL. */
const char *sc_mode_knob(const struct sc_mode *mode, const struct sc_mode_settings *settings);

/* Whether its frames are the camera's. Other modes make their own, sixty a second. */
static inline bool sc_mode_follows_camera(unsigned flags)
{
	return flags & (SC_MODE_CAMERA | SC_MODE_SECOND_EYE);
}
