/* For callers that still pass a struct sc_vision. */
#pragma once

#include "dsp/row_reader.h"
#include "vision/vision.h"

#define sc_row_reader_init(reader, vision, ...) sc_row_reader_init(reader, (vision)->dsp, __VA_ARGS__)
