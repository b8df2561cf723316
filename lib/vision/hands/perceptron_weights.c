/* Written by tools/hands/fit_classic.py from the sets rpscv and digits. */
#include "vision/hands/perceptron.h"

const struct sc_perceptrons sc_fitted_perceptrons = { {
	{ 71.7f, -170.5f, -20.3f, 77.2f, -32.5f, -5058.9f },
	{ -48.2f, -193.7f, 39.9f, -46.5f, -35.8f, 21377.6f },
	{ -5.9f, -47.5f, -0.5f, -9.1f, 157.5f, -5850.7f },
} };
