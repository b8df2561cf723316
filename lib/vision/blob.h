/* Measures the set pixels of a mask, by runs rather than by pixels. */
#pragma once

#include "vision/mask.h"
#include "vision/target.h"

struct sc_blob {
	int area;
	int64_t sum_x, sum_y;
	struct sc_box box;
};

/* Everything set within the box, as one blob; its area may be 0. */
struct sc_blob sc_blob_measure(const struct sc_mask *mask, struct sc_box within);

/*
 * Calls found for each 8-connected component of at least min_area pixels within the box. Takes
 * time in proportion to the runs, and stack in proportion to the width.
 */
void sc_blob_search(const struct sc_mask *mask, struct sc_box within, int min_area,
		    void (*found)(void *context, const struct sc_blob *blob), void *context);

/* The blob's area is above 0. */
struct sc_target sc_blob_target(const struct sc_blob *blob, int id);
