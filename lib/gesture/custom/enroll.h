/* One lesson at a time, for either engine. */
#pragma once

#include "gesture/classic/classic.h"
#include "gesture/custom/knn.h"
#include "gesture/custom/lesson.h"

#define SC_LESSON_SAMPLES 64

/* Zeroed, it is idle. */
struct sc_enrollment {
	struct sc_lesson lesson;
	bool timed;			     /* The lesson has had its first frame. */
	int64_t began_ns, first_ns, last_ns; /* That frame, and the first and last with a hand. */
	int count;
	struct sc_pose_scores samples[SC_LESSON_SAMPLES];
	struct sc_drawing drawings[SC_LESSON_SAMPLES];
};

static inline bool sc_enroll_is_running(const struct sc_enrollment *enrollment)
{
	return enrollment->lesson.state == SC_LESSON_RUNNING;
}

/* Fails as sc_enroll_begin would. */
int sc_enroll_check(const struct sc_taught *taught, const char *name, bool classic,
		    struct sc_error *err);

/* Replaces any lesson that is running. */
int sc_enroll_begin(struct sc_enrollment *enrollment, const struct sc_taught *taught,
		    const char *name, bool classic, struct sc_error *err);

/* Ends a running lesson as failed. */
void sc_enroll_abandon(struct sc_enrollment *enrollment, const char *why);

/* Of the hands in view, the one with the highest is learned from. 0 for a hand that hangs. */
float sc_enroll_preference(const struct sc_pose_scores *scores, bool any_way_up);

/* Takes one reading of that hand. */
void sc_enroll_observe(struct sc_enrollment *enrollment, const struct sc_pose_scores *scores,
		       const struct sc_skeleton *skeleton, int64_t time_ns);

/* Each takes one frame of a running lesson, and returns whether it ended by changing taught. */
bool sc_enroll_step_pose(struct sc_enrollment *enrollment, struct sc_taught *taught,
			 int64_t now_ns);
bool sc_enroll_step_classic(struct sc_enrollment *enrollment, struct sc_taught *taught,
			    const struct sc_classic *classic,
			    const struct sc_classic_settings *settings, int64_t now_ns);
