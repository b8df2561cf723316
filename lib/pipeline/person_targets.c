#include "pipeline/person_targets.h"

#include "pipeline/stages.h"
#include "vision/blob_tracker.h"

struct follower {
	struct sc_blob_tracker tracker;
	int id; /* Of the hand or face last followed. */
};

/* Keeps to the same one while it is in view; else takes the largest, a raised hand first. */
static const struct sc_target *choose(const struct sc_targets *candidates, int id)
{
	const struct sc_target *best = NULL;

	for (int i = 0; i < candidates->count; i++) {
		const struct sc_target *candidate = &candidates->items[i];

		if (candidate->is_outranked)
			continue;
		if (candidate->id == id)
			return candidate;
		if (!best || (candidate->raised && !best->raised))
			best = candidate;
	}
	return best;
}

static void follow(void *state, struct sc_stage_io *io)
{
	enum sc_track_target kind = io->settings->vision.track.target;
	struct follower *follower = state;
	const struct sc_target *target;

	if (kind == SC_TRACK_SKIN) {
		sc_stage_skin.run(NULL, io);
		sc_stage_open.run(NULL, io);
		sc_stage_track_window.run(&follower->tracker, io);
		sc_stage_show_mask.run(NULL, io);
		return;
	}
	sc_stage_color.run(NULL, io);
	target = choose(kind == SC_TRACK_HAND ? &io->result->hands : &io->result->faces,
			follower->id);
	if (target) {
		follower->id = target->id;
		io->result->targets = (struct sc_targets){ 1, { *target } };
	}
}

static unsigned follow_flags(const struct sc_mode_settings *settings)
{
	enum sc_track_target kind = settings->vision.track.target;

	return kind == SC_TRACK_HAND ? SC_MODE_HANDS : kind == SC_TRACK_FACE ? SC_MODE_FACES : 0;
}

static const struct sc_stage stage_follow = { "follow", sizeof(struct follower), follow,
					      .input = SC_DATA_COLOR, .output = SC_DATA_PICTURE };

const struct sc_mode sc_mode_skin_motion = {
	.name = "skin-motion",
	.summary = "The mount follows skin, a hand or a face.",
	.flags = SC_MODE_CAMERA | SC_MODE_TARGETS | SC_MODE_CROSSHAIR | SC_MODE_STEERS,
	.more_flags = follow_flags,
	.stages = { &stage_follow },
	.settings = "track.target track.min_area skin. servo.controller overlay.box",
	.knob = "skin.margin",
};

static void take_hands(void *state, struct sc_stage_io *io)
{
	io->result->targets = io->result->hands;
}

static const struct sc_stage stage_hands = { "targets", 0, take_hands, .input = SC_DATA_COLOR,
					     .output = SC_DATA_COLOR };

const struct sc_mode sc_mode_gesture = {
	.name = "gesture",
	.summary = "Hands, their poses, waves and swipes.",
	.flags = SC_MODE_CAMERA | SC_MODE_TARGETS | SC_MODE_HANDS,
	.stages = { &sc_stage_color, &stage_hands },
	.settings = "gesture. overlay.skeleton overlay.box",
};
