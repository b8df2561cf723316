#include "nn/calibration.h"

const struct sc_calibration sc_calibrations[SC_MODEL_COUNT] = { 0 };
