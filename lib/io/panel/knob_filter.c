#include "io/panel/knob_filter.h"

#include <math.h>
#include <stdio.h>

#include "base/palette.h"
#include "base/text.h"

/* In shares of the whole turn. */
#define SLACK 0.003
#define WAKE 0.015
/* So that a knob or a supply that falls a little short reaches both ends. */
#define DEAD_END 0.02

#define AWAKE_READINGS 20

static double median(double a, double b, double c)
{
	return sc_clamp_real(c, fmin(a, b), fmax(a, b));
}

bool sc_knob_filter_feed(struct sc_knob_filter *filter, double reading, double *position)
{
	double before = filter->held;

	if (!filter->started)
		*filter = (struct sc_knob_filter){ true,    { reading, reading },
						   reading, reading,
						   reading, 0 };
	filter->smooth +=
		(median(filter->readings[0], filter->readings[1], reading) - filter->smooth) / 2;
	filter->readings[0] = filter->readings[1];
	filter->readings[1] = reading;
	filter->held = sc_clamp_real(filter->held, filter->smooth - SLACK, filter->smooth + SLACK);
	if (fabs(filter->held - filter->anchor) > (filter->awake_for ? WAKE / 2 : WAKE)) {
		filter->anchor = filter->held;
		filter->awake_for = AWAKE_READINGS;
	} else if (filter->awake_for && --filter->awake_for == 0) {
		filter->anchor = filter->smooth;
	}
	*position = sc_clamp_real((filter->held - DEAD_END) / (1 - 2 * DEAD_END), 0, 1);
	return filter->awake_for && fabs(filter->held - before) > 1e-4;
}

/* Each of count choices gets an equal share of the turn. */
static int choose(double position, int count)
{
	return sc_min((int)(position * count), count - 1);
}

void sc_knob_filter_value(const struct sc_setting *row, double position, char *text, size_t size)
{
	int count = 0;

	switch (row->type) {
	case SC_COLOR:
		sc_text_copy(text, size, sc_palette[choose(position, SC_PALETTE_SIZE)].name);
		break;
	case SC_CHOICE:
		while (row->words[count])
			count++;
		sc_text_copy(text, size, row->words[choose(position, count)]);
		break;
	case SC_INT:
		snprintf(text, size, "%d",
			 (int)row->min + choose(position, (int)(row->max - row->min) + 1));
		break;
	case SC_REAL:
		snprintf(text, size, "%.3f", row->min + position * (row->max - row->min));
		break;
	default:
		sc_text_copy(text, size, position < 0.5 ? "off" : "on");
	}
}
