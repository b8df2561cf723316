/* Written by tools/hands/fit_classic.py from the sets rpscv and digits. */
#include "gesture/classic/perceptron.h"

const struct sc_perceptrons sc_fitted_perceptrons = { {
	{ 91.8f, -177.0f, 18.3f, 87.3f, -12.9f, -11551.7f },
	{ -52.4f, -157.2f, 65.1f, -46.3f, 54.8f, 19981.5f },
	{ 67.3f, -82.4f, -9.7f, -18.1f, 147.0f, -10663.0f },
} };
