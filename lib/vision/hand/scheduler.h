/* Decides what the models are asked in each frame, from the tracks and the motion alone. */
#pragma once

#include "vision/hand/search.h"
#include "vision/hand/tracker.h"

/* Zeroed, it has asked for nothing. */
struct sc_hand_scheduler {
	struct sc_hand_search search;
	struct sc_track_schedule {
		int id;
		int64_t asked_ns, rested_ns;
		float pose_crop_px;
	} tracks[SC_MAX_TRACKS];
	int64_t time_ns, interval_ns; /* Of the newest frame, and since the one before. */
};

struct sc_schedule_options {
	int64_t reading_ns; /* What one light reading takes here; 0 for no time at all. */
	int64_t sweep_ns;
	bool any_way_up; /* A hand that points down is as likely to gesture as any. */
	bool teaching;	 /* Every raised hand is read often, by the full model. */
	int steering_id; /* This hand is read in every frame, moving or not; or 0. */
};

/* Takes in every frame, after the tracker. */
void sc_hand_scheduler_advance(struct sc_hand_scheduler *scheduler,
			       const struct sc_hand_tracker *tracker,
			       const struct sc_flow_field *field);

/* Fills in what is most overdue and fits in a frame's time, which then counts as asked. */
void sc_hand_scheduler_plan(struct sc_hand_scheduler *scheduler,
			    const struct sc_hand_tracker *tracker,
			    const struct sc_search_scene *scene,
			    const struct sc_schedule_options *options,
			    struct sc_hand_request *request);
