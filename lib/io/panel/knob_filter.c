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

bool sc_knob_filter_feed(struct sc_knob_filter *dial, double reading, double *position)
{
	double before = dial->held;

	if (!dial->started)
		*dial = (struct sc_knob_filter){ true,	  { reading, reading },
						 reading, reading,
						 reading, 0 };
	dial->smooth += (median(dial->readings[0], dial->readings[1], reading) - dial->smooth) / 2;
	dial->readings[0] = dial->readings[1];
	dial->readings[1] = reading;
	dial->held = sc_clamp_real(dial->held, dial->smooth - SLACK, dial->smooth + SLACK);
	if (fabs(dial->held - dial->anchor) > (dial->awake_for ? WAKE / 2 : WAKE)) {
		dial->anchor = dial->held;
		dial->awake_for = AWAKE_READINGS;
	} else if (dial->awake_for && --dial->awake_for == 0) {
		dial->anchor = dial->smooth;
	}
	*position = sc_clamp_real((dial->held - DEAD_END) / (1 - 2 * DEAD_END), 0, 1);
	return dial->awake_for && fabs(dial->held - before) > 1e-4;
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
