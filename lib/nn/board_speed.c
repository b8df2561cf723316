#include "nn/board_speed.h"

#include <string.h>

#include "base/util.h"

/*
 * From XNNPACK's published times for MobileNet v2, and MediaPipe's 5 to 9 frames a second on a
 * Pi 4. The Pi 3's single thread is a guess.
 */
static const struct sc_board boards[] = {
	{ "pi4", 4, 3.0, 6.0, 2.5, 20 },
	{ "pi3", 4, 1.7, 3.5, 2.5, 35 },
};

const struct sc_board *sc_board_find(const char *name)
{
	for (size_t i = 0; i < SC_COUNT(boards); i++)
		if (strcmp(boards[i].name, name) == 0)
			return &boards[i];
	return NULL;
}

int64_t sc_board_time_ns(const struct sc_board *board, int64_t multiply_adds,
			 enum sc_precision precision, int threads)
{
	double per_thread = (board->three_thread_rate - board->one_thread_rate) / 2;
	/* A fourth thread would only take turns with capture and the screen. */
	double rate = board->one_thread_rate + per_thread * (sc_clamp(threads, 1, 3) - 1);

	if (precision == SC_PRECISION_INT8)
		rate *= board->int8_gain;
	return (int64_t)((double)multiply_adds / rate);
}
