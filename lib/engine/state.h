/* The engine's insides, shared by the files of this folder alone. */
#pragma once

#include <pthread.h>

#include "base/fair_lock.h"
#include "base/text.h"
#include "engine/engine.h"
#include "engine/mailbox.h"
#include "engine/scene_set.h"
#include "engine/stats.h"
#include "pipeline/pipeline.h"

#define SC_EVENT_QUEUE_SIZE 128

/* The part of the settings that the steps read. */
struct sc_step_settings {
	struct sc_pipeline_settings pipeline;
	struct sc_mode_settings modes;
	struct sc_mount_settings mount;
	bool side_by_side, has_second_source;
	unsigned serial;
};

struct sc_engine_stats {
	struct sc_samples captured, ended, flipped; /* Moments. */
	struct sc_samples lag, screen_lag, compose; /* Durations. */
	struct sc_stage_stats {
		const char *name;
		struct sc_samples times;
	} stages[SC_MAX_TIMED];
	uint64_t dropped_frames, bad_frames, dropped_events;
	int64_t flipped_arrival_ns;
};

struct sc_engine {
	struct sc_engine_options options;
	struct sc_mailbox mailboxes[2];
	struct sc_buffer pictures[2];

	/* Held while a frame is analysed. Take it before the other lock, never after. */
	struct sc_fair_lock analysis_lock;
	struct sc_pipeline *analyser;
	struct sc_step_settings analysed; /* The settings of the last analysis. */
	struct sc_analysis draft;
	bool unpaired; /* The held frame is waiting for its partner. */
	int64_t repeated_ns;

	/* Held briefly, for everything below. */
	pthread_mutex_t lock;
	struct sc_step_settings settings;
	const struct sc_mode *mode;
	unsigned flags;
	bool wants_frames, wants_gestures;
	bool paused;
	int steps_owed;

	struct sc_scene_set *scenery;
	struct sc_analysis shown; /* Its mode is NULL while there is no picture. */
	uint64_t picture_serial;
	void (*picture_changed)(void *context);
	void *picture_watcher;
	bool scene_started, idle;
	int64_t start_ns, now_ns, scene_ns, active_ns, next_tick_ns;
	struct sc_mount mount;
	struct sc_device_report {
		enum sc_device_state state;
		char detail[sizeof(((struct sc_event *)0)->detail)];
	} devices[SC_DEVICE_COUNT];

	/* What the events have told so far. */
	uint64_t frame_count;
	struct sc_told {
		struct sc_gesture_events begun;
		bool has_target;
		int target_id;
	} told;
	struct sc_lesson lesson;
	struct sc_event *queue;
	unsigned queue_head, queue_length;

	struct sc_engine_stats stats;
};

/* engine.c */

/* The present time: the clock's when live, else the last step's. */
int64_t sc_engine_now(const struct sc_engine *engine);
void sc_engine_wake(const struct sc_engine *engine, enum sc_wake whom);

/* intake.c: called with neither lock. */

/* Analyses the held frame again, if the settings have changed since. */
void sc_engine_refresh(struct sc_engine *engine);

/* While paused: moves on by one frame, now or as soon as there is one. */
void sc_engine_step(struct sc_engine *engine);

/* analyse.c: called with the analysis lock. */

/* Analyses a frame, or the held one again. Returns whether that ended a frame. */
bool sc_engine_run(struct sc_engine *engine, const struct sc_frame *frame,
		   const struct sc_frame *second, int64_t time_ns, bool repeat);

/* Reports what is wrong with the hand models or the taught gestures. */
void sc_engine_report_hands(struct sc_engine *engine);

/* The rest are called with the lock held. */

/* frame and second are NULL where there is none. */
void sc_engine_end_frame(struct sc_engine *engine, const struct sc_frame *frame,
			 const struct sc_frame *second);

/* present.c */

void sc_engine_enter_scene(struct sc_engine *engine);
void sc_engine_update_scene(struct sc_engine *engine, int64_t now_ns, bool fresh);
/* Moves the scene by this much, paused or not. */
void sc_engine_move_scene(struct sc_engine *engine, int64_t elapsed_ns, bool fresh);
struct sc_scene_io sc_engine_scene_io(const struct sc_engine *engine);

/* Drops the findings, and with them any gesture and target. */
void sc_engine_forget_findings(struct sc_engine *engine);

/* tell.c */

/* frame and second are NULL where there is none. */
void sc_tell_frame(struct sc_engine *engine, const struct sc_frame *frame,
		   const struct sc_frame *second);
/* Whatever has begun or ended between what was told and what is shown. */
void sc_tell_changes(struct sc_engine *engine);
void sc_tell_mode(struct sc_engine *engine);
void sc_tell_news(struct sc_engine *engine, unsigned news);
void sc_tell_device(struct sc_engine *engine, enum sc_device device);

const char *sc_lesson_state_name(enum sc_lesson_state state);
