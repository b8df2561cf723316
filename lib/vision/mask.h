/* Masks: one bit a pixel. */
#pragma once

#include "vision/color_rule.h"

/* Caller's storage. */
struct sc_mask {
	int width, height;
	ptrdiff_t
		stride; /* Words. A zero word follows each row, and a zero row lies on each side. */
	uint64_t *words, *spare;
	uint64_t *memory;
};

int sc_mask_init(struct sc_mask *mask, int width, int height, struct sc_error *err);
void sc_mask_finish(struct sc_mask *mask);

static inline uint64_t *sc_mask_row(const struct sc_mask *mask, int y)
{
	return mask->words + y * mask->stride;
}

static inline bool sc_mask_test(const struct sc_mask *mask, int x, int y)
{
	return sc_mask_row(mask, y)[x / 64] >> x % 64 & 1;
}

static inline struct sc_box sc_mask_bounds(const struct sc_mask *mask)
{
	return (struct sc_box){ 0, 0, mask->width - 1, mask->height - 1 };
}

/* Sets the pixels that match. src has the mask's size. */
void sc_mask_match(const struct sc_vision *vision, struct sc_mask *mask, const struct sc_image *src,
		   const struct sc_color_rule *rule);

/* One 3x3 step; what lies outside the mask counts as clear. */
void sc_mask_morph(const struct sc_vision *vision, struct sc_mask *mask, enum sc_morph morph);

/* Clears everything outside the box. */
void sc_mask_keep(struct sc_mask *mask, struct sc_box box);

/* The first steps of majority, erosion and dilation, and then the black border that they leave. */
void sc_mask_clean(const struct sc_vision *vision, struct sc_mask *mask, enum sc_morph last);

/* White on black. dst is XRGB, and has the mask's size. */
void sc_paint_mask(const struct sc_vision *vision, const struct sc_image *dst,
		   const struct sc_mask *mask);
