/* Turns results into events, and sees that whatever is announced as begun is ended once. */
#pragma once

#include "engine/event_queue.h"
#include "engine/result.h"

/* What listeners have been told. Set queue, and zero the rest. One thread at a time. */
struct sc_result_events {
	struct sc_event_queue *queue;
	struct sc_gesture_events owed; /* The ends of gestures, a waking and a press under way. */
	bool has_target;
	int target_id;
	unsigned lesson_serial;
};

/* In these, interrupted marks any end as Saccade's doing, and not the person's. */

void sc_result_events_gestures(struct sc_result_events *reporter,
			       const struct sc_gesture_events *events, bool interrupted);
void sc_result_events_targets(struct sc_result_events *reporter, const struct sc_targets *targets,
			      bool interrupted);
void sc_result_events_lesson(struct sc_result_events *reporter, const struct sc_lesson *lesson);

/* Ends all that hands have begun, as interrupted. */
void sc_result_events_interrupt(struct sc_result_events *reporter);

/* Adds a frame's targets, hands and gesture to its event. */
void sc_analysis_report(const struct sc_analysis *analysis, unsigned mode_flags,
			struct sc_json *json);

const char *sc_lesson_state_name(enum sc_lesson_state state);
