#include "vision/color_rule.h"

#include <math.h>
#include <string.h>

#include "dsp/row_reader.h"
#include "vision/skin_model.h"

#define DEGREES (M_PI / 180)
/* The hue of skin, wood and most walls, as an angle from the Cb axis toward Cr. */
#define SKIN_HUE (130 * DEGREES)
/* Less chroma than this is sensor noise, and has no hue. */
#define NEUTRAL_CHROMA 10
/* The palette's orange is at the yellow end of what people call orange; this is the middle. */
#define CSS_ORANGE 0xffa500
#define REAL_ORANGE 0xff8c00

static uint8_t to_byte(double level)
{
	return (uint8_t)sc_clamp((int)lrint(level), 0, 255);
}

static void empty_octagons(struct sc_octagons *region)
{
	memset(region->low, 255, sizeof(region->low));
	memset(region->high, 0, sizeof(region->high));
}

/* Grows one band to hold a disc of chroma. */
static void admit_disc(struct sc_octagons *region, int band, double cb, double cr, double radius)
{
	const double centre[SC_AXES] = { cb, cr, (cb + cr) / 2, (255 - cb + cr) / 2 };

	for (int i = 0; i < SC_AXES; i++) {
		double reach = i < 2 ? radius : radius * M_SQRT1_2;

		region->low[i][band] = sc_min(region->low[i][band], to_byte(centre[i] - reach));
		region->high[i][band] = sc_max(region->high[i][band], to_byte(centre[i] + reach));
	}
}

static double band_luma(int band)
{
	return band * 16 + 7.5;
}

/* White, gray and black have only their lightness to go by. */
static void match_neutral(struct sc_color_rule *rule, const double color[3])
{
	rule->kind = SC_RULE_OCTAGONS;
	empty_octagons(&rule->octagons);
	for (int band = 0; band < SC_BANDS; band++)
		if (fabs(band_luma(band) - color[0]) <= 44)
			admit_disc(&rule->octagons, band, color[1], color[2], NEUTRAL_CHROMA + 2);
}

/*
 * Chroma over luma, which shading does not change, for a colour of this hue and brightness with
 * its saturation multiplied by a factor.
 */
static double chroma_ratio(uint32_t rgb, double factor)
{
	int brightest = sc_max(sc_max((int)(rgb >> 16), (int)(rgb >> 8 & 255)), (int)(rgb & 255));
	double color[3], gray = brightest * 219.0 / 255;

	sc_rgb_to_video(rgb, color);
	return factor * hypot(color[1] - 128, color[2] - 128) /
	       fmax(gray + (color[0] - 16 - gray) * factor, 1);
}

static void match_hue(struct sc_color_rule *rule, const double color[3], uint32_t rgb,
		      int hue_range_deg)
{
	double cb = color[1] - 128, cr = color[2] - 128, chroma = hypot(cb, cr);
	/* 0 among the hues that rooms are full of, where a match must be strict; 1 far away. */
	double from_skin =
		acos(sc_clamp_real((cb * cos(SKIN_HUE) + cr * sin(SKIN_HUE)) / chroma, -1, 1));
	double rarity = sc_clamp_real((from_skin - 25 * DEGREES) / (50 * DEGREES), 0, 1);
	/* Red, orange and yellow lie close together; greens and blues have room to spare. */
	double room = sc_clamp_real((from_skin - 45 * DEGREES) / (30 * DEGREES), 0, 1);
	double spread = fmin(hue_range_deg * (1 + 0.5 * room), 70) * DEGREES;
	double palest = chroma_ratio(rgb, 0.62 - 0.3 * rarity);

	rule->kind = SC_RULE_CONE;
	rule->cone = (struct sc_cone){
		.hue_cb = (int16_t)lrint(cb / chroma * 32767),
		.hue_cr = (int16_t)lrint(cr / chroma * 32767),
		.spread_8192 = (int16_t)lrint(tan(spread) * 8192),
		.min_along = (int16_t)lrint(sc_clamp_real(chroma / 5, NEUTRAL_CHROMA - 2, 14) * 64),
		.min_ratio_8192 = (int16_t)lrint(fmin(palest * 8192, 32767)),
		/* Only a pale colour has an upper limit: red is not pink. */
		.min_luma_8192 = (int16_t)lrint(8192 / fmax(2.5 * chroma_ratio(rgb, 1), 0.7)),
	};
}

