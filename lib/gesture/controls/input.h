/* What the controls are told of each frame. */
#pragma once

#include <stdint.h>

#include "base/util.h"
#include "gesture/controls/settings.h"
#include "gesture/event.h"
#include "vision/hand/skeleton.h"

struct sc_control_hand {
	int id;
	enum sc_handedness hand;
	const struct sc_skeleton *skeleton; /* Followed to this frame, and not filtered. */
	const struct sc_skeleton
		*reading; /* The models' own if it is new in this frame, or NULL. */
	const char *pose; /* Empty for none. */
	bool raised;
	bool active; /* Its pose has begun as a gesture, and has not ended. */
};

struct sc_controls_input {
	const struct sc_dial_settings *dial;
	const struct sc_pointer_settings *pointer;
	const struct sc_control_hand *hands; /* Those that may steer. */
	int count;
	int64_t time_ns;
	bool mirrored, awake;
};

/* NULL if that hand is not in view. */
static inline const struct sc_control_hand *sc_controls_find(const struct sc_controls_input *input,
							     int id)
{
	for (int i = 0; i < input->count; i++)
		if (input->hands[i].id == id)
			return &input->hands[i];
	return NULL;
}

/* How far an exponential average with a given time constant moves toward a sample, 0..1. */
static inline float sc_smoothing_share(int64_t elapsed_ns, float constant_s)
{
	return 1 - expf(-(float)sc_seconds(elapsed_ns) / constant_s);
}
