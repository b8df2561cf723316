/* Everything that people have taught. Plain data. */
#pragma once

#include "base/error.h"
#include "gesture/classic/perceptron.h"
#include "gesture/pose.h"
#include "gesture/recognizer.h"

#define SC_MAX_EXAMPLES 32

struct sc_taught_pose {
	char name[SC_NAME_SIZE];
	enum sc_pose replaces; /* The built-in pose that it was taken for while it was taught. */
	float rise;	       /* Which way up it was held. */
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

/* The pose that a hand shows, or NULL. */
const struct sc_taught_pose *sc_taught_match(const struct sc_taught *taught,
					     const struct sc_pose_scores *posture);

/* The index of a name, in any letter case, or -1. */
int sc_taught_find(const struct sc_taught *taught, const char *name);

void sc_taught_remove(struct sc_taught *taught, int index);

/* Refuses a name that a pose cannot have. */
int sc_taught_check_name(const char *name, struct sc_error *err);

/* The file's text. The caller frees it; NULL when out of memory. */
char *sc_taught_format(const struct sc_taught *taught);

/* On failure, taught is left empty. */
int sc_taught_parse(struct sc_taught *taught, const char *text, struct sc_error *err);