void sc_color_rule_for_color(struct sc_color_rule *rule, const struct sc_color_settings *color)
{
	uint32_t rgb = color->target == CSS_ORANGE ? REAL_ORANGE : color->target;
	double video[3];

	*rule = (struct sc_color_rule){ .kind = SC_RULE_HAMMING,
					.rgb = color->target,
					.tolerance = (uint8_t)color->tolerance };
	if (color->match == SC_MATCH_HAMMING)
		return;
	sc_rgb_to_video(rgb, video);
	if (hypot(video[1] - 128, video[2] - 128) < NEUTRAL_CHROMA)
		match_neutral(rule, video);
	else
		match_hue(rule, video, rgb, color->hue_range_deg);
}

void sc_color_rule_admit_tone(struct sc_color_rule *rule, uint32_t tone)
{
	double color[3];

	sc_rgb_to_video(tone, color);
	for (int band = 1; band < SC_BANDS; band++) {
		double light = (band_luma(band) - 16) / fmax(color[0] - 16, 8);
		/* Shade takes chroma away; highlights add luma but little colour. */
		double gain = light < 1 ? 0.3 + 0.7 * light : fmin(0.8 + 0.2 * light, 1.15);
		double cb = (color[1] - 128) * gain, cr = (color[2] - 128) * gain;

		if (light > 0.3 && light < 2)
			admit_disc(&rule->octagons, band, 128 + cb, 128 + cr,
				   3 + 0.25 * hypot(cb, cr));
	}
}

static void add_margin(struct sc_octagons *region, int margin)
{
	for (int i = 0; i < SC_AXES; i++) {
		for (int band = 0; band < SC_BANDS; band++) {
			if (region->low[i][band] > region->high[i][band])
				continue;
			region->low[i][band] = to_byte(region->low[i][band] - margin);
			region->high[i][band] = to_byte(region->high[i][band] + margin);
		}
	}
}

void sc_color_rule_for_skin(struct sc_color_rule *rule, const struct sc_skin_settings *skin)
{
	*rule = (struct sc_color_rule){
		.kind = skin->model == SC_SKIN_CLASSIC ? SC_RULE_CLASSIC_SKIN : SC_RULE_OCTAGONS,
		.luma_min = (uint8_t)skin->luma_min,
		.luma_max = (uint8_t)skin->luma_max,
		.octagons = sc_skin_model,
	};
	if (skin->fitted) {
		empty_octagons(&rule->octagons);
		sc_color_rule_admit_tone(rule, skin->tone);
	}
	add_margin(&rule->octagons, skin->margin);
}

uint32_t sc_sample_color(const struct sc_vision *vision, const struct sc_image *image, int x, int y,
			 int radius)
{
	struct sc_box whole = { 0, 0, image->width - 1, image->height - 1 };
	struct sc_box point = { x, y, x, y };
	struct sc_box patch = sc_box_intersect(sc_box_pad(point, radius, radius), whole);
	int counts[3][256] = { { 0 } }, middle = sc_box_width(patch) * sc_box_height(patch) / 2;
	struct sc_row_reader reader;
	uint32_t rgb = 0;

	if (sc_box_is_empty(patch))
		return 0;
	sc_row_reader_init(&reader, vision->dsp, image, SC_SPACE_RGB);
	for (int row = patch.y0; row <= patch.y1; row++) {
		struct sc_planes planes = sc_row_reader_planes(&reader, row);

		for (int i = 0; i < 3; i++)
			for (int column = patch.x0; column <= patch.x1; column++)
				counts[i][planes.row[i][column]]++;
	}
	for (int i = 0; i < 3; i++) {
		uint32_t level = 0;

		for (int below = counts[i][0]; below <= middle; below += counts[i][level])
			level++;
		rgb = rgb << 8 | level;
	}
	return rgb;
}
