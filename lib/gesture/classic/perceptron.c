#include "gesture/classic/perceptron.h"

#include "base/text.h"

static const char *const names[SC_CLASSIC_COUNT] = { "fist", "open", "wave" };

enum sc_classic_gesture sc_perceptrons_judge(const struct sc_perceptrons *perceptrons,
					     const uint8_t features[SC_FEATURE_COUNT],
					     double threshold)
{
	enum sc_classic_gesture winner = SC_CLASSIC_NONE;

	for (int gesture = 0; gesture < SC_CLASSIC_COUNT; gesture++) {
		const float *weights = perceptrons->weights[gesture];
		double activation = weights[SC_FEATURE_COUNT];

		for (int i = 0; i < SC_FEATURE_COUNT; i++)
			activation += (double)weights[i] * features[i];
		if (activation > threshold) {
			threshold = activation;
			winner = gesture;
		}
	}
	return winner;
}

void sc_perceptrons_teach(struct sc_perceptrons *perceptrons,
			  const uint8_t features[SC_FEATURE_COUNT], double threshold,
			  enum sc_classic_gesture truth, double rate)
{
	enum sc_classic_gesture answer = sc_perceptrons_judge(perceptrons, features, threshold);

	for (int gesture = 0; gesture < SC_CLASSIC_COUNT; gesture++) {
		int error = (gesture == truth) - (gesture == answer);

		for (int i = 0; i < SC_FEATURE_COUNT; i++)
			perceptrons->weights[gesture][i] += (float)(rate * error * features[i]);
	}
}

const char *sc_classic_name(enum sc_classic_gesture gesture)
{
	return gesture == SC_CLASSIC_NONE ? "" : names[gesture];
}

enum sc_classic_gesture sc_classic_find(const char *name)
{
	for (int gesture = 0; gesture < SC_CLASSIC_COUNT; gesture++)
		if (sc_name_equal(name, names[gesture]))
			return gesture;
	return SC_CLASSIC_NONE;
}
