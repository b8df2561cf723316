/* How the present or the last lesson stands. Plain data. */
#pragma once

#include "vision/target.h"

enum sc_lesson_state {
	SC_LESSON_NONE,
	SC_LESSON_RUNNING,
	SC_LESSON_LEARNED,
	SC_LESSON_FAILED,
};

struct sc_lesson {
	enum sc_lesson_state state;
	unsigned serial; /* Changes whenever state does. */
	char name[SC_NAME_SIZE];
	float progress; /* 0..1 */
	/* Why it failed and what to do; or what the learned pose replaces, overlaps or hides. */
	char detail[512];
};
