/* Rules that say which colours count: skin, or a chosen colour. Plain data. */
#pragma once

#include "vision/context.h"
#include "vision/settings.h"

struct sc_color_rule {
	enum sc_color_rule_kind {
		SC_RULE_CLASSIC_SKIN,
		SC_RULE_HAMMING,
		SC_RULE_OCTAGONS,
		SC_RULE_CONE,
	} kind;
	uint8_t luma_min, luma_max;
	uint32_t rgb;
	uint8_t tolerance;
	struct sc_octagons octagons;
	struct sc_cone cone;
};

void sc_color_rule_for_color(struct sc_color_rule *rule, const struct sc_color_settings *color);
void sc_color_rule_for_skin(struct sc_color_rule *rule, const struct sc_skin_settings *skin);

/* Widens a learned skin model to take in this tone, 0xRRGGBB, in light and in shade. */
void sc_color_rule_admit_tone(struct sc_color_rule *rule, uint32_t tone);

/* The typical colour, 0xRRGGBB, near a point of an image: each channel's median. */
uint32_t sc_sample_color(const struct sc_vision *vision, const struct sc_image *image, int x, int y,
			 int radius);
