/* Tracks in, gestures out: a state machine for each hand, then the wake gate and the controls. */
#pragma once

#include "gesture/controls/controls.h"
#include "gesture/state_machine.h"

/* One more than there are tracks, since a gesture outlasts its track by gesture.release. */
#define SC_MAX_HANDS (SC_MAX_TRACKS + 1)

/* Zeroed, it has seen nothing. */
struct sc_hand_gestures {
	struct sc_hand hands[SC_MAX_HANDS]; /* An id of 0 marks an empty place. */
	struct sc_state_machine machines[SC_MAX_HANDS];
	struct sc_static_hands static_hands;
	struct sc_last_movement last_movement;
	struct sc_wake_gate gate;
	struct sc_controls controls;
};

struct sc_hand_gestures_input {
	const struct sc_gesture_settings *settings;
	const struct sc_taught *taught;
	int64_t time_ns;
	bool mirrored;
	float detail; /* The camera's pixels in one of the picture's. */
};

/* Each of these adds a frame's events, and the hands that matter most. */
void sc_hand_gestures_step(struct sc_hand_gestures *gestures, const struct sc_hand_tracker *tracker,
			   const struct sc_hand_gestures_input *input,
			   struct sc_gesture_events *events, struct sc_targets *targets);

/* Of the raised hands with a named pose, the highest speaks for the still. */
void sc_hand_gestures_still(struct sc_hand_gestures *gestures, const struct sc_still_result *still,
			    const struct sc_hand_gestures_input *input,
			    struct sc_gesture_events *events, struct sc_targets *targets);

/* Ends every gesture, sleeps, and forgets the hands. The dial and known pictures are kept. */
void sc_hand_gestures_reset(struct sc_hand_gestures *gestures, struct sc_gesture_events *events);

/* Whether a hand is in view. */
bool sc_hand_is_visible(const struct sc_hand *hand);

/* The id of a hand that is steering a control, or 0. */
int sc_hand_gestures_steering(const struct sc_hand_gestures *gestures);
