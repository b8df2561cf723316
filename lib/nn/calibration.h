/* The ranges that the models' layers span on real pictures. */
#pragma once

#include "nn/model_store.h"

/* Made by tools/nn/calibrate. A model with no ranges is never run in int8. */
extern const struct sc_calibration sc_calibrations[SC_MODEL_COUNT];
