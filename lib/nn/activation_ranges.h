/* The ranges that the models' layers span on real pictures. */
#pragma once

#include "nn/model_store.h"

/* Made by tools/nn/calibrate. */
extern const struct sc_quantization *const sc_calibrations[SC_MODEL_COUNT];
