#include "vision/hands/perceptron.h"

const struct sc_perceptrons sc_fitted_perceptrons = { 0 };
