/* Everything that people have taught, matched by nearest neighbours. Plain data. */
#pragma once

#include "base/error.h"
#include "gesture/classic/perceptron.h"
#include "gesture/drawing.h"
#include "gesture/pose.h"

#define SC_MAX_TAUGHT 32
#define SC_MAX_EXAMPLES 32

struct sc_taught_pose {
	char name[SC_NAME_SIZE];
	enum sc_gesture hides; /* The built-in pose that it was taken for while it was taught. */
	float rise, roll;      /* Which way up it was held, as in struct sc_pose_scores. */
	/* From Saccade 0.1, which kept no roll and no drawing, and knew only fist and open. */
	bool legacy;
	struct sc_drawing drawing;
	int count;
	float examples[SC_MAX_EXAMPLES][SC_SHAPE_SIZE];
};

/* Zeroed, it is empty. */
struct sc_taught {
	int count;
	struct sc_taught_pose poses[SC_MAX_TAUGHT]; /* Oldest first. */
	bool has_perceptrons;
	struct sc_perceptrons perceptrons; /* The classic engine's, once they have been taught. */
};

struct sc_named_pose {
	const char *name; /* Empty for none. Valid until what is taught changes. */
	float confidence; /* 0..1 */
	bool raised;
};

/*
 * A hand's pose: a taught one if any matches, or else a built-in one. previous is the name that
 * the hand had last, or empty; a hand on the border between two names keeps it.
 */
struct sc_named_pose sc_taught_name_pose(const struct sc_taught *taught,
					 const struct sc_pose_scores *scores, const char *previous);

/* Whether two lessons showed one pose. Such a hand gets the later one's name. */
bool sc_taught_overlap(const struct sc_taught_pose *earlier, const struct sc_taught_pose *later);

/* Whether a pose takes every hand from the built-in one that it hides, or only close matches. */
bool sc_taught_hides_wholly(const struct sc_taught_pose *pose);

/* For a legacy pose, finds which of today's built-in poses it hides, if any. */
void sc_taught_migrate(struct sc_taught_pose *pose);

/* The index of a name, in any letter case, or -1. */
int sc_taught_find(const struct sc_taught *taught, const char *name);

/* Makes a pose the newest, in place of any of its name. Returns false if there is no room. */
bool sc_taught_put(struct sc_taught *taught, const struct sc_taught_pose *pose);

void sc_taught_remove(struct sc_taught *taught, int index);

/* Refuses a name that a pose cannot have. */
int sc_taught_check_name(const char *name, struct sc_error *err);

/* The file's text. The caller frees it; NULL when out of memory. */
char *sc_taught_format(const struct sc_taught *taught);

/* On failure, taught is left empty. */
int sc_taught_parse(struct sc_taught *taught, const char *text, struct sc_error *err);
