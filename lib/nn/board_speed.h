/* The speeds of the boards that a batch run can stand in for. All are estimates. */
#pragma once

#include <stdint.h>

#include "nn/precision.h"

#define SC_BOARD_NAMES "pi4 or pi3"

struct sc_board {
	const char *name;
	int cores;
	/* Float multiply-adds in a nanosecond. */
	double one_thread_rate, three_thread_rate;
	double int8_gain;
	int other_work_factor; /* How many times longer than on x86 anything but a model takes. */
};

/* Returns NULL for an unknown name. */
const struct sc_board *sc_board_find(const char *name);

int64_t sc_board_time_ns(const struct sc_board *board, int64_t multiply_adds,
			 enum sc_precision precision, int threads);
