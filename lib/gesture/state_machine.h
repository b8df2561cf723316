/* Decides when one hand's pose or movement is meant, and begins and ends each gesture once. */
#pragma once

#include "gesture/hand_state.h"
#include "gesture/liveness.h"
#include "gesture/wake.h"

/* Zeroed, it is idle. */
struct sc_state_machine {
	enum sc_gesture_phase {
		SC_PHASE_IDLE,
		SC_PHASE_POSE,
		SC_PHASE_MOVEMENT,
	} phase;
	struct sc_gesture_event gesture; /* As it began. */
	int64_t seen_ns;		 /* When that was last borne out. */

	int64_t calm_ns;    /* When it will have wound down from its last movement. */
	int64_t moved_ns;   /* When it was last moving. */
	int64_t touched_ns; /* When it last touched another hand. */
	bool moving; /* It has just made a stroke, or is still winding down from a movement. */

	bool is_static; /* It has fired in this shape, and has shown no sign of life. */
	struct sc_skeleton fired;
	int64_t unchanged_ns; /* When it was last in that shape, or out of sight. */
};

/* The last movement by any hand. A fast hand may be lost, and found again as another. */
struct sc_last_movement {
	enum sc_gesture gesture;
	int64_t end_ns;
	bool returned; /* A swipe has had its stroke back. */
};

/* What all hands' machines share in one frame. */
struct sc_machine_context {
	const struct sc_gesture_settings *settings;
	const struct sc_wake_gate *gate;
	struct sc_static_hands *static_hands;
	struct sc_last_movement *last_movement;
	struct sc_gesture_events *events;
	int64_t now_ns;
	bool mirrored;
	float detail; /* The camera's pixels in one of the picture's. */
};

/* What a control leaves to gestures while a hand steers it. */
enum sc_steering {
	SC_STEERING_NONE,
	SC_STEERING_DIAL,    /* Its pose stays up, and it makes no movements. */
	SC_STEERING_POINTER, /* It makes only the poses that the pointer has no use for. */
};

/* Takes every frame, until the hand's track has ended and the machine is idle. */
void sc_state_machine_step(struct sc_state_machine *machine, const struct sc_hand *hand,
			   enum sc_steering steering, const struct sc_machine_context *context);

/* Ends the gesture under way, if there is one. */
void sc_state_machine_end(struct sc_state_machine *machine, const struct sc_hand *hand,
			  struct sc_gesture_events *events);

/* Begins a gesture at once, as a still does. */
void sc_state_machine_begin(struct sc_state_machine *machine, const struct sc_hand *hand,
			    const char *name, float confidence,
			    const struct sc_machine_context *context);

/* What a hand in view is doing, or why it is doing nothing. */
enum sc_hand_state sc_state_machine_explain(const struct sc_state_machine *machine,
					    const struct sc_hand *hand,
					    const struct sc_machine_context *context);
