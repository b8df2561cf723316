/* A kernel's weights as text: "1 2 1 / 2 4 2 / 1 2 1". */
#pragma once

#include "base/error.h"
#include "dsp/dsp.h"

/* Sets size and weights. Also takes "[1, 2, 1; 2, 4, 2; 1, 2, 1]", and one row of 9 or 25. */
int sc_weights_parse(struct sc_convolution *kernel, const char *text, struct sc_error *err);

void sc_weights_format(const struct sc_convolution *kernel, char *text, size_t size);
