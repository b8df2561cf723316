#include "io/source/picam/modes.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/image.h"
#include "base/text.h"

#define ROW_ALIGNMENT 128 /* A Pi 5 pads rows to this, and earlier ones to half of it. */
#define FULL_WIDTH 0.95	  /* Some modes lose a few columns at the edges. */
#define NEAR_ENOUGH 0.98  /* Of a rate: 58.9 will do for 60. */

/* Degrees across the whole sensor, by the start of the model's name. The others take any lens. */
static const struct {
	const char *model;
	double fov_deg;
} lenses[] = {
	{ "ov5647", 53.5 }, { "imx219", 62.2 }, { "imx708_wide", 102 },
	{ "imx708", 66 },   { "imx500", 66 },
};

static bool is_size(struct sc_size size)
{
	return size.width > 0 && size.height > 0;
}

/* As in "'SRGGB10_CSI2P' : 1536x864 [120.13 fps - (768, 432)/3072x1728 crop]". */
static void read_mode(struct sc_picam_module *module, const char *line)
{
	const char *colon = strrchr(line, ':');
	struct sc_picam_mode mode = { 0 };
	int whole_hz = 0, hundredths = 0;
	const char *rate = strchr(line, '['), *crop = strstr(line, ")/");

	/* NOLINTBEGIN(cert-err34-c): five digits cannot overflow. */
	if (sscanf(colon ? colon + 1 : line, " %5dx%5d", &mode.size.width, &mode.size.height) !=
		    2 ||
	    !is_size(mode.size) || module->mode_count == SC_PICAM_MAX_MODES)
		return;
	if (rate)
		sscanf(rate, "[%5d.%2d", &whole_hz, &hundredths);
	if (!crop || sscanf(crop, ")/%5dx%5d", &mode.crop.width, &mode.crop.height) != 2 ||
	    !is_size(mode.crop))
		mode.crop = mode.size;
	/* NOLINTEND(cert-err34-c) */
	mode.rate_hz = whole_hz + hundredths / 100.0;
	module->modes[module->mode_count++] = mode;
	module->sensor.width = sc_max(module->sensor.width, mode.crop.width);
	module->sensor.height = sc_max(module->sensor.height, mode.crop.height);
}

bool sc_picam_find_module(struct sc_picam_module *module, const char *listing, int number)
{
	bool found = false;

	while (*listing) {
		size_t length = strcspn(listing, "\n");
		struct sc_picam_module heading = { 0 };
		char line[256];
		int listed;

		snprintf(line, sizeof(line), "%.*s", (int)length, listing);
		listing += length + (listing[length] == '\n');
		/* As in "0 : imx708 [4608x2592 10-bit RGGB] (/base/...)". */
		/* NOLINTNEXTLINE(cert-err34-c) */
		if (sscanf(line, "%3d : %31s [%5dx%5d", &listed, heading.model,
			   &heading.sensor.width, &heading.sensor.height) >= 2) {
			if (found)
				break;
			found = listed == number;
			*module = heading;
			sc_text_copy_printable(module->model, sizeof(module->model), heading.model);
		} else if (found) {
			read_mode(module, line);
		}
	}
	return found;
}

/* The picture is the largest part of the mode's crop that has the picture's shape. */
static double visible_width(const struct sc_picam_mode *mode, struct sc_size size)
{
	return fmin(mode->crop.width, (double)mode->crop.height * size.width / size.height);
}

static bool is_better(const struct sc_picam_module *module, const struct sc_picam_mode *a,
		      const struct sc_picam_mode *b, struct sc_size size, int rate_hz)
{
	const struct sc_picam_mode *modes[] = { a, b };
	double merits[2][5];

	for (int i = 0; i < 2; i++) {
		merits[i][0] = modes[i]->crop.width >= FULL_WIDTH * module->sensor.width;
		merits[i][1] = fmin(modes[i]->rate_hz, NEAR_ENOUGH * rate_hz);
		merits[i][2] = visible_width(modes[i], size);
		merits[i][3] = sc_min(modes[i]->size.width, size.width);
		merits[i][4] = -(double)modes[i]->size.width * modes[i]->size.height;
	}
	for (size_t i = 0; i < SC_COUNT(merits[0]); i++)
		if (merits[0][i] != merits[1][i])
			return merits[0][i] > merits[1][i];
	return false;
}

static double find_fov_deg(const struct sc_picam_module *module, double visible_px)
{
	for (size_t i = 0; i < SC_COUNT(lenses); i++)
		if (strncmp(module->model, lenses[i].model, strlen(lenses[i].model)) == 0)
			return 360 / M_PI *
			       atan(tan(lenses[i].fov_deg * M_PI / 360) * visible_px /
				    module->sensor.width);
	return 0;
}

struct sc_picam_plan sc_picam_plan(const struct sc_picam_module *module, struct sc_size wanted,
				   int rate_hz)
{
	int width = sc_round_up(wanted.width, ROW_ALIGNMENT);
	int height = (int)lround((double)wanted.height * width / wanted.width / 2) * 2;
	struct sc_picam_plan plan = { .size = { width, sc_clamp(height, 2, SC_IMAGE_MAX_SIDE) } };
	const struct sc_picam_mode *best = module->modes;

	if (!module->mode_count)
		return plan;
	for (int i = 1; i < module->mode_count; i++)
		if (is_better(module, &module->modes[i], best, plan.size, rate_hz))
			best = &module->modes[i];
	plan.mode = best->size;
	plan.fov_deg = find_fov_deg(module, visible_width(best, plan.size));
	return plan;
}
