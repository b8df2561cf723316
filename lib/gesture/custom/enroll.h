/* One lesson at a time, for either engine. */
#pragma once

#include "gesture/classic/classic.h"
#include "gesture/custom/knn.h"
#include "vision/hand/inference.h"

#define SC_LESSON_SAMPLES 64

/* Zeroed, it is idle. */
struct sc_teacher {
	struct sc_lesson lesson;
	bool timed;			     /* The lesson has had its first frame. */
	int64_t began_ns, first_ns, last_ns; /* That frame, and the first and last with a hand. */
	int count;
	struct sc_pose_scores samples[SC_LESSON_SAMPLES];
};

static inline bool sc_teacher_is_busy(const struct sc_teacher *teacher)
{
	return teacher->lesson.state == SC_LESSON_RUNNING;
}

/* Replaces any lesson that is running. */
int sc_teacher_begin(struct sc_teacher *teacher, const struct sc_taught *taught, const char *name,
		     bool classic, struct sc_error *err);

/* Ends a running lesson as failed. */
void sc_teacher_abandon(struct sc_teacher *teacher, const char *why);

/* Notes the most raised hand that the models saw. */
void sc_teacher_observe(struct sc_teacher *teacher, const struct sc_sight *sight, bool any_way_up);

/* Each takes one frame of a running lesson, and returns whether it ended by changing taught. */
bool sc_teacher_step_pose(struct sc_teacher *teacher, struct sc_taught *taught, int64_t now_ns);
bool sc_teacher_step_classic(struct sc_teacher *teacher, struct sc_taught *taught,
			     const struct sc_classic *classic,
			     const struct sc_classic_settings *settings, int64_t now_ns);
