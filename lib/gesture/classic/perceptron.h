/* The classic engine's judgement: one perceptron for each gesture, over five features. */
#pragma once

#include <stdint.h>

enum sc_classic_gesture {
	SC_CLASSIC_NONE = -1,
	SC_CLASSIC_FIST,
	SC_CLASSIC_OPEN,
	SC_CLASSIC_WAVE,
	SC_CLASSIC_COUNT,
};

/* Each is scaled to 0..255. */
enum sc_feature {
	SC_FEATURE_COMPACTNESS,
	SC_FEATURE_SPEED,
	SC_FEATURE_AREA,
	SC_FEATURE_ASPECT,
	SC_FEATURE_REVERSALS,
	SC_FEATURE_COUNT,
};

struct sc_perceptrons {
	float weights[SC_CLASSIC_COUNT][SC_FEATURE_COUNT + 1]; /* The last is the bias. */
};

/* What they know before any teaching. */
extern const struct sc_perceptrons sc_fitted_perceptrons;

/* The highest activation above the threshold wins. */
enum sc_classic_gesture sc_perceptrons_judge(const struct sc_perceptrons *perceptrons,
					     const uint8_t features[SC_FEATURE_COUNT],
					     double threshold);

/* If they judge wrongly, shifts weights by rate x error x feature. */
void sc_perceptrons_teach(struct sc_perceptrons *perceptrons,
			  const uint8_t features[SC_FEATURE_COUNT], double threshold,
			  enum sc_classic_gesture truth, double rate);

/* Empty for SC_CLASSIC_NONE. */
const char *sc_classic_name(enum sc_classic_gesture gesture);
enum sc_classic_gesture sc_classic_find(const char *name);
