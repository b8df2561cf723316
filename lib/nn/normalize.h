/* Turns a cut of the frame into a model's input, as if it had been well lit. */
#pragma once

#include <stdint.h>

/*
 * Writes side x side RGB floats from black up to 1. The exposure is set for the middle of the cut:
 * subject is that part's side, as a share of the whole.
 */
void sc_expose(float *input, const uint32_t *pixels, int side, float subject, float black);
